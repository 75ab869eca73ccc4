/* If u/v agrees with a/d modulo M, then M divides u d - a v, so a margin of a/d's height is enough.
 *
 * The lattice does better. Its dual gives k independent relations between d and the probes of a,
 * each with a k-th of their bits. They hold modulo M for v and the probes of u, and so exactly.
 * Then v/d is a fraction s/t whose t divides d and all those probes, and M divides t u - s a, which
 * is hardly longer than u. */
#include "solver/multimodular/probes.h"

#include "solver/base/mix.h"

enum { WEIGHT_BITS = 9, TERMS_PER_SUM = 65536 };

/* Takes the next probe's weight for an entry from that entry's word. */
static ulong take_weight(uint64_t *word) {
    ulong weight = *word % (1 << WEIGHT_BITS) + 1;
    *word >>= WEIGHT_BITS;
    return weight;
}

void probes_of_image(residue *probes, const residue *image, size_t length, residue p) {
    uint64_t sums[LATTICE_MAX_FRACTIONS] = {0}, seed = 0;
    for (size_t i = 0; i < length; i++) {
        uint64_t word = mix_next(&seed);
#pragma GCC unroll 8
        for (size_t k = 0; k < LATTICE_MAX_FRACTIONS; k++)
            sums[k] += take_weight(&word) * image[i];
        for (size_t k = 0; (i + 1) % TERMS_PER_SUM == 0 && k < LATTICE_MAX_FRACTIONS; k++)
            sums[k] %= p;
    }
    for (size_t k = 0; k < LATTICE_MAX_FRACTIONS; k++)
        probes[k] = (residue)(sums[k] % p);
}

/* The denominator, then the probes of the numerators. */
static void write_exact_probes(fmpz *probes, slong side, const rational_vector *vector) {
    fmpz_set(probes, vector->denominator);
    uint64_t seed = 0;
    for (size_t i = 0; i < vector->length; i++) {
        uint64_t word = mix_next(&seed);
        for (slong k = 1; k < side; k++)
            fmpz_addmul_ui(probes + k, vector->numerators + i, take_weight(&word));
    }
}

/* Bits enough for the 1-norms of independent relations of `first`, or -1 if the lattice's other
 * vectors do not complete it to a basis. */
static slong bits_of_relations(const fmpz *first, const fraction_lattice *lattice) {
    const slong side = (slong)lattice->dimension;
    fmpz_mat_t columns, dual;
    fmpz_t content;
    fmpz_mat_init(columns, side, side), fmpz_mat_init(dual, side, side), fmpz_init(content);
    for (slong j = 0; j < side; j++)
        for (slong i = 0; i < side; i++)
            fmpz_set(fmpz_mat_entry(columns, i, j),
                     j == 0 ? first + i : lattice->basis + j * side + i);
    slong bits = fmpz_mat_inv(dual, content, columns) ? 0 : -1;
    for (slong row = 1; row < side && bits >= 0; row++) {
        const fmpz *relation = fmpz_mat_entry(dual, row, 0);
        _fmpz_vec_content(content, relation, side);
        slong own = FLINT_ABS(_fmpz_vec_max_bits(relation, side)) - (slong)fmpz_bits(content) + 1;
        bits = FLINT_MAX(bits, own + (slong)FLINT_BIT_COUNT(side));
    }
    fmpz_mat_clear(columns), fmpz_mat_clear(dual), fmpz_clear(content);
    return bits;
}

slong margin_for_uniqueness(const rational_vector *found, const fraction_lattice *lattice) {
    const slong side = (slong)lattice->dimension, height = rational_vector_height(found);
    fmpz *probes = _fmpz_vec_init(side + 1), *content = probes + side;
    write_exact_probes(probes, side, found);
    _fmpz_vec_content(content, probes, side);
    const slong relations = bits_of_relations(probes, lattice);
    const slong beyond_probes =
        FLINT_MAX(0, height + 1 - FLINT_ABS(_fmpz_vec_max_bits(probes, side)));
    const slong of_probes = WEIGHT_BITS + (slong)FLINT_BIT_COUNT(found->length);
    slong margin = of_probes + FLINT_MAX(relations, (slong)fmpz_bits(content) + beyond_probes);
    _fmpz_vec_clear(probes, side + 1);
    return 2 + (relations < 0 ? height : FLINT_MIN(height, margin));
}
