/* Several problems in one text: a JSON list of them, or JSON Lines. The text is only cut up, so a
 * fault in one problem shows when that one is read, and spoils no other. */
#ifndef CRITD_API_INPUT_BATCH_H
#define CRITD_API_INPUT_BATCH_H

#include <stddef.h>

#include "solver/base/error.h"

enum { LIMIT_BATCH_PROBLEMS = 100000 };

typedef struct {
    const char *bytes; /* in UTF-8, with no NUL after them */
    size_t length;
} batch_item;

typedef struct {
    char *text; /* holds the items' bytes */
    batch_item *items;
    size_t count, capacity;
} problem_batch;

/* Leaves `count` at 0 if the bytes are no batch, and should be read as one problem. Fails only past
 * the limit, and then leaves nothing to clear. */
bool batch_split(problem_batch *batch, const char *bytes, size_t length, critd_error *error);
void batch_clear(problem_batch *batch);

#endif
