/* The infinitesimal criterion of invariance [Olver93] is linear in a field's coefficients. Each
 * sample of it takes a random f of the span, and evaluates the remainder of v(f) at a random point.
 */
#include "solver/orbits/tangent_fields.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/linalg/echelon.h"
#include "solver/orbits/field_blocks.h"

/* Each divides the chance of a false field by about the prime. */
enum { SPARE_SAMPLES = 3 };
static const double WORK_PER_TERM = 4, WORK_PER_CUBE = 0.15;
static const double MOST_WORK = 2e9; /* which also bounds the memory of the samples */

/* A row's pivot is x_k times `quotient`. */
typedef struct {
    uint32_t row, k;
    monomial quotient;
} pivot_factor;

typedef struct {
    const term_matrix *span, *jacobian;
    size_t n;
    uint64_t *state;
    monomial_step *steps[2];
    size_t step_counts[2];
    pivot_factor *factors;
    size_t factor_count;
    uint32_t *places; /* for each monomial: its row of `gradient`, or NO_INDEX */
    size_t place_count;
    residue *gradient; /* the coefficients of a monomial in the n partials of f */
    residue *point, *values, *shares;
} sampler;

static void list_pivot_factors(sampler *self) {
    const term_matrix *span = self->span;
    size_t capacity = 0;
    for (size_t t = 0; t < span->count; t++)
        for (size_t k = 0; starts_row(span, t) && k <= self->n; k++) {
            monomial quotient = span->terms[t].power;
            if (k < self->n && monomial_exponent(span->table, quotient, k) == 0)
                continue;
            if (k < self->n)
                quotient = divide_by_variable(span->table, quotient, k);
            self->factors = array_reserve(self->factors, &capacity, self->factor_count + 1,
                                          sizeof *self->factors);
            self->factors[self->factor_count++] = (pivot_factor){span->terms[t].row, k, quotient};
        }
}

static void sampler_init(sampler *self, const term_matrix *span, const term_matrix *jacobian,
                         uint64_t *state) {
    *self = (sampler){.span = span, .jacobian = jacobian, .n = span->table->variables};
    self->state = state;
    self->steps[0] = list_monomial_steps(self->step_counts, span);
    self->steps[1] = list_monomial_steps(self->step_counts + 1, jacobian);
    list_pivot_factors(self);
    const size_t monomials = span->table->count;
    self->places = array_new(monomials, sizeof *self->places);
    memset(self->places, 0xFF, monomials * sizeof *self->places);
    for (size_t i = 0; i < self->factor_count; i++)
        if (self->places[self->factors[i].quotient] == NO_INDEX)
            self->places[self->factors[i].quotient] = self->place_count++;
    self->gradient = array_new(self->place_count * self->n, sizeof(residue));
    self->point = array_new(self->n + 1, sizeof(residue));
    self->values = array_new(monomials, sizeof(residue));
    self->shares = array_new(span->rows, sizeof(residue));
}

static void sampler_clear(sampler *self) {
    flint_free(self->steps[0]), flint_free(self->steps[1]);
    flint_free(self->factors), flint_free(self->places), flint_free(self->gradient);
    flint_free(self->point), flint_free(self->values), flint_free(self->shares);
}

static void draw_point(sampler *self) {
    const modulus *mod = self->span->mod;
    for (size_t j = 0; j < self->n; j++)
        self->point[j] = random_residue(self->state, mod);
    self->point[self->n] = self->values[MONOMIAL_ONE] = 1;
    for (size_t list = 0; list < 2; list++)
        for (size_t i = 0; i < self->step_counts[list]; i++) {
            const monomial_step step = self->steps[list][i];
            self->values[step.product] =
                residue_multiply(self->values[step.factor], self->point[step.variable], mod->p);
        }
}

/* Draws f, and sets its gradient at the point. */
static void draw_gradient(residue *at_point, sampler *self) {
    const nmod_t mod = self->span->mod->flint;
    const residue p = mod.n;
    memset(at_point, 0, self->n * sizeof *at_point);
    memset(self->gradient, 0, self->place_count * self->n * sizeof *self->gradient);
    residue weight = 0;
    for (size_t k = 0; k < self->jacobian->count; k++) {
        const matrix_term term = self->jacobian->terms[k];
        if (starts_row(self->jacobian, k))
            weight = random_residue(self->state, self->span->mod);
        const residue coefficient = nmod_mul(term.coefficient, weight, mod);
        at_point[term.column] = residue_add(
            at_point[term.column], nmod_mul(coefficient, self->values[term.power], mod), p);
        if (self->places[term.power] == NO_INDEX)
            continue;
        residue *entry = self->gradient + self->places[term.power] * self->n + term.column;
        *entry = residue_add(*entry, coefficient, p);
    }
}

