#include "server/slurm/client.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "api/http/log.h"
#include "db/memory.h"
#include "server/process/spawn.h"
#include "server/slurm/spool.h"
#include "solver/base/clock.h"

enum {
    COMMAND_MILLISECONDS = 120000,
    /* Slurm's limits are a little above the job's, so that the worker reports them itself. */
    EXTRA_MIB = 64,
    EXTRA_MINUTES = 1,
    KEPT_VARIABLES = 3,
    SBATCH_ARGUMENTS = 24,
};

struct slurm_client {
    const server_config *config;
    int stop;
    char *environment[KEPT_VARIABLES + 1];
    pthread_mutex_t lock; /* for the two below */
    char *listing;        /* squeue's output; NULL if it failed */
    double listed_at;
};

slurm_client *slurm_client_new(const server_config *config, int stop) {
    /* A job inherits sbatch's environment, and SBATCH_* variables would override our requests. */
    static const char *const kept[KEPT_VARIABLES] = {"PATH=", "SLURM_CONF=", "SLURM_CONF_SERVER="};
    slurm_client *client = zeroed(sizeof *client);
    *client = (slurm_client){.config = config, .stop = stop, .listed_at = -INFINITY};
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

bool slurm_submit(slurm_client *client, const char *id, const char *folder, const work_order *order,
                  critd_error *error) {
    char name[64], processors[16], memory[32], minutes[32];
    snprintf(name, sizeof name, "critd-%s", id);
    snprintf(processors, sizeof processors, "%d", order->threads);
    snprintf(memory, sizeof memory, "%.0fM", ceil(order->memory_limit) + EXTRA_MIB);
    snprintf(minutes, sizeof minutes, "%.0f", ceil(order->time_limit / 60) + EXTRA_MINUTES);
    file_path script = spool_file(folder, SPOOL_SCRIPT);
    const char *const request[] = {"--no-requeue",
                                   "--nodes=1",
                                   "--ntasks=1",
                                   "--job-name",
                                   name,
                                   "--cpus-per-task",
                                   processors,
                                   "--mem",
                                   memory,
                                   "--time",
                                   minutes,
                                   "--chdir=/",
                                   "--output=/dev/null",
                                   script.text,
                                   client->config->slurm_program,
                                   "node-worker",
                                   folder,
                                   NULL};
    char *arguments[TEXT_LIST_MAX + SBATCH_ARGUMENTS] = {"sbatch"};
    const text_list *options = &client->config->slurm_option;
    memcpy(arguments + 1, options->items, (size_t)options->count * sizeof *arguments);
    memcpy(arguments + 1 + options->count, request, sizeof request);
    char *output = run(client, arguments, error);
    bool submitted = output != NULL;
    free(output);
    return submitted;
}

static bool is_active(const char *state) {
    /* COMPLETING is among these because a job on a lost node can stay so for good. */
    static const char *const ended[] = {"BOOT_FAIL", "CANCELLED", "COMPLETED", "COMPLETING",
                                        "DEADLINE",  "FAILED",    "NODE_FAIL", "OUT_OF_MEMORY",
                                        "PREEMPTED", "TIMEOUT"};
    for (size_t i = 0; i < sizeof ended / sizeof *ended; i++)
        if (strcmp(state, ended[i]) == 0)
            return false;
    return true;
}

/* Each try of a job has a line, oldest first. An active one counts, or else the last. */
static void find_in_listing(slurm_status *status, const char *listing, const char *id) {
    char start[64];
    snprintf(start, sizeof start, "critd-%s|", id);
    for (const char *at = strstr(listing, start); at != NULL && !status->active;
         at = strstr(at, start)) {
        at += strlen(start);
        int length = (int)strcspn(at, "|\n");
        snprintf(status->state, sizeof status->state, "%.*s", length, at);
        at += length + (at[length] == '|');
        snprintf(status->reason, sizeof status->reason, "%.*s", (int)strcspn(at, "\n"), at);
        status->active = is_active(status->state);
    }
}

slurm_status slurm_status_of(slurm_client *client, const char *id) {
    /* While another job's thread waits for squeue, this one has its own files to watch. */
    if (pthread_mutex_trylock(&client->lock) != 0)
        return (slurm_status){0};
    if (clock_seconds() - client->listed_at >= client->config->slurm_poll) {
        critd_error error;
        free(client->listing);
        client->listed_at = clock_seconds();
        client->listing = run(client,
                              (char *[]){"squeue", "--noheader", "--me", "--all", "--states=all",
                                         "--sort=i", "--format=%j|%T|%r", NULL},
                              &error);
    }
    slurm_status status = {.known = client->listing != NULL, .asked_at = client->listed_at};
    if (status.known)
        find_in_listing(&status, client->listing, id);
    pthread_mutex_unlock(&client->lock);
    return status;
}

void slurm_cancel(slurm_client *client, const char *id) {
    char name[64], user[32];
    critd_error error;
    snprintf(name, sizeof name, "--name=critd-%s", id);
    snprintf(user, sizeof user, "--user=%u", (unsigned)getuid());
    free(run(client, (char *[]){"scancel", name, user, NULL}, &error));
}
