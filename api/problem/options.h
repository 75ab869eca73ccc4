/* The keys of a problem that say how to solve it. */
#ifndef CRITD_API_PROBLEM_OPTIONS_H
#define CRITD_API_PROBLEM_OPTIONS_H

#include "api/problem/values.h"
#include "api/submission.h"

enum { LIMIT_DIGITS = 10000, LIMIT_LABEL_BYTES = 1000, LIMIT_THREADS = 4096 };

bool options_read_field(ulong *characteristic, const located_value *root, critd_error *error);
bool options_read(problem_options *options, ulong characteristic, const located_value *root,
                  critd_error *error);
bool options_read_settings(job_settings *settings, const located_value *root, critd_error *error);

#endif
