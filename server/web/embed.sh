#!/bin/sh
# Prints the C source of the table in assets.h. Each argument is URL_PATH=FILE.
set -eu

content_type() {
    case $1 in
    *.html) echo 'text/html; charset=utf-8' ;;
    *.css) echo 'text/css; charset=utf-8' ;;
    *.js) echo 'text/javascript; charset=utf-8' ;;
    *.svg) echo 'image/svg+xml' ;;
    *.json) echo 'application/json' ;;
    *)
        echo "$0: no content type is known for $1" >&2
        return 1
        ;;
    esac
}

echo '#include "server/web/assets.h"'
rows=''
index=0
for argument in "$@"; do
    file=${argument#*=}
    type=$(content_type "$file")
    bytes=$(od -An -v -tu1 "$file")
    echo "static const unsigned char file_${index}[] = {"
    echo "$bytes" | sed 's/[0-9][0-9]*/&,/g'
    echo '};'
    rows="$rows{\"${argument%%=*}\", \"$type\", file_$index, sizeof file_$index},"
    index=$((index + 1))
done
echo "const web_asset web_assets[] = {$rows};"
echo "const size_t web_asset_count = $index;"
