/* The files that are built into the binary: the web page and the OpenAPI document. */
#ifndef CRITD_SERVER_WEB_ASSETS_H
#define CRITD_SERVER_WEB_ASSETS_H

#include <stddef.h>

typedef struct {
    const char *path; /* "/", "/openapi.json", or "/static/" and a file's path under server/web */
    const char *content_type;
    const unsigned char *bytes;
    size_t length;
} web_asset;

/* Written by embed.sh at build time. */
extern const web_asset web_assets[];
extern const size_t web_asset_count;

#endif
