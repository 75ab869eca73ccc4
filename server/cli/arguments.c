#include "server/cli/arguments.h"

#include <errno.h>
#include <getopt.h>
#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

#include "api/input/document.h"

static const struct option OPTIONS[] = {
    {"help", no_argument, NULL, 'h'},
    {"threads", required_argument, NULL, 't'},
    {"time-limit", required_argument, NULL, 'l'},
    {"memory-limit", required_argument, NULL, 'm'},
    {"format", required_argument, NULL, 'f'},
    {"ideal", no_argument, NULL, 'i'},
    {"server", required_argument, NULL, 's'},
    {"local", no_argument, NULL, 'L'},
    {"progress", no_argument, NULL, 'p'},
};
enum { OPTION_COUNT = sizeof OPTIONS / sizeof *OPTIONS };

static bool parse_threads(int *threads, const char *text, critd_error *error) {
    char *end;
    long count = strtol(text, &end, 10);
    if (*end != '\0' || count < 1 || count > LIMIT_THREADS)
        return error_set(error, "usage", "--threads takes a whole number from 1 to %d, not \"%s\".",
                         LIMIT_THREADS, text);
    *threads = (int)count;
    return true;
}

static bool parse_limit(double *limit, const char *option, const char *unit, critd_error *error) {
    char *end;
    *limit = strtod(optarg, &end);
    return (*end == '\0' && *limit > 0 && isfinite(*limit)) ||
           error_set(error, "usage", "%s takes a positive number of %s, not \"%s\".", option, unit,
                     optarg);
}

static bool take_option(problem_arguments *arguments, int option, char **argv, critd_error *error) {
    switch (option) {
    case 't':
        return parse_threads(&arguments->overrides.threads, optarg, error);
    case 'l':
        return parse_limit(&arguments->overrides.time_limit, "--time-limit", "seconds", error);
    case 'm':
        return parse_limit(&arguments->overrides.memory_limit, "--memory-limit", "MiB", error);
    case 'f':
        arguments->format = optarg;
        return true;
    case 's':
    case 'L':
        arguments->server = option == 's' ? optarg : NULL;
        return true;
    case 'i':
        return arguments->ideal = true;
    case 'p':
        return arguments->progress_as_json = true;
    case 'h':
        return arguments->help = true;
    case ':':
        return error_set(error, "usage", "%s needs a value.", argv[optind - 1]);
    default:
        return error_set(error, "usage", "Unknown option; `critd %s --help` lists them: %s.",
                         argv[0], optopt != 0 ? (char[]){'-', (char)optopt, 0} : argv[optind - 1]);
    }
}

problem_arguments arguments_default(void) {
    const char *server = getenv("CRITD_URL");
    return (problem_arguments){.format = "json",
                               .server = server != NULL && *server != '\0' ? server : NULL};
}

bool arguments_parse(problem_arguments *arguments, int argc, char **argv, const char *const *taken,
                     critd_error *error) {
    struct option options[OPTION_COUNT + 1] = {OPTIONS[0]};
    for (size_t count = 1; *taken != NULL; taken++)
        for (size_t i = 1; i < OPTION_COUNT; i++)
            if (strcmp(*taken, OPTIONS[i].name) == 0)
                options[count++] = OPTIONS[i];
    *arguments = arguments_default();
    for (int option; (option = getopt_long(argc, argv, ":h", options, NULL)) != -1;)
        if (!take_option(arguments, option, argv, error))
            return false;
    arguments->path = argv[optind];
    return arguments->help || optind == argc - 1 ||
           error_set(error, "usage", "`critd %s` takes one problem file, or - for stdin.", argv[0]);
}

char *read_problem_file(size_t *length, const char *path, critd_error *error) {
    /* One byte more than the limit lets the reader refuse; untouched pages cost nothing. */
    size_t capacity = (size_t)LIMIT_BODY_BYTES + 1;
    char *bytes = malloc(capacity);
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    bool opened = bytes != NULL && file != NULL;
    *length = opened ? fread(bytes, 1, capacity, file) : 0;
    if (!opened || ferror(file)) {
        bool is_problem = errno == ENOENT && strpbrk(path, "{^=<>") != NULL;
        error_set(error, "unreadable_file", "Cannot read %s: %s.%s", path, strerror(errno),
                  is_problem ? " To give the problem itself: echo '...' | critd solve -" : "");
        free(bytes);
        bytes = NULL;
    }
    if (file != NULL && file != stdin)
        fclose(file);
    return bytes;
}

job_settings arguments_settings(const problem_arguments *arguments, const submission *sent) {
    job_settings settings = submission_settings(sent), given = arguments->overrides;
    int cores = omp_get_num_procs();
    if (settings.threads == 0 || settings.threads > cores)
        settings.threads = cores;
    settings.threads = given.threads > 0 ? given.threads : settings.threads;
    settings.time_limit = given.time_limit > 0 ? given.time_limit : settings.time_limit;
    settings.memory_limit = given.memory_limit > 0 ? given.memory_limit : settings.memory_limit;
    return settings;
}
