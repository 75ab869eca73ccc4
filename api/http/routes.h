/* The route table and its handlers. */
#ifndef CRITD_API_HTTP_ROUTES_H
#define CRITD_API_HTTP_ROUTES_H

#include "api/http/job_json.h"

/* Sets the request's route, and the job id or file that its path names. */
bool routes_match(http_request *request, const char *path, critd_error *error);

/* submit_route.c */
bool route_submit(http_request *request, critd_error *error);

/* job_routes.c */
bool send_job(http_request *request, unsigned status, job_detail detail, critd_error *error);
/* With status 200. A job that has succeeded gives way to its result if ?format= names a report. */
bool send_job_or_report(http_request *request, job_detail detail, critd_error *error);
bool route_job(http_request *request, critd_error *error);
bool route_result(http_request *request, critd_error *error);
bool route_problem(http_request *request, critd_error *error);
bool route_parsed(http_request *request, critd_error *error);
bool route_cancel(http_request *request, critd_error *error);
bool route_delete(http_request *request, critd_error *error);
bool route_add_link(http_request *request, critd_error *error);
bool route_withdraw_links(http_request *request, critd_error *error);

/* stream_routes.c */
bool route_list(http_request *request, critd_error *error);
bool route_events(http_request *request, critd_error *error);

#endif
