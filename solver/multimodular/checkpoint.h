/* The finished primes of one lift, in a file from which a later run goes on.
 *
 * A record is 32-bit words in the machine's byte order: the prime, the image, and a checksum that
 * also covers the lift's key and the format number. Reading stops at the first bad record. It is
 * only a cache, so a failure to read or write it costs time and nothing else. */
#ifndef CRITD_SOLVER_MULTIMODULAR_CHECKPOINT_H
#define CRITD_SOLVER_MULTIMODULAR_CHECKPOINT_H

#include <stdbool.h>

#include "solver/linalg/modulus.h"

typedef struct {
    char *path; /* NULL if there is no checkpoint */
    FILE *file;
    uint64_t key;
    size_t length; /* of an image */
    size_t count;  /* good records so far */
} checkpoint;

/* `directory` may be NULL. */
void checkpoint_open(checkpoint *saved, const char *directory, uint64_t key, size_t length);
void checkpoint_close(checkpoint *saved);

/* The next image, which the caller frees, or NULL at the end. All reads come before any append. */
residue *checkpoint_read(residue *prime, checkpoint *saved);
void checkpoint_append(checkpoint *saved, residue prime, const residue *image);

#endif
