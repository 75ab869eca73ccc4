/* The solve statement of a GAMS file, which says what the problem is. */
#ifndef CRITD_API_IMPORT_GAMS_SOLVE_H
#define CRITD_API_IMPORT_GAMS_SOLVE_H

#include "api/import/gams_symbols.h"

/* Reads what follows the word `solve`, and then the equations of the model that it names. */
void gams_read_solve(gams_reader *reader);

#endif
