#!/usr/bin/env bash
# Lists the boards that no other board has an instance of. Make needs their names before anything is installed, so
# this looks only at how lines begin: a file is named after its module, and an instance starts a line.
set -euo pipefail
cd "$(dirname "$0")/../rtl/boards"
awk 'FNR == 1 { name = FILENAME; gsub(/.*\/|\.sv$/, "", name); boards[name] }
     { sub(/^[ \t]*\(\*.*\*\)/, "") }
     $2 ~ /^[#A-Za-z_]/ { inner[$1] }
     END { for (name in boards) if (!(name in inner)) print name }' ./*/*.sv | sort | xargs
