#include "solver/presolve/program.h"

#include "solver/base/memory.h"
#include "solver/presolve/definitions.h"
#include "solver/presolve/reductions.h"

enum { MOST_VARIABLES = 1000, MOST_TERMS = 100000, MOST_DEGREE = 200, MOST_EXPONENT_BITS = 400 };

static bool suits_doubles(const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    if (!fmpq_mpoly_total_degree_fits_si(poly, ring) ||
        fmpq_mpoly_total_degree_si(poly, ring) > MOST_DEGREE)
        return false;
    fmpq_t c;
    fmpq_init(c);
    bool suits = true;
    for (slong t = 0; suits && t < fmpq_mpoly_length(poly, ring); t++) {
        fmpq_mpoly_get_term_coeff_fmpq(c, poly, t, ring);
        slong exponent = (slong)fmpz_bits(fmpq_numref(c)) - (slong)fmpz_bits(fmpq_denref(c));
        suits = FLINT_ABS(exponent) <= MOST_EXPONENT_BITS;
    }
    fmpq_clear(c);
    return suits;
}

bool program_is_searchable(const critd_problem *problem) {
    slong terms = fmpq_mpoly_length(problem->objective, problem->ring);
    for (slong i = 0; i < problem->constraints.length; i++) {
        terms += fmpq_mpoly_length(problem->constraints.items + i, problem->ring);
        if (!suits_doubles(problem->constraints.items + i, problem->ring))
            return false;
    }
    for (slong i = 0; i < problem->nonzero.length; i++)
        if (!suits_doubles(problem->nonzero.items + i, problem->ring))
            return false;
    return terms <= MOST_TERMS && fmpq_mpoly_ctx_nvars(problem->ring) <= MOST_VARIABLES &&
           suits_doubles(problem->objective, problem->ring);
}

static sparse_poly *sparse_list(const poly_list *list, const fmpq_mpoly_ctx_t ring) {
    sparse_poly *polys = array_zeroed(list->length, sizeof *polys);
    for (slong i = 0; i < list->length; i++)
        sparse_from_mpoly(polys + i, list->items + i, ring);
    return polys;
}

void program_init(program *p, const critd_problem *problem) {
    *p = (program){.problem = problem,
                   .variable_count = (int)fmpq_mpoly_ctx_nvars(problem->ring),
                   .row_count = (int)problem->constraints.length,
                   .stated = sparse_list(&problem->constraints, problem->ring),
                   .nonzero = sparse_list(&problem->nonzero, problem->ring)};
    p->bounds = array_new(p->variable_count, sizeof *p->bounds);
    for (int j = 0; j < p->variable_count; j++)
        range_init(p->bounds + j);
    sparse_from_mpoly(&p->objective, problem->objective, problem->ring);
    p->rows = array_new(p->row_count + 2 * problem->added_count, sizeof *p->rows);
    for (int i = 0; i < p->row_count; i++) {
        p->rows[i] = (program_row){.is_equation = !problem->is_inequality[i],
                                   .is_strict = problem->details[i].is_strict,
                                   .written = problem->details[i].written,
                                   .defines = NO_VARIABLE};
        sparse_copy(&p->rows[i].poly, p->stated + i);
    }
    p->added_parts = array_zeroed(2 * problem->added_count, sizeof *p->added_parts);
    for (slong k = 0; k < problem->added_count; k++) {
        sparse_from_mpoly(p->added_parts + 2 * k, problem->added[k].argument, problem->ring);
        sparse_from_mpoly(p->added_parts + 2 * k + 1, problem->added[k].divisor, problem->ring);
    }
    definitions_describe(p);
    program_reduce(p);
}

void program_clear(program *p) {
    for (int j = 0; j < p->variable_count; j++)
        range_clear(p->bounds + j);
    for (int i = 0; i < p->row_count; i++)
        sparse_clear(&p->rows[i].poly);
    for (slong i = 0; i < p->problem->constraints.length; i++)
        sparse_clear(p->stated + i);
    for (slong i = 0; i < p->problem->nonzero.length; i++)
        sparse_clear(p->nonzero + i);
    for (slong k = 0; k < 2 * p->problem->added_count; k++)
        sparse_clear(p->added_parts + k);
    sparse_clear(&p->objective);
    flint_free(p->added_parts);
    flint_free(p->bounds);
    flint_free(p->rows);
    flint_free(p->stated);
    flint_free(p->nonzero);
}

const added_variable *program_definition(const program *p, int variable) {
    slong first = p->variable_count - p->problem->added_count;
    return variable >= first && variable < p->variable_count ? p->problem->added + variable - first
                                                             : NULL;
}

const sparse_poly *program_added_parts(const program *p, int variable) {
    return p->added_parts + 2 * (program_definition(p, variable) - p->problem->added);
}

void program_mark_open_conditions(bool *occurs, const program *p) {
    for (slong i = 0; i < p->problem->constraints.length; i++)
        if (p->problem->details[i].is_strict)
            sparse_mark_variables(occurs, p->stated + i);
    for (slong i = 0; i < p->problem->nonzero.length; i++)
        sparse_mark_variables(occurs, p->nonzero + i);
}

bool program_objective_step(fmpq_t step, const program *p) {
    fmpq_zero(step);
    for (int t = 0; t < p->objective.length; t++) {
        for (int k = 0; k < p->objective.terms[t].count; k++)
            if (!p->problem->is_integer[sparse_factors(&p->objective, t)[k].variable])
                return false;
        if (p->objective.terms[t].count > 0)
            fmpq_gcd(step, step, p->objective.terms[t].coefficient);
    }
    return !fmpq_is_zero(step);
}
