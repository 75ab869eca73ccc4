#!/bin/sh
# Usage: build.sh STAGE VERSION OUTPUT
# Packs what `make install` put in STAGE/debian/critd, the layout that dpkg-shlibdeps expects.
set -eu
umask 022
stage=$1 version=$2 output=$3
root=$stage/debian/critd
here=$(dirname "$0")

command -v dpkg-shlibdeps >/dev/null || {
    echo "Building the package needs dpkg-shlibdeps, from Debian's dpkg-dev." >&2
    exit 1
}

strip --remove-section=.comment "$root/usr/bin/critd"
gzip -9n "$root/usr/share/man/man1/critd.1"
install -D -m 644 "$here/../critd.service" "$root/lib/systemd/system/critd.service"
install -D -m 644 "$here/../critd.conf" "$root/etc/critd/critd.conf"

maintainer="${DEBFULLNAME:-critd packaging} <${DEBEMAIL:-packaging@example.org}>"
docs=$root/usr/share/doc/critd
install -m 644 "$here/copyright" "$docs/copyright"
gzip -9n >"$docs/changelog.gz" <<END
critd ($version) unstable; urgency=medium

  * Package version $version. The changes are in the project's commits.

 -- $maintainer  $(date -R -u -d "@${SOURCE_DATE_EPOCH:-$(date +%s)}")
END

for script in postinst prerm postrm; do
    install -D -m 755 "$here/$script.sh" "$root/DEBIAN/$script"
done

printf 'Source: critd\n\nPackage: critd\nArchitecture: any\n' >"$stage/debian/control"
libraries=$(cd "$stage" && dpkg-shlibdeps -O debian/critd/usr/bin/critd)
# Loaded at run time, where dpkg-shlibdeps does not see it.
libraries="$libraries, libmicrohttpd12 | libmicrohttpd12t64, libcurl4 | libcurl4t64"
size=$(du -sk "$root" | cut -f1)

(cd "$root" && find lib usr -type f -exec md5sum {} +) >"$root/DEBIAN/md5sums"
echo /etc/critd/critd.conf >"$root/DEBIAN/conffiles"
cat >"$root/DEBIAN/control" <<END
Package: critd
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: $maintainer
Installed-Size: $size
Depends: adduser, coinor-libclp1, ${libraries#shlibs:Depends=}
Suggests: slurm-client
Section: math
Priority: optional
Description: exact critical points of polynomial optimisation problems
 A command and an HTTP service that compute the critical points of a polynomial
 under polynomial constraints, over the rationals or a prime field.
END
dpkg-deb --root-owner-group --build "$root" "$output"
