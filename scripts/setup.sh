#!/usr/bin/env bash
# setup.sh [--list] [GROUP]...   Says which packages the groups lack here, and installs them if there is apt.
# The groups: parts, build, boards, test, lint, fuzz, bench, deb, slurm, synthesis, waves, schematics, web, browser.
# With no group: test, bench and deb. --lint adds lint and fuzz to those.
# --list installs nothing, and prints what the groups need from each package manager.
set -euo pipefail
table=$(dirname "$0")/packages.txt
read -r compiler _ <<<"${CXX:-g++}"
ruff_home=${BUILD:-build}/ruff
PATH=$PATH:$ruff_home/bin

say() { echo "setup: $*" >&2; }
fail() { say "$@" && exit 2; }
has_program() { command -v "$1" >/dev/null; }

# The kinds of package, as packages.txt names them, that a group needs.
kinds_in() {
  case $1 in
    parts) echo core doctest ;;
    build | demo) echo core program ;;
    boards) echo core program doctest rapidcheck ;;
    test) echo "$(kinds_in boards) waves icarus judges" ;;
    lint) echo "$(kinds_in boards) clang lint node" ;;
    fuzz) echo core program clang fuzz ;;
    bench) echo core program icarus bench ;;
    deb) echo core program deb ;;
    slurm) echo core program slurm ;;
    synthesis) echo core ;;
    waves) echo waves ;;
    schematics) echo core node ;;
    web) echo core program node web ;;
    browser) echo "$(kinds_in web) browser judges" ;;
    *) fail "no group '$1'; there are $(sed -n 's/^# The groups: \(.*\)\.$/\1/p' "$0")" ;;
  esac
}

# Whether the user has switched it off, or has named a program to take its place.
is_unwanted() {
  case $1 in
    g++) [[ $compiler != g++ && $compiler != c++ ]] ;;
    verilator) [[ ${VERILATOR:-verilator} != verilator ]] ;;
    yosys) [[ ${YOSYS:-yosys} != yosys ]] ;;
    python3) [[ ${PYTHON:-python3} != python3 ]] ;;
    SystemC) [[ ${WITH_SYSTEMC:-} == no ]] ;;
    libz80ex) [[ ${WITH_Z80:-} == no ]] ;;
    *) false ;;
  esac
}

# is_present DEBIAN-PACKAGE SIGN: from apt, or from anywhere else.
is_present() {
  [[ $debian_packages != *" $1=installed "* ]] || return 0
  # shellcheck disable=SC2086  # CXX and the flags may each be several words.
  case $2 in
    *.pc) pkg-config --exists "${2%.pc}" ;;
    \<*) pkg-config --exists "${2//[<>]/}" ||
      printf '#if !__has_include(%s)\n#error\n#endif\n' "$2" | ${CXX:-g++} ${CPPFLAGS:-} ${CXXFLAGS:-} -E -x c++ - ;;
    *) has_program "$2" ;;
  esac >/dev/null 2>&1
}

# column N: that column of the rows in $missing, on one line.
column() { awk -v n="$1" 'NF && $n != "-" && !seen[$n]++ { print $n }' <<<"$missing" | tr , ' ' | xargs; }
# lacking N: the names of the rows that have no package in that column.
lacking() { awk -v n="$1" '$n == "-" { print $1 }' <<<"$missing" | xargs; }

# advise N MANAGER COMMAND [CAVEAT]
advise() {
  [[ -z $(column "$1") ]] || say "with $2${4:-}: $3 $(column "$1")"
  [[ -z $(lacking "$1") ]] || say "  $2 lacks $(lacking "$1")"
}

# The line for each package manager that is here, or with `all` or if none is, for all three.
advise_without_apt() {
  local all=${1:-} conda=''
  for conda in micromamba mamba conda ''; do ! has_program "$conda" || break; done
  has_program dnf || has_program brew || [[ -n $conda ]] || all=all
  if [[ -n $all ]] || has_program dnf; then advise 6 dnf "sudo dnf install" " (untried)"; fi
  if [[ -n $all ]] || has_program brew; then advise 7 brew "brew install" " (untried)"; fi
  if [[ -n $all$conda ]]; then advise 8 conda-forge "${conda:-micromamba} install -c conda-forge"; fi
  case " $(column 1) " in *" pasmo "*)
    say "pasmo, the assembler, is needed: where there is no package, build it from its source and put it on PATH" ;;
  esac
  case " $(column 1) " in *" SystemC "* | *" libz80ex "*)
    say "SystemC and libz80ex are optional: without them --engine systemc and the Digital Group machine are left out" ;;
  esac
}

stop_unless_optional() { [[ $(column 3) != *needed* ]] || exit 2; }

install_with_apt() {
  local packages as_root=''
  packages=$(column 5)
  [[ -n $packages ]] || return 0
  if ((EUID != 0)); then
    as_root=sudo
    if ! has_program sudo; then
      say "as root, run: apt-get install $packages"
      stop_unless_optional
      return
    fi
  fi
  echo "setup: will install, with ${as_root:+sudo }apt-get: $packages"
  $as_root apt-get update -qq || say "could not refresh the package lists; trying those at hand"
  # shellcheck disable=SC2086  # One word for each package.
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $packages ||
    fail "apt-get could not install: $packages"
}

# Debian 12 has no ruff.
install_ruff() {
  has_program micromamba || fail "ruff is missing: run 'pipx install ruff', or put micromamba on PATH and run this again"
  echo "setup: will install, with micromamba from conda-forge into $ruff_home: ruff"
  mkdir -p "${ruff_home%/*}"
  micromamba create --quiet --yes --prefix "$(cd "${ruff_home%/*}" && pwd)/ruff" --override-channels \
    --channel conda-forge ruff >/dev/null || fail "micromamba could not install ruff"
}

listing=false
groups=''
for word in "$@"; do
  case $word in
    -h | --help) sed -n '2,5s/^# //p' "$0" && exit ;;
    --list) listing=true ;;
    --lint) groups+=' test bench deb lint fuzz' ;;
    *) groups+=" $word" ;;
  esac
done
kinds=' '
for group in ${groups:-test bench deb}; do kinds+="$(kinds_in "$group") "; done
[[ $compiler != clang++ || $kinds != *" core "* ]] || kinds+='clang '

debian_packages=" $(dpkg-query -W -f '${Package}=${db:Status-Status} ' 2>/dev/null || true)"
missing=''
while read -r row; do
  read -r name kind _ sign package _ <<<"$row"
  if [[ $name == [!#]* && $kinds == *" $kind "* ]] && ! is_unwanted "$name"; then
    if $listing || ! is_present "$package" "$sign"; then missing+=$row$'\n'; fi
  fi
done <"$table"
[[ -n $missing ]] || exit 0

if $listing; then
  { advise 5 apt "sudo apt-get install" && advise_without_apt all; } 2>&1
elif has_program apt-get; then
  install_with_apt
  [[ $(lacking 5) != ruff ]] || install_ruff
else
  say "there is no apt here, and these are missing: $(column 1)"
  advise_without_apt
  stop_unless_optional
fi
