/* Who may do what. */
#ifndef CRITD_API_HTTP_ACCESS_H
#define CRITD_API_HTTP_ACCESS_H

#include "api/http/request.h"

/* Refuses what a foreign web page could make a browser send. */
bool access_check_browser(http_request *request, critd_error *error);

/* Identifies the caller as the route requires, and reads the job in its path. Call it again after a
 * long wait, since a token or link may have been withdrawn. */
bool access_check_route(http_request *request, critd_error *error);

#endif
