#include "server/settings/config.h"

#include <ctype.h>
#include <math.h>
#include <omp.h>
#include <stddef.h>

#include "db/memory.h"
#include "db/payload.h"
#include "server/process/machine.h"

#define MEMORY_SHARE 0.75
#define DAY 86400.0

enum { COUNT_MAX = 1000000, NUMBER_MAX = 1000000000 };

typedef enum { TEXT, LIST, COUNT, POSITIVE, NUMBER } setting_type;

typedef struct {
    const char *name;
    setting_type type;
    size_t offset;
    const char *placeholder, *help;
} setting;

#define FIELD(member) offsetof(server_config, member)

static const setting settings[] = {
    {"listen", TEXT, FIELD(listen), "HOST:PORT", "127.0.0.1:8650; port 0 picks a free one"},
    {"data", TEXT, FIELD(data), "DIR", "jobs and tokens; ~/.local/share/critd"},
    {"tls-cert", TEXT, FIELD(tls_cert), "FILE", "certificate chain in PEM, for HTTPS"},
    {"tls-key", TEXT, FIELD(tls_key), "FILE", "its private key"},
    {"allow-origin", LIST, FIELD(allow_origin), "ORIGIN", "a site that may call the API; repeats"},
    {"max-connections", COUNT, FIELD(max_connections), "N", "1024"},
    {"idle-timeout", COUNT, FIELD(idle_timeout), "SECONDS", "of a silent connection; 60"},
    {"workers", COUNT, FIELD(workers), "N", "jobs at once; the number of processors"},
    {"threads", COUNT, FIELD(threads), "N", "for all running jobs; processors or workers"},
    {"memory", POSITIVE, FIELD(memory), "MIB", "for all running jobs; 3/4 of the machine's"},
    {"user-workers", COUNT, FIELD(user_workers), "N", "that one user may hold; all"},
    {"displace-after", NUMBER, FIELD(displace_after), "SECONDS",
     "of an unfair wait; 60, or 0 for never"},
    {"max-queue", COUNT, FIELD(max_queue), "N", "unfinished jobs; 50000"},
    {"user-queue", COUNT, FIELD(user_queue), "N", "unfinished jobs of one user; 10000"},
    {"job-threads", COUNT, FIELD(job_threads), "N", "a job's default; threads / workers"},
    {"max-job-threads", COUNT, FIELD(max_job_threads), "N", "threads"},
    {"time-limit", POSITIVE, FIELD(time_limit), "SECONDS", "a job's default; one day"},
    {"max-time-limit", POSITIVE, FIELD(max_time_limit), "SECONDS", "30 days"},
    {"memory-limit", POSITIVE, FIELD(memory_limit), "MIB", "a job's default; memory / workers"},
    {"max-memory-limit", POSITIVE, FIELD(max_memory_limit), "MIB", "memory"},
    {"retention-days", NUMBER, FIELD(retention_days), "DAYS",
     "keep ended jobs so long; 0, for ever"},
    {"disk-wait", NUMBER, FIELD(disk_wait), "SECONDS", "a result waits for disk space; 600"},
    {"executor", TEXT, FIELD(executor), "NAME", "local or slurm; local"},
    {"slurm-spool", TEXT, FIELD(slurm_spool), "DIR", "a folder that the nodes share"},
    {"slurm-min-seconds", NUMBER, FIELD(slurm_min_seconds), "SECONDS",
     "estimate from which a job goes there; 60"},
    {"slurm-jobs", COUNT, FIELD(slurm_jobs), "N", "submitted at once; 100"},
    {"slurm-tasks", COUNT, FIELD(slurm_tasks), "N", "that share one job's primes, at most; 16"},
    {"slurm-poll", POSITIVE, FIELD(slurm_poll), "SECONDS", "between calls of squeue; 15"},
    {"slurm-option", LIST, FIELD(slurm_option), "OPTION", "passed to sbatch; repeats"},
    {"slurm-program", TEXT, FIELD(slurm_program), "FILE", "critd's path on the nodes; as here"},
};

enum { SETTING_COUNT = sizeof settings / sizeof *settings, HELP_COLUMN = 31 };

