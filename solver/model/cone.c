/* On the cone s g(x), the distance from u is critical where (u . g)^2 / (g . g) is. If g . g is a
 * product of powers of polynomials r in separate blocks of variables, that is where in each block,
 * made homogeneous, the gradients of u . g and of r are parallel [FO14]. For generic u, neither
 * u . g nor any r is zero at such a point. */
#include "solver/model/cone.h"

#include <flint/fmpq_mpoly_factor.h>

#include "solver/base/memory.h"
#include "solver/poly/poly_sets.h"

enum { NO_BLOCK = -1 };

typedef struct {
    const fmpq_mpoly_ctx_struct *ring;
    slong n, scale;
    fmpq_mpoly_t pairing; /* u . g */
    fmpq_mpoly_factor_t norms;
    slong *block_of; /* for each variable, the norm that has it */
} cone;

/* Whether `test` holds for the exponents of every term of every image. */
static bool all_terms(const model *source, bool (*test)(const ulong *, const bool *, slong),
                      const bool *is_chosen) {
    const slong n = fmpq_mpoly_ctx_nvars(source->ring);
    ulong exponents[n];
    for (slong i = 0; i < source->images.length; i++)
        for (slong k = 0; k < fmpq_mpoly_length(source->images.items + i, source->ring); k++) {
            fmpq_mpoly_get_term_exp_ui(exponents, source->images.items + i, k, source->ring);
            if (!test(exponents, is_chosen, n))
                return false;
        }
    return true;
}

static ulong degree_in(const ulong *exponents, const bool *is_chosen, slong n) {
    ulong degree = 0;
    for (slong j = 0; j < n; j++)
        degree += is_chosen[j] ? exponents[j] : 0;
    return degree;
}

static bool is_at_most_linear(const ulong *exponents, const bool *is_chosen, slong n) {
    return degree_in(exponents, is_chosen, n) <= 1;
}

static bool is_linear(const ulong *exponents, const bool *is_chosen, slong n) {
    return degree_in(exponents, is_chosen, n) == 1;
}

/* One of a set of variables in which all images are linear forms, or -1. Dividing the others of the
 * set by it makes it the scale. */
static slong find_scale(const model *source) {
    const slong n = fmpq_mpoly_ctx_nvars(source->ring);
    bool is_chosen[n];
    for (slong first = 0; first < n; first++) {
        for (slong j = 0; j < n; j++)
            is_chosen[j] = false;
        for (slong j = first; j < n && (j == first || is_chosen[first]); j++) {
            is_chosen[j] = true;
            is_chosen[j] = all_terms(source, is_at_most_linear, is_chosen);
        }
        if (all_terms(source, is_linear, is_chosen))
            return first;
    }
    return -1;
}

static void drop_scale(fmpq_mpoly_t result, const fmpq_mpoly_t poly, const cone *self) {
    fmpq_mpoly_evaluate_one_fmpq(result, poly, self->scale, &(fmpq){1, 1}, self->ring);
}

/* False if two norms share a variable. */
static bool assign_blocks(cone *self) {
    for (slong j = 0; j < self->n; j++) {
        self->block_of[j] = NO_BLOCK;
        for (slong b = 0; b < self->norms->num; b++) {
            if (fmpq_mpoly_degree_si(self->norms->poly + b, j, self->ring) <= 0)
                continue;
            if (self->block_of[j] != NO_BLOCK)
                return false;
            self->block_of[j] = b;
        }
    }
    return true;
}

static void cone_init(cone *self, const model *source, slong scale, trial *run) {
    const fmpq_mpoly_ctx_struct *ring = source->ring;
    *self = (cone){.ring = ring, .n = fmpq_mpoly_ctx_nvars(ring), .scale = scale};
    self->block_of = array_new(self->n, sizeof *self->block_of);
    fmpq_mpoly_t image, term, norm;
    fmpq_mpoly_init(self->pairing, ring), fmpq_mpoly_factor_init(self->norms, ring);
    fmpq_mpoly_init(image, ring), fmpq_mpoly_init(term, ring), fmpq_mpoly_init(norm, ring);
    for (slong i = 0; i < source->images.length; i++) {
        drop_scale(image, source->images.items + i, self);
        fmpq_mpoly_scalar_mul_ui(term, image, trial_draw(run), ring);
        fmpq_mpoly_add(self->pairing, self->pairing, term, ring);
        fmpq_mpoly_mul(term, image, image, ring);
        fmpq_mpoly_add(norm, norm, term, ring);
    }
    if (!fmpq_mpoly_factor(self->norms, norm, ring) || !assign_blocks(self)) {
        fmpq_mpoly_factor_fit_length(self->norms, 1, ring);
        fmpq_mpoly_swap(self->norms->poly, norm, ring);
        fmpz_one(self->norms->exp);
        self->norms->num = 1;
        assign_blocks(self);
    }
    fmpq_mpoly_clear(image, ring), fmpq_mpoly_clear(term, ring), fmpq_mpoly_clear(norm, ring);
}

