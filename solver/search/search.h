/* Rigorous spatial branch and bound. Floating point proposes; intervals and fractions decide. */
#ifndef CRITD_SOLVER_SEARCH_SEARCH_H
#define CRITD_SOLVER_SEARCH_SEARCH_H

#include "solver/base/environment.h"
#include "solver/interval/interval.h"
#include "solver/verdict/verdict.h"

typedef struct search search;

typedef enum {
    SEARCH_SETTLED, /* or closed as far as the problem's gap asks */
    SEARCH_PAUSED,  /* the work is spent */
    SEARCH_STUCK,   /* boxes are left that doubles cannot split */
} search_status;

enum { SEARCH_POOL_BYTES = 32 << 20 };

/* For a problem that program_is_searchable, and that outlives the search. The open boxes take about
 * `pool_bytes` at most. NULL if the LP library is missing. */
search *search_new(const critd_problem *problem, size_t pool_bytes, critd_error *error);
void search_free(search *s);

/* Goes on for about this much work. Narrows `result`, which is enclosed, and tells the listener.
 * What it does depends neither on timing nor on the number of threads. */
search_status search_run(search *s, verdict *result, double work, const verdict_listener *listener,
                         const solver_environment *environment);

/* Holds an integer variable at the best point so far, and any variable at all better points. */
interval search_range(const search *s, slong variable);

#endif
