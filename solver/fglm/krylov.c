#include "solver/fglm/krylov.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/fglm/blocked_steps.h"
#include "solver/fglm/krylov_step.h"
#include "solver/fglm/univariate.h"

/* A step's scratch is quadratic in its growers; this keeps it to a third of a huge matrix. */
enum { COLUMNS_PER_GROWER = 16, HUGE_MATRIX = 1 << 27 /* entries */ };

/* The most chains that can all grow on what the others hold. */
static size_t count_growers(const krylov_basis *chains) {
    size_t growers = chains->chain_count - 1;
    if (chains->chain_count * chains->size >= HUGE_MATRIX)
        growers = FLINT_MIN(growers, chains->size / COLUMNS_PER_GROWER);
    while (chains->size - chains->starts[growers] < growers)
        growers--;
    return growers;
}

/* The matrix is block triangular; this multiplies by the lower block's characteristic polynomial.
 */
static void include_lower_block(nmod_poly_t characteristic, const krylov_basis *chains,
                                size_t first) {
    size_t start = chains->starts[first], count = chains->chain_count - first;
    size_t size = chains->size - start;
    uint32_t *lengths = array_new(count, sizeof *lengths);
    chain_matrix block = {.size = size, .chain_count = count, .lengths = lengths};
    chain_matrix_allocate(&block);
    for (size_t c = 0; c < count; c++) {
        lengths[c] = chains->starts[first + c + 1] - chains->starts[first + c];
        memcpy(row_at(block.rows, c), row_at(chains->rows, first + c) + start,
               size * sizeof(residue));
    }
    krylov_form lower;
    krylov_solve(&lower, block, chains->mod, (krylov_options){.characteristic = true});
    nmod_poly_mul(characteristic, characteristic, lower.characteristic);
    krylov_form_clear(&lower);
    flint_free(lengths);
}

static void read_single_chain(krylov_form *result, const krylov_basis *chains) {
    univariate_set(result->minimal, chains->rows.data, chains->size);
    nmod_poly_neg(result->minimal, result->minimal);
    nmod_poly_set_coeff_ui(result->minimal, (slong)chains->size, 1);
    nmod_poly_mul(result->characteristic, result->characteristic, result->minimal);
    result->extra_count = chains->extra_count;
    result->extras = array_new(result->extra_count, sizeof *result->extras);
    for (size_t e = 0; e < result->extra_count; e++) {
        nmod_poly_init_mod(result->extras + e, chains->mod->flint);
        univariate_set(result->extras + e, row_at(chains->rows, 1 + e), chains->size);
    }
}

double krylov_work(const multiplication_plan *plan, const groebner_basis *basis) {
    const double size = (double)plan->shape.size;
    const double rows = (double)(plan->shape.chain_count + plan->shape.extra_count);
    const double product = prime_is_narrow(basis->mod.p) ? 0.05 : 0.1;
    return symbolic_matrix_setup_work(&plan->reduction, basis) +
           symbolic_matrix_work(&plan->reduction, basis, plan->reduction.lanes) +
           size * (1000 + 10 * rows + product * size * (rows + 20));
}

void krylov_solve(krylov_form *result, chain_matrix matrix, const modulus *mod,
                  krylov_options options) {
    *result = (krylov_form){.cyclic = true};
    nmod_poly_init_mod(result->minimal, mod->flint);
    nmod_poly_init_mod(result->characteristic, mod->flint);
    nmod_poly_one(result->characteristic);
    krylov_basis chains;
    krylov_basis_init(&chains, matrix, mod);
    blocked_steps blocks = {0};
    while (chains.chain_count > 1) {
        double left = (double)chains.chain_count / (double)matrix.chain_count;
        environment_report(options.environment,
                           (solver_progress){.phase = "fglm", .fraction = FLINT_MAX(0, 1 - left)});
        size_t growers = count_growers(&chains);
        if (krylov_blocked_steps(&chains, &blocks) || krylov_step(&chains, growers))
            continue;
        /* The powers of T stay inside the first chains, so the rest can go. */
        if (options.characteristic)
            include_lower_block(result->characteristic, &chains, growers);
        result->cyclic = false;
        chains.size = chains.starts[growers];
        chains.chain_count = growers;
        chains.extra_count = 0;
    }
    read_single_chain(result, &chains);
    ASSERT(result->cyclic == (chains.size == matrix.size));
    ASSERT(!options.characteristic ||
           nmod_poly_degree(result->characteristic) == (slong)matrix.size);
    krylov_basis_clear(&chains);
    blocked_steps_clear(&blocks);
}

void krylov_form_clear(krylov_form *result) {
    nmod_poly_clear(result->minimal);
    nmod_poly_clear(result->characteristic);
    for (size_t e = 0; e < result->extra_count; e++)
        nmod_poly_clear(result->extras + e);
    flint_free(result->extras);
    *result = (krylov_form){0};
}
