/* The vector kernel, compiled once for each instruction set: it cuts a product into blocks that
 * fit the caches, packs them, and runs tiles. Include after one of the simd_*.h headers and one of
 * the vector_narrow*.h headers. */
#ifndef CRITD_SOLVER_LINALG_VECTOR_KERNEL_H
#define CRITD_SOLVER_LINALG_VECTOR_KERNEL_H

#include "solver/linalg/vector_wide.h"

SIMD_INLINE void tile_of_height(const tile *work, int rows, const modulus *mod) {
    if (prime_is_narrow(mod->p))
        narrow_tile(work, rows, mod);
    else
        wide_tile(work, rows, mod);
}

/* Runs up to `rows` rows and returns how many. Constant heights keep the sums in registers. */
SIMD_FUNCTION __attribute__((noinline)) size_t run_tile(const tile *work, size_t rows,
                                                        const modulus *mod) {
    if (rows >= TILE_ROWS) {
        tile_of_height(work, TILE_ROWS, mod);
        return TILE_ROWS;
    }
    if (TILE_ROWS > 6 && rows >= 6) {
        tile_of_height(work, FLINT_MIN(6, TILE_ROWS), mod);
        return 6;
    }
    if (rows >= 4)
        tile_of_height(work, 4, mod);
    else if (rows == 3)
        tile_of_height(work, 3, mod);
    else if (rows == 2)
        tile_of_height(work, 2, mod);
    else
        tile_of_height(work, 1, mod);
    return FLINT_MIN(rows, 4);
}

/* At most PACKED_DEPTH by PACKED_WIDTH of B. */
SIMD_FUNCTION void subtract_block(const product *task, const modulus *mod) {
    const size_t k = task->k, n = task->n;
    const words p = broadcast(mod->p);
    const bool radix_on_a = task->m < n;
    words packed_a[k + 3], packed_b[(n + LANES - 1) / LANES * (k + 2)];
    if (prime_is_narrow(mod->p))
        narrow_pack_b(packed_b, task->b, k, n, p);
    else
        wide_pack(packed_b, task->b, k, n, !radix_on_a, mod);
    tile work = {.b = packed_b,
                 .steps = prime_is_narrow(mod->p) ? (k + NARROW_TERMS - 1) / NARROW_TERMS : k,
                 .width = n};
    for (size_t i = 0; i < task->m; i += LANES) {
        size_t count = FLINT_MIN(LANES, task->m - i);
        row_set a = rows_from(task->a, 0, i);
        if (prime_is_narrow(mod->p))
            narrow_pack_a(packed_a, a, k, count, p);
        else
            wide_pack(packed_a, a, k, count, radix_on_a, mod);
        /* The next columns of A lie in k places, more than the hardware follows. */
        for (size_t l = 0; l < k && k > 8 && i + LANES < task->m; l++)
            __builtin_prefetch(row_at(a, l) + (size_t)2 * LANES - 1, 0, 2);
        for (size_t done = 0; done < count;) {
            for (size_t r = 0; r < TILE_ROWS && done + r < count; r++)
                work.c[r] = row_at(task->c, i + done + r);
            work.a = (const uint32_t *)packed_a + done;
            done += run_tile(&work, count - done, mod);
        }
    }
}

/* The size of equal parts of `total`, each at most `limit` and a multiple of `unit`. */
static inline size_t part_size(size_t total, size_t limit, size_t unit) {
    if (total <= limit)
        return limit;
    size_t parts = (total + limit - 1) / limit;
    return ((total + parts - 1) / parts + unit - 1) / unit * unit;
}

SIMD_FUNCTION void vector_subtract_product(const product *task, const modulus *mod) {
    size_t width = part_size(task->n, PACKED_WIDTH, LANES);
    size_t depth = part_size(task->k, PACKED_DEPTH, NARROW_TERMS);
    for (size_t j = 0; j < task->n; j += width)
        for (size_t l = 0; l < task->k; l += depth) {
            product block = {.m = task->m,
                             .n = FLINT_MIN(width, task->n - j),
                             .k = FLINT_MIN(depth, task->k - l),
                             .c = rows_from(task->c, 0, j),
                             .a = rows_from(task->a, l, 0),
                             .b = rows_from(task->b, l, j)};
            subtract_block(&block, mod);
        }
}

#endif