static void cone_clear(cone *self) {
    fmpq_mpoly_clear(self->pairing, self->ring);
    fmpq_mpoly_factor_clear(self->norms, self->ring);
    flint_free(self->block_of);
}

/* In a block's variables, after one more that makes `poly` a form of this degree in them. */
static poly_list homogeneous_gradient(const cone *self, slong block, const fmpq_mpoly_t poly,
                                      slong degree) {
    poly_list gradient = {0};
    fmpq_mpoly_t term;
    fmpq_mpoly_init(term, self->ring);
    fmpq_mpoly_scalar_mul_si(poly_list_append(&gradient, self->ring), poly, degree, self->ring);
    for (slong j = 0; j < self->n; j++) {
        if (self->block_of[j] != block)
            continue;
        fmpq_mpoly_struct *partial = poly_list_append(&gradient, self->ring);
        fmpq_mpoly_derivative(partial, poly, j, self->ring);
        fmpq_mpoly_gen(term, j, self->ring);
        fmpq_mpoly_mul(term, term, partial, self->ring);
        fmpq_mpoly_sub(gradient.items, gradient.items, term, self->ring);
    }
    fmpq_mpoly_clear(term, self->ring);
    return gradient;
}

/* The ratio of the two gradients follows from the first entries if the norm's is constant. Else it
 * takes the scale's variable, if that is still free. */
static bool append_block(poly_list *equations, const cone *self, slong block, bool *has_ratio) {
    const fmpq_mpoly_ctx_struct *ring = self->ring;
    const slong degree = fmpq_mpoly_total_degree_si(self->norms->poly + block, ring);
    poly_list norm = homogeneous_gradient(self, block, self->norms->poly + block, degree);
    poly_list pairing = homogeneous_gradient(self, block, self->pairing,
                                             degree * fmpz_get_si(self->norms->exp + block) / 2);
    const bool is_known =
        fmpq_mpoly_is_fmpq(norm.items, ring) && !fmpq_mpoly_is_zero(norm.items, ring);
    const bool fits = is_known || !*has_ratio;
    *has_ratio |= !is_known;
    fmpq_mpoly_t ratio;
    fmpq_mpoly_init(ratio, ring);
    if (is_known)
        fmpq_mpoly_div(ratio, pairing.items, norm.items, ring);
    else
        fmpq_mpoly_gen(ratio, self->scale, ring);
    for (slong k = is_known; k < norm.length; k++) {
        fmpq_mpoly_struct *row = poly_list_append(equations, ring);
        fmpq_mpoly_mul(row, ratio, norm.items + k, ring);
        fmpq_mpoly_sub(row, row, pairing.items + k, ring);
    }
    fmpq_mpoly_clear(ratio, ring);
    poly_list_clear(&norm, ring);
    poly_list_clear(&pairing, ring);
    return fits;
}

static bool is_bare_map(const model *source) {
    const critd_problem *problem = source->problem;
    return source->has_map && !source->is_likelihood && problem->characteristic == 0 &&
           problem->added_count + problem->parameter_count == 0 &&
           source->equations.length + source->stated_excluded == 0;
}

bool count_on_cone(algebra_answer *critical, const model *source, const poly_list *ramified,
                   trial *run) {
    const slong scale = is_bare_map(source) ? find_scale(source) : -1;
    if (scale < 0)
        return false;
    cone self;
    cone_init(&self, source, scale, run);
    poly_list equations = {0}, nonzero = {0};
    bool fits = true, has_ratio = false;
    for (slong b = 0; fits && b < self.norms->num; b++)
        fits = append_block(&equations, &self, b, &has_ratio);
    if (!has_ratio)
        fmpq_mpoly_gen(poly_list_append(&equations, self.ring), scale, self.ring);
    for (slong i = 0; i < ramified->length; i++)
        if (!fmpq_mpoly_is_gen(ramified->items + i, scale, self.ring))
            drop_scale(poly_list_append(&nonzero, self.ring), ramified->items + i, &self);
    if (fits)
        solve_in_ring(critical, self.ring,
                      (variety_definition){
                          .equations = &equations, .nonzero = &nonzero, .outputs = OUTPUT_COUNT},
                      &run->space);
    poly_list_clear(&equations, self.ring);
    poly_list_clear(&nonzero, self.ring);
    cone_clear(&self);
    return fits;
}
