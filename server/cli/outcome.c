#include "server/cli/outcome.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/mman.h>
#include <unistd.h>

#include "api/json/error_json.h"
#include "api/report/members.h"
#include "server/process/exit_status.h"

enum { STATUS_REFUSED = 2, COPIED_BYTES = 1 << 16 };

/* In memory where the temporary folder cannot be written to. */
FILE *scratch_file(critd_error *error) {
    FILE *file = tmpfile();
    if (file == NULL)
        file = fdopen(memfd_create("critd", 0), "w+");
    if (file == NULL)
        error_set(error, "write_failed", "Cannot make a temporary file: %s.", strerror(errno));
    return file;
}

/* The text may quote the user's, or be a server's, and must not steer the terminal. */
static void write_plainly(FILE *out, const char *text) {
    for (; *text != '\0'; text++)
        fputc((unsigned char)*text < ' ' ? ' ' : *text, out);
}

static void write_cause(FILE *out, const json_t *failure) {
    write_plainly(out, member_text(failure, "pointer"));
    if (member(failure, "pointer") != NULL && member(failure, "column") != NULL)
        fprintf(out, ", column %.0f", json_number_value(member(failure, "column")));
    fputs(member(failure, "pointer") != NULL ? ": " : "", out);
    write_plainly(out, member_text(failure, "detail"));
    if (member(failure, "job") != NULL) {
        fputs(" The job may go on there; its id is ", out);
        write_plainly(out, member_text(failure, "job"));
    }
    fputc('\n', out);
}

static int status_of(const json_t *failure) {
    bool is_refusal = error_is_refusal(&(critd_error){.code = member_text(failure, "code")}) ||
                      member_is(failure, "code", "over_limit") ||
                      member_is(failure, "code", "body_too_large");
    return is_refusal ? STATUS_REFUSED : EXIT_FAILURE;
}

int outcome_fail(json_t *failure) {
    json_dumpf(failure, stdout, 0);
    putchar('\n');
    fflush(stdout);
    fputs("critd: ", stderr);
    write_cause(stderr, failure);
    int status = status_of(failure);
    json_decref(failure);
    return status;
}

static void copy_out(FILE *result) {
    char block[COPIED_BYTES];
    for (size_t length; (length = fread(block, 1, sizeof block, result)) > 0;)
        fwrite(block, 1, length, stdout);
}

/* One table for all, with a heading again only where the columns change. */
static void copy_records(batch_output *output, FILE *result) {
    char *line = NULL;
    size_t capacity = 0;
    if (getline(&line, &capacity, result) > 0 &&
        (output->csv_heading == NULL || strcmp(line, output->csv_heading) != 0)) {
        printf("%s#,%s", output->csv_heading != NULL ? "\r\n" : "", line);
        free(output->csv_heading);
        output->csv_heading = strdup(line);
    }
    while (getline(&line, &capacity, result) > 0)
        printf("%zu,%s", output->count, line);
    free(line);
}

static bool is_format(const batch_output *output, const char *name) {
    return strcasecmp(output->format, name) == 0;
}

static void add_failure(batch_output *output, json_t *failure) {
    if (is_format(output, "json")) {
        json_dumpf(failure, stdout, 0);
        putchar('\n');
    } else if (is_format(output, "text")) {
        fputs("No result. ", stdout);
        write_cause(stdout, failure);
    }
    fflush(stdout);
    if (!is_format(output, "text") || !isatty(STDOUT_FILENO)) {
        fprintf(stderr, "critd: problem %zu: ", output->count);
        write_cause(stderr, failure);
    }
    if (output->status != EXIT_FAILURE)
        output->status = status_of(failure);
    json_decref(failure);
}

bool batch_output_add(batch_output *output, FILE *result, json_t *failure) {
    if (output->count++ > 0 && !is_format(output, "json") && !is_format(output, "csv"))
        putchar('\n');
    if (is_format(output, "text"))
        printf("== Problem %zu ==\n", output->count);
    rewind(result);
    if (failure != NULL)
        add_failure(output, failure);
    else if (is_format(output, "csv"))
        copy_records(output, result);
    else
        copy_out(result);
    return fflush(stdout) == 0;
}

int batch_output_end(batch_output *output) {
    critd_error error;
    free(output->csv_heading);
    return command_flush(stdout, &error) ? output->status : command_fail(&error);
}
