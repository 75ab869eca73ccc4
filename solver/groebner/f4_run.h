/* What the two halves of F4 share: following the forecast, and reducing all pairs. */
#ifndef CRITD_SOLVER_GROEBNER_F4_RUN_H
#define CRITD_SOLVER_GROEBNER_F4_RUN_H

#include "solver/groebner/f4.h"
#include "solver/groebner/pairs.h"

typedef struct {
    uint32_t block;  /* NO_INDEX while it is deferred */
    uint32_t degree; /* NO_INDEX once it is dealt with */
} waiting_block;

typedef struct {
    groebner_basis *basis;
    f4_options options;
    pair_set pairs;
    waiting_block *generators; /* the deferred ones first */
    size_t generator_count;
} f4_run;

void f4_run_init(f4_run *run, groebner_basis *basis, f4_options options);
void f4_run_clear(f4_run *run);

static inline step_options f4_run_steps(const f4_run *run) {
    return (step_options){.trace = run->options.trace, .environment = run->options.environment};
}

/* Whether a degree has passed the limit, or the budget is spent. */
bool f4_run_has_failed(const f4_run *run);

bool f4_run_has_deferred(const f4_run *run, uint32_t degree);
/* Every element must be finished. */
void f4_run_add_deferred(f4_run *run, uint32_t degree);

/* None of that degree may be deferred still. */
void f4_run_list_generators(row_list *rows, const f4_run *run, uint32_t degree);
void f4_run_report_degree(const f4_run *run, uint32_t degree);
void f4_run_record_step(f4_run *run, matrix_step size, uint32_t degree);

#endif
