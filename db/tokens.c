#include "db/tokens.h"

#include <string.h>

#include "db/sql.h"

#define ANONYMOUS "anonymous"
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._@-"

typedef struct {
    const char *name;
    bool admin;
    digest hash;
    int changed;
} token_change;

static void insert_token(sql_session *session, void *context) {
    token_change *change = context;
    change->changed = sql_change(
        session, "INSERT OR IGNORE INTO tokens (digest, name, admin, created_at) VALUES (?,?,?,?)",
        "ttii", change->hash.text, change->name, (int64_t)change->admin, timestamp_now());
}

bool token_add(database *db, secret *token, const char *name, bool admin, critd_error *error) {
    size_t length = strlen(name);
    if (length == 0 || length > USER_NAME_MAX || strspn(name, NAME_CHARACTERS) != length)
        return error_set(error, "usage", "A name has 1 to %d letters, digits or signs from ._@-",
                         USER_NAME_MAX);
    if (strcmp(name, ANONYMOUS) == 0)
        return error_set(error, "usage",
                         "The name " ANONYMOUS " is kept for an open daemon's jobs.");
    *token = secret_new();
    token_change change = {.name = name, .admin = admin, .hash = digest_of_text(token->text)};
    return database_write(db, WRITE_GROWS, insert_token, &change, error) &&
           (change.changed > 0 ||
            error_set(error, "usage", "%s already has a token; revoke it first.", name));
}

static void mark_revoked(sql_session *session, void *context) {
    token_change *change = context;
    change->changed = sql_change(
        session, "UPDATE tokens SET revoked_at = ? WHERE name = ? AND revoked_at IS NULL", "it",
        timestamp_now(), change->name);
}

bool token_revoke(database *db, const char *name, critd_error *error) {
    token_change change = {.name = name};
    return database_write(db, WRITE_ESSENTIAL, mark_revoked, &change, error) &&
           (change.changed > 0 || error_set(error, "usage", "%s has no token in use.", name));
}

static identity read_identity(sqlite3_stmt *row) {
    identity user = {.admin = sqlite3_column_int(row, 1) != 0};
    sql_copy_text(user.name, sizeof user.name, row, 0);
    return user;
}

bool token_each(database *db, void (*visit)(const token_record *), critd_error *error) {
    sql_session session = database_read_begin(db, error);
    sqlite3_stmt *row = sql_query(
        &session, "SELECT name, admin, created_at, revoked_at FROM tokens ORDER BY rowid", "");
    while (sql_row(&session, row))
        visit(&(token_record){read_identity(row), sqlite3_column_int64(row, 2),
                              sqlite3_column_int64(row, 3)});
    return database_read_end(db, &session);
}

bool tokens_required(database *db, bool *required, critd_error *error) {
    sql_session session = database_read_begin(db, error);
    *required = sql_integer(&session, "SELECT 1 FROM tokens LIMIT 1", "") != 0;
    return database_read_end(db, &session);
}

static bool look_up(database *db, identity *user, const char *token, critd_error *error) {
    digest hash = digest_of_text(token);
    sql_session session = database_read_begin(db, error);
    sqlite3_stmt *row = sql_query(
        &session, "SELECT name, admin FROM tokens WHERE digest = ? AND revoked_at IS NULL", "t",
        hash.text);
    bool found = sql_row(&session, row);
    if (found)
        *user = read_identity(row);
    return database_read_end(db, &session) &&
           (found || error_set(error, "unauthorized", "The token is unknown or was revoked."));
}

bool token_identify(database *db, identity *user, bool *open, const char *token,
                    critd_error *error) {
    bool required = true;
    if (!tokens_required(db, &required, error))
        return false;
    *open = !required;
    if (*open) {
        *user = (identity){ANONYMOUS, true};
        return true;
    }
    if (token == NULL)
        return error_set(error, "unauthorized",
                         "This server needs a token, sent as \"Authorization: Bearer TOKEN\".");
    return look_up(db, user, token, error);
}
