/* Conditions that say where variables lie: "x integer", "x in [0, 1)", "x in {1, 2, 5}". */
#ifndef CRITD_SOLVER_PARSE_DOMAINS_H
#define CRITD_SOLVER_PARSE_DOMAINS_H

#include "solver/parse/sides.h"

/* Reads "x, y integer" or "integer x, y" if that is the whole of the next condition; else moves
 * nothing and leaves `found` false. */
bool domains_read_declaration(bool *found, side_scanner *scanner);
/* With the scanner at "in", reads the set that holds each of the subjects. */
bool domains_read_set(side_scanner *scanner, const side *subjects, size_t count);

#endif
