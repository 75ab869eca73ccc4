#include "server/slurm/client.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

#include "api/http/log.h"
#include "db/memory.h"
#include "server/process/spawn.h"
#include "solver/base/clock.h"

enum {
    COMMAND_MILLISECONDS = 120000,
    /* Slurm's limits are a little above the job's, so that the worker reports them itself. */
    EXTRA_MIB = 64,
    EXTRA_MINUTES = 1,
    KEPT_VARIABLES = 3,
    NICENESS = 1000,
    LONGEST_PAUSE_POLLS = 20,
};

struct slurm_client {
    const server_config *config;
    int stop;
    char *environment[KEPT_VARIABLES + 1];
    pthread_mutex_t listing_lock; /* held while squeue runs */
    pthread_mutex_t lock;         /* for the two below, which change only under both */
    char *listing;                /* squeue's output; NULL if it failed */
    double listed_at;
};

slurm_client *slurm_client_new(const server_config *config, int stop) {
    /* A job inherits sbatch's environment, and SBATCH_* variables would override our requests. */
    static const char *const kept[KEPT_VARIABLES] = {"PATH=", "SLURM_CONF=", "SLURM_CONF_SERVER="};
    slurm_client *client = zeroed(sizeof *client);
    *client = (slurm_client){.config = config, .stop = stop, .listed_at = -INFINITY};
    pthread_mutex_init(&client->listing_lock, NULL);
    pthread_mutex_init(&client->lock, NULL);
    int count = 0;
    for (int i = 0; i < KEPT_VARIABLES; i++)
        for (char **variable = environ; *variable != NULL; variable++)
            if (strncmp(*variable, kept[i], strlen(kept[i])) == 0) {
                client->environment[count++] = *variable;
                break;
            }
    return client;
}

void slurm_client_free(slurm_client *client) {
    free(client->listing);
    free(client);
}

/* False if the command hangs or the daemon stops. */
static bool read_to_end(FILE *text, int source, int stop) {
    for (;;) {
        char block[4096];
        struct pollfd sources[] = {{.fd = source, .events = POLLIN},
                                   {.fd = stop, .events = POLLIN}};
        if (poll(sources, 2, COMMAND_MILLISECONDS) <= 0 || sources[1].revents != 0)
            return false;
        ssize_t count = read(source, block, sizeof block);
        if (count <= 0)
            return count == 0;
        fwrite(block, 1, (size_t)count, text);
    }
}

static bool run_into(FILE *text, slurm_client *client, char *const *arguments) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        fputs(strerror(errno), text);
        return false;
    }
    pid_t child =
        spawn_child(&(spawn_options){arguments[0], arguments, client->environment, -1, ends[1]});
    if (child < 0)
        fputs(strerror(errno), text);
    close(ends[1]);
    int status = -1;
    if (child > 0 && read_to_end(text, ends[0], client->stop))
        waitpid(child, &status, 0);
    else if (child > 0)
        spawn_kill(child);
    close(ends[0]);
    return status == 0;
}

/* The command's output, for the caller to free; NULL if it failed. */
static char *run(slurm_client *client, char *const *arguments, critd_error *error) {
    char *output = NULL;
    size_t size = 0;
    FILE *text = allocated(open_memstream(&output, &size));
    bool succeeded = run_into(text, client, arguments);
    fclose(text);
    if (succeeded)
        return output;
    for (char *at = strchr(output, '\n'); at != NULL; at = strchr(at, '\n'))
        *at = at[1] == '\0' ? '\0' : ' ';
    error_set(error, "crashed", "%s failed: %s", arguments[0], size > 0 ? output : "no answer");
    log_error("slurm", error);
    free(output);
    return NULL;
}

static bool mentions_any(const char *text, const char *const *phrases) {
    for (; *phrases != NULL; phrases++)
        if (strcasestr(text, *phrases) != NULL)
            return true;
    return false;
}

/* sbatch has one exit status for every failure. What is not known to be for good is tried again,
 * which loses nothing, and the job shows Slurm's words meanwhile. */
static slurm_answer classify_failure(const char *message) {
    static const char *const for_good[] = {"can not be satisfied",
                                           "configuration is not available",
                                           "than permitted",
                                           "Invalid account",
                                           "Invalid partition",
                                           "Invalid qos",
                                           "Invalid feature",
                                           "Invalid generic resource",
                                           "Invalid job array",
                                           "time limit is invalid",
                                           "Invalid node name",
                                           "not permitted to use this partition",
                                           "unrecognized option",
                                           "invalid option",
                                           "PerJob",
                                           "PerNode",
                                           NULL};
    return mentions_any(message, for_good) ? SLURM_REFUSED : SLURM_DEFERRED;
}

typedef struct {
    char **items; /* ends with NULL */
    size_t count;
} argument_list;

__attribute__((format(printf, 2, 3))) static void add(argument_list *list, const char *format,
                                                      ...) {
    va_list values;
    va_start(values, format);
    list->items = allocated(realloc(list->items, (list->count + 2) * sizeof *list->items));
    if (vasprintf(&list->items[list->count++], format, values) < 0)
        abort();
    list->items[list->count] = NULL;
    va_end(values);
}

/* The site's options override what comes before them. Slurm holds a job that it requeues for two
 * minutes, where the daemon submits it again at once. */
