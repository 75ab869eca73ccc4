/* `critd serve`: puts the daemon together, and runs it until a signal. */
#include <fcntl.h>
#include <malloc.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "api/http/log.h"
#include "api/http/server.h"
#include "api/input/document.h"
#include "db/memory.h"
#include "server/daemon/commands.h"
#include "server/daemon/listener.h"
#include "server/dispatch/dispatcher.h"
#include "server/process/exit_status.h"
#include "server/web/assets.h"

enum { MALLOC_ARENAS = 2, MMAP_THRESHOLD = 128 * 1024 };

typedef struct {
    server_config config;
    database *db;
    watch_list *watches;
    backend *dispatcher;
    listener listener;
    http_server *http;
} daemon_parts;

static bool find_asset(static_file *file, const char *path) {
    for (const web_asset *asset = web_assets; asset < web_assets + web_asset_count; asset++)
        if (strcmp(path, asset->path) == 0) {
            *file = (static_file){asset->content_type, asset->bytes, asset->length};
            return true;
        }
    return false;
}

/* Returns the signals that steer the daemon. They are blocked in every thread, and waited for. */
static sigset_t prepare_process(void) {
    /* Otherwise a data file could take the place of the log. */
    for (int standard = STDIN_FILENO; standard <= STDERR_FILENO; standard++)
        if (fcntl(standard, F_GETFD) < 0)
            open("/dev/null", O_RDWR);
    umask(S_IRWXG | S_IRWXO);
    struct rlimit files;
    getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
    /* With a thread for each connection, the defaults would keep much freed memory. */
    mallopt(M_ARENA_MAX, MALLOC_ARENAS);
    mallopt(M_MMAP_THRESHOLD, MMAP_THRESHOLD);
    json_object_seed(0);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    return signals;
}

static bool assemble(daemon_parts *parts, critd_error *error) {
    const server_config *config = &parts->config;
    bool has_tokens = false;
    parts->db = database_open(config->data, DATABASE_DAEMON, error);
    if (parts->db == NULL || !tokens_required(parts->db, &has_tokens, error) ||
        !listener_open(&parts->listener, config->listen, !has_tokens, error))
        return false;
    /* Waits must leave room for other requests, and one user's for other users. */
    parts->watches = watch_list_new(config->max_connections * 3 / 4, config->max_connections / 2);
    parts->dispatcher = dispatcher_open(config, parts->db, parts->watches, error);
    if (parts->dispatcher == NULL)
        return false;
    parts->http = http_start(&(http_options){.listener = parts->listener.socket,
                                             .tls_certificate = config->tls_cert,
                                             .tls_key = config->tls_key,
                                             .allowed_origins = config->allow_origin.items,
                                             .max_connections = config->max_connections,
                                             .idle_seconds = config->idle_timeout,
                                             .max_body_bytes = LIMIT_BODY_BYTES,
                                             .db = parts->db,
                                             .watches = parts->watches,
                                             .backend = dispatcher_backend(parts->dispatcher),
                                             .find_file = find_asset},
                             error);
    return parts->http != NULL;
}

static void reload(daemon_parts *parts) {
    critd_error error;
    if (http_reload(parts->http, &error))
        log_line("reloaded");
    else
        log_error("reload", &error);
}

static void run_until_stopped(daemon_parts *parts, const sigset_t *signals) {
    fprintf(stderr, "listening on %s://%s\n", parts->config.tls_key != NULL ? "https" : "http",
            parts->listener.address);
    dispatcher_start(parts->dispatcher);
    for (;;) {
        int received = sigtimedwait(signals, NULL, &(struct timespec){.tv_sec = 1});
        if (received == SIGTERM || received == SIGINT)
            break;
        if (received == SIGHUP)
            reload(parts);
        dispatcher_tick(parts->dispatcher);
        http_tick(parts->http);
        /* Gives back what a burst of requests left free. */
        malloc_trim(0);
    }
    log_line("stopping");
    dispatcher_stop(parts->dispatcher);
    http_stop(parts->http);
}

static void disassemble(daemon_parts *parts) {
    if (parts->dispatcher != NULL)
        dispatcher_close(parts->dispatcher);
    watch_list_free(parts->watches);
    if (parts->db != NULL)
        database_close(parts->db);
    config_clear(&parts->config);
}

int command_serve(int argc, char **argv) {
    daemon_parts parts = {0};
    critd_error error;
    bool fine = config_read(&parts.config, argc, argv, &error);
    if (fine && parts.config.help) {
        puts("Usage: critd serve [--SETTING VALUE]...\n"
             "Runs the daemon until SIGTERM or SIGINT; SIGHUP reloads the certificate.\n"
             "Each setting's default comes last.\n");
        config_print_flags(stdout);
    } else if (fine) {
        sigset_t signals = prepare_process();
        fine = assemble(&parts, &error);
        if (fine)
            run_until_stopped(&parts, &signals);
    }
    disassemble(&parts);
    return fine ? 0 : command_fail(&error);
}
