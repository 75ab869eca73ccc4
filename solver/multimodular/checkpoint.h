/* The finished primes of one lift, in files from which later runs and other tasks go on.
 *
 * Each task appends to a file of its own, KEY.primes for task 0 and KEY.TASK.primes for the others,
 * and reads them all, so there is no lock. A record is 32-bit words in the machine's byte order:
 * the prime, the image, and a checksum that also covers the lift's key and the format number.
 * Reading a file stops at its first bad record, which may still be on its way. The files are only a
 * cache, so a failure to read or write them costs time and nothing else. */
#ifndef CRITD_SOLVER_MULTIMODULAR_CHECKPOINT_H
#define CRITD_SOLVER_MULTIMODULAR_CHECKPOINT_H

#include <stdbool.h>

#include "solver/linalg/modulus.h"

typedef struct {
    int task;
    size_t records; /* good ones so far */
} checkpoint_file;

typedef struct {
    const char *directory; /* NULL if there is no checkpoint */
    uint64_t key;
    size_t length;          /* of an image */
    checkpoint_file *files; /* the first is this task's own */
    size_t file_count, file_capacity;
    size_t next_file; /* which `reader` has open, unless that is NULL */
    FILE *reader, *writer;
    bool unwritable;
} checkpoint;

/* `directory` may be NULL, and is borrowed. */
void checkpoint_open(checkpoint *saved, const char *directory, uint64_t key, size_t length,
                     int task);
void checkpoint_close(checkpoint *saved);

/* The next image, which the caller frees, or NULL at the end. That must be reached before an append
 * or a rescan. */
residue *checkpoint_read(residue *prime, checkpoint *saved);

/* Lets reading go on with what the other tasks have written since. */
void checkpoint_rescan(checkpoint *saved);

void checkpoint_append(checkpoint *saved, residue prime, const residue *image);

#endif
