#include "solver/model/closure.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/poly/poly_sets.h"

/* Replaces the reciprocal t of g by 1 / g, and multiplies by a power of g: an even one if the sign
 * matters. */
static void clear_reciprocal(fmpq_mpoly_t poly, slong variable, const fmpq_mpoly_t divisor,
                             bool keep_sign, const fmpq_mpoly_ctx_t ring) {
    slong degree = fmpq_mpoly_degree_si(poly, variable, ring);
    fmpq_mpoly_t sum, coefficient;
    fmpq_mpoly_init(sum, ring);
    fmpq_mpoly_init(coefficient, ring);
    for (ulong k = 0; (slong)k <= degree + (keep_sign && degree % 2 == 1); k++) {
        fmpq_mpoly_get_coeff_vars_ui(coefficient, poly, &variable, &k, 1, ring);
        fmpq_mpoly_mul(sum, sum, divisor, ring);
        fmpq_mpoly_add(sum, sum, coefficient, ring);
    }
    fmpq_mpoly_swap(poly, sum, ring);
    fmpq_mpoly_clear(sum, ring);
    fmpq_mpoly_clear(coefficient, ring);
}

/* In the first `count` variables, by the last one. */
static void homogenise(fmpq_mpoly_t poly, slong count, const fmpq_mpoly_ctx_t ring) {
    const slong last = fmpq_mpoly_ctx_nvars(ring) - 1, length = fmpq_mpoly_length(poly, ring);
    ulong *exponents = array_new(last + 1, sizeof *exponents);
    ulong *degrees = array_zeroed(length, sizeof *degrees), top = 0;
    for (slong i = 0; i < length; i++) {
        fmpq_mpoly_get_term_exp_ui(exponents, poly, i, ring);
        for (slong j = 0; j < count; j++)
            degrees[i] += exponents[j];
        top = FLINT_MAX(top, degrees[i]);
    }
    for (slong i = 0; i < length; i++) {
        fmpq_mpoly_get_term_exp_ui(exponents, poly, i, ring);
        exponents[last] = top - degrees[i];
        fmpz_mpoly_set_term_exp_ui(poly->zpoly, i, exponents, ring->zctx);
    }
    fmpq_mpoly_sort_terms(poly, ring);
    fmpq_mpoly_combine_like_terms(poly, ring);
    flint_free(exponents);
    flint_free(degrees);
}

static void make_projective(fmpq_mpoly_t poly, bool keep_sign, const graph_closure *closure,
                            const model *source) {
    const fmpq_mpoly_ctx_struct *ring = closure->problem.ring;
    const slong n = fmpq_mpoly_ctx_nvars(source->ring);
    fmpq_mpoly_t divisor;
    fmpq_mpoly_init(divisor, ring);
    for (slong j = n - 1; j >= 0; j--) {
        if (reciprocal_of(source->problem, j) == NULL)
            continue;
        poly_embed(divisor, ring, reciprocal_of(source->problem, j), source->ring);
        clear_reciprocal(poly, j, divisor, keep_sign, ring);
    }
    homogenise(poly, n, ring);
    fmpq_mpoly_clear(divisor, ring);
}

static void append_projective(poly_list *list, const fmpq_mpoly_t poly, bool keep_sign,
                              const graph_closure *closure, const model *source) {
    fmpq_mpoly_struct *image = poly_list_append(list, closure->problem.ring);
    poly_embed(image, closure->problem.ring, poly, source->ring);
    make_projective(image, keep_sign, closure, source);
}

static void add_divisor(graph_closure *closure, const fmpq_mpoly_t poly, const model *source) {
    poly_list image = {0};
    append_projective(&image, poly, false, closure, source);
    if (!fmpq_mpoly_is_zero(image.items, closure->problem.ring))
        poly_list_add_factors(&closure->divisors, image.items, closure->problem.ring);
    poly_list_clear(&image, closure->problem.ring);
}

