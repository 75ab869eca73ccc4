/* From the text of a polynomial to its terms. */
#ifndef CRITD_SOLVER_PARSE_EXPAND_H
#define CRITD_SOLVER_PARSE_EXPAND_H

#include "solver/parse/variables.h"

typedef struct {
    const variable_table *variables;
    const fmpq_mpoly_ctx_struct *ring;
    ulong characteristic; /* if not 0, coefficients are reduced to 0..characteristic-1 */
} expansion_target;

/* The text must have passed poly_measure_text. It can still fail on a divisor that turns out to
 * be zero in the field. Of a comparison, gives the f that its relation speaks of. */
bool poly_expand_text(fmpq_mpoly_t poly, const char *text, const expansion_target *target,
                      critd_error *error);

#endif
