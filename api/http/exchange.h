/* One request and its reply, as the callbacks that libmicrohttpd makes for it. */
#ifndef CRITD_API_HTTP_EXCHANGE_H
#define CRITD_API_HTTP_EXCHANGE_H

#include "api/http/request.h"

enum { CONNECTION_MEMORY_BYTES = 128 * 1024 };

/* The first argument of each is the http_server. */
enum MHD_Result exchange_step(void *server, struct MHD_Connection *connection, const char *path,
                              const char *method, const char *version, const char *bytes,
                              size_t *size, void **slot);
void exchange_end(void *context, struct MHD_Connection *connection, void **slot,
                  enum MHD_RequestTerminationCode reason);

#endif
