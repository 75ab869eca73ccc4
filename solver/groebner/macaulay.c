#include "solver/groebner/macaulay.h"

#include <flint/nmod_mat.h>
#include <omp.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/groebner/buchberger.h"
#include "solver/groebner/terms.h"

static const double MAX_ENTRIES = 2.5e8;

typedef struct {
    nmod_mpoly_ctx_t ring;
    groebner_basis *basis;   /* lends its table of monomials */
    monomial_list monomials; /* all up to the present degree, decreasing */
    mpoly_list generators;
    ulong *exponents; /* scratch */
} macaulay_run;

static monomial term_monomial(const macaulay_run *run, const nmod_mpoly_t poly, slong term) {
    nmod_mpoly_get_term_exp_ui(run->exponents, poly, term, run->ring);
    return monomial_from_exponents(run->basis->table, run->exponents);
}

static void push_term(nmod_mpoly_t poly, const macaulay_run *run, monomial m, ulong coefficient) {
    monomial_to_exponents(run->exponents, run->basis->table, m);
    if (coefficient != 0)
        nmod_mpoly_push_term_ui_ui(poly, coefficient, run->exponents, run->ring);
}

static void raise_degree(macaulay_run *run) {
    monomial_table *table = run->basis->table;
    for (size_t i = 0, end = run->monomials.count; i < end; i++)
        for (size_t v = 0; v < table->variables; v++) {
            monomial variable = monomial_of_variable(table, v);
            monomial_list_insert(&run->monomials,
                                 monomial_multiply(table, run->monomials.items[i], variable));
        }
    monomial_list_sort_decreasing(&run->monomials, table);
}

/* Counts the multiples of the generators up to the degree, and writes them if there is a matrix. */
static slong list_multiples(nmod_mat_struct *matrix, const macaulay_run *run, slong degree) {
    monomial_table *table = run->basis->table;
    slong row = 0;
    for (slong g = 0; g < run->generators.count; g++) {
        const nmod_mpoly_struct *poly = run->generators.items[g];
        slong room = degree - nmod_mpoly_total_degree_si(poly, run->ring);
        for (size_t i = 0; i < run->monomials.count && poly->length > 0; i++) {
            monomial multiplier = run->monomials.items[i];
            if (monomial_degree(table, multiplier) > room)
                continue;
            for (slong t = 0; t < poly->length && matrix != NULL; t++) {
                monomial m = monomial_multiply(table, multiplier, term_monomial(run, poly, t));
                nmod_mat_entry(matrix, row, monomial_list_place(&run->monomials, m)) =
                    poly->coeffs[t];
            }
            row++;
        }
    }
    return row;
}

/* The rows of the echelon form whose leading monomials are minimal. */
static void read_minimal_rows(mpoly_list *rows, const macaulay_run *run, const nmod_mat_t matrix,
                              slong rank) {
    for (slong row = rank - 1; row >= 0; row--) {
        slong column = 0;
        while (nmod_mat_entry(matrix, row, column) == 0)
            column++;
        bool minimal = true;
        for (slong i = 0; i < rows->count && minimal; i++)
            minimal = !monomial_divides(run->basis->table, term_monomial(run, rows->items[i], 0),
                                        run->monomials.items[column]);
        nmod_mpoly_struct *poly = minimal ? mpoly_list_append(rows, run->ring) : NULL;
        for (; minimal && column < matrix->c; column++)
            push_term(poly, run, run->monomials.items[column], nmod_mat_entry(matrix, row, column));
    }
}

/* Stores the rows with their tails reduced. */
static void store_basis(const macaulay_run *run, const mpoly_list *rows) {
    mpoly_list scratch = {0};
    nmod_mpoly_struct *tail = mpoly_list_append(&scratch, run->ring);
    nmod_mpoly_struct *reduced = mpoly_list_append(&scratch, run->ring);
    for (slong i = 0; i < rows->count; i++) {
        monomial lead = term_monomial(run, rows->items[i], 0);
        nmod_mpoly_get_term(tail, rows->items[i], 0, run->ring);
        nmod_mpoly_sub(tail, rows->items[i], tail, run->ring);
        mpoly_remainder(reduced, tail, rows, run->ring);
        monomial *support = array_new(reduced->length, sizeof *support);
        for (slong t = 0; t < reduced->length; t++)
            support[t] = term_monomial(run, reduced, t);
        uint32_t added = basis_add_block(run->basis, &lead, 1, support, reduced->length);
        for (slong t = 0; t < reduced->length; t++)
            run->basis->blocks[added].coefficients[t] = (residue)reduced->coeffs[t];
        flint_free(support);
    }
    basis_adopt_blocks(run->basis, 0);
    basis_tidy(run->basis);
    mpoly_list_clear(&scratch, run->ring);
}

