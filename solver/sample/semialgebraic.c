#include "solver/sample/semialgebraic.h"

#include "solver/base/memory.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/variety.h"

static void make_empty(semialgebraic_set *set, const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_one(poly_list_append(&set->equations, ring), ring);
}

void set_add_equation(semialgebraic_set *set, const fmpq_mpoly_t poly,
                      const fmpq_mpoly_ctx_t ring) {
    if (fmpq_mpoly_is_zero(poly, ring))
        return;
    fmpq_mpoly_t squarefree;
    fmpq_mpoly_init(squarefree, ring);
    poly_squarefree_part(squarefree, poly, ring);
    if (!poly_list_has_associate(&set->equations, squarefree, ring))
        poly_list_append_copy(&set->equations, squarefree, ring);
    fmpq_mpoly_clear(squarefree, ring);
}

void set_add_nonzero(semialgebraic_set *set, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    if (fmpq_mpoly_is_zero(poly, ring))
        make_empty(set, ring);
    poly_list_add_factors(&set->open_factors, poly, ring);
}

static bool has_positive_multiple(const poly_list *list, const fmpq_mpoly_t poly,
                                  const fmpq_mpoly_ctx_t ring) {
    for (slong i = 0; i < list->length; i++)
        if (fmpq_sgn(list->items[i].content) == fmpq_sgn(poly->content) &&
            fmpz_mpoly_equal(list->items[i].zpoly, poly->zpoly, ring->zctx))
            return true;
    return false;
}

bool set_states_nonnegative(const semialgebraic_set *set, const fmpq_mpoly_t poly,
                            const fmpq_mpoly_ctx_t ring) {
    return has_positive_multiple(&set->nonnegative, poly, ring) ||
           has_positive_multiple(&set->positive, poly, ring);
}

void set_add_inequality(semialgebraic_set *set, const fmpq_mpoly_t poly, bool is_strict,
                        const fmpq_mpoly_ctx_t ring) {
    poly_list *list = is_strict ? &set->positive : &set->nonnegative;
    if (is_strict)
        set_add_nonzero(set, poly, ring);
    if (!fmpq_mpoly_is_fmpq(poly, ring)) {
        if (!has_positive_multiple(list, poly, ring))
            poly_list_append_copy(list, poly, ring);
    } else if (fmpq_sgn(poly->content) < 0) {
        make_empty(set, ring);
    }
}

void set_init(semialgebraic_set *set, const critd_problem *problem) {
    *set = (semialgebraic_set){0};
    for (slong i = 0; i < problem->constraints.length; i++) {
        const fmpq_mpoly_struct *poly = problem->constraints.items + i;
        if (problem->is_inequality[i])
            set_add_inequality(set, poly, problem->details[i].is_strict, problem->ring);
        else
            set_add_equation(set, poly, problem->ring);
    }
    for (slong i = 0; i < problem->nonzero.length; i++)
        set_add_nonzero(set, problem->nonzero.items + i, problem->ring);
}

void set_init_copy(semialgebraic_set *set, const semialgebraic_set *from, const geometry *space) {
    *set = (semialgebraic_set){poly_list_joined(&from->equations, NULL, space->ring),
                               poly_list_joined(&from->nonnegative, NULL, space->ring),
                               poly_list_joined(&from->positive, NULL, space->ring),
                               poly_list_joined(&from->open_factors, NULL, space->ring),
                               from->is_bounded};
}

void set_init_relaxed(semialgebraic_set *set, const semialgebraic_set *from,
                      const geometry *space) {
    *set =
        (semialgebraic_set){.equations = poly_list_joined(&from->equations, NULL, space->ring),
                            .nonnegative = poly_list_joined(&from->nonnegative, NULL, space->ring),
                            .is_bounded = from->is_bounded};
    for (slong i = 0; i < from->positive.length; i++)
        set_add_inequality(set, from->positive.items + i, false, space->ring);
}

void set_clear(semialgebraic_set *set, const geometry *space) {
    poly_list_clear(&set->equations, space->ring);
    poly_list_clear(&set->nonnegative, space->ring);
    poly_list_clear(&set->positive, space->ring);
    poly_list_clear(&set->open_factors, space->ring);
}

static bool defines(const fmpq_mpoly_t equation, slong variable, const fmpq_mpoly_ctx_t ring) {
    if (fmpq_mpoly_degree_si(equation, variable, ring) != 1)
        return false;
    fmpq_mpoly_t slope;
    fmpq_mpoly_init(slope, ring);
    fmpq_mpoly_derivative(slope, equation, variable, ring);
    bool is_constant = fmpq_mpoly_is_fmpq(slope, ring);
    fmpq_mpoly_clear(slope, ring);
    return is_constant;
}

slong *set_defined_variables(const semialgebraic_set *set, const geometry *space) {
    slong *defined = array_new(set->equations.length, sizeof *defined);
    bool *is_used = array_zeroed(space->n, sizeof(bool));
    for (slong j = 0; j < set->equations.length; j++) {
        const fmpq_mpoly_struct *equation = set->equations.items + j;
        slong found = space->n - 1;
        while (found >= 0 && (is_used[found] || !defines(equation, found, space->ring)))
            found--;
        defined[j] = found;
        for (slong i = 0; found >= 0 && i < space->n; i++)
            is_used[i] |= fmpq_mpoly_degree_si(equation, i, space->ring) > 0;
    }
    flint_free(is_used);
    return defined;
}

typedef struct {
    const semialgebraic_set *set;
    geometry *space;
    bool (*visit)(void *context, const face *found);
    void *context;
    poly_list equations;
    bool *is_active;
} face_walk;

static bool walk_faces(face_walk *walk, slong first) {
    const poly_list *inequalities = &walk->set->nonnegative;
    face found = {&walk->equations, walk->is_active,
                  variety_dimension(walk->space, &walk->equations)};
    bool go_on = found.dimension < 0 || walk->visit(walk->context, &found);
    for (slong i = first; go_on && found.dimension > 0 && i < inequalities->length; i++) {
        walk->is_active[i] = true;
        poly_list_append_copy(&walk->equations, inequalities->items + i, walk->space->ring);
        go_on = walk_faces(walk, i + 1);
        poly_list_pop(&walk->equations, walk->space->ring);
        walk->is_active[i] = false;
    }
    return go_on && !walk->space->failed;
}

void set_visit_faces(const semialgebraic_set *set, geometry *space,
                     bool (*visit)(void *context, const face *found), void *context) {
    face_walk walk = {set,
                      space,
                      visit,
                      context,
                      poly_list_joined(&set->equations, NULL, space->ring),
                      array_zeroed(set->nonnegative.length, sizeof(bool))};
    walk_faces(&walk, 0);
    poly_list_clear(&walk.equations, space->ring);
    flint_free(walk.is_active);
}
