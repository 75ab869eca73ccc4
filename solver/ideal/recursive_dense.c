#include "solver/ideal/recursive_dense.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"

enum { READING_COST = 32 /* of a cell, in multiplications */, SLICES = 64 };

void recursive_dense_init(recursive_dense *lines, size_t variables, size_t degree, size_t count) {
    const size_t length = degree + 2, size = (variables - 1) * length;
    uint32_t *below = array_zeroed(size, sizeof *below);
    for (size_t row = 0; row < size; row += length)
        for (size_t i = row + 1; i < row + length; i++)
            below[i] = below[i - 1] + (row == 0 ? 1 : below[i - length]);
    *lines = (recursive_dense){.last = variables - 1,
                               .degree = degree,
                               .head_count = below[size - 1],
                               .heads_below = below,
                               .starts = array_zeroed(below[size - 1], sizeof(uint32_t)),
                               .cells.stride = count,
                               .cell_count = 1};
}

void recursive_dense_clear(recursive_dense *lines) {
    flint_free(lines->heads_below);
    flint_free(lines->starts);
    flint_free(lines->cells.data);
}

/* Cells are numbered in 32 bits, so more of them count as too much memory. */
static size_t cells_to_allocate(const recursive_dense *lines) {
    return lines->cell_count <= UINT32_MAX ? lines->cell_count : SIZE_MAX;
}

static uint32_t append_line(recursive_dense *lines, size_t head_degree) {
    const size_t start = lines->cell_count;
    lines->cell_count += lines->degree - head_degree + 1 + LINE_MARGIN;
    return (uint32_t)start;
}

/* For new lines. Threads may then share them. */
static void make_all_lines(recursive_dense *lines) {
    const uint32_t *below = lines->heads_below + (lines->last - 1) * (lines->degree + 2);
    for (size_t degree = 0; degree <= lines->degree; degree++)
        for (size_t rank = below[degree]; rank < below[degree + 1]; rank++)
            lines->starts[rank] = append_line(lines, degree);
    lines->cell_capacity = cells_to_allocate(lines);
    lines->cells.data = array_zeroed(lines->cell_capacity, lines->cells.stride * sizeof(residue));
}

uint32_t recursive_dense_make(recursive_dense *lines, const ulong *exponents) {
    size_t degree = 0;
    for (size_t v = 0; v < lines->last; v++)
        degree += exponents[v];
    const size_t cell_bytes = lines->cells.stride * sizeof(residue);
    const uint32_t start = append_line(lines, degree);
    lines->cells.data = array_reserve(lines->cells.data, &lines->cell_capacity,
                                      cells_to_allocate(lines), cell_bytes);
    memset(row_at(lines->cells, start), 0, (lines->cell_count - start) * cell_bytes);
    return start;
}

typedef struct {
    recursive_dense lines;
    const fmpz_mpoly_struct *polys;
    const fmpz_mpoly_ctx_struct *ring;
    residue p;
    bool differentiate;
} exact_input;

static void write_derivatives(exact_input *input, ulong *exponents, ulong coefficient) {
    for (size_t v = 0; v < input->lines.cells.stride; v++) {
        if (exponents[v] == 0)
            continue;
        const ulong factor = exponents[v]--;
        recursive_dense_cell(&input->lines, exponents)[v] =
            (residue)(factor * coefficient % input->p);
        exponents[v]++;
    }
}

/* The same slice of each polynomial, since those fall into much the same cells. */
static void read_slice(void *context, work_piece piece) {
    exact_input *input = context;
    ulong exponents[input->lines.last + 1];
    memset(exponents, 0, sizeof exponents);
    for (size_t i = 0; i < (input->differentiate ? 1 : input->lines.cells.stride); i++) {
        const fmpz_mpoly_struct *poly = input->polys + i;
        const slong end = poly->length * (slong)piece.end / SLICES;
        for (slong t = poly->length * (slong)piece.first / SLICES; t < end; t++) {
            const ulong coefficient = fmpz_fdiv_ui(poly->coeffs + t, input->p);
            fmpz_mpoly_get_term_exp_ui(exponents, poly, t, input->ring);
            if (input->differentiate)
                write_derivatives(input, exponents, coefficient);
            else
                recursive_dense_cell(&input->lines, exponents)[i] = (residue)coefficient;
        }
    }
}

static recursive_dense read_lines(exact_input input, size_t variables, size_t degree,
                                  size_t count) {
    recursive_dense_init(&input.lines, variables, degree, count);
    make_all_lines(&input.lines);
    run_ranges(threads_for(READING_COST * (double)(count * input.lines.cell_count)), SLICES, 1,
               read_slice, &input);
    return input.lines;
}

recursive_dense recursive_dense_of_polys(const groebner_basis *basis,
                                         const fmpz_mpoly_struct *polys, size_t count,
                                         const fmpz_mpoly_ctx_t ring) {
    return read_lines((exact_input){.polys = polys, .ring = ring, .p = basis->mod.p},
                      basis->table->variables, polys_degree(polys, count, ring), count);
}

recursive_dense recursive_dense_of_gradient(const groebner_basis *basis, const fmpz_mpoly_t poly,
                                            const fmpz_mpoly_ctx_t ring) {
    exact_input input = {.polys = poly, .ring = ring, .p = basis->mod.p, .differentiate = true};
    return read_lines(input, basis->table->variables, polys_degree(poly, 1, ring) - 1,
                      fmpz_mpoly_ctx_nvars(ring));
}
