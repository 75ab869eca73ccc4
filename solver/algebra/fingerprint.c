#include "solver/algebra/fingerprint.h"

#include "solver/base/mix.h"

static uint64_t hash_polys(uint64_t hash, const fmpq_mpoly_struct *polys, slong count,
                           const fmpq_mpoly_ctx_t ring) {
    ulong exponents[fmpq_mpoly_ctx_nvars(ring)];
    for (slong i = 0; i < count; i++) {
        const fmpz_mpoly_struct *poly = polys[i].zpoly;
        hash = mix_hash(hash, poly->length);
        for (slong t = 0; t < poly->length; t++) {
            hash = mix_hash(hash, fmpz_fdiv_ui(poly->coeffs + t, hash >> 1 | UINT64_C(1) << 62));
            fmpz_mpoly_get_term_exp_ui(exponents, poly, t, ring->zctx);
            for (size_t v = 0; v < sizeof exponents / sizeof *exponents; v++)
                hash = hash * 31 + exponents[v];
        }
    }
    return mix_hash(hash, count);
}

uint64_t system_fingerprint(const critical_system *system) {
    uint64_t hash = hash_polys(system->exclude_singular, system->objective, 1, system->ring);
    hash = hash_polys(hash, system->equations.items, system->equations.length, system->ring);
    return hash_polys(hash, system->nonzero.items, system->nonzero.length, system->ring);
}

uint64_t structure_hash(const modular_solution *solution) {
    const groebner_basis *basis = &solution->ideal.grevlex.basis;
    const modular_points *points = &solution->points;
    uint64_t hash = mix_hash(mix_hash(points->distinct, points->form), solution->shape_position);
    for (size_t e = 0; e < basis->count; e++)
        for (size_t w = 0; w < basis->table->words; w++)
            hash = mix_hash(hash, monomial_words(basis->table, basis->elements[e].lead)[w]);
    for (slong i = 0; i < points->multiplicities->num; i++)
        hash = mix_hash(mix_hash(hash, points->multiplicities->exp[i]),
                        points->multiplicities->p[i].length);
    return hash;
}
