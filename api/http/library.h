/* libmicrohttpd, loaded only when a daemon starts. Linking it would load GnuTLS and seven more
 * libraries into every solver process, and `critd solve` of a small problem would take 14.9 ms
 * in place of 11.8 (medians of 100 runs). */
#ifndef CRITD_API_HTTP_LIBRARY_H
#define CRITD_API_HTTP_LIBRARY_H

#include <microhttpd.h>

#include "solver/base/error.h"

typedef struct {
    __typeof__(MHD_start_daemon) *start_daemon;
    __typeof__(MHD_quiesce_daemon) *quiesce_daemon;
    __typeof__(MHD_stop_daemon) *stop_daemon;
    __typeof__(MHD_get_connection_info) *get_connection_info;
    __typeof__(MHD_set_connection_option) *set_connection_option;
    __typeof__(MHD_get_connection_values) *get_connection_values;
    __typeof__(MHD_lookup_connection_value) *lookup_connection_value;
    __typeof__(MHD_lookup_connection_value_n) *lookup_connection_value_n;
    __typeof__(MHD_create_response_from_buffer) *create_response_from_buffer;
    __typeof__(MHD_create_response_from_callback) *create_response_from_callback;
    __typeof__(MHD_set_response_options) *set_response_options;
    __typeof__(MHD_add_response_header) *add_response_header;
    __typeof__(MHD_queue_response) *queue_response;
    __typeof__(MHD_destroy_response) *destroy_response;
} http_library;

/* Valid once http_library_load has succeeded. */
extern http_library microhttpd;

bool http_library_load(critd_error *error);

#endif
