#include "solver/model/critical_points.h"

enum { FIRST_BOUND = 9, BOUND_GROWTH = 10, MAX_CHOICES = 12 };

static bool has_same_size(const algebra_answer *a, const algebra_answer *b) {
    return a->dimension == b->dimension && fmpz_equal(a->degree, b->degree);
}

/* A combination whose gradients are dependent at a critical point loses it, or gives it a line of
 * multipliers. */
static poly_list short_combinations(const algebra_answer *expected, lagrange_task task, slong rank,
                                    trial *run) {
    const poly_list *all = task.multiplied;
    uint64_t seed = 0;
    ulong bound = FIRST_BOUND;
    for (int choice = 0; choice < MAX_CHOICES && !run->space.failed;
         choice++, bound *= BOUND_GROWTH) {
        poly_list chosen = random_combinations(all, rank, bound, &seed, run->space.ring);
        task.multiplied = &chosen;
        algebra_answer found;
        solve_lagrange(&found, &task, 0, &run->space);
        bool fits = has_same_size(&found, expected);
        algebra_answer_clear(&found);
        if (fits)
            return chosen;
        poly_list_clear(&chosen, run->space.ring);
    }
    if (!run->space.failed)
        run->space.failed = !error_set(&run->space.error, "internal",
                                       "No combination of the equations gives the generic count.");
    return (poly_list){0};
}

void solve_by_multipliers(algebra_answer *answer, lagrange_task task, slong rank, geometry *space) {
    if (task.multiplied->length == rank) {
        solve_lagrange(answer, &task, OUTPUT_PARAMETRIZATION, space);
        return;
    }
    trial run;
    trial_begin(&run, space);
    poly_list chosen = trial_combine(task.multiplied, rank, &run);
    lagrange_task reduced = task;
    reduced.multiplied = &chosen;
    solve_lagrange(answer, &reduced, 0, &run.space);
    poly_list_clear(&chosen, space->ring);
    if (answer->dimension == 0)
        chosen = short_combinations(answer, task, rank, &run);
    trial_end(&run, space);
    geometry_doubt(space, "The multipliers belong to combinations of the equations. That these "
                          "lose no point was confirmed modulo a random prime.");
    if (answer->dimension == 0) {
        algebra_answer_clear(answer);
        solve_lagrange(answer, &reduced, OUTPUT_PARAMETRIZATION, space);
    }
    poly_list_clear(&chosen, space->ring);
}