static bool read_number(double *number, const setting *entry, const char *value,
                        critd_error *error) {
    static const char *const wanted[] = {[COUNT] = "a whole number from 1 to 1000000",
                                         [POSITIVE] = "a number above 0, up to 1e9",
                                         [NUMBER] = "a number from 0 to 1e9"};
    char *end = NULL;
    *number = strtod(value, &end);
    bool valid = *end == '\0' && *number <= NUMBER_MAX &&
                 (entry->type == NUMBER ? *number >= 0 : *number > 0) &&
                 (entry->type != COUNT || (*number == floor(*number) && *number <= COUNT_MAX));
    return valid || error_set(error, "usage", "%s must be %s, not \"%s\".", entry->name,
                              wanted[entry->type], value);
}

static bool store(void *field, const setting *entry, const char *value, critd_error *error) {
    double number = 0;
    text_list *list = field;
    switch (entry->type) {
    case TEXT:
        free(*(char **)field);
        *(char **)field = text_copy(value);
        return true;
    case LIST:
        if (list->count == TEXT_LIST_MAX)
            return error_set(error, "usage", "%s takes %d values at most.", entry->name,
                             TEXT_LIST_MAX);
        list->items[list->count++] = text_copy(value);
        return true;
    case COUNT:
        if (!read_number(&number, entry, value, error))
            return false;
        *(int *)field = (int)number;
        return true;
    default:
        return read_number(field, entry, value, error);
    }
}

static bool apply(server_config *config, const char *name, const char *value, critd_error *error) {
    for (const setting *entry = settings; entry < settings + SETTING_COUNT; entry++)
        if (strcmp(name, entry->name) == 0)
            return value != NULL && value[0] != '\0'
                       ? store((char *)config + entry->offset, entry, value, error)
                       : error_set(error, "usage", "%s needs a value.", name);
    return error_set(error, "usage", "There is no setting \"%s\"; `critd serve --help` lists them.",
                     name);
}

static char *trim(char *text) {
    if (text == NULL)
        return NULL;
    for (size_t end = strlen(text); end > 0 && isspace((unsigned char)text[end - 1]); end--)
        text[end - 1] = '\0';
    return text + strspn(text, " \t");
}

static bool apply_file(server_config *config, const char *path, critd_error *error) {
    char *text = payload_load_file(path, NULL, error);
    if (text == NULL)
        return error_set(error, "unreadable_file", "%s", error->detail);
    bool valid = true;
    char *rest = text;
    for (int number = 1; valid && rest != NULL; number++) {
        char *value = trim(strsep(&rest, "\n"));
        if (value[0] == '\0' || value[0] == '#')
            continue;
        char *name = trim(strsep(&value, "="));
        valid = apply(config, name, trim(value), error) ||
                error_set(error, "usage", "%s, line %d: %s", path, number, error->detail);
    }
    free(text);
    return valid;
}

/* Applies either the files that --config names, or every other flag. */
static bool apply_flags(server_config *config, int argc, char **argv, bool files,
                        critd_error *error) {
    for (int i = 1; i < argc; i++) {
        config->help = strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0;
        if (config->help)
            return true;
        if (strncmp(argv[i], "--", 2) != 0)
            return error_set(error, "usage", "\"%s\" is not a flag; see `critd serve --help`.",
                             argv[i]);
        char name[64];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(argv[i] + 2, "="), argv[i] + 2);
        const char *equals = strchr(argv[i], '=');
        const char *value = equals != NULL ? equals + 1 : argv[++i];
        if (files != (strcmp(name, "config") == 0))
            continue;
        if (files && value == NULL)
            return error_set(error, "usage", "config needs a value.");
        if (!(files ? apply_file(config, value, error) : apply(config, name, value, error)))
            return false;
    }
    return true;
}

static void count_default(int *value, double fallback) {
    if (*value == 0)
        *value = (int)fmax(1, fallback);
}

static void number_default(double *value, double fallback) {
    if (*value == 0)
        *value = fallback;
}

static void derive_defaults(server_config *config) {
    int processors = omp_get_num_procs();
    count_default(&config->workers, config->threads > 0 ? config->threads : processors);
    count_default(&config->threads, fmax(processors, config->workers));
    count_default(&config->user_workers, config->workers);
    count_default(&config->max_job_threads, config->threads);
    count_default(&config->job_threads,
                  fmin((double)config->threads / config->workers, config->max_job_threads));
    number_default(&config->max_time_limit, fmax(30 * DAY, config->time_limit));
    number_default(&config->time_limit, fmin(DAY, config->max_time_limit));
    number_default(&config->memory, floor(MEMORY_SHARE * machine_memory_bytes() / MIB));
    number_default(&config->max_memory_limit, config->memory);
    config->memory_limit_is_fixed = config->memory_limit > 0;
    number_default(&config->memory_limit, fmin(fmax(1, floor(config->memory / config->workers)),
                                               config->max_memory_limit));
    if (config->slurm_program == NULL)
        config->slurm_program = realpath("/proc/self/exe", NULL);
    config->use_slurm = strcmp(config->executor, "slurm") == 0;
}

