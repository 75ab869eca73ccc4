#include "solver/groebner/f4_run.h"

#include "solver/base/memory.h"

static uint32_t block_degree(const poly_block *block, const monomial_table *table) {
    uint32_t degree = 0;
    for (size_t c = 0; c < block->width; c++)
        degree = FLINT_MAX(degree, monomial_degree(table, block->support[c]));
    return degree;
}

void f4_run_init(f4_run *run, groebner_basis *basis, f4_options options) {
    *run = (f4_run){.basis = basis,
                    .options = options,
                    .pairs = {.paired = basis->count},
                    .first_generator = basis->first_waiting_block,
                    .generator_end = basis->block_count,
                    .generator_degrees = array_new(basis->block_count, sizeof(uint32_t))};
    for (size_t b = run->first_generator; b < run->generator_end; b++)
        run->generator_degrees[b] = block_degree(basis->blocks + b, basis->table);
}

void f4_run_clear(f4_run *run) {
    pairs_clear(&run->pairs);
    flint_free(run->generator_degrees);
}

void f4_run_list_generators(row_list *rows, const f4_run *run, uint32_t degree) {
    for (size_t b = run->first_generator; b < run->generator_end; b++)
        if (run->generator_degrees[b] == degree)
            for (uint32_t row = 0; row < run->basis->blocks[b].count; row++)
                row_list_begin(rows, (row_part){.place = {(uint32_t)b, row}, .coefficient = 1});
}

void f4_run_report_degree(const f4_run *run, uint32_t degree) {
    const fmpz_poly_struct *forecast = run->options.forecast;
    environment_report(run->options.environment,
                       (solver_progress){.phase = "grevlex",
                                         .degree = degree,
                                         .predicted_degree = forecast ? forecast->length : 0,
                                         .fraction = -1});
}

void f4_run_record_step(const f4_run *run, matrix_step size, uint32_t degree) {
    size.degree = degree;
    if (run->options.observed != NULL)
        observations_add_step(run->options.observed, size);
}
