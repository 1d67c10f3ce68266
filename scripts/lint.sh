#!/usr/bin/env bash
# lint.sh [FILE]... -- COMPILER-FLAG...   With no file, every file of the project.
# Run by `make lint`, which gives the tools, CORES, and in UNCOMPILABLE the sources whose library is not here.
set -uo pipefail

files=()
while (($# > 0)) && [[ $1 != -- ]]; do files+=("$1") && shift; done
shift
if ((${#files[@]} == 0)); then
  while IFS= read -r file; do files+=("$file"); done < <(git ls-files -co --exclude-standard)
fi
read -ra compiler <<<"$CXX"

status=0
# each PATTERN BATCH COMMAND...: runs the command, on all cores, over the files that match.
each() {
  local pattern=$1 batch=$2
  shift 2
  printf '%s\n' "${files[@]}" | { grep -E "$pattern" || true; } | xargs -r -P "$CORES" "$batch" "$@" || status=1
}

each '\.[ch]pp$' -n50 clang-format --dry-run -Werror
each '\.sh$|^\.ci/run$|\.bash$' -n50 shellcheck
each '\.py$' -n500 ruff check --quiet --no-cache
each '^scripts/.*\.py$' -n500 mypy --strict --no-error-summary --cache-dir=/dev/null
each '\.(ts|js|css|html)$' -n500 node_modules/.bin/prettier --check --log-level warn
each '\.(ts|js)$' -n500 node_modules/.bin/eslint --max-warnings 0
[[ " ${files[*]} " != *".ts "* ]] || node_modules/.bin/tsc || status=1

verilator_flags=(--lint-only -Wall rtl/lint.vlt)
while IFS= read -r folder; do verilator_flags+=("+incdir+$folder"); done < <(find rtl tb/netlist/forms -mindepth 1 -type d)
if "$VERILATOR" -Wno-PROCASSINIT --version >/dev/null 2>&1; then verilator_flags+=(rtl/lint_newer.vlt); fi
each '^(rtl|tb|examples)/.*\.s?v$' -n1 "$VERILATOR" "${verilator_flags[@]}"

# Two classes of one name would link in silence, and crash. Side by side they do not compile.
skipped_headers='^$'
[[ $UNCOMPILABLE != *systemc* ]] || skipped_headers=/systemc/
git ls-files 'cpp_models/*.hpp' 'sim/*.hpp' | grep -v -e "$skipped_headers" -e '^sim/assets/' | sed 's/.*/#include "&"/' |
  "${compiler[@]}" -fsyntax-only "$@" -x c++ - || status=1

[[ $UNCOMPILABLE != *systemc* ]] || UNCOMPILABLE+=" $(git ls-files 'examples/systemc/*.cpp' | xargs)"
[[ -z $UNCOMPILABLE ]] || echo "lint: not compiled, for want of a library: $UNCOMPILABLE"
for index in "${!files[@]}"; do [[ " $UNCOMPILABLE " != *" ${files[index]} "* ]] || files[index]=; done
strict=("${compiler[@]}" -fsyntax-only -Wall -Wextra -Wconversion -Werror "$@")
each '^(cpp_models|sim)/.*\.cpp$' -n1 "${strict[@]}"
each '/platform\.cpp$' -n1 "${strict[@]}" -DTTL8800_PORTABLE
sources=()
for file in "${files[@]}"; do [[ $file != *.cpp ]] || sources+=("$file"); done
"${PYTHON:-python3}" scripts/tidy.py "${sources[@]}" -- "$@" || status=1
exit $status