static bool is_origin(const char *text) {
    const char *host = strstr(text, "://");
    return host != NULL && host[strlen("://")] != '\0' && !strpbrk(host + strlen("://"), "/*");
}

static bool check(const server_config *config, critd_error *error) {
    bool local = !config->use_slurm;
    const struct {
        bool broken;
        const char *rule;
    } rules[] = {
        {local && strcmp(config->executor, "local") != 0, "executor must be local or slurm"},
        {!local && config->slurm_program == NULL, "executor slurm needs slurm-program"},
        {!local && config->slurm_spool == NULL, "executor slurm needs slurm-spool"},
        {(config->tls_cert == NULL) != (config->tls_key == NULL),
         "tls-cert and tls-key go together"},
        {config->slurm_tasks > SLURM_TASKS_MAX, "slurm-tasks is above 1000"},
        {config->job_threads > config->max_job_threads, "job-threads is above max-job-threads"},
        {config->time_limit > config->max_time_limit, "time-limit is above max-time-limit"},
        {config->memory_limit > config->max_memory_limit, "memory-limit is above max-memory-limit"},
        {local && config->max_job_threads > config->threads, "max-job-threads is above threads"},
        {local && config->max_memory_limit > config->memory, "max-memory-limit is above memory"},
    };
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++)
        if (rules[i].broken)
            return error_set(error, "usage", "The settings disagree: %s.", rules[i].rule);
    for (char *const *origin = config->allow_origin.items; *origin != NULL; origin++)
        if (!is_origin(*origin))
            return error_set(error, "usage",
                             "allow-origin takes a scheme and host with no path, such as "
                             "https://example.org, not \"%s\".",
                             *origin);
    return true;
}

bool config_read(server_config *config, int argc, char **argv, critd_error *error) {
    *config = (server_config){.listen = text_copy("127.0.0.1:8650"),
                              .data = text_copy(config_default_data().text),
                              .max_connections = 1024,
                              .idle_timeout = 60,
                              .max_queue = 50000,
                              .user_queue = 10000,
                              .displace_after = 60,
                              .disk_wait = 600,
                              .executor = text_copy("local"),
                              .slurm_min_seconds = 60,
                              .slurm_poll = 15,
                              .slurm_jobs = 100,
                              .slurm_tasks = 16};
    if (!apply_flags(config, argc, argv, true, error) ||
        !apply_flags(config, argc, argv, false, error))
        return false;
    derive_defaults(config);
    return config->help || check(config, error);
}

bool config_read_file(server_config *config, const char *path, critd_error *error) {
    char *flags[] = {"critd", "--config", (char *)path, NULL};
    return config_read(config, sizeof flags / sizeof *flags - 1, flags, error);
}

void config_clear(server_config *config) {
    for (const setting *entry = settings; entry < settings + SETTING_COUNT; entry++) {
        void *field = (char *)config + entry->offset;
        if (entry->type == TEXT)
            free(*(char **)field);
        for (int i = 0; entry->type == LIST && i < ((text_list *)field)->count; i++)
            free(((text_list *)field)->items[i]);
    }
}

void config_print_flags(FILE *out) {
    fprintf(out, "%-*s%s\n", HELP_COLUMN, "  --config FILE", "lines of name = value; flags win");
    for (const setting *entry = settings; entry < settings + SETTING_COUNT; entry++) {
        int width = fprintf(out, "  --%s %s", entry->name, entry->placeholder);
        fprintf(out, "%*s%s\n", HELP_COLUMN - width, "", entry->help);
    }
}

file_path config_default_data(void) {
    const char *shared = getenv("XDG_DATA_HOME");
    const char *home = getenv("HOME");
    if (shared != NULL && shared[0] == '/')
        return path_format("%s/critd", shared);
    return path_format("%s/.local/share/critd", home != NULL ? home : ".");
}
