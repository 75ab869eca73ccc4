#include "solver/presolve/definitions.h"

#include "solver/base/memory.h"
#include "solver/presolve/squares.h"

static int last_variable(const sparse_poly *poly) {
    int last = -1;
    for (int t = 0; t < poly->length; t++)
        if (poly->terms[t].count > 0)
            last = FLINT_MAX(last, sparse_factors(poly, t)[poly->terms[t].count - 1].variable);
    return last;
}

/* y divisor - argument, or y^index - argument; zero for an absolute value. */
static void defining_polynomial(sparse_poly *poly, const program *p, int variable) {
    const added_variable *added = program_definition(p, variable);
    const sparse_poly *parts = program_added_parts(p, variable);
    if (added->kind == ADDED_ABSOLUTE)
        return;
    if (added->kind == ADDED_QUOTIENT)
        sparse_copy(poly, parts + 1);
    else
        sparse_append(poly, NULL, NULL, 0);
    sparse_multiply_by(
        poly, (sparse_factor){variable, added->kind == ADDED_ROOT ? (int)added->index : 1});
    sparse_subtract(poly, parts);
}

void definitions_describe(program *p) {
    for (int i = 0; i < p->row_count; i++) {
        int variable = last_variable(&p->rows[i].poly);
        if (!p->rows[i].is_equation || program_definition(p, variable) == NULL)
            continue;
        sparse_poly definition = {0};
        defining_polynomial(&definition, p, variable);
        if (sparse_proportion(&definition, &p->rows[i].poly) != 0) {
            p->rows[i].defines = variable;
            sparse_copy(&p->rows[i].poly, &definition);
        }
        sparse_clear(&definition);
    }
    fmpq_t sign;
    fmpq_init(sign);
    for (int j = 0; j < p->variable_count; j++) {
        const added_variable *added = program_definition(p, j);
        for (int s = -1; s <= 1 && added != NULL && added->kind == ADDED_ABSOLUTE; s += 2) {
            program_row *row = p->rows + p->row_count++;
            *row = (program_row){.written = EXPR_NONE, .defines = NO_VARIABLE};
            fmpq_set_si(sign, s, 1);
            sparse_append_multiple(&row->poly, sign, program_added_parts(p, j));
            sparse_append_variable(&row->poly, NULL, j);
            sparse_normalise(&row->poly);
        }
    }
    fmpq_clear(sign);
}

/* The divisor, if the variable is the reciprocal of a monomial in variables that are not negative.
 */
static const sparse_poly *monomial_divisor(const program *p, int variable) {
    const added_variable *added = program_definition(p, variable);
    if (added == NULL || added->kind != ADDED_QUOTIENT ||
        !fmpq_mpoly_is_one(added->argument, p->problem->ring))
        return NULL;
    const sparse_poly *divisor = program_added_parts(p, variable) + 1;
    if (divisor->length != 1)
        return NULL;
    for (int k = 0; k < divisor->terms->count; k++)
        if (range_enclosure(p->bounds + sparse_factors(divisor, 0)[k].variable).low < 0)
            return NULL;
    return divisor;
}

/* Sets the exponents of a term, some negative, and its coefficient, without those reciprocals. */
static void laurent_term(int *exponents, fmpq_t coefficient, const program *p,
                         const sparse_poly *poly, int t) {
    memset(exponents, 0, p->variable_count * sizeof *exponents);
    fmpq_set(coefficient, poly->terms[t].coefficient);
    for (int k = 0; k < poly->terms[t].count; k++) {
        sparse_factor factor = sparse_factors(poly, t)[k];
        const sparse_poly *divisor = monomial_divisor(p, factor.variable);
        exponents[factor.variable] += divisor == NULL ? factor.exponent : 0;
        for (int e = 0; e < factor.exponent && divisor != NULL; e++) {
            fmpq_div(coefficient, coefficient, divisor->terms->coefficient);
            for (int l = 0; l < divisor->terms->count; l++)
                exponents[sparse_factors(divisor, 0)[l].variable] -=
                    sparse_factors(divisor, 0)[l].exponent;
        }
    }
}

bool clear_denominators(sparse_poly *cleared, const program *p, const program_row *row) {
    int n = p->variable_count;
    if (p->problem->added_count == 0 || row->defines != NO_VARIABLE)
        return false;
    int *exponents = array_zeroed(2 * (size_t)n, sizeof *exponents), *least = exponents + n;
    sparse_factor *factors = array_new(n, sizeof *factors);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    bool has_denominator = false;
    for (int t = 0; t < row->poly.length; t++) {
        laurent_term(exponents, coefficient, p, &row->poly, t);
        for (int j = 0; j < n; j++) {
            least[j] = FLINT_MIN(least[j], exponents[j]);
            has_denominator |= least[j] < 0;
        }
    }
    for (int t = 0; t < row->poly.length && has_denominator; t++) {
        laurent_term(exponents, coefficient, p, &row->poly, t);
        for (int j = 0; j < n; j++)
            factors[j] = (sparse_factor){j, exponents[j] - least[j]};
        sparse_append(cleared, coefficient, factors, n);
    }
    sparse_normalise(cleared);
    fmpq_clear(coefficient);
    flint_free(exponents);
    flint_free(factors);
    return !sparse_is_constant(cleared) && sparse_degree(cleared) <= sparse_degree(&row->poly);
}

bool is_norm(const program *p, int variable) {
    const added_variable *added = program_definition(p, variable);
    if (added == NULL || added->kind != ADDED_ROOT || added->index != 2)
        return false;
    const sparse_poly *argument = program_added_parts(p, variable);
    return sparse_degree(argument) == 2 && is_never_negative(argument, p->variable_count);
}
