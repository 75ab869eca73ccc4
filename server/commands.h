/* The subcommands. Each takes its own name as argv[0] and returns the exit status. */
#ifndef CRITD_SERVER_COMMANDS_H
#define CRITD_SERVER_COMMANDS_H

#include "solver/base/error.h"

/* Prints the error object on stdout and one line on stderr. Returns the exit status: 2 if the
 * input was refused, else 1. */
int command_fail(const critd_error *error);

#endif
