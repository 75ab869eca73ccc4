/* Invariants:
 * - One thread at a time, the leader, uses the writing connection. It commits every write that was
 *   waiting when it began, so a slow disk costs one sync for the whole group.
 * - The daemon holds a reserve of disk space in a file. A full disk makes it give that up, so that
 *   jobs can still end and be deleted, and nothing new is accepted until the reserve is back. The
 *   reserve is larger than the write-ahead log, which may have to be moved into the database. */
#include "db/database.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sodium.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <time.h>
#include <unistd.h>

#include "db/memory.h"
#include "db/schema.h"
#include "db/sql.h"
#include "solver/base/clock.h"

#define SCRATCH_FOLDER "job-scratch"

enum {
    LOG_PAGES = 256, /* 1 MiB between checkpoints */
    RESERVE_BYTES = 2 << 20,
    RESERVE_SHARE = 4, /* of a tiny file system, at most a quarter */
    WORKING_ROOM_BYTES = 256 << 10,
    REFUSAL_MEMORY_SECONDS = 10,
    LOCK_TRIES = 25,
    LOCK_PAUSE_MICROSECONDS = 20000,
};

typedef struct pending_write {
    write_kind kind;
    void (*apply)(sql_session *, void *context);
    void *context;
    critd_error *error;
    bool committed;
    bool answered;
    struct pending_write *next;
} pending_write;

struct database {
    file_path folder;
    int lock_file; /* held by the daemon, and also its reserve; -1 in other processes */
    atomic_bool has_reserve;
    _Atomic double refused_at; /* when a write last found no room; 0 once another has */
    atomic_ulong scratch_count;

    pthread_mutex_t reader_lock;
    sqlite3 *reader;

    pthread_mutex_t writer_lock; /* for `pending`, `has_leader` and each write's `answered` */
    pthread_cond_t group_ended;
    pending_write *pending; /* oldest first */
    bool has_leader;
    sqlite3 *writer;
};

static void reserve_release(database *db) {
    if (db->lock_file >= 0 && ftruncate(db->lock_file, 0) == 0)
        db->has_reserve = false;
}

static off_t reserve_size(const database *db) {
    struct statvfs disk;
    if (fstatvfs(db->lock_file, &disk) == 0 && disk.f_blocks > 0 &&
        disk.f_blocks * disk.f_frsize / RESERVE_SHARE < RESERVE_BYTES)
        return (off_t)(disk.f_blocks * disk.f_frsize / RESERVE_SHARE);
    return RESERVE_BYTES;
}

static bool reserve_restore(database *db, critd_error *error) {
    if (db->lock_file < 0 || db->has_reserve)
        return true;
    int cause = posix_fallocate(db->lock_file, 0, reserve_size(db));
    db->has_reserve = cause != ENOSPC && cause != EDQUOT;
    if (db->has_reserve)
        return true;
    reserve_release(db);
    return error_set(error, "storage_full", "The server's disk is full; nothing was stored.");
}

/* A quota does not show in the free space, so a recent refusal counts too. */
bool database_has_room(database *db, critd_error *error) {
    struct statvfs disk;
    if (fstatvfs(db->lock_file, &disk) != 0)
        return file_error(error, "examine the disk");
    double free_bytes =
        (double)(geteuid() == 0 ? disk.f_bfree : disk.f_bavail) * (double)disk.f_frsize;
    double needed = WORKING_ROOM_BYTES + (db->has_reserve ? 0 : (double)reserve_size(db));
    double refused_at = db->refused_at;
    bool is_full = (disk.f_blocks > 0 && free_bytes < needed) ||
                   (refused_at > 0 && clock_seconds() - refused_at < REFUSAL_MEMORY_SECONDS);
    return !is_full || error_set(error, "storage_full", "The server's disk is full.");
}

