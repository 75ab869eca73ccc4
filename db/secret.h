/* Random identifiers and secrets, and the digests under which secrets are stored. A secret has 256
 * random bits, so a fast hash is as safe as a slow one. */
#ifndef CRITD_DB_SECRET_H
#define CRITD_DB_SECRET_H

#include <stddef.h>

#include "db/payload.h"

enum { SECRET_DIGITS = 64 };

typedef struct {
    char text[sizeof "critd_" + SECRET_DIGITS];
} secret;

/* BLAKE2b-256, in hexadecimal. */
typedef struct {
    char text[SECRET_DIGITS + 1];
} digest;

/* Writes an even number of random hexadecimal digits, at most SECRET_DIGITS, and a NUL. */
void random_digits(char *text, size_t count);
secret secret_new(void);
digest digest_of_text(const char *text);
digest digest_of_payload(const payload *data);

#endif