/* FLINT's threads are one pool for the process, so only an outermost call may use them. */
static slong reduce_rows(nmod_mat_t matrix) {
    int threads = omp_get_level() > 0 ? 1 : threads_for((double)(matrix->r * matrix->c));
    if (threads == 1)
        return nmod_mat_rref(matrix);
    flint_set_num_threads(threads);
    slong rank = nmod_mat_rref(matrix);
    flint_set_num_threads(1);
    return rank;
}

/* Says whether the degree is a witness, in which case the basis is stored. */
static bool try_degree(const macaulay_run *run, matrix_step *step) {
    nmod_mat_t matrix;
    nmod_mat_init(matrix, step->rows, step->columns, run->basis->mod.p);
    list_multiples(matrix, run, step->degree);
    mpoly_list rows = {0};
    read_minimal_rows(&rows, run, matrix, step->rows > 0 ? reduce_rows(matrix) : 0);
    nmod_mat_clear(matrix);
    for (slong i = 0; i < rows.count; i++)
        step->new_elements += nmod_mpoly_total_degree_si(rows.items[i], run->ring) == step->degree;
    bool witness = is_groebner_basis_of(&rows, &run->generators, run->ring);
    if (witness)
        store_basis(run, &rows);
    mpoly_list_clear(&rows, run->ring);
    return witness;
}

static bool find_witness(macaulay_run *run, f4_options options, critd_error *error) {
    for (slong degree = 0;; degree++, raise_degree(run)) {
        matrix_step step = {.degree = degree,
                            .rows = list_multiples(NULL, run, degree),
                            .columns = (long)run->monomials.count};
        if ((double)FLINT_MAX(step.rows, 100) * (double)step.columns > MAX_ENTRIES ||
            2 * degree > MONOMIAL_MAX_DEGREE)
            return error_set(error, "too_large",
                             "The Macaulay matrix of degree %ld would have %ld rows and %ld "
                             "columns; use the algorithm \"f4\".",
                             step.degree, step.rows, step.columns);
        environment_report(options.environment,
                           (solver_progress){.phase = "grevlex", .degree = degree, .fraction = -1});
        bool witness = try_degree(run, &step);
        if (options.observed != NULL && step.rows > 0)
            observations_add_step(options.observed, step);
        if (options.observed != NULL)
            options.observed->witness_degree = degree;
        if (witness)
            return true;
    }
}

bool macaulay_complete(groebner_basis *basis, const poly_list *generators,
                       const fmpq_mpoly_ctx_t ring, f4_options options, critd_error *error) {
    size_t variables = basis->table->variables;
    macaulay_run run = {.basis = basis, .exponents = array_new(variables, sizeof(ulong))};
    nmod_mpoly_ctx_init(run.ring, (slong)variables, ORD_DEGREVLEX, basis->mod.p);
    monomial_list_append(&run.monomials, MONOMIAL_ONE);
    for (slong g = 0; g < generators->length; g++) {
        const fmpz_mpoly_struct *exact = generators->items[g].zpoly;
        nmod_mpoly_struct *poly = mpoly_list_append(&run.generators, run.ring);
        for (slong t = 0; t < exact->length; t++)
            push_term(poly, &run, monomial_of_term(basis->table, exact, t, ring->zctx),
                      fmpz_fdiv_ui(exact->coeffs + t, basis->mod.p));
    }
    bool done = basis->table->overflowed
                    ? error_set(error, "too_large", "A minor's degree is above the limit of %d.",
                                MONOMIAL_MAX_DEGREE)
                    : find_witness(&run, options, error);
    mpoly_list_clear(&run.generators, run.ring);
    monomial_list_clear(&run.monomials);
    nmod_mpoly_ctx_clear(run.ring);
    flint_free(run.exponents);
    return done;
}
