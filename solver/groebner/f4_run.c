#include "solver/groebner/f4_run.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

static uint32_t block_degree(const poly_block *block, const monomial_table *table) {
    uint32_t degree = 0;
    for (size_t c = 0; c < block->width; c++)
        degree = FLINT_MAX(degree, monomial_degree(table, block->support[c]));
    return degree;
}

void f4_run_init(f4_run *run, groebner_basis *basis, f4_options options) {
    const deferred_generators *deferred = &options.deferred;
    waiting_block *blocks = array_new(deferred->count + basis->block_count, sizeof *blocks);
    size_t count = 0;
    for (; count < deferred->count; count++)
        blocks[count] = (waiting_block){NO_INDEX, deferred->blocks[count].degree};
    for (size_t b = basis->first_waiting_block; b < basis->block_count; b++)
        blocks[count++] =
            (waiting_block){(uint32_t)b, block_degree(basis->blocks + b, basis->table)};
    *run = (f4_run){basis, options, {.paired = basis->count}, blocks, count};
}

void f4_run_clear(f4_run *run) {
    pairs_clear(&run->pairs);
    flint_free(run->generators);
}

bool f4_run_has_failed(const f4_run *run) {
    return run->basis->table->overflowed || !environment_affords(run->options.environment, 0);
}

static bool is_deferred(waiting_block waiting, uint32_t degree) {
    return waiting.block == NO_INDEX && waiting.degree == degree;
}

bool f4_run_has_deferred(const f4_run *run, uint32_t degree) {
    for (size_t i = 0; i < run->options.deferred.count; i++)
        if (is_deferred(run->generators[i], degree))
            return true;
    return false;
}

void f4_run_add_deferred(f4_run *run, uint32_t degree) {
    const deferred_generators *deferred = &run->options.deferred;
    for (size_t i = 0; i < deferred->count; i++)
        if (is_deferred(run->generators[i], degree))
            run->generators[i].block =
                deferred->add(run->basis, deferred->blocks + i, deferred->context);
}

void f4_run_list_generators(row_list *rows, const f4_run *run, uint32_t degree) {
    for (size_t i = 0; i < run->generator_count; i++) {
        const waiting_block waiting = run->generators[i];
        if (waiting.degree != degree)
            continue;
        ASSERT(waiting.block != NO_INDEX);
        for (uint32_t row = 0; row < run->basis->blocks[waiting.block].count; row++)
            row_list_begin(rows, (row_part){.place = {waiting.block, row}, .coefficient = 1});
    }
}

void f4_run_report_degree(const f4_run *run, uint32_t degree) {
    const fmpz_poly_struct *forecast = run->options.forecast;
    environment_report(run->options.environment,
                       (solver_progress){.phase = "grevlex",
                                         .degree = degree,
                                         .predicted_degree = forecast ? forecast->length : 0,
                                         .fraction = -1});
}

void f4_run_record_step(f4_run *run, matrix_step size, uint32_t degree) {
    size.degree = degree;
    if (run->options.observed != NULL)
        observations_add_step(run->options.observed, size);
}
