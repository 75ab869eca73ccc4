#include "solver/infimum/scaling.h"

#include "solver/base/memory.h"
#include "solver/poly/poly_sets.h"

enum { MOST_VARIABLES = 100 }; /* the algebra would not cope with more anyway */

/* Linear conditions on the weights and, last, the objective's weighted degree. They are kept as the
 * sum of the products r r^T of their rows, which has the same kernel at a fixed size. */
typedef struct {
    fmpz_mat_t gram;
    slong *row, *first;
    const geometry *space;
} weight_conditions;

static void add_condition(weight_conditions *conditions) {
    slong size = conditions->space->n + 1;
    for (slong i = 0; i < size; i++)
        for (slong j = 0; conditions->row[i] != 0 && j < size; j++)
            fmpz_add_si(fmpz_mat_entry(conditions->gram, i, j),
                        fmpz_mat_entry(conditions->gram, i, j),
                        conditions->row[i] * conditions->row[j]);
}

static void require_homogeneous(weight_conditions *conditions, const poly_list *polys) {
    const geometry *space = conditions->space;
    conditions->row[space->n] = 0;
    for (slong k = 0; k < polys->length; k++) {
        for (slong t = 0; t < fmpq_mpoly_length(polys->items + k, space->ring); t++) {
            fmpq_mpoly_get_term_exp_si(t == 0 ? conditions->first : conditions->row,
                                       polys->items + k, t, space->ring);
            for (slong i = 0; t > 0 && i < space->n; i++)
                conditions->row[i] -= conditions->first[i];
            if (t > 0)
                add_condition(conditions);
        }
    }
}

static void require_degree(weight_conditions *conditions, const fmpq_mpoly_t objective) {
    const geometry *space = conditions->space;
    for (slong t = 0; t < fmpq_mpoly_length(objective, space->ring); t++) {
        fmpq_mpoly_get_term_exp_si(conditions->row, objective, t, space->ring);
        conditions->row[space->n] = 0;
        for (slong i = 0; i < space->n; i++)
            if (conditions->row[i] != 0)
                conditions->row[space->n] = -1;
        add_condition(conditions);
    }
}

/* For each variable, and then for the objective, whether some scaling moves it. To be freed. */
static bool *find_moved(const semialgebraic_set *set, const fmpq_mpoly_t objective,
                        bool keeps_objective, const geometry *space) {
    slong size = space->n + 1;
    bool *is_moved = array_zeroed(size, sizeof(bool));
    if (size > MOST_VARIABLES)
        return is_moved;
    weight_conditions conditions = {.row = array_new(size, sizeof(slong)),
                                    .first = array_new(size, sizeof(slong)),
                                    .space = space};
    fmpz_mat_init(conditions.gram, size, size);
    fmpz_set_ui(fmpz_mat_entry(conditions.gram, space->n, space->n), keeps_objective);
    require_degree(&conditions, objective);
    require_homogeneous(&conditions, &set->equations);
    require_homogeneous(&conditions, &set->nonnegative);
    require_homogeneous(&conditions, &set->positive);
    require_homogeneous(&conditions, &set->open_factors);
    fmpz_mat_t kernel;
    fmpz_mat_init(kernel, size, size);
    slong nullity = fmpz_mat_nullspace(kernel, conditions.gram);
    for (slong i = 0; i < size; i++)
        for (slong j = 0; j < nullity; j++)
            is_moved[i] |= !fmpz_is_zero(fmpz_mat_entry(kernel, i, j));
    fmpz_mat_clear(kernel);
    fmpz_mat_clear(conditions.gram);
    flint_free(conditions.row);
    flint_free(conditions.first);
    return is_moved;
}

/* The product of x - c over those of 1, 0 and -1 that have a sign that x may have. */
static void set_slice(fmpq_mpoly_t slice, slong variable, const semialgebraic_set *set,
                      const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_t x, factor;
    fmpq_mpoly_init(x, ring);
    fmpq_mpoly_init(factor, ring);
    fmpq_mpoly_gen(x, variable, ring);
    fmpq_mpoly_sub_si(slice, x, 1, ring);
    if (!poly_list_has_associate(&set->open_factors, x, ring) &&
        !poly_list_has_associate(&set->positive, x, ring))
        fmpq_mpoly_mul(slice, slice, x, ring);
    fmpq_mpoly_add_si(factor, x, 1, ring);
    if (!set_states_nonnegative(set, x, ring))
        fmpq_mpoly_mul(slice, slice, factor, ring);
    fmpq_mpoly_clear(x, ring);
    fmpq_mpoly_clear(factor, ring);
}

void slice_orbits(semialgebraic_set *set, const fmpq_mpoly_t objective, const geometry *space) {
    fmpq_mpoly_t slice, simplest;
    fmpq_mpoly_init(slice, space->ring);
    fmpq_mpoly_init(simplest, space->ring);
    do {
        bool *is_moved = find_moved(set, objective, true, space);
        fmpq_mpoly_zero(simplest, space->ring);
        for (slong i = 0; i < space->n; i++) {
            if (!is_moved[i])
                continue;
            set_slice(slice, i, set, space->ring);
            if (fmpq_mpoly_is_zero(simplest, space->ring) ||
                fmpq_mpoly_total_degree_si(slice, space->ring) <
                    fmpq_mpoly_total_degree_si(simplest, space->ring))
                fmpq_mpoly_swap(simplest, slice, space->ring);
        }
        set_add_equation(set, simplest, space->ring);
        flint_free(is_moved);
    } while (!fmpq_mpoly_is_zero(simplest, space->ring));
    fmpq_mpoly_clear(slice, space->ring);
    fmpq_mpoly_clear(simplest, space->ring);
}

static void decide_on_cone(infimum_outcome *outcome, const fmpq_t constant) {
    fmpq_t below;
    fmpq_init(below);
    fmpq_sub_si(below, constant, 1);
    if (outcome_offer_level(outcome, below, true))
        outcome_settle(outcome, VERDICT_UNBOUNDED,
                       "The problem is homogeneous, and the objective improves without bound as "
                       "the point is scaled.");
    else if (outcome_has_value(outcome, constant) || outcome_offer_level(outcome, constant, false))
        outcome_settle(outcome, VERDICT_ATTAINED,
                       "The problem is homogeneous, so any better value could be scaled to be "
                       "better by 1, and no feasible point has that one.");
    else
        outcome_require_point(outcome);
    if (outcome_is_open(outcome))
        outcome_settle_limit(outcome, constant_formula(constant, outcome->space), outcome->best,
                             "The problem is homogeneous, and the objective approaches this value "
                             "as the point is scaled. No feasible point has it, or a better one.");
    fmpq_clear(below);
}

void try_cone(infimum_outcome *outcome) {
    const geometry *space = outcome->space;
    bool *is_moved = find_moved(outcome->task.set, outcome->task.objective, false, space);
    if (is_moved[space->n]) {
        fmpq_t constant;
        fmpq_init(constant);
        ulong *none = array_zeroed(space->n, sizeof *none);
        fmpq_mpoly_get_coeff_fmpq_ui(constant, outcome->task.objective, none, space->ring);
        decide_on_cone(outcome, constant);
        flint_free(none);
        fmpq_clear(constant);
    }
    flint_free(is_moved);
}
