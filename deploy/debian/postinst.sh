#!/bin/sh
# The service is not enabled here: until it has a token, every local user could use it as an admin.
set -e
[ "$1" = configure ] || exit 0

getent passwd critd >/dev/null ||
    adduser --quiet --system --group --home /var/lib/critd --no-create-home critd
[ -d /var/lib/critd ] || install -d -m 700 -o critd -g critd /var/lib/critd

if [ -d /run/systemd/system ]; then
    systemctl --system daemon-reload || true
    deb-systemd-invoke try-restart critd.service || true
fi
if [ -z "$2" ]; then
    echo "To start critd, run 'critd token add NAME' as root, and enable and start critd.service."
fi
