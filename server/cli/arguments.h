/* The options of the commands that take a problem, and the file that they name. */
#ifndef CRITD_SERVER_CLI_ARGUMENTS_H
#define CRITD_SERVER_CLI_ARGUMENTS_H

#include "api/input/submission.h"

typedef struct {
    const char *path;       /* "-" is stdin */
    job_settings overrides; /* zero where the problem's own hold */
    const char *format;
    const char *server; /* NULL to work in this process */
    bool ideal;
    bool progress_as_json;
    bool help;
} problem_arguments;

/* The defaults, and the server that the environment names. */
problem_arguments arguments_default(void);
/* `taken` lists the long options that the command has besides --help, and ends with NULL. */
bool arguments_parse(problem_arguments *arguments, int argc, char **argv, const char *const *taken,
                     critd_error *error);

/* The bytes of a file, to free(), cut off one past the limit on a problem; NULL on failure. */
char *read_problem_file(size_t *length, const char *path, critd_error *error);

/* The problem's settings under the options. Its own `threads` holds up to the cores at hand. */
job_settings arguments_settings(const problem_arguments *arguments, const submission *sent);

#endif
