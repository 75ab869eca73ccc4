#include "server/commands.h"

#include <stdio.h>

#include "api/error_json.h"

int command_fail(const critd_error *error) {
    json_t *object = error_to_json(error, error_status(error));
    json_dumpf(object, stdout, 0);
    putchar('\n');
    fflush(stdout);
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
