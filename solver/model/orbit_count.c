/* At a critical point, the objective's derivative along each tangent field is zero. Where the ranks
 * of the fields and of the Jacobian add up to the number of variables, the point is smooth and the
 * fields span its tangent space, so the converse holds.
 *
 * For generic data no critical point lies in a proper subvariety of its component. If the fields
 * did not span there, it would lie on a curve of solutions. So if these are finitely many, the
 * critical points are those with complementary ranks. */
#include "solver/model/orbit_count.h"

#include "solver/model/field_system.h"
#include "solver/model/multiple_components.h"
#include "solver/orbits/point_ranks.h"
#include "solver/orbits/tangent_fields.h"
#include "solver/poly/poly_sets.h"

enum { MOST_VARIABLES = 200, RANK_TESTS = 2 };
static const double DIMENSION_WORK = 5e6, COMPONENTS_WORK = 2e6;
static const double WORK_PER_TERM = 5, WORK_PER_CUBE = 20;

typedef struct {
    trial *run;
    slong n;
    modulus mod;
    poly_list equations; /* borrowed */
    term_matrix span, jacobian, fields;
} orbits;

/* A cone has more symmetries than its section by the simplex, and the same critical points. */
static poly_list borrow_equations(const model *source) {
    poly_list equations = {.items = source->equations.items, .length = source->equations.length};
    bool is_cone = source->is_likelihood;
    for (slong i = 0; is_cone && i + 1 < equations.length; i++)
        is_cone = poly_is_homogeneous(equations.items + i, source->ring);
    equations.length -= is_cone;
    return equations;
}

static void orbits_init(orbits *self, const model *source, trial *run) {
    *self = (orbits){.run = run,
                     .n = run->space.n,
                     .mod = modulus_of(run->space.characteristic),
                     .equations = borrow_equations(source)};
    self->span = triangular_span(&self->equations, source->ring,
                                 monomial_table_new(self->n, ORDER_GREVLEX), &self->mod);
    self->jacobian = term_matrix_jacobian(&self->span);
    self->fields =
        find_tangent_fields(&self->span, &self->jacobian, run->space.environment, &run->state);
}

static void orbits_clear(orbits *self) {
    monomial_table_free(self->span.table);
    term_matrix_clear(&self->span);
    term_matrix_clear(&self->jacobian);
    term_matrix_clear(&self->fields);
}

/* That of a random point of the whole space. */
static slong largest_orbit_dimension(orbits *self) {
    nmod_poly_struct *point = nmod_polys_new(self->n + 1, &self->mod);
    for (slong j = 0; j < self->n; j++)
        nmod_poly_set_coeff_ui(point + j, 0, trial_draw(self->run));
    nmod_poly_set_coeff_ui(point + self->n, 1, 1);
    nmod_poly_struct *parts =
        split_by_rank(&self->fields, (residue_points){point + self->n, point}, &self->run->state);
    slong dimension = 0;
    while (nmod_poly_is_one(parts + dimension))
        dimension++;
    nmod_polys_free(point, self->n + 1), nmod_polys_free(parts, self->n + 1);
    return dimension;
}

/* The model's dimension can cost far more than its degree, as for the orthogonal matrices. */
static bool may_have_dense_orbit(orbits *self) {
    geometry *space = &self->run->space;
    if (!geometry_spend(space, WORK_PER_CUBE * (double)(self->n * self->n * self->n)) ||
        self->fields.rows == 0)
        return false;
    const slong largest = largest_orbit_dimension(self);
    if (largest < self->n - (slong)self->span.rows)
        return false;
    if (largest == self->n)
        return true;
    bounded_attempt attempt;
    attempt_begin(&attempt, space, DIMENSION_WORK);
    const slong dimension = variety_dimension(space, &self->equations);
    return !attempt_end(&attempt, space) || largest >= dimension;
}

/* The coordinates, and then the polynomial. */
static nmod_poly_struct *read_points(const parametrization *points, const orbits *self) {
    nmod_poly_struct *polys = nmod_polys_new(self->n + 1, &self->mod), *roots = polys + self->n;
    nmod_poly_t inverse;
    nmod_poly_init_mod(inverse, self->mod.flint);
    fmpz_poly_get_nmod_poly(roots, points->polynomial);
    fmpz_poly_get_nmod_poly(inverse, points->denominator);
    nmod_poly_rem(inverse, inverse, roots);
    nmod_poly_invmod(inverse, inverse, roots);
    for (slong j = 0; j < self->n; j++) {
        fmpz_poly_get_nmod_poly(polys + j, points->numerators + j);
        nmod_poly_mulmod(polys + j, polys + j, inverse, roots);
    }
    nmod_poly_clear(inverse);
    return polys;
}

