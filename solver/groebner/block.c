#include "solver/groebner/block.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

/* Shorter runs, or so few columns, save less than it costs to expand them for each product. */
enum { LEAST_MEAN_RUN = 3, LEAST_WIDTH_IN_RUNS = 64 };

static void find_runs(poly_block *block, const monomial_table *table) {
    /* At first whether a run starts at a column, then how many start before it. */
    uint32_t *runs = array_zeroed(block->width + 1, sizeof *runs);
    uint32_t *starts = array_new(block->width + 1, sizeof *starts), count = 0;
    for (size_t row = 0; block->leads != NULL && row < block->count; row++)
        runs[block->starts[row]] = true;
    for (uint32_t c = 0; c < block->width; c++) {
        bool begins =
            c == 0 || runs[c] || !monomial_is_next(table, block->support[c], block->support[c - 1]);
        runs[c] = count;
        starts[count] = c;
        count += begins;
    }
    runs[block->width] = count;
    starts[count] = block->width;
    if (block->width >= LEAST_MEAN_RUN * count) {
        block->run_count = count;
        block->run_starts = array_copy(starts, count + 1, sizeof *starts);
        block->first_runs = array_new(block->count, sizeof(uint32_t));
        for (size_t row = 0; block->leads != NULL && row < block->count; row++)
            block->first_runs[row] = runs[block->starts[row]];
    }
    flint_free(starts);
    flint_free(runs);
}

static bool are_decreasing(const monomial *items, size_t count, const monomial_table *table) {
    for (size_t i = 1; i < count; i++)
        if (!monomial_greater(table, items[i - 1], items[i]))
            return table->overflowed;
    return true;
}

poly_block block_new(const monomial *leads, size_t count, const monomial *support, size_t width,
                     const monomial_table *table) {
    ASSERT(count < NO_INDEX && width < NO_INDEX);
    ASSERT_COSTLY(are_decreasing(support, width, table));
    ASSERT(leads == NULL || are_decreasing(leads, count, table));
    poly_block block = {.count = (uint32_t)count,
                        .width = (uint32_t)width,
                        .run_count = (uint32_t)width,
                        .support = array_copy(support, width, sizeof *support),
                        .coefficients = array_zeroed(count * width, sizeof(residue))};
    if (leads != NULL) {
        block.leads = array_copy(leads, count, sizeof *leads);
        block.starts = array_new(count, sizeof(uint32_t));
        for (size_t row = 0; row < count; row++)
            block.starts[row] = (uint32_t)monomials_count_from(support, width, table, leads[row]);
    }
    if (width >= LEAST_WIDTH_IN_RUNS)
        find_runs(&block, table);
    return block;
}

void block_clear_shape(poly_block *block) {
    flint_free(block->support);
    flint_free(block->leads);
    flint_free(block->starts);
    flint_free(block->run_starts);
    flint_free(block->first_runs);
}
