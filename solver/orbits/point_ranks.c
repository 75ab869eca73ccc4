/* Gaussian elimination at all the points at once, on random combinations of the rows and of the
 * columns. Pivot k then vanishes where the rank is k, and those points leave. */
#include "solver/orbits/point_ranks.h"

#include "solver/base/memory.h"
#include "solver/linalg/matrix.h"

nmod_poly_struct *nmod_polys_new(size_t count, const modulus *mod) {
    nmod_poly_struct *polys = array_new(count, sizeof *polys);
    for (size_t i = 0; i < count; i++)
        nmod_poly_init_mod(polys + i, mod->flint);
    return polys;
}

void nmod_polys_free(nmod_poly_struct *polys, size_t count) {
    for (size_t i = 0; i < count; i++)
        nmod_poly_clear(polys + i);
    flint_free(polys);
}

typedef struct {
    const term_matrix *matrix;
    size_t n;
    uint64_t *state;
    size_t length;    /* of a dense residue: the number of points at the start */
    uint32_t *places; /* for each monomial of the matrix: its residue in `values` */
    residue *values;
    residue *directions;       /* n by n */
    nmod_poly_struct *factors; /* the same: L, with its diagonal inverted, and U above it */
    nmod_poly_t left, reversed_inverse, term;
} elimination;

static void prepare_remainders(elimination *self) {
    nmod_poly_reverse(self->reversed_inverse, self->left, self->left->length);
    nmod_poly_inv_series(self->reversed_inverse, self->reversed_inverse, self->left->length);
}

static void multiply(nmod_poly_t product, const nmod_poly_t a, const nmod_poly_t b,
                     const elimination *self) {
    nmod_poly_mulmod_preinv(product, a, b, self->left, self->reversed_inverse);
}

static void read_dense(nmod_poly_t poly, const residue *dense, size_t length) {
    nmod_poly_fit_length(poly, (slong)length);
    for (size_t i = 0; i < length; i++)
        poly->coeffs[i] = dense[i];
    poly->length = (slong)length;
    _nmod_poly_normalise(poly);
}

static void evaluate_monomials(elimination *self, const nmod_poly_struct *coordinates) {
    size_t count = 0;
    monomial_step *steps = list_monomial_steps(&count, self->matrix);
    nmod_poly_struct *reduced = nmod_polys_new(self->n, self->matrix->mod);
    for (size_t j = 0; j < self->n; j++)
        nmod_poly_rem(reduced + j, coordinates + j, self->left);
    self->places = array_zeroed(self->matrix->table->count, sizeof *self->places);
    self->values = array_zeroed((1 + count) * self->length, sizeof *self->values);
    self->values[0] = 1;
    for (size_t i = 0; i < count; i++) {
        read_dense(self->term, self->values + self->places[steps[i].factor] * self->length,
                   self->length);
        multiply(self->term, self->term, reduced + steps[i].variable, self);
        self->places[steps[i].product] = 1 + i;
        for (slong k = 0; k < self->term->length; k++)
            self->values[(1 + i) * self->length + k] = self->term->coeffs[k];
    }
    nmod_polys_free(reduced, self->n);
    flint_free(steps);
}

static void draw_row(nmod_poly_struct *row, elimination *self) {
    const term_matrix *matrix = self->matrix;
    const size_t n = self->n, length = self->length;
    residue *sums = array_zeroed(2 * n * length, sizeof *sums), *mixed = sums + n * length;
    residue weight = 0;
    for (size_t k = 0; k < matrix->count; k++) {
        const matrix_term term = matrix->terms[k];
        if (starts_row(matrix, k))
            weight = random_residue(self->state, matrix->mod);
        kernel_in_use()->subtract_multiple(
            sums + term.column * length, self->values + self->places[term.power] * length, length,
            nmod_mul(term.coefficient, weight, matrix->mod->flint), matrix->mod);
    }
    matrix_subtract_product(
        &(product){
            n, length, n, {mixed, length, NULL}, {self->directions, n, NULL}, {sums, length, NULL}},
        matrix->mod);
    for (size_t j = 0; j < n; j++)
        read_dense(row + j, mixed + j * length, length);
    flint_free(sums);
}

/* Crout's order takes one remainder for each entry. */
static void reduce_entry(size_t i, size_t j, elimination *self) {
    nmod_poly_struct *row = self->factors + i * self->n;
    for (size_t l = 0; l < FLINT_MIN(i, j); l++) {
        nmod_poly_mul(self->term, row + l, self->factors + l * self->n + j);
        nmod_poly_sub(row + j, row + j, self->term);
    }
    nmod_poly_rem(row + j, row + j, self->left);
    if (j > i) {
        nmod_poly_rem(row + i, row + i, self->left);
        multiply(row + j, row + j, row + i, self);
    }
}

/* Borders the factors by a row and a column. Sets `leaving` to the zeros of the new pivot. */
static void add_border(nmod_poly_t leaving, size_t k, elimination *self) {
    nmod_poly_struct *row = self->factors + k * self->n;
    draw_row(row, self);
    for (size_t i = 0; i < k; i++) {
        reduce_entry(i, k, self);
        reduce_entry(k, i, self);
    }
    reduce_entry(k, k, self);
    nmod_poly_gcd(leaving, row + k, self->left);
    nmod_poly_div(self->left, self->left, leaving);
    if (nmod_poly_degree(self->left) == 0)
        return;
    prepare_remainders(self);
    nmod_poly_rem(self->term, row + k, self->left);
    nmod_poly_invmod(row + k, self->term, self->left);
}

nmod_poly_struct *split_by_rank(const term_matrix *matrix, residue_points points, uint64_t *state) {
    const size_t n = matrix->table->variables;
    const modulus *mod = matrix->mod;
    elimination self = {.matrix = matrix,
                        .n = n,
                        .state = state,
                        .length = nmod_poly_degree(points.polynomial),
                        .directions = array_new(n * n, sizeof(residue)),
                        .factors = nmod_polys_new(n * n, mod)};
    for (size_t i = 0; i < n * n; i++)
        self.directions[i] = random_residue(state, mod);
    nmod_poly_init_mod(self.left, mod->flint), nmod_poly_init_mod(self.term, mod->flint);
    nmod_poly_init_mod(self.reversed_inverse, mod->flint);
    nmod_poly_make_monic(self.left, points.polynomial);
    prepare_remainders(&self);
    evaluate_monomials(&self, points.coordinates);
    nmod_poly_struct *parts = nmod_polys_new(n + 1, mod);
    for (size_t k = 0; k < n; k++) {
        nmod_poly_one(parts + k);
        if (nmod_poly_degree(self.left) > 0)
            add_border(parts + k, k, &self);
    }
    nmod_poly_set(parts + n, self.left);
    nmod_poly_clear(self.left), nmod_poly_clear(self.term), nmod_poly_clear(self.reversed_inverse);
    nmod_polys_free(self.factors, n * n);
    flint_free(self.directions), flint_free(self.places), flint_free(self.values);
    return parts;
}
