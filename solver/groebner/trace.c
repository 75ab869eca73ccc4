#include "solver/groebner/trace.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

static void recorded_step_clear(recorded_step *step) {
    symbolic_matrix_clear(&step->symbolic);
    flint_free(step->pivots);
    clusters_clear(&step->clusters);
}

void trace_keep(groebner_trace *trace, recorded_step *step) {
    if (trace == NULL || step->clusters.count == 0) {
        recorded_step_clear(step);
        return;
    }
    trace->steps = array_reserve(trace->steps, &trace->capacity, trace->count + 1, sizeof *step);
    trace->steps[trace->count++] = *step;
}

void trace_clear(groebner_trace *trace) {
    for (size_t i = 0; i < trace->count; i++)
        recorded_step_clear(trace->steps + i);
    flint_free(trace->steps);
    *trace = (groebner_trace){0};
}

void basis_init_like(groebner_basis *basis, const groebner_basis *model, residue p) {
    *basis = *model;
    basis->mod = modulus_of(p);
    basis->borrowed = true;
    basis->blocks = array_copy(model->blocks, model->block_count, sizeof(poly_block));
    for (size_t b = 0; b < basis->block_count; b++) {
        poly_block *block = basis->blocks + b;
        size_t size = (size_t)block->count * block->width;
        block->coefficients = block->leads == NULL ? array_zeroed(size, sizeof(residue))
                                                   : array_new(size, sizeof(residue));
    }
}

static bool fill_blocks(groebner_basis *basis, const recorded_step *step, row_set tails) {
    for (size_t i = 0; i < step->clusters.count; i++)
        if (!cluster_fill(basis->blocks + step->first_block + i, step->clusters.items + i, tails,
                          step->symbolic.output_count))
            return false;
    return true;
}

bool recorded_step_fill(groebner_basis *basis, const recorded_step *step,
                        const sorted_echelon *rows) {
    return rows->form.rank == step->symbolic.lanes &&
           memcmp(rows->pivots, step->pivots, rows->form.rank * sizeof(uint32_t)) == 0 &&
           fill_blocks(basis, step, rows->tails);
}

static bool replay_step(groebner_basis *basis, const recorded_step *step) {
    if (step->pivots == NULL) {
        row_set tails = symbolic_matrix_reduce_all(&step->symbolic, basis);
        bool fits = fill_blocks(basis, step, tails);
        flint_free(tails.data);
        return fits;
    }
    sorted_echelon result;
    sorted_echelon_of_matrix(&result, &step->symbolic, basis);
    bool fits = recorded_step_fill(basis, step, &result);
    sorted_echelon_clear(&result);
    return fits;
}

bool trace_replay(groebner_basis *basis, const groebner_trace *trace) {
    ASSERT(basis->borrowed);
    for (size_t i = 0; i < trace->count; i++)
        if (!replay_step(basis, trace->steps + i))
            return false;
    return true;
}