static argument_list sbatch_arguments(const server_config *config, const slurm_request *request) {
    argument_list list = {0};
    add(&list, "sbatch");
    add(&list, "--no-requeue");
    if (request->gives_way)
        add(&list, "--nice=%d", NICENESS);
    for (int i = 0; i < config->slurm_option.count; i++)
        add(&list, "%s", config->slurm_option.items[i]);
    if (request->indices != NULL)
        add(&list, "--array=%s", request->indices);
    add(&list, "--nodes=1");
    add(&list, "--ntasks=1");
    add(&list, "--job-name=%s", request->name);
    add(&list, "--cpus-per-task=%d", request->threads);
    add(&list, "--mem=%.0fM", ceil(request->memory_limit) + EXTRA_MIB);
    add(&list, "--time=%.0f", ceil(request->time_limit / 60) + EXTRA_MINUTES);
    add(&list, "--chdir=/");
    add(&list, "--output=/dev/null");
    add(&list, "%s", request->script);
    add(&list, "%s", config->slurm_program);
    for (int i = 0; i < request->folder_count; i++)
        add(&list, "%s", request->folders[i]);
    return list;
}

slurm_answer slurm_submit(slurm_client *client, const slurm_request *request, critd_error *error) {
    argument_list list = sbatch_arguments(client->config, request);
    char *output = run(client, list.items, error);
    slurm_answer answer = output != NULL ? SLURM_ACCEPTED : classify_failure(error->detail);
    free(output);
    while (list.count > 0)
        free(list.items[--list.count]);
    free(list.items);
    return answer;
}

void slurm_back_off(const slurm_client *client, slurm_backoff *backoff) {
    double poll = client->config->slurm_poll;
    backoff->pause = fmin(fmax(poll, 2 * backoff->pause), LONGEST_PAUSE_POLLS * poll);
    backoff->until = clock_seconds() + backoff->pause;
}

bool slurm_state_is(const slurm_status *status, const char *state) {
    return strcmp(status->state, state) == 0;
}

bool slurm_was_evicted(const slurm_status *status) {
    return mentions_any(status->state,
                        (const char *[]){"PREEMPTED", "NODE_FAIL", "BOOT_FAIL", NULL});
}

/* COMPLETING counts as ended, because a job on a lost node can stay so for good. */
static bool is_active(const slurm_status *status) {
    static const char *const ended[] = {"CANCELLED", "COMPLETED",     "COMPLETING", "DEADLINE",
                                        "FAILED",    "OUT_OF_MEMORY", "TIMEOUT",    NULL};
    return !slurm_was_evicted(status) && !mentions_any(status->state, ended);
}

static const char *take_field(char *field, size_t size, const char *at) {
    int length = (int)strcspn(at, "|\n");
    snprintf(field, size, "%.*s", length, at);
    return at + length + (at[length] == '|');
}

/* Each run of a task has a line. An active one counts, or else the one submitted last. */
static slurm_status find_in_listing(const slurm_client *client, const slurm_task *task) {
    slurm_status found = {.known = client->listing != NULL, .asked_at = client->listed_at};
    char start[96];
    if (task->index == NOT_IN_ARRAY)
        snprintf(start, sizeof start, "%s|N/A|", task->name);
    else
        snprintf(start, sizeof start, "%s|%d|", task->name, task->index);
    for (const char *at = found.known ? strstr(client->listing, start) : NULL;
         at != NULL && !found.active; at = strstr(at, start)) {
        slurm_status line = found;
        at = take_field(line.number, sizeof line.number, at + strlen(start));
        at = take_field(line.state, sizeof line.state, at);
        at = take_field(line.reason, sizeof line.reason, at);
        line.active = is_active(&line);
        if (line.active || strtol(line.number, NULL, 10) > strtol(found.number, NULL, 10))
            found = line;
    }
    return found;
}

/* Needs `listing_lock`. */
static void renew_listing(slurm_client *client) {
    critd_error error;
    double asked_at = clock_seconds();
    char *listing = run(client,
                        (char *[]){"squeue", "--noheader", "--me", "--all", "--array",
                                   "--states=all", "--format=%j|%K|%i|%T|%r", NULL},
                        &error);
    pthread_mutex_lock(&client->lock);
    free(client->listing);
    client->listing = listing;
    client->listed_at = asked_at;
    pthread_mutex_unlock(&client->lock);
}

static slurm_status look_up(slurm_client *client, const slurm_task *task) {
    pthread_mutex_lock(&client->lock);
    slurm_status status = find_in_listing(client, task);
    pthread_mutex_unlock(&client->lock);
    return status;
}

slurm_status slurm_status_of(slurm_client *client, const slurm_task *task) {
    /* While another job's thread waits for squeue, this one has its own files to watch. */
    if (pthread_mutex_trylock(&client->listing_lock) == 0) {
        if (clock_seconds() - client->listed_at >= client->config->slurm_poll)
            renew_listing(client);
        pthread_mutex_unlock(&client->listing_lock);
    }
    return look_up(client, task);
}

/* scancel takes one task of an array only by its number, which an old listing may lack. */
static slurm_status find_number(slurm_client *client, const slurm_task *task) {
    pthread_mutex_lock(&client->listing_lock);
    if (look_up(client, task).number[0] == '\0')
        renew_listing(client);
    pthread_mutex_unlock(&client->listing_lock);
    return look_up(client, task);
}

void slurm_cancel(slurm_client *client, const slurm_task *task) {
    char which[96], user[32];
    critd_error error;
    if (task->index == NOT_IN_ARRAY)
        snprintf(which, sizeof which, "--name=%s", task->name);
    else
        snprintf(which, sizeof which, "%s", find_number(client, task).number);
    snprintf(user, sizeof user, "--user=%u", (unsigned)getuid());
    if (which[0] != '\0')
        free(run(client, (char *[]){"scancel", user, which, NULL}, &error));
}
