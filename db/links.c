#include "db/links.h"

#include "db/jobs.h"
#include "db/sql.h"

enum { LINKS_MAX = 100 };

typedef struct {
    int64_t job;
    digest hash;
    bool too_many;
    bool added;
} new_link;

static void insert_link(sql_session *session, void *context) {
    new_link *link = context;
    link->too_many = sql_integer(session, "SELECT count(*) FROM links WHERE job = ?", "i",
                                 link->job) >= LINKS_MAX;
    link->added =
        !link->too_many && sql_change(session,
                                      "INSERT INTO links (job, digest, created_at)"
                                      " SELECT number, ?, ? FROM jobs WHERE number = ?",
                                      "tii", link->hash.text, timestamp_now(), link->job) > 0;
}

bool link_add(database *db, secret *link, int64_t job, critd_error *error) {
    *link = secret_new();
    new_link row = {.job = job, .hash = digest_of_text(link->text)};
    if (!database_write(db, WRITE_GROWS, insert_link, &row, error))
        return false;
    if (row.too_many)
        return error_set(error, "too_many_links",
                         "The job has %d links; withdraw them to make another.", LINKS_MAX);
    return row.added || job_not_found(error);
}

static void delete_links(sql_session *session, void *job) {
    sql_change(session, "DELETE FROM links WHERE job = ?", "i", *(int64_t *)job);
}

bool links_withdraw(database *db, int64_t job, critd_error *error) {
    return database_write(db, WRITE_ESSENTIAL, delete_links, &job, error);
}

bool link_check(database *db, int64_t job, const char *link, critd_error *error) {
    digest hash = digest_of_text(link);
    sql_session session = database_read_begin(db, error);
    bool valid = sql_integer(&session, "SELECT 1 FROM links WHERE job = ? AND digest = ?", "it",
                             job, hash.text) != 0;
    return database_read_end(db, &session) && (valid || job_not_found(error));
}
