/* The problem that a command names on its command line. */
#ifndef CRITD_SERVER_CLI_PROBLEM_FILE_H
#define CRITD_SERVER_CLI_PROBLEM_FILE_H

#include <getopt.h>

#include "api/input/submission.h"

typedef struct {
    const char *path;  /* "-" is stdin */
    int threads;       /* 0 if not given */
    double time_limit; /* the same */
    const char *format;
    bool ideal;
    bool help;
} problem_arguments;

/* `options` lists those that the command takes, with the values 't', 'l', 'f', 'i' and 'h'. */
bool problem_arguments_parse(problem_arguments *arguments, int argc, char **argv,
                             const struct option *options, critd_error *error);

typedef submission *(*submission_reader)(const char *bytes, size_t length, critd_error *error);
submission *problem_file_read(const char *path, submission_reader read, critd_error *error);

/* The flag if given; else the problem's `threads`, up to the cores that the process may use. */
int problem_threads(const problem_arguments *arguments, const submission *sent);

#endif
