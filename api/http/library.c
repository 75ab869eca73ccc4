#include "api/http/library.h"

#include <dlfcn.h>

static const char LIBRARY_FILE[] = "libmicrohttpd.so.12";

http_library microhttpd;

static void *find(void *library, const char *name, const char **missing) {
    void *function = dlsym(library, name);
    if (function == NULL)
        *missing = name;
    return function;
}

bool http_library_load(critd_error *error) {
    void *library = dlopen(LIBRARY_FILE, RTLD_NOW);
    if (library == NULL)
        return error_set(error, "cannot_listen", "The daemon needs libmicrohttpd: %s.", dlerror());
    const char *missing = NULL;
    microhttpd = (http_library){
        .start_daemon = find(library, "MHD_start_daemon", &missing),
        .quiesce_daemon = find(library, "MHD_quiesce_daemon", &missing),
        .stop_daemon = find(library, "MHD_stop_daemon", &missing),
        .get_connection_info = find(library, "MHD_get_connection_info", &missing),
        .set_connection_option = find(library, "MHD_set_connection_option", &missing),
        .get_connection_values = find(library, "MHD_get_connection_values", &missing),
        .lookup_connection_value = find(library, "MHD_lookup_connection_value", &missing),
        .lookup_connection_value_n = find(library, "MHD_lookup_connection_value_n", &missing),
        .create_response_from_buffer = find(library, "MHD_create_response_from_buffer", &missing),
        .create_response_from_callback =
            find(library, "MHD_create_response_from_callback", &missing),
        .set_response_options = find(library, "MHD_set_response_options", &missing),
        .add_response_header = find(library, "MHD_add_response_header", &missing),
        .queue_response = find(library, "MHD_queue_response", &missing),
        .destroy_response = find(library, "MHD_destroy_response", &missing),
    };
    return missing == NULL ||
           error_set(error, "cannot_listen", "%s is too old: it lacks %s.", LIBRARY_FILE, missing);
}
