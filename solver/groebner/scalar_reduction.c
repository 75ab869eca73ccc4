#include "solver/groebner/scalar_reduction.h"

#include "solver/base/memory.h"
#include "solver/linalg/matrix.h"

size_t symbolic_matrix_first_load(const symbolic_matrix *symbolic, size_t lane) {
    size_t low = 0, high = symbolic->load_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (symbolic->loads[middle].lane < lane)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

typedef struct {
    const groebner_basis *basis;
    uint64_t *sums;
    uint64_t excess; /* a multiple of p, which a sum loses if it is that large */
} lane_sums;

WIDEST_VECTORS static void add_runs(const lane_sums *lane, mapped_span span, uint32_t row,
                                    residue factor) {
    const poly_block *block = lane->basis->blocks + span.block;
    const uint64_t excess = lane->excess;
    for (uint32_t run = span.start; run < span.end; run++) {
        const residue *coefficients = block_row(block, row) + block->run_starts[run];
        uint64_t *sums = lane->sums + span.map[run];
        size_t length = block_run_length(block, run);
#pragma omp simd
        for (size_t c = 0; c < length; c++) {
            uint64_t sum = sums[c] + (uint64_t)factor * coefficients[c];
            sums[c] = FLINT_MIN(sum, sum - excess);
        }
    }
}

static void add_multiple(const lane_sums *lane, mapped_span span, uint32_t row, uint64_t factor) {
    const poly_block *block = lane->basis->blocks + span.block;
    if (block->run_starts != NULL) {
        add_runs(lane, span, row, (residue)factor);
        return;
    }
    const residue *coefficients = block_row(block, row);
    const uint32_t *map = span.map;
    uint64_t *sums = lane->sums, excess = lane->excess;
#pragma GCC unroll 4
    for (size_t c = span.start; c < span.end; c++) {
        uint64_t sum = sums[map[c]] + factor * coefficients[c];
        sums[map[c]] = FLINT_MIN(sum, sum - excess);
    }
}

void scalar_reduce_row(residue *out, const symbolic_matrix *symbolic, const groebner_basis *basis,
                       size_t lane) {
    const residue p = basis->mod.p;
    lane_sums work = {basis, array_zeroed(symbolic->column_count, sizeof(uint64_t)),
                      (UINT64_C(1) << 63) / p * p};
    for (size_t l = symbolic_matrix_first_load(symbolic, lane);
         l < symbolic->load_count && symbolic->loads[l].lane == lane; l++) {
        const row_load *load = symbolic->loads + l;
        residue factor = residue_of(load->coefficient, p);
        if (load->lead_column != NO_INDEX)
            work.sums[load->lead_column] += factor;
        if (load->span.end > 0)
            add_multiple(&work, load->span, load->row, factor);
    }
    for (size_t i = 0; i < symbolic->pass_count; i++) {
        const reducer_pass *pass = symbolic->passes + i;
        for (size_t r = pass->first_reducer; r < pass->first_reducer + pass->reducer_count; r++) {
            uint64_t pivot = work.sums[symbolic->reducer_columns[r]] % p;
            if (pivot != 0)
                add_multiple(&work, pass->span, symbolic->reducer_rows[r], p - pivot);
        }
    }
    for (size_t c = 0; c < symbolic->output_count; c++)
        out[c] = (residue)(work.sums[symbolic->output_columns[c]] % p);
    flint_free(work.sums);
}
