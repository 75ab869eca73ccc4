/* Buchberger's algorithm over Z, with the sugar strategy [GMNRT91] and the criteria of [GM88].
 *
 * Every element is made from the generators in exact arithmetic, so the result needs no proof. */
#ifndef CRITD_SOLVER_EXACT_COMPLETION_H
#define CRITD_SOLVER_EXACT_COMPLETION_H

#include "solver/exact/exact_basis.h"

typedef enum {
    COMPLETE_PLAINLY, /* the quickest for small ideals, but coefficients can swell */
    /* First makes the homogenised generators' basis, which keeps coefficients short, and there
     * skips the pairs that vanish modulo a prime [Traverso88]. That leaves only zeros to be
     * checked. */
    COMPLETE_GUIDED,
    /* Leaves out that check. The elements lie in the ideal, and are only probably its basis. */
    COMPLETE_UNCHECKED,
} completion_method;

/* Generators in the n variables of the result, and perhaps one more, which is eliminated. */
typedef struct {
    exact_basis work; /* in those n, the homogenising variable, and that one */
    size_t variables;
    monomial eliminated; /* the variable, if there is one */
    exact_poly *generators;
    size_t count, capacity;
} completion;

void completion_init(completion *task, size_t variables, bool eliminates, work_meter *meter);

static inline monomial_table *completion_table(const completion *task) {
    return task->work.leads.table;
}

/* Appends a generator of zero, for the caller to fill. The pointer holds until the next call. */
exact_poly *completion_add(completion *task);

/* Adds each element of the basis times a monomial. */
void completion_add_basis(completion *task, const exact_basis *basis, monomial multiplier);

/* Clears the task, and initialises `result` as the reduced grevlex basis, by increasing lead.
 * Returns false if it gave up. */
bool completion_finish(exact_basis *result, completion *task, completion_method method);

#endif
