#include "api/http/log.h"

#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "db/database.h"

enum { PATIENCE_MILLISECONDS = 500 };

log_text log_quote(const char *text) {
    log_text quoted = {"\""};
    size_t length = 1;
    for (; text != NULL && *text != '\0' && length + sizeof "\\xNN\"" < sizeof quoted.text;
         text++) {
        unsigned char byte = (unsigned char)*text;
        bool plain = byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
        length += (size_t)snprintf(quoted.text + length, sizeof quoted.text - length,
                                   plain ? "%c" : "\\x%02x", byte);
    }
    quoted.text[length] = '"';
    return quoted;
}

/* A pipe that polls as writable takes PIPE_BUF bytes without blocking. */
static void write_or_drop(const char *line, size_t length) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static unsigned long dropped;
    pthread_mutex_lock(&lock);
    struct pollfd log = {.fd = STDERR_FILENO, .events = POLLOUT};
    if (dropped > 0 && poll(&log, 1, 0) > 0 &&
        dprintf(STDERR_FILENO, "%s log dropped_lines=%lu\n", timestamp_format(timestamp_now()).text,
                dropped) > 0)
        dropped = 0;
    if (dropped > 0 || poll(&log, 1, PATIENCE_MILLISECONDS) <= 0 ||
        write(STDERR_FILENO, line, length) < 0)
        dropped++;
    pthread_mutex_unlock(&lock);
}

void log_line(const char *format, ...) {
    char line[PIPE_BUF];
    size_t length =
        (size_t)snprintf(line, sizeof line, "%s ", timestamp_format(timestamp_now()).text);
    va_list arguments;
    va_start(arguments, format);
    length += (size_t)vsnprintf(line + length, sizeof line - length, format, arguments);
    va_end(arguments);
    if (length >= sizeof line)
        length = sizeof line - 1;
    line[length] = '\n';
    write_or_drop(line, length + 1);
}

void log_error(const char *during, const critd_error *error) {
    log_line("error during=%s code=%s detail=%s", during, error->code,
             log_quote(error->detail).text);
}
