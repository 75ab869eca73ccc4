#include "solver/algebra/point_images.h"

#include <string.h>

#include "solver/algebra/form_search.h"
#include "solver/algebra/image.h"
#include "solver/algebra/projection.h"
#include "solver/base/memory.h"
#include "solver/fglm/forms.h"
#include "solver/groebner/hilbert.h"

enum {
    LEAST_SIZE_FOR_MATRIX = 100,
    POINTS_PER_MATRIX_PRIME = 12, /* the points themselves take a prime for every one to seven */
    MOST_MATRIX_RESIDUES = 50000000,
};

static bool has_adjoined_form(const point_images *images) {
    return images->replayed->adjoined_form != NULL;
}

static bool gives_reference_points(const point_images *images) {
    const modular_points *points = &images->reference->points;
    const modulus *mod = &images->replayed->basis.mod;
    const size_t length = points_image_length(points);
    residue *expected = array_new(2 * length, sizeof *expected), *found = expected + length;
    bool same = points_image_write(expected, points, points, mod) &&
                point_images_write(found, images, mod->p, false) &&
                memcmp(found, expected, length * sizeof *found) == 0;
    flint_free(expected);
    return same;
}

bool point_images_init(point_images *images, const modular_solution *reference,
                       basis_request request) {
    const modular_quotient *quotient =
        reference->with_form.grevlex.has_trace ? &reference->with_form : &reference->ideal;
    *images = (point_images){.reference = reference,
                             .request = request,
                             .replayed = &quotient->grevlex,
                             .plan = &quotient->by_last_variable,
                             .grading.order = 1};
    reconstruction_init(&images->matrices, 0);
    if (reference->points.form > 0 && !has_adjoined_form(images))
        images->plan = &reference->by_form;
    else if (quotient->grevlex.has_trace &&
             (size_t)reference->points.distinct == images->plan->shape.size)
        grading_init(&images->grading, &request.ideal->generators, request.ideal->system->ring,
                     &quotient->stairs, quotient->grevlex.basis.table);
    return reference->ideal.grevlex.has_trace &&
           (reference->points.cyclic || gives_reference_points(images));
}

void point_images_clear(point_images *images) {
    grading_clear(&images->grading);
    digit_table_clear(&images->lifted);
    reconstruction_clear(&images->matrices);
}

static size_t row_count(const chain_matrix *matrix) {
    return matrix->chain_count + matrix->extra_count;
}

static void copy_rows(row_set to, row_set from, const chain_matrix *shape) {
    for (size_t i = 0; i < row_count(shape); i++)
        memcpy(row_at(to, i), row_at(from, i), shape->size * sizeof(residue));
}

static bool replay_matrix(chain_matrix *matrix, const point_images *images, residue p) {
    modular_basis grevlex;
    bool follows = modular_basis_replay(&grevlex, images->replayed, images->request.ideal, p);
    if (follows)
        *matrix = multiplication_matrix(images->plan, &grevlex.basis);
    modular_basis_clear(&grevlex);
    return follows;
}

static bool write_matrix(residue *image, const void *context, residue p, bool afresh) {
    (void)afresh;
    chain_matrix matrix;
    if (!replay_matrix(&matrix, context, p))
        return false;
    copy_rows((row_set){image, matrix.size, NULL}, matrix.rows, &matrix);
    flint_free(matrix.rows.data);
    return true;
}

/* Dense input has a matrix with longer coefficients than its points, and so has an adjoined form.
 */
void point_images_lift_matrix(point_images *images, const lift_task *points) {
    const chain_matrix *shape = &images->plan->shape;
    if (shape->size < LEAST_SIZE_FOR_MATRIX || has_adjoined_form(images) ||
        images->request.options->predicted_height > 0)
        return;
    lift_task task = *points;
    task.length = row_count(shape) * shape->size;
    task.stage = 1;
    task.image = write_matrix;
    task.context = images;
    task.wants_proof = NULL;
    rational_vector matrix;
    reconstruction_clear(&images->matrices);
    size_t primes =
        FLINT_MIN(4 + shape->size / POINTS_PER_MATRIX_PRIME, MOST_MATRIX_RESIDUES / task.length);
    if (lift_within(&matrix, &images->matrices, &task, primes)) {
        reconstruction_clear(&images->matrices);
        reconstruction_init(&images->matrices, 0);
        digit_table_init(&images->lifted, &matrix);
    }
    rational_vector_clear(&matrix);
}

