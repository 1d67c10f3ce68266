#!/usr/bin/env bash
# install.sh [--remove] PREFIX   Run by `make install`, once everything is built.
set -euo pipefail
umask 022
build=${BUILD:-build}
prefix=${*: -1}

# Each file that shares its folder with other programs' files, and where it comes from.
declare -A single=(
  [bin/ttl8800]=$build/ttl8800
  [lib/libttl8800.a]=$build/package/libttl8800.a
  [lib/pkgconfig/ttl8800.pc]=$build/package/ttl8800.pc
  [share/man/man1/ttl8800.1]=$build/package/manual.man
  [share/bash-completion/completions/ttl8800]=$build/package/manual.bash
  [share/zsh/site-functions/_ttl8800]=$build/package/manual.zsh
)

if [[ $1 == --remove ]]; then
  for file in "${!single[@]}"; do rm -f "$prefix/$file"; done
  rm -rf "$prefix"/{include,share,share/doc}/ttl8800
  exit
fi

# copy FROM TO FIND-TEST...: the files below FROM that pass the test, each to the same place below TO.
copy() {
  local from=$1 to=$2 file
  shift 2
  while IFS= read -r file; do
    install -D -m 644 "$from/$file" "$prefix/$to/$file"
  done < <(find "$from" -type f "$@" -printf '%P\n')
}

for file in "${!single[@]}"; do install -D -m 644 "${single[$file]}" "$prefix/$file"; done
"${PYTHON:-python3}" scripts/install_headers.py "$build/gen" "$prefix/include/ttl8800"
copy sim/assets/machines share/ttl8800/machines
copy sim/assets/firmware share/ttl8800/firmware
copy "$build/firmware" share/ttl8800/firmware \( -name '*.hex' -o -name '*.com' \)
copy waves share/ttl8800/waves -name '*.gtkw'
copy rtl share/ttl8800/rtl
copy examples share/ttl8800/examples ! -perm -u+x
copy docs share/doc/ttl8800/docs
install -m 644 "$build/demo.dsk" "$prefix/share/ttl8800"
install -m 644 ./*.md LICENSE "$prefix/share/doc/ttl8800"
install -D scripts/replay.sh "$prefix/share/ttl8800/scripts/replay.sh"
chmod 755 "$prefix/bin/ttl8800"
echo "installed under $prefix"
