/* The subcommands. Each takes its own name as argv[0] and returns the exit status. */
#ifndef CRITD_SERVER_COMMANDS_H
#define CRITD_SERVER_COMMANDS_H

#include <stdio.h>

#include "solver/base/error.h"

int command_solve(int argc, char **argv);
int command_predict(int argc, char **argv);
int command_serve(int argc, char **argv);
int command_token(int argc, char **argv);
int command_backup(int argc, char **argv);
int command_worker(int argc, char **argv);
int command_node_worker(int argc, char **argv);

/* Fails if any of the output could not be written. */
bool command_flush(FILE *out, critd_error *error);

/* Prints the error object on stdout and one line on stderr. Returns the exit status: 2 if the
 * input was refused, else 1. */
int command_fail(const critd_error *error);
/* The same, where `out` has taken the place of stdout. */
int command_fail_on(FILE *out, const critd_error *error);

#endif
