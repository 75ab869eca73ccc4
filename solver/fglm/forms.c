#include "solver/fglm/forms.h"

#include <math.h>
#include <stdbool.h>

#include "solver/base/assertion.h"
#include "solver/base/mix.h"

/* Sparse forms are the subsets of this many last variables. */
enum { SPARSE_VARIABLES = 6, COEFFICIENT_BITS = 28 };

/* Each try costs the cube of the size; all together may cost this much. */
static const double SPARSE_FORM_BUDGET = 3e7;

static unsigned subset_limit(size_t variables) {
    return 1U << FLINT_MIN(variables, SPARSE_VARIABLES);
}

/* Bit i stands for the i-th variable from the end. Smaller subsets come first. */
static unsigned subset_numbered(uint32_t number, size_t variables) {
    for (int size = 1; size <= SPARSE_VARIABLES; size++)
        for (unsigned subset = 1; subset < subset_limit(variables); subset++)
            if (__builtin_popcount(subset) == size && number-- == 0)
                return subset;
    return 1;
}

/* The first dense forms are the powers of 2 and of 3, the shortest that tell apart the orderings of
 * a few values. Later ones are random and ever longer. */
static ulong small_coefficient(uint32_t number, size_t place, uint64_t word) {
    if (number < FIRST_DENSE_FORM)
        return 2 + word % 8;
    uint32_t rank = number - FIRST_DENSE_FORM;
    if (rank < 2 && 2 * place <= COEFFICIENT_BITS)
        return n_pow(2 + rank, place);
    return 2 + word % (1U << FLINT_MIN(4 * rank + 4, COEFFICIENT_BITS));
}

void form_numbered(slong *form, size_t variables, uint32_t number, ulong characteristic) {
    ASSERT(variables > 0 && number < FORM_COUNT);
    bool dense = number >= FIRST_DENSE_FORM, has_pivot = false;
    unsigned subset = dense ? 0 : subset_numbered(number, variables);
    uint64_t state = number;
    for (size_t i = 0; i < variables; i++) {
        uint64_t word = mix_next(&state);
        ulong coefficient =
            characteristic != 0 ? word % characteristic : small_coefficient(number, i, word);
        bool used = dense || (i < SPARSE_VARIABLES && (subset >> i & 1));
        form[variables - 1 - i] = used ? (slong)(has_pivot ? coefficient : 1) : 0;
        has_pivot |= used;
    }
}

uint32_t form_after(uint32_t number, size_t variables, size_t size) {
    bool sparse_left = number + 2 < subset_limit(variables) && size <= SPARSE_FORM_SIZE_LIMIT &&
                       (number + 1) * pow((double)size, 3) <= SPARSE_FORM_BUDGET;
    return number >= FIRST_DENSE_FORM || sparse_left ? number + 1 : FIRST_DENSE_FORM;
}

size_t form_pivot(const slong *form, size_t variables) {
    size_t pivot = variables - 1;
    while (pivot > 0 && form[pivot] == 0)
        pivot--;
    return pivot;
}
