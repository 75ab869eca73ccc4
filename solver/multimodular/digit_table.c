#include "solver/multimodular/digit_table.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/linalg/matrix.h"
#include "solver/multimodular/primes.h"

/* A digit is a residue of every prime. */
enum { DIGIT_BITS = PRIME_BITS - 1 };

static residue digit_of(const ulong *limbs, size_t place) {
    const size_t limb = place * DIGIT_BITS / FLINT_BITS, shift = place * DIGIT_BITS % FLINT_BITS;
    const ulong above = shift > 0 ? limbs[limb + 1] << (FLINT_BITS - shift) : 0;
    return (residue)(limbs[limb] >> shift | above) & ((1U << DIGIT_BITS) - 1);
}

void digit_table_init(digit_table *table, const rational_vector *vector) {
    const size_t height = rational_vector_height(vector), count = divide_up(height + 1, DIGIT_BITS);
    *table = (digit_table){.length = vector->length,
                           .digit_count = count,
                           .digits = array_new(count * vector->length, sizeof(residue))};
    fmpz_init_set(table->denominator, vector->denominator);
    fmpz_init(table->offset);
    fmpz_setbit(table->offset, height);
    const size_t limb_count = count * DIGIT_BITS / FLINT_BITS + 2;
    ulong *limbs = array_new(limb_count, sizeof *limbs);
    fmpz_t positive;
    fmpz_init(positive);
    for (size_t i = 0; i < vector->length; i++) {
        fmpz_add(positive, vector->numerators + i, table->offset);
        fmpz_get_ui_array(limbs, (slong)limb_count, positive);
        for (size_t place = 0; place < count; place++)
            table->digits[place * vector->length + i] = digit_of(limbs, place);
    }
    fmpz_clear(positive);
    flint_free(limbs);
}

void digit_table_clear(digit_table *table) {
    flint_free(table->digits);
    fmpz_clear(table->offset);
    fmpz_clear(table->denominator);
    *table = (digit_table){0};
}

bool digit_table_reduce(residue *image, const digit_table *table, const modulus *mod) {
    const residue p = mod->p, denominator = (residue)fmpz_fdiv_ui(table->denominator, p);
    ASSERT(p >> DIGIT_BITS != 0);
    if (denominator == 0)
        return false;
    residue *weights = array_new(table->digit_count, sizeof *weights);
    weights[0] = p - residue_inverse(denominator, mod);
    for (size_t place = 1; place < table->digit_count; place++)
        weights[place] = residue_multiply(weights[place - 1], 1U << DIGIT_BITS, p);
    const residue start = residue_multiply((residue)fmpz_fdiv_ui(table->offset, p), weights[0], p);
    for (size_t i = 0; i < table->length; i++)
        image[i] = start;
    product task = {1,
                    table->length,
                    table->digit_count,
                    {image, 0, NULL},
                    {weights, 1, NULL},
                    {table->digits, table->length, NULL}};
    matrix_subtract_product(&task, mod);
    flint_free(weights);
    return true;
}