static void list_equations(graph_closure *closure, const model *source) {
    const fmpq_mpoly_ctx_struct *ring = closure->problem.ring;
    for (slong i = 0; i < source->equations.length; i++)
        append_projective(&closure->equations, source->equations.items + i, false, closure, source);
    for (slong j = 0; j < fmpq_mpoly_ctx_nvars(source->ring); j++)
        if (reciprocal_of(source->problem, j) != NULL)
            fmpq_mpoly_gen(poly_list_append(&closure->equations, ring), j, ring);
    fmpq_mpoly_t image;
    fmpq_mpoly_init(image, ring);
    for (slong i = 0; i < source->images.length; i++) {
        fmpq_mpoly_struct *graph = poly_list_append(&closure->equations, ring);
        poly_embed(graph, ring, source->total, source->ring);
        fmpq_mpoly_mul(graph, graph, closure->problem.model.map.items + i, ring);
        poly_embed(image, ring, source->images.items + i, source->ring);
        fmpq_mpoly_sub(graph, graph, image, ring);
        make_projective(graph, false, closure, source);
    }
    fmpq_mpoly_clear(image, ring);
}

static void list_conditions(graph_closure *closure, const model *source) {
    const critd_problem *stated = source->problem;
    fmpq_mpoly_gen(poly_list_append(&closure->divisors, closure->problem.ring),
                   closure->homogeniser, closure->problem.ring);
    add_divisor(closure, source->total, source);
    for (slong j = 0; j < fmpq_mpoly_ctx_nvars(source->ring); j++)
        if (reciprocal_of(stated, j) != NULL)
            add_divisor(closure, reciprocal_of(stated, j), source);
    for (slong i = 0; i < source->stated_excluded; i++)
        add_divisor(closure, source->excluded.items + i, source);
    for (slong i = 0; i < stated->constraints.length; i++) {
        if (stated->is_inequality[i])
            append_projective(&closure->inequalities, stated->constraints.items + i, true, closure,
                              source);
        if (stated->details[i].is_strict)
            add_divisor(closure, stated->constraints.items + i, source);
    }
}

static void init_problem(critd_problem *problem, const model *source) {
    const critd_problem *stated = source->problem;
    const slong n = fmpq_mpoly_ctx_nvars(source->ring), count = n + source->images.length + 1;
    char **names = array_new(count, sizeof(char *));
    for (slong j = 0; j < count; j++)
        names[j] = stated->variables[0];
    problem_init(problem, names, count, 0);
    flint_free((void *)names);
    problem->options = stated->options;
    problem->model = (problem_model){
        stated->model.kind, _fmpq_vec_init(source->images.length), source->images.length, {0}};
    for (slong i = 0; i < source->images.length; i++) {
        fmpq_set(problem->model.data + i, stated->model.data + i);
        fmpq_mpoly_gen(poly_list_append(&problem->model.map, problem->ring), n + i, problem->ring);
    }
}

void closure_init(graph_closure *closure, const fit *task) {
    *closure = (graph_closure){0};
    init_problem(&closure->problem, task->source);
    closure->homogeniser = closure->problem.stated_count - 1;
    bool is_valid = model_init(&closure->source, &closure->problem, &(critd_error){0});
    ASSERT(is_valid);
    /* On the closure the probabilities add up to 1, and those that were not observed may be 0. */
    fmpq_mpoly_one(closure->source.total, closure->problem.ring);
    fit_init(&closure->task, &closure->source);
    potential_drop_unweighted(&closure->task.function);
    list_equations(closure, task->source);
    list_conditions(closure, task->source);
}

void closure_clear(graph_closure *closure) {
    poly_list_clear(&closure->equations, closure->problem.ring);
    poly_list_clear(&closure->divisors, closure->problem.ring);
    poly_list_clear(&closure->inequalities, closure->problem.ring);
    fit_clear(&closure->task);
    model_clear(&closure->source);
    problem_clear(&closure->problem);
}
