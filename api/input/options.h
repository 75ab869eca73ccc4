/* The keys of a problem that say how to solve it. */
#ifndef CRITD_API_INPUT_OPTIONS_H
#define CRITD_API_INPUT_OPTIONS_H

#include "api/input/values.h"
#include "solver/parse/statement.h"

enum { LIMIT_DIGITS = 10000, LIMIT_LABEL_BYTES = 1000, LIMIT_THREADS = 4096 };

typedef struct {
    const char *label;   /* NULL if none; lives as long as the submission */
    int threads;         /* 0 if not given, like the next two */
    double time_limit;   /* seconds */
    double memory_limit; /* MiB */
} job_settings;

bool options_read_field(ulong *characteristic, const located_value *root, critd_error *error);
/* The defaults depend on the statement's goal and field. */
bool options_read(problem_statement *statement, const located_value *root, critd_error *error);
bool options_read_settings(job_settings *settings, const located_value *root, critd_error *error);

#endif
