/* The vector kernel, compiled once for each instruction set: it cuts a product into blocks that
 * fit the caches, packs them, and runs tiles. Include after one of the simd_*.h headers and one of
 * the vector_narrow*.h headers. */
#ifndef CRITD_SOLVER_LINALG_VECTOR_KERNEL_H
#define CRITD_SOLVER_LINALG_VECTOR_KERNEL_H

#include "solver/linalg/vector_thin.h"
#include "solver/linalg/vector_wide.h"

/* Always a constant where it is used, so that each method gets loops of its own. */
typedef enum { THIN, NARROW, WIDE } product_method;

SIMD_INLINE void run_tile(product_method method, const tile *work, int rows, const modulus *mod) {
    if (method == THIN)
        thin_tile(work, rows, mod);
    else if (method == NARROW)
        narrow_tile(work, rows, mod);
    else
        wide_tile(work, rows, mod);
}

/* Across `width` columns. A constant count of rows keeps the sums in registers. */
SIMD_INLINE void run_tiles(product_method method, tile work, int rows, size_t width,
                           const modulus *mod) {
    for (work.count = LANES; work.column + LANES <= width; work.column += LANES)
        run_tile(method, &work, rows, mod);
    work.count = width % LANES;
    if (work.count > 0)
        run_tile(method, &work, rows, mod);
}

/* At most LANES rows. */
SIMD_INLINE void run_rows(product_method method, tile work, size_t count, size_t width,
                          const modulus *mod) {
    if (method == THIN && count == LANES) {
        run_tiles(method, work, LANES, width, mod);
        return;
    }
    for (size_t rows = 0; count > 0; count -= rows, work.c += rows, work.a += rows)
        if (count >= TILE_ROWS)
            run_tiles(method, work, (int)(rows = TILE_ROWS), width, mod);
        else if (TILE_ROWS > 4 && count >= 4)
            run_tiles(method, work, (int)(rows = 4), width, mod);
        else if (count == 3)
            run_tiles(method, work, (int)(rows = 3), width, mod);
        else if (count == 2)
            run_tiles(method, work, (int)(rows = 2), width, mod);
        else
            run_tiles(method, work, (int)(rows = 1), width, mod);
}

SIMD_INLINE void pack_a(product_method method, words *packed, row_set a, size_t k, size_t count,
                        bool times_radix, const modulus *mod) {
    if (method == THIN)
        thin_pack_a(packed, a, k, count);
    else if (method == NARROW)
        narrow_pack_a(packed, a, k, count, broadcast(mod->p));
    else
        wide_pack(packed, a, k, count, times_radix, mod);
}

/* Rows that are chosen by an index lie in more places than the hardware follows. */
SIMD_INLINE void prefetch_next_rows(const product *task, size_t next) {
    for (size_t l = 0; l < task->k && task->k > 8; l++)
        __builtin_prefetch(row_at(task->a, l) + next + LANES - 1, 0, 2);
    for (size_t i = next; i < FLINT_MIN(task->m, next + LANES); i++)
        for (size_t j = 0; j < FLINT_MIN(task->n, PREFETCHED_COLUMNS); j += VECTOR_LANES)
            __builtin_prefetch(row_at(task->c, i) + j, 1);
}

/* At most PACKED_DEPTH by PACKED_WIDTH of B. It takes copies, which no store can alias. */
SIMD_INLINE void subtract_block(product_method method, const product task, const modulus mod) {
    const size_t k = task.k, n = task.n;
    const bool radix_on_a = task.m < n;
    words packed_a[k + 3], packed_b[(n + LANES - 1) / LANES * (k + 2)];
    if (method == THIN)
        thin_pack_b(packed_b, task.b, k, n, &mod);
    else if (method == NARROW)
        narrow_pack_b(packed_b, task.b, k, n, broadcast(mod.p));
    else
        wide_pack(packed_b, task.b, k, n, !radix_on_a, &mod);
    residue *c[LANES];
    const tile work = {.c = c,
                       .a = (const uint32_t *)packed_a,
                       .b = packed_b,
                       .steps = method == NARROW ? (k + NARROW_TERMS - 1) / NARROW_TERMS : k};
    for (size_t i = 0; i < task.m; i += LANES) {
        const size_t count = FLINT_MIN(LANES, task.m - i);
        if (count == LANES)
            pack_a(method, packed_a, rows_from(task.a, 0, i), k, LANES, radix_on_a, &mod);
        else
            pack_a(method, packed_a, rows_from(task.a, 0, i), k, count, radix_on_a, &mod);
        for (size_t r = 0; r < count; r++)
            c[r] = row_at(task.c, i + r);
        if (i + LANES < task.m)
            prefetch_next_rows(&task, i + LANES);
        run_rows(method, work, count, n, &mod);
    }
}

SIMD_FUNCTION __attribute__((noinline)) void subtract_thin(const product *task,
                                                           const modulus *mod) {
    subtract_block(THIN, *task, *mod);
}

SIMD_FUNCTION __attribute__((noinline)) void subtract_narrow(const product *task,
                                                             const modulus *mod) {
    subtract_block(NARROW, *task, *mod);
}

SIMD_FUNCTION __attribute__((noinline)) void subtract_wide(const product *task,
                                                           const modulus *mod) {
    subtract_block(WIDE, *task, *mod);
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
            if (!prime_is_narrow(mod->p))
                subtract_wide(&block, mod);
            else if (block.k <= THIN_DEPTH && block.m >= THIN_LEAST_ROWS)
                subtract_thin(&block, mod);
            else
                subtract_narrow(&block, mod);
        }
}

#endif