static bool commit_group(database *db, pending_write *group, bool may_grow, critd_error *error) {
    sql_session session = {.handle = db->writer, .error = error};
    sql_change(&session, "BEGIN IMMEDIATE", "");
    for (pending_write *write = group; write != NULL && !session.failed; write = write->next)
        if (may_grow || write->kind == WRITE_ESSENTIAL)
            write->apply(&session, write->context);
    sql_reset_all(db->writer);
    sql_change(&session, "COMMIT", "");
    if (!sqlite3_get_autocommit(db->writer))
        sqlite3_exec(db->writer, "ROLLBACK", NULL, NULL, NULL);
    return !session.failed;
}

static bool commit_all(database *db, pending_write *group, critd_error *error) {
    return reserve_restore(db, error) && commit_group(db, group, true, error);
}

/* A checkpoint lets the log be used again, and shrinks the database by what was deleted. False if
 * the failure is not one that this could cure. */
static bool make_room(database *db, const critd_error *failure) {
    if (db->lock_file < 0 || !error_is_storage_full(failure))
        return false;
    reserve_release(db);
    sqlite3_wal_checkpoint_v2(db->writer, NULL, SQLITE_CHECKPOINT_RESTART, NULL, NULL);
    return true;
}

static void lead_group(database *db, pending_write *group) {
    critd_error error;
    bool all =
        commit_all(db, group, &error) || (make_room(db, &error) && commit_all(db, group, &error));
    db->refused_at = !all && error_is_storage_full(&error) ? clock_seconds() : 0;
    bool essential = all || (make_room(db, &error) && commit_group(db, group, false, &error));
    for (pending_write *write = group; write != NULL; write = write->next) {
        write->committed = write->kind == WRITE_ESSENTIAL ? essential : all;
        if (!write->committed)
            *write->error = error;
    }
}

bool database_write(database *db, write_kind kind, void (*apply)(sql_session *, void *context),
                    void *context, critd_error *error) {
    pending_write mine = {.kind = kind, .apply = apply, .context = context, .error = error};
    pthread_mutex_lock(&db->writer_lock);
    pending_write **end = &db->pending;
    while (*end != NULL)
        end = &(*end)->next;
    *end = &mine;
    while (db->has_leader && !mine.answered)
        pthread_cond_wait(&db->group_ended, &db->writer_lock);
    if (!mine.answered) {
        pending_write *group = db->pending;
        db->pending = NULL;
        db->has_leader = true;
        pthread_mutex_unlock(&db->writer_lock);
        lead_group(db, group);
        pthread_mutex_lock(&db->writer_lock);
        for (pending_write *write = group; write != NULL; write = write->next)
            write->answered = true;
        db->has_leader = false;
        pthread_cond_broadcast(&db->group_ended);
    }
    pthread_mutex_unlock(&db->writer_lock);
    return mine.committed; // NOLINT(clang-analyzer-core.StackAddressEscape): a leader unlinked it
}

sql_session database_read_begin(database *db, critd_error *error) {
    pthread_mutex_lock(&db->reader_lock);
    return (sql_session){.handle = db->reader, .error = error};
}

bool database_read_end(database *db, sql_session *session) {
    sql_reset_all(db->reader);
    pthread_mutex_unlock(&db->reader_lock);
    return !session->failed;
}

static int open_private(const char *path, int flags, critd_error *error) {
    int file = open(path, flags | O_RDWR | O_NOFOLLOW | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0)
        file_error(error, path_format("open %s", path).text);
    return file;
}

/* A daemon that was just killed may take a moment to let go. */
static bool lock_folder(database *db, critd_error *error) {
    db->lock_file =
        open_private(path_format("%s/critd.lock", db->folder.text).text, O_CREAT, error);
    if (db->lock_file < 0)
        return false;
    for (int i = 0; i < LOCK_TRIES; i++) {
        if (flock(db->lock_file, LOCK_EX | LOCK_NB) == 0)
            return true;
        if (errno != EWOULDBLOCK)
            return file_error(error, "lock the data folder");
        usleep(LOCK_PAUSE_MICROSECONDS);
    }
    return error_set(error, "data_in_use", "Another daemon is already using the data in %s.",
                     db->folder.text);
}

