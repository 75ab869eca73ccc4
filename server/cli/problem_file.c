#include "server/cli/problem_file.h"

#include <errno.h>
#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

#include "api/input/document.h"
#include "api/input/options.h"

static bool parse_threads(int *threads, const char *text, critd_error *error) {
    char *end;
    long count = strtol(text, &end, 10);
    if (*end != '\0' || count < 1 || count > LIMIT_THREADS)
        return error_set(error, "usage", "--threads takes a whole number from 1 to %d, not \"%s\".",
                         LIMIT_THREADS, text);
    *threads = (int)count;
    return true;
}

static bool parse_seconds(double *seconds, const char *text, critd_error *error) {
    char *end;
    *seconds = strtod(text, &end);
    return (*end == '\0' && *seconds > 0 && isfinite(*seconds)) ||
           error_set(error, "usage", "--time-limit takes a positive number of seconds, not \"%s\".",
                     text);
}

static bool take_option(problem_arguments *arguments, int option, char **argv, critd_error *error) {
    switch (option) {
    case 't':
        return parse_threads(&arguments->threads, optarg, error);
    case 'l':
        return parse_seconds(&arguments->time_limit, optarg, error);
    case 'f':
        arguments->format = optarg;
        return true;
    case 'i':
        arguments->ideal = true;
        return true;
    case 'h':
        arguments->help = true;
        return true;
    case ':':
        return error_set(error, "usage", "%s needs a value.", argv[optind - 1]);
    default:
        return error_set(error, "usage", "Unknown option; `critd %s --help` lists them: %s.",
                         argv[0], optopt != 0 ? (char[]){'-', (char)optopt, 0} : argv[optind - 1]);
    }
}

bool problem_arguments_parse(problem_arguments *arguments, int argc, char **argv,
                             const struct option *options, critd_error *error) {
    *arguments = (problem_arguments){.format = "json"};
    for (int option; (option = getopt_long(argc, argv, ":h", options, NULL)) != -1;)
        if (!take_option(arguments, option, argv, error))
            return false;
    arguments->path = argv[optind];
    return arguments->help || optind == argc - 1 ||
           error_set(error, "usage", "`critd %s` takes one problem file, or - for stdin.", argv[0]);
}

submission *problem_file_read(const char *path, submission_reader read, critd_error *error) {
    /* One byte more than the limit lets the reader refuse; untouched pages cost nothing. */
    size_t capacity = (size_t)LIMIT_BODY_BYTES + 1;
    char *bytes = malloc(capacity);
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    bool opened = bytes != NULL && file != NULL;
    size_t length = opened ? fread(bytes, 1, capacity, file) : 0;
    submission *sent = NULL;
    if (!opened || ferror(file))
        error_set(error, "unreadable_file", "Cannot read %s: %s.", path, strerror(errno));
    else
        sent = read(bytes, length, error);
    if (file != NULL && file != stdin)
        fclose(file);
    free(bytes);
    return sent;
}

int problem_threads(const problem_arguments *arguments, const submission *sent) {
    if (arguments->threads > 0)
        return arguments->threads;
    int cores = omp_get_num_procs(), wanted = submission_settings(sent).threads;
    return wanted > 0 && wanted < cores ? wanted : cores;
}
