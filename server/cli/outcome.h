/* Tells the user how problems ended that another process solved: a child, or a daemon. */
#ifndef CRITD_SERVER_CLI_OUTCOME_H
#define CRITD_SERVER_CLI_OUTCOME_H

#include <jansson.h>
#include <stdio.h>

#include "solver/base/error.h"

/* An empty file for reading and writing, which is gone once it is closed; NULL on failure. */
FILE *scratch_file(critd_error *error);

/* As command_fail, for an error object, which it releases. */
int outcome_fail(json_t *failure);

/* Zero-initialise it but for the format. */
typedef struct {
    const char *format;
    size_t count;
    char *csv_heading; /* the last one printed */
    int status;        /* 1 if a problem failed, else 2 if one was refused */
} batch_output;

/* Prints the next problem's result, which is in `result`, unless there is a `failure`, which it
 * releases. Returns false once nothing more can be printed. */
bool batch_output_add(batch_output *output, FILE *result, json_t *failure);
/* Returns the exit status. */
int batch_output_end(batch_output *output);

#endif