/* Gives each pivot the value of its remainder. A row's share is what that takes off. */
static void reduce_pivots(sampler *self) {
    const residue p = self->span->mod->p;
    residue sum = 0;
    for (size_t k = self->span->count; k-- > 0;) {
        const matrix_term term = self->span->terms[k];
        sum = residue_add(sum, residue_multiply(term.coefficient, self->values[term.power], p), p);
        if (!starts_row(self->span, k))
            continue;
        self->shares[term.row] = sum;
        self->values[term.power] = residue_subtract(self->values[term.power], sum, p);
        sum = 0;
    }
}

/* One linear condition, by the unknowns' indices. */
static void draw_sample(residue *sample, sampler *self) {
    const size_t n = self->n;
    const modulus *mod = self->span->mod;
    draw_point(self);
    draw_gradient(sample + n * n, self);
    reduce_pivots(self);
    for (size_t i = 0; i < n * n; i++)
        sample[i] = residue_multiply(self->point[i / n], sample[n * n + i % n], mod->p);
    for (size_t i = 0; i < self->factor_count; i++) {
        const pivot_factor factor = self->factors[i];
        kernel_in_use()->subtract_multiple(sample + factor.k * n,
                                           self->gradient + self->places[factor.quotient] * n, n,
                                           self->shares[factor.row], mod);
    }
}

static void append_term(term_matrix *fields, unknown term, residue coefficient) {
    const size_t n = fields->table->variables, k = term.index / n;
    if (coefficient != 0)
        term_matrix_append(fields, term.index % n,
                           k < n ? monomial_of_variable(fields->table, k) : MONOMIAL_ONE,
                           coefficient);
}

static void append_kernel(term_matrix *fields, const echelon *form, const unknown *block) {
    bool *has_pivot = array_zeroed(form->width, sizeof *has_pivot);
    for (size_t r = 0; r < form->rank; r++)
        has_pivot[form->pivots[r]] = true;
    for (size_t free = 0; free < form->width; free++) {
        if (has_pivot[free])
            continue;
        append_term(fields, block[free], 1);
        for (size_t r = 0; r < form->rank; r++)
            append_term(fields, block[form->pivots[r]],
                        residue_negate(echelon_row(form, r)[free], fields->mod->p));
        fields->rows++;
    }
    flint_free(has_pivot);
}

static void solve_blocks(term_matrix *fields, const unknown *unknowns, const residue *samples) {
    const size_t n = fields->table->variables, count = n * (n + 1);
    echelon form = {0};
    for (size_t first = 0, size = 0; first < count; first += size) {
        size = block_size(unknowns + first, unknowns + count);
        echelon_reset(&form, size, size);
        echelon_new_rows(&form, size + SPARE_SAMPLES);
        for (size_t r = 0; r < size + SPARE_SAMPLES; r++)
            for (size_t c = 0; c < size; c++)
                echelon_row(&form, r)[c] = samples[r * count + unknowns[first + c].index];
        echelon_absorb(&form, size + SPARE_SAMPLES, fields->mod);
        append_kernel(fields, &form, unknowns + first);
    }
    echelon_clear(&form);
}

term_matrix find_tangent_fields(const term_matrix *span, const term_matrix *jacobian,
                                const solver_environment *environment, uint64_t *state) {
    const size_t n = span->table->variables, count = n * (n + 1);
    term_matrix fields = term_matrix_like(span);
    unknown *unknowns = list_unknowns(span, state);
    size_t sample_count = 0;
    double needed = 0;
    for (size_t first = 0, size = 0; first < count; first += size) {
        size = block_size(unknowns + first, unknowns + count);
        sample_count = FLINT_MAX(sample_count, size + SPARE_SAMPLES);
        needed += WORK_PER_CUBE * (double)(size * size * size);
    }
    needed += WORK_PER_TERM * (double)sample_count * (double)(3 * jacobian->count + count);
    if (needed <= MOST_WORK && environment_affords(environment, needed)) {
        sampler source;
        sampler_init(&source, span, jacobian, state);
        residue *samples = array_new(sample_count * count, sizeof *samples);
        for (size_t r = 0; r < sample_count; r++)
            draw_sample(samples + r * count, &source);
        solve_blocks(&fields, unknowns, samples);
        flint_free(samples);
        sampler_clear(&source);
    }
    flint_free(unknowns);
    return fields;
}
