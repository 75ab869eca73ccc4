#!/bin/sh
# Even a purge keeps the results, which may have taken days, and the user who owns them.
set -e
if [ "$1" = remove ]; then
    rm -f /etc/systemd/system/multi-user.target.wants/critd.service
fi
if [ -d /run/systemd/system ]; then
    systemctl daemon-reload || true
fi
if [ "$1" = purge ] && [ -d /var/lib/critd ]; then
    rmdir /var/lib/critd 2>/dev/null || echo "critd's data is kept in /var/lib/critd."
fi
