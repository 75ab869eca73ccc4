/* Seidenberg's lemma [CLO15 in docs/references.md] makes an ideal radical, if its quotient is not
 * cyclic: add the squarefree part of each variable's minimal polynomial. A form then separates the
 * points exactly if it is cyclic. */
#include "solver/fglm/points.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/fglm/forms.h"
#include "solver/fglm/univariate.h"
#include "solver/groebner/f4.h"
#include "solver/groebner/terms.h"

/* A cyclic form proves the ideal radical sooner than all the variables do. */
enum { EARLY_FORMS = 3 };

/* The ideal as it grows towards its radical. */
typedef struct {
    points_request request; /* its basis and staircase are the ones below, once it has grown */
    groebner_basis basis;
    staircase stairs;
    bool grown;
    slong set_aside; /* points that were counted and removed */
    slong *form;
    critd_error *error;
    bool failed;
} growing_ideal;

void points_init(modular_points *points, const modulus *mod) {
    *points = (modular_points){.distinct = -1};
    nmod_poly_init_mod(points->polynomial, mod->flint);
    nmod_poly_factor_init(points->multiplicities);
}

void points_clear(modular_points *points) {
    nmod_poly_clear(points->polynomial);
    for (size_t i = 0; i < points->coordinate_count; i++)
        nmod_poly_clear(points->coordinates + i);
    flint_free(points->coordinates);
    nmod_poly_factor_clear(points->multiplicities);
}

void points_from_cyclic(modular_points *points, krylov_form *form, bool squarefree,
                        const modulus *mod) {
    ASSERT(form->cyclic);
    if (squarefree)
        nmod_poly_factor_insert(points->multiplicities, form->minimal, 1);
    else
        univariate_squarefree_parts(points->multiplicities, form->minimal, mod);
    univariate_product_of_parts(points->polynomial, points->multiplicities, 1);
    points->distinct = nmod_poly_degree(points->polynomial);
    points->separated = points->cyclic = true;
    points->coordinates = form->extras;
    points->coordinate_count = form->extra_count;
    form->extras = NULL;
    form->extra_count = 0;
    for (size_t i = 0; i < points->coordinate_count; i++)
        nmod_poly_rem(points->coordinates + i, points->coordinates + i, points->polynomial);
}

static void choose_form(growing_ideal *ideal, uint32_t number) {
    const groebner_basis *basis = ideal->request.basis;
    form_numbered(ideal->form, basis->table->variables, number,
                  ideal->request.purpose == POINTS_FOR_LIFTING ? 0 : basis->mod.p);
}

/* For the ideal's present form. Returns false, with nothing to clear, once the ideal has failed. */
static bool solve_form(krylov_form *result, growing_ideal *ideal, points_request request,
                       bool characteristic) {
    if (ideal->failed)
        return false;
    multiplication_plan plan;
    multiplication_plan_init(&plan, request.basis, request.stairs, ideal->form);
    ideal->failed =
        !environment_spend(request.environment, krylov_work(&plan, request.basis), ideal->error);
    if (!ideal->failed)
        krylov_solve(result, multiplication_matrix(&plan, request.basis), &request.basis->mod,
                     (krylov_options){.characteristic = characteristic});
    multiplication_plan_clear(&plan);
    return !ideal->failed;
}

/* The polynomial at the ideal's present form, by Horner's rule, in the monomials of `larger`. */
static void evaluate_at_form(term_sum *sum, groebner_basis *larger, const growing_ideal *ideal,
                             const nmod_poly_t poly) {
    points_request now = ideal->request;
    chain_matrix matrix = multiplication_by(now.basis, now.stairs, ideal->form);
    residue *value = array_zeroed(matrix.size, sizeof *value);
    residue *next = array_new(matrix.size, sizeof *next);
    for (slong k = poly->length - 1; k >= 0; k--) {
        chain_matrix_apply(next, &matrix, value, &larger->mod);
        memcpy(value, next, matrix.size * sizeof *value);
        value[0] = residue_add(value[0], (residue)poly->coeffs[k], larger->mod.p);
    }
    for (size_t i = 0; i < matrix.size; i++)
        term_sum_add(
            sum, monomial_import(larger->table, now.basis->table, now.stairs->monomials.items[i]),
            value[i], larger->mod.p);
    flint_free(next);
    flint_free(value);
    flint_free(matrix.rows.data);
}

/* Adds the polynomial at the present form, a divisor of its minimal polynomial. */
static void grow_by(growing_ideal *ideal, const nmod_poly_t poly, const nmod_poly_t minimal) {
    if (poly->length == minimal->length || ideal->failed)
        return;
    groebner_basis larger;
    const size_t size_before = ideal->request.stairs->monomials.count;
    basis_init_copy(&larger, ideal->request.basis);
    term_sum sum = {0};
    evaluate_at_form(&sum, &larger, ideal, poly);
    basis_add_sum(&larger, &sum);
    const solver_environment *caller = ideal->request.environment;
    const solver_environment silent = {.budget = caller != NULL ? caller->budget : NULL};
    ideal->failed =
        f4_complete(&larger, (f4_options){.environment = &silent}, ideal->error) == F4_FAILED;
    if (ideal->failed) {
        basis_clear(&larger);
        return;
    }
    basis_clear(&ideal->basis);
    staircase_clear(&ideal->stairs);
    ideal->basis = larger;
    staircase_init(&ideal->stairs, &ideal->basis);
    /* A proper divisor of the minimal polynomial is not in the ideal. */
    ASSERT(ideal->stairs.monomials.count < size_before);
    ideal->request.basis = &ideal->basis;
    ideal->request.stairs = &ideal->stairs;
    ideal->grown = true;
}