/* The dimensions of the largest orbits that the points of each kind were seen to lie on. */
typedef struct {
    slong critical, other;
} orbit_dimensions;

/* Divides the points with complementary ranks out of the polynomial. */
static void remove_critical(nmod_poly_struct *polys, orbit_dimensions *largest, orbits *self) {
    const slong n = self->n;
    const residue_points points = {polys + n, polys};
    nmod_poly_struct *tangents = split_by_rank(&self->fields, points, &self->run->state);
    nmod_poly_struct *normals = split_by_rank(&self->jacobian, points, &self->run->state);
    largest->other = -1;
    for (slong k = 0; k <= n; k++) {
        nmod_poly_struct *critical = normals + n - k;
        nmod_poly_gcd(critical, critical, tangents + k);
        nmod_poly_div(polys + n, polys + n, critical);
        if (nmod_poly_degree(critical) > 0)
            largest->critical = FLINT_MAX(largest->critical, k);
        if (nmod_poly_degree(critical) < nmod_poly_degree(tangents + k))
            largest->other = k;
    }
    nmod_polys_free(tangents, n + 1), nmod_polys_free(normals, n + 1);
}

/* As ranks can come out too low, the points that are left are tested again. */
static slong count_critical(orbit_dimensions *largest, const parametrization *points,
                            orbits *self) {
    nmod_poly_struct *polys = read_points(points, self), *left = polys + self->n;
    for (int test = 0; test < RANK_TESTS && nmod_poly_degree(left) > 0; test++)
        remove_critical(polys, largest, self);
    const slong degree = fmpz_poly_degree(points->polynomial),
                count = degree - nmod_poly_degree(left);
    geometry_spend(&self->run->space,
                   WORK_PER_TERM * (double)self->n *
                       ((double)self->jacobian.count + (double)(self->n * self->n * degree)));
    nmod_polys_free(polys, self->n + 1);
    return count;
}

/* The other points are singular, unless their orbit is dense in a component on which the equations
 * vanish to a higher order. No component has a codimension above the number of equations. */
static bool others_are_singular(generic_count *result, orbit_dimensions largest,
                                const model *source, orbits *self) {
    if (largest.other >= largest.critical)
        return false;
    return largest.other < FLINT_MAX(0, self->n - (slong)self->span.rows) ||
           !has_multiple_component(result, &self->equations, &source->excluded, COMPONENTS_WORK,
                                   self->run);
}

/* A likelihood doubles the variables, which pays only for binomials: their torus gives linear
 * equations. A hypersurface has a single multiplier, and many smaller orbits. */
static bool may_be_quicker(const model *source) {
    slong nonlinear = 0;
    for (slong i = 0; i < source->equations.length - source->is_likelihood; i++) {
        const fmpq_mpoly_struct *equation = source->equations.items + i;
        if (source->is_likelihood && equation->zpoly->length > 2)
            return false;
        nonlinear += fmpq_mpoly_total_degree_si(equation, source->ring) > 1;
    }
    return nonlinear > 1;
}

bool count_on_orbits(generic_count *result, const void *context, trial *run) {
    const model *source = context;
    const critd_problem *problem = source->problem;
    if (problem->model.data != NULL || source->has_map ||
        problem->added_count + problem->parameter_count > 0 || run->space.n > MOST_VARIABLES ||
        !may_be_quicker(source))
        return false;
    orbits self;
    orbits_init(&self, source, run);
    bool is_counted = false;
    if (may_have_dense_orbit(&self)) {
        algebra_answer *critical = &result->critical;
        orbit_dimensions largest = {-1, -1};
        solve_field_system(critical, source, &self.equations, &self.fields, run);
        if (critical->dimension == 0 && critical->points.present)
            critical->distinct = count_critical(&largest, &critical->points, &self);
        fmpz_set_si(critical->degree, critical->distinct);
        is_counted = others_are_singular(result, largest, source, &self);
        if (!is_counted)
            algebra_answer_clear(critical);
    }
    orbits_clear(&self);
    return is_counted;
}
