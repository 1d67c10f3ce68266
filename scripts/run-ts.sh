#!/usr/bin/env bash
# run-ts.sh FILE.ts [ARGUMENT]...   Runs a TypeScript program, which Debian 12's Node.js cannot do by itself.
set -euo pipefail
modules=$(cd "$(dirname "$0")/.." && pwd)/node_modules
# Node.js finds the packages only from a file below the project's folder.
program=$modules/.cache/ttl8800/${1//\//-}.mjs
"$modules/.bin/esbuild" "$1" --bundle --platform=node --format=esm --packages=external --sourcemap=inline \
  --log-level=warning --outfile="$program"
exec node --enable-source-maps "$program" "${@:2}"
