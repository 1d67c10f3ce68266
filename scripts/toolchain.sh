#!/usr/bin/env bash
# What the build must know of the tools that CXX, VERILATOR, YOSYS, PYTHON and MAKE_VERSION name.
#   toolchain.sh versions         the versions that decide what the objects hold
#   toolchain.sh complaint        a line on the first tool that is missing or too old, or nothing
#   toolchain.sh headers FLAG...  which of the optional libraries the compiler finds with those flags
# shellcheck disable=SC2086  # A tool may be several words, such as "ccache g++".
set -uo pipefail
: "${CXX:=g++}" "${VERILATOR:=verilator}" "${YOSYS:=yosys}" "${PYTHON:=python3}"

version_of() { "$@" 2>&1 </dev/null | grep -oE '(^| )[0-9]+(\.[0-9]+)+' | head -n 1 | tr -d ' '; }

is_older() {
  awk -v found="$1" -v needed="$2" 'BEGIN {
    split(found, f, "."); count = split(needed, n, ".")
    for (i = 1; i <= count; ++i) if (f[i] + 0 != n[i] + 0) exit !(f[i] + 0 < n[i] + 0)
    exit 1
  }'
}

# require NAME FOUND NEEDED
require() {
  if [[ -z $2 ]]; then
    echo "$1 was not found: $3 or later is needed (try 'make setup-build')"
  elif is_older "$2" "$3"; then
    echo "$1 $2 is too old: $3 or later is needed"
  else
    return
  fi
  exit
}

case ${1:-} in
  versions)
    version_of $CXX --version
    version_of $VERILATOR --version
    version_of pkg-config --modversion fmt
    ;;
  complaint)
    require "GNU make" "${MAKE_VERSION:-$(version_of make --version)}" 4.2
    case $($CXX --version 2>/dev/null) in *clang*) oldest=14 ;; *) oldest=11 ;; esac
    require "$CXX" "$(version_of $CXX --version)" $oldest
    require Verilator "$(version_of $VERILATOR --version)" 5.006
    require Yosys "$(version_of $YOSYS -V)" 0.23
    require Python "$(version_of $PYTHON --version)" 3.10
    require fmt "$(version_of pkg-config --modversion fmt)" 9.1
    ;;
  headers)
    shift
    printf '#if __has_include(<%s>)\n%s\n#endif\n' systemc systemc z80ex/z80ex.h z80ex gtkwave/fstapi.c fst |
      $CXX "$@" -E -P -x c++ - 2>/dev/null
    ;;
  *)
    echo "usage: toolchain.sh versions|complaint|headers" >&2
    exit 2
    ;;
esac
