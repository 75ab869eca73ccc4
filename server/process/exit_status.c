#include "server/process/exit_status.h"

#include <errno.h>
#include <string.h>

#include "api/json/error_json.h"

bool command_flush(FILE *out, critd_error *error) {
    if (fflush(out) == 0 && !ferror(out))
        return true;
    return error_set(error, "write_failed", "Cannot write the output: %s.", strerror(errno));
}

int command_fail(const critd_error *error) {
    return command_fail_on(stdout, error);
}

int command_fail_on(FILE *out, const critd_error *error) {
    json_t *object = error_to_json(error, error_status(error));
    json_dumpf(object, out, 0);
    fputc('\n', out);
    fflush(out);
    json_decref(object);

    fputs("critd: ", stderr);
    if (error->pointer[0] != '\0' && error->column > 0)
        fprintf(stderr, "%s, column %ld: ", error->pointer, error->column);
    else if (error->pointer[0] != '\0')
        fprintf(stderr, "%s: ", error->pointer);
    /* The detail may quote the user's text, which must not steer the terminal. */
    for (const char *at = error->detail; *at != '\0'; at++)
        fputc((unsigned char)*at < ' ' ? ' ' : *at, stderr);
    fputc('\n', stderr);
    return error_is_refusal(error) ? 2 : 1;
}
