/* What went wrong, in a form that can be shown to the user. */
#ifndef CRITD_SOLVER_BASE_ERROR_H
#define CRITD_SOLVER_BASE_ERROR_H

#include <stdbool.h>

typedef struct {
    const char *code; /* a stable word with static storage, such as "too_large" */
    char detail[512]; /* one sentence in valid UTF-8: the cause and, where known, the cure */
    char pointer[96]; /* JSON Pointer into the problem; empty if none applies */
    long column;      /* from 1; 0 if none applies */
} critd_error;

/* Fills `error` with no pointer or column. Returns false, for `return error_set(...)`. */
bool error_set(critd_error *error, const char *code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

bool error_is_too_large(const critd_error *error);

#endif
