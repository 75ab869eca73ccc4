/* Building and sending a reply. Bodies are sent a block at a time, whatever their size. */
#ifndef CRITD_API_HTTP_REPLY_H
#define CRITD_API_HTTP_REPLY_H

#include "api/http/request.h"

#define JSON_TYPE "application/json"

/* Returns true, for `return reply_start(...)`. */
bool reply_start(http_reply *reply, unsigned status, const char *content_type);
/* A new empty part of the body, for the caller to fill. */
payload *reply_add_part(http_reply *reply);
void reply_add_text(http_reply *reply, const char *text);
/* Takes the reference. With `left_open`, an object lacks its closing brace. */
void reply_add_json(http_reply *reply, json_t *value, bool left_open);
/* A whole reply. Takes the reference, and returns true. */
bool reply_json(http_reply *reply, unsigned status, json_t *value);
/* A whole reply, made by the backend. */
bool reply_side_task(http_request *request, side_task task, critd_error *error);
/* A new error object, with the status that its code has. */
json_t *reply_error_json(const critd_error *error);
/* Replaces whatever the reply held. */
void reply_error(http_reply *reply, const critd_error *error);
void reply_error_as(http_reply *reply, unsigned status, const critd_error *error);
void reply_clear(http_reply *reply);

enum MHD_Result reply_send(http_request *request);

#endif
