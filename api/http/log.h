/* The daemon's log: one line for each event on stderr, as a time, a word and key=value pairs. */
#ifndef CRITD_API_HTTP_LOG_H
#define CRITD_API_HTTP_LOG_H

#include "solver/base/error.h"

typedef struct {
    char text[640];
} log_text;

/* In double quotes, with quotes, backslashes and all but printable ASCII as \xNN. Long text is cut.
 * Anything that a user wrote must pass through here. NULL is the empty text. */
log_text log_quote(const char *text);

/* Drops lines rather than stall the daemon when nobody reads them. */
void log_line(const char *format, ...) __attribute__((format(printf, 1, 2)));
void log_error(const char *during, const critd_error *error);

#endif
