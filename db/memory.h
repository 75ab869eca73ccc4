/* Allocation for the daemon's own bookkeeping, whose size is bounded. If even that fails the
 * process aborts, which loses no job. */
#ifndef CRITD_DB_MEMORY_H
#define CRITD_DB_MEMORY_H

#include <stdlib.h>
#include <string.h>

#define MIB 1048576.0

static inline void *allocated(void *block) {
    if (block == NULL)
        abort();
    return block;
}

static inline void *zeroed(size_t size) {
    return allocated(calloc(1, size));
}

/* NULL gives NULL. */
static inline char *text_copy(const char *text) {
    return text == NULL ? NULL : allocated(strdup(text));
}

#endif
