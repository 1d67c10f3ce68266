#!/usr/bin/env bash
# deb.sh VERSION   Run by `make deb`, once everything is built. HAS_SYSTEMC and HAS_Z80 are empty if left out.
set -euo pipefail
umask 022
version=$1
architecture=$(dpkg --print-architecture)
package=${BUILD:-build}/ttl8800_${version}_$architecture.deb
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/root

scripts/install.sh "$root/usr" >/dev/null
strip "$root/usr/bin/ttl8800"
gzip -9n "$root/usr/share/man/man1/ttl8800.1"
mv "$root/usr/share/zsh/"{site-functions,vendor-completions}
copyright=$root/usr/share/doc/ttl8800/copyright
cp LICENSE "$copyright"
recommends='gtkwave, verilator, g++, pkg-config, libfmt-dev, libtomlplusplus-dev, libpng-dev, libsdl2-dev, zlib1g-dev, libzip-dev, libsndfile1-dev, libedit-dev'
library='a C++ library'
if [[ -n $HAS_SYSTEMC ]]; then
  recommends+=', libsystemc-dev'
  library='a library of SystemC modules'
fi
if [[ -n $HAS_Z80 ]]; then
  recommends+=', libz80ex-dev'
  printf '%s\n' '' 'The program links libz80ex, so the binary as a whole is under the GNU GPL, version 2 or later:' \
    'see /usr/share/common-licenses/GPL-2.' >>"$copyright"
fi

# dpkg-shlibdeps wants to be in a source package, though it reads nothing there.
mkdir "$work/debian" "$root/DEBIAN"
touch "$work/debian/control"
depends=$(cd "$work" && dpkg-shlibdeps --warnings=0 -O root/usr/bin/ttl8800)

cat >"$root/DEBIAN/control" <<CONTROL
Package: ttl8800
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-The ttl8800 authors} <${DEBEMAIL:-root@localhost}>
Section: electronics
Priority: optional
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: ${depends#shlibs:Depends=}
Recommends: $recommends
Suggests: iverilog, nlohmann-json3-dev, parallel, yosys
Description: Altair 8800 boards simulated chip by chip
 Runs 8080 software on netlists of TTL chips, from the flux on a diskette to
 the dots on a monitor, and measures their timing against the manuals.
 .
 It comes with the boards' SystemVerilog sources, and with
 $library, which the recommended -dev packages are for.
CONTROL
(cd "$root" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
dpkg-deb --root-owner-group --build "$root" "$package" >/dev/null
echo "$package"