static bool find_matrix(chain_matrix *matrix, const point_images *images, const modulus *mod) {
    residue *kept = reconstruction_image(&images->matrices, mod->p), *reduced = NULL;
    if (kept == NULL && images->lifted.digits == NULL)
        return replay_matrix(matrix, images, mod->p);
    if (kept == NULL)
        reduced = array_new(images->lifted.length, sizeof *reduced);
    bool found = kept != NULL || digit_table_reduce(reduced, &images->lifted, mod);
    if (found) {
        *matrix = images->plan->shape;
        chain_matrix_allocate(matrix);
        copy_rows(matrix->rows, (row_set){kept != NULL ? kept : reduced, matrix->size, NULL},
                  matrix);
    }
    flint_free(reduced);
    return found;
}

static bool write_from_form(residue *image, krylov_form *form, const point_images *images,
                            const modulus *mod) {
    const modular_points *expected = &images->reference->points;
    if (!form->cyclic || (size_t)nmod_poly_degree(form->minimal) != images->plan->shape.size)
        return false;
    if (has_adjoined_form(images))
        drop_pivot(form, images->replayed->adjoined_form);
    modular_points points;
    points_init(&points, mod);
    points_from_cyclic(&points, form, (size_t)expected->distinct == images->plan->shape.size, mod);
    points.form = expected->form;
    bool fits = points_image_write(image, expected, &points, mod);
    points_clear(&points);
    return fits;
}

static bool solve_afresh(krylov_form *form, const point_images *images, residue p) {
    const slong *adjoined = images->replayed->adjoined_form;
    modular_quotient quotient = {0};
    modular_basis *grevlex = &quotient.grevlex;
    critd_error ignored;
    bool finite =
        (adjoined != NULL ? modular_basis_adjoin(grevlex, images->request, adjoined, p, &ignored)
                          : modular_basis_find(grevlex, images->request, p, &ignored)) &&
        hilbert_series(grevlex->series, &grevlex->basis) == 0;
    if (finite) {
        slong by[grevlex->basis.table->variables];
        form_numbered(by, sizeof by / sizeof *by,
                      adjoined != NULL ? 0 : images->reference->points.form, 0);
        staircase_init(&quotient.stairs, &grevlex->basis);
        krylov_solve(form, multiplication_by(&grevlex->basis, &quotient.stairs, by),
                     &grevlex->basis.mod, (krylov_options){0});
    }
    modular_quotient_clear(&quotient);
    return finite;
}

/* A replay that meets the generic series proves itself, and so is as good as one afresh. */
static bool solve_form(krylov_form *form, const point_images *images, const modulus *mod,
                       bool afresh) {
    if (afresh && !(images->replayed->as_forecast && images->reference->ideal.grevlex.as_forecast))
        return solve_afresh(form, images, mod->p);
    chain_matrix matrix;
    if (!(afresh ? replay_matrix(&matrix, images, mod->p) : find_matrix(&matrix, images, mod)))
        return false;
    if (!images->reference->points.cyclic)
        projection_solve(form, matrix, mod);
    else if (images->grading.order > 1)
        graded_krylov_solve(form, matrix, &images->grading, mod);
    else
        krylov_solve(form, matrix, mod, (krylov_options){0});
    return true;
}

bool point_images_write(residue *image, const point_images *images, residue p, bool afresh) {
    const modulus mod = modulus_of(p);
    krylov_form form;
    if (!solve_form(&form, images, &mod, afresh))
        return false;
    bool fits = write_from_form(image, &form, images, &mod);
    krylov_form_clear(&form);
    return fits;
}