/* Makes the present form's minimal polynomial squarefree. A count also sets aside the simple roots
 * of its characteristic polynomial, which are one point each. */
static void flatten(growing_ideal *ideal, const krylov_form *form) {
    const modulus *mod = &ideal->request.basis->mod;
    bool counting = ideal->request.purpose == POINTS_COUNTED;
    nmod_poly_factor_t parts;
    nmod_poly_factor_init(parts);
    nmod_poly_t kept;
    nmod_poly_init_mod(kept, mod->flint);
    univariate_squarefree_parts(parts, counting ? form->characteristic : form->minimal, mod);
    univariate_product_of_parts(kept, parts, counting && !form->cyclic ? 2 : 1);
    for (slong i = 0; i < parts->num; i++)
        ideal->set_aside += nmod_poly_degree(parts->p + i);
    ideal->set_aside -= nmod_poly_degree(kept);
    grow_by(ideal, kept, form->minimal);
    nmod_poly_clear(kept);
    nmod_poly_factor_clear(parts);
}

/* `result` holds the form as it was before. If it was cyclic, the ideal is radical afterwards. */
static bool flatten_form(krylov_form *result, growing_ideal *ideal) {
    if (!solve_form(result, ideal, ideal->request, ideal->request.purpose == POINTS_COUNTED))
        return false;
    flatten(ideal, result);
    return true;
}

/* If one of the early forms shows the ideal radical as it is, that is left in `early`, and its
 * number is returned. */
static uint32_t make_radical(krylov_form *early, growing_ideal *ideal) {
    const size_t variables = ideal->request.basis->table->variables;
    for (uint32_t number = FIRST_DENSE_FORM; number < FIRST_DENSE_FORM + EARLY_FORMS; number++) {
        choose_form(ideal, number);
        size_t size = ideal->request.stairs->monomials.count;
        if (!flatten_form(early, ideal))
            return NO_INDEX;
        bool radical = early->cyclic;
        if (radical && size == ideal->request.stairs->monomials.count)
            return number;
        krylov_form_clear(early);
        if (radical)
            return NO_INDEX;
    }
    for (size_t v = variables; v-- > 0;) {
        memset(ideal->form, 0, variables * sizeof *ideal->form);
        ideal->form[v] = 1;
        if (flatten_form(early, ideal))
            krylov_form_clear(early);
    }
    return NO_INDEX;
}

static void separate(modular_points *points, growing_ideal *ideal, krylov_form *early,
                     uint32_t early_number) {
    const points_request radical = ideal->request;
    const size_t variables = radical.basis->table->variables,
                 size = radical.stairs->monomials.count;
    uint32_t number = radical.first_form;
    if (!ideal->grown)
        number = form_after(number, variables, size);
    for (; number < FORM_COUNT && !points->separated;
         number = form_after(number, variables, size)) {
        krylov_form fresh, *tried = number == early_number ? early : &fresh;
        choose_form(ideal, number);
        if (tried == &fresh && !solve_form(&fresh, ideal, radical, false))
            return;
        if (tried->cyclic) {
            points_from_cyclic(points, tried, true, &radical.basis->mod);
            points->form = number;
            points->cyclic = !ideal->grown;
        }
        if (tried == &fresh)
            krylov_form_clear(&fresh);
    }
}

/* They are the exponents in the characteristic polynomial of a separating form. */
static void find_multiplicities(modular_points *points, growing_ideal *ideal,
                                points_request original) {
    krylov_form whole;
    if (!solve_form(&whole, ideal, original, true))
        return;
    nmod_poly_factor_clear(points->multiplicities);
    nmod_poly_factor_init(points->multiplicities);
    univariate_squarefree_parts(points->multiplicities, whole.characteristic, &original.basis->mod);
    krylov_form_clear(&whole);
}

bool points_find(modular_points *points, krylov_form *first, points_request request,
                 critd_error *error) {
    if (first->cyclic) {
        points_from_cyclic(points, first, false, &request.basis->mod);
        points->form = request.first_form;
        return true;
    }
    growing_ideal ideal = {.request = request,
                           .form = array_new(request.basis->table->variables, sizeof(slong)),
                           .error = error};
    choose_form(&ideal, request.first_form);
    flatten(&ideal, first);
    krylov_form early;
    uint32_t early_number = make_radical(&early, &ideal);
    points->distinct = ideal.set_aside + (slong)ideal.request.stairs->monomials.count;
    if (request.purpose != POINTS_COUNTED && !ideal.failed)
        separate(points, &ideal, &early, early_number);
    if (early_number != NO_INDEX)
        krylov_form_clear(&early);
    if (points->separated && ideal.grown && request.purpose == POINTS_FOR_LIFTING)
        find_multiplicities(points, &ideal, request);
    basis_clear(&ideal.basis);
    staircase_clear(&ideal.stairs);
    flint_free(ideal.form);
    return !ideal.failed;
}
