/* The .sol file in which a solver answers AMPL or Pyomo [Gay97]. */
#ifndef CRITD_SERVER_CLI_SOL_FILE_H
#define CRITD_SERVER_CLI_SOL_FILE_H

#include <jansson.h>
#include <stdio.h>

#include "api/import/nl_header.h"

/* `answer` is a result with a verdict, or an error object. */

/* Lines for the user, none of them empty. */
void sol_write_message(FILE *out, const json_t *answer);
/* `gap` is the one that was asked for, or 0. */
void sol_write(FILE *out, const nl_header *header, const json_t *answer, double gap);

#endif
