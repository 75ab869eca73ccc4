/* How a subcommand ends. */
#ifndef CRITD_SERVER_PROCESS_EXIT_STATUS_H
#define CRITD_SERVER_PROCESS_EXIT_STATUS_H

#include <stdio.h>

#include "solver/base/error.h"

/* Fails if any of the output could not be written. */
bool command_flush(FILE *out, critd_error *error);

/* Prints the error object on stdout and one line on stderr. Returns the exit status: 2 if the
 * input was refused, else 1. */
int command_fail(const critd_error *error);
/* The same, where `out` has taken the place of stdout. */
int command_fail_on(FILE *out, const critd_error *error);

#endif
