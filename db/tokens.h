/* Bearer tokens. Only their digests are stored. */
#ifndef CRITD_DB_TOKENS_H
#define CRITD_DB_TOKENS_H

#include "db/database.h"
#include "db/secret.h"

enum { USER_NAME_MAX = 64 };

typedef struct {
    char name[USER_NAME_MAX + 1];
    bool admin;
} identity;

typedef struct {
    identity user;
    int64_t created_at;
    int64_t revoked_at; /* 0 while in use */
} token_record;

/* Refuses a malformed name, and one that has a token in use. */
bool token_add(database *db, secret *token, const char *name, bool admin, critd_error *error);
bool token_revoke(database *db, const char *name, critd_error *error);
/* Oldest first. `visit` must not use the database. */
bool token_each(database *db, void (*visit)(const token_record *), critd_error *error);

/* Whether a token was ever made. */
bool tokens_required(database *db, bool *required, critd_error *error);
/* Who holds `token`, which may be NULL. Until tokens are required, everyone is the admin
 * "anonymous", and `open` is set. Fails with "unauthorized". */
bool token_identify(database *db, identity *user, bool *open, const char *token,
                    critd_error *error);

#endif