/* SQLite would make the file readable by all, and gives its side files this one's owner and mode.
 * When root makes it, it goes to the folder's owner, who is the daemon's user. */
static bool create_file(const database *db, const char *path, critd_error *error) {
    if (file_exists(path))
        return true;
    int file = open_private(path, O_CREAT | O_EXCL, error);
    if (file < 0)
        return errno == EEXIST;
    struct stat folder;
    bool made = geteuid() != 0 || stat(db->folder.text, &folder) != 0 ||
                fchown(file, folder.st_uid, folder.st_gid) == 0 ||
                file_error(error, "give the database to the folder's owner");
    close(file);
    return made && folder_sync_parent(path, error);
}

static bool connect_both(database *db, const char *path, critd_error *error) {
    sql_session session = sql_open(path, error);
    db->writer = session.handle;
    schema_migrate(&session, &critd_schema);
    if (session.failed)
        return false;
    session = sql_open(path, error);
    db->reader = session.handle;
    schema_check(&session, &critd_schema);
    return !session.failed;
}

static bool prepare_for_daemon(database *db, critd_error *error) {
    static const char *const folders[] = {DOCUMENTS_FOLDER, WORK_FOLDER, SCRATCH_FOLDER};
    sqlite3_wal_autocheckpoint(db->writer, LOG_PAGES);
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++)
        if (!folder_make(path_format("%s/%s", db->folder.text, folders[i]).text, error))
            return false;
    /* On a full disk the daemon still starts, to serve what it has. */
    reserve_restore(db, error);
    return true;
}

static bool open_folder(database *db, const char *folder, database_mode mode, critd_error *error) {
    if (sodium_init() < 0)
        return error_set(error, "internal", "The random number generator cannot start.");
    if (mode == DATABASE_EXISTING && !file_exists(path_format("%s/" DATABASE_FILE, folder).text))
        return file_error(error, path_format("find critd's data in %s", folder).text);
    if (!folder_resolve(&db->folder, folder, error))
        return false;
    if (mode == DATABASE_DAEMON) {
        if (!lock_folder(db, error))
            return false;
        reserve_release(db);
        folder_sweep(path_format("%s/" SCRATCH_FOLDER, db->folder.text).text, NULL, NULL);
    }
    file_path path = path_format("%s/" DATABASE_FILE, db->folder.text);
    return create_file(db, path.text, error) && connect_both(db, path.text, error) &&
           (mode != DATABASE_DAEMON || prepare_for_daemon(db, error));
}

database *database_open(const char *folder, database_mode mode, critd_error *error) {
    database *db = zeroed(sizeof *db);
    db->lock_file = -1;
    pthread_mutex_init(&db->reader_lock, NULL);
    pthread_mutex_init(&db->writer_lock, NULL);
    pthread_cond_init(&db->group_ended, NULL);
    if (open_folder(db, folder, mode, error))
        return db;
    database_close(db);
    return NULL;
}

void database_close(database *db) {
    if (db->reader != NULL && db->lock_file >= 0)
        sqlite3_db_config(db->writer, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 0, NULL);
    sql_close(db->reader);
    sql_close(db->writer);
    if (db->lock_file >= 0)
        close(db->lock_file);
    free(db);
}

const char *database_folder(const database *db) {
    return db->folder.text;
}

payload database_scratch(database *db) {
    return payload_scratch(path_format("%s/" SCRATCH_FOLDER "/%d.%lu", db->folder.text, getpid(),
                                       atomic_fetch_add(&db->scratch_count, 1))
                               .text);
}

int64_t timestamp_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

timestamp_text timestamp_format(int64_t timestamp) {
    timestamp_text result;
    struct tm parts;
    time_t seconds = timestamp / 1000;
    size_t length = strftime(result.text, sizeof result.text, "%FT%T", gmtime_r(&seconds, &parts));
    snprintf(result.text + length, sizeof result.text - length, ".%03dZ", (int)(timestamp % 1000));
    return result;
}
