/* FGLM [FGLM93 in docs/references.md] walks the monomials in increasing lex order. A variable's
 * candidates are that variable times each standard monomial in turn, the new ones too. Here they go
 * in batches, on the guess that all are standard, and the relations are solved for at the end, so
 * the work is in matrix products. */
#include "solver/fglm/lex.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/fglm/multiplication_map.h"
#include "solver/linalg/echelon.h"
#include "solver/linalg/transpose.h"

enum { LARGEST_BATCH = 512 };

/* Monomials with their normal forms. */
typedef struct {
    ulong *exponents;
    residue *forms;
    size_t count, exponent_capacity, form_capacity;
} monomial_forms;

typedef struct {
    size_t variables, size;
    monomial_forms standard; /* during a batch, its candidates follow */
    monomial_forms leading;
    echelon span; /* of the standard forms */
} lex_walk;

static void push_tail(fmpz_mpoly_t poly, const nmod_poly_t tail, bool negated, ulong *exponents,
                      const fmpz_mpoly_ctx_t ring) {
    ulong *last = exponents + fmpz_mpoly_ctx_nvars(ring) - 1;
    for (slong k = tail->length - 1; k >= 0; k--) {
        *last = k;
        if (tail->coeffs[k] != 0)
            fmpz_mpoly_push_term_ui_ui(
                poly, negated ? tail->mod.n - tail->coeffs[k] : tail->coeffs[k], exponents, ring);
    }
    *last = 0;
}

void lex_from_shape(integer_basis *lex, const krylov_form *last) {
    ASSERT(last->cyclic && lex->length == 0);
    ulong *exponents = array_zeroed(last->extra_count + 1, sizeof *exponents);
    push_tail(integer_basis_append(lex), last->minimal, false, exponents, lex->ring);
    for (size_t v = last->extra_count; v-- > 0;) {
        fmpz_mpoly_struct *element = integer_basis_append(lex);
        fmpz_mpoly_gen(element, (slong)v, lex->ring);
        push_tail(element, last->extras + v, true, exponents, lex->ring);
    }
    flint_free(exponents);
}

static ulong *exponents_at(const monomial_forms *list, const lex_walk *walk, size_t i) {
    return list->exponents + i * walk->variables;
}

static residue *form_at(const monomial_forms *list, const lex_walk *walk, size_t i) {
    return list->forms + i * walk->size;
}

static void reserve(monomial_forms *list, const lex_walk *walk, size_t more) {
    list->exponents = array_reserve(list->exponents, &list->exponent_capacity, list->count + more,
                                    walk->variables * sizeof(ulong));
    list->forms = array_reserve_keeping(list->forms, list->count, &list->form_capacity,
                                        list->count + more, walk->size * sizeof(residue));
}

/* Appends monomial `i` of the standard list, which may be in that place already. */
static void append_from_standard(monomial_forms *list, const lex_walk *walk, size_t i) {
    reserve(list, walk, 1);
    memmove(exponents_at(list, walk, list->count), exponents_at(&walk->standard, walk, i),
            walk->variables * sizeof(ulong));
    memmove(form_at(list, walk, list->count++), form_at(&walk->standard, walk, i),
            walk->size * sizeof(residue));
}

static bool has_lead_dividing(const lex_walk *walk, const ulong *exponents) {
    for (size_t i = 0; i < walk->leading.count; i++) {
        const ulong *lead = exponents_at(&walk->leading, walk, i);
        size_t v = 0;
        while (v < walk->variables && lead[v] <= exponents[v])
            v++;
        if (v == walk->variables)
            return true;
    }
    return false;
}

/* Appends up to `count` multiples of the listed monomials from `*next` on, in one product. */
static void append_multiples(lex_walk *walk, const multiplication_map *times, size_t variable,
                             size_t *next, size_t count) {
    monomial_forms *list = &walk->standard;
    reserve(list, walk, count);
    uint32_t sources[LARGEST_BATCH];
    size_t found = 0;
    for (; *next < list->count && found < count; ++*next) {
        ulong *exponents = exponents_at(list, walk, list->count + found);
        memcpy(exponents, exponents_at(list, walk, *next), walk->variables * sizeof(ulong));
        exponents[variable]++;
        if (!has_lead_dividing(walk, exponents))
            sources[found++] = (uint32_t)*next;
    }
    multiplication_map_apply((row_set){form_at(list, walk, list->count), walk->size, NULL}, times,
                             (row_set){list->forms, walk->size, sources}, found);
    list->count += found;
}

/* Keeps the candidates that are standard, and notes new leads. `*next` follows its monomial. */
static void sort_out_candidates(lex_walk *walk, size_t *next, const modulus *mod) {
    monomial_forms *list = &walk->standard;
    const size_t first = walk->span.rank, end = list->count, seen = walk->span.rows_seen,
                 was_next = *next;
    memcpy(echelon_new_rows(&walk->span, end - first).data, form_at(list, walk, first),
           (end - first) * walk->size * sizeof(residue));
    echelon_absorb(&walk->span, end - first, mod);
    list->count = first;
    for (size_t i = first; i < end; i++) {
        if (list->count < walk->span.rank && walk->span.origins[list->count] - seen == i - first) {
            append_from_standard(list, walk, i);
            continue;
        }
        if (!has_lead_dividing(walk, exponents_at(list, walk, i)))
            append_from_standard(&walk->leading, walk, i);
        *next -= i < was_next;
    }
}

/* With 1 times the variable listed already. */
static void walk_multiples(lex_walk *walk, const multiplication_map *times, size_t variable) {
    monomial_forms *list = &walk->standard;
    for (size_t next = 1, batch = VECTOR_LANES; next < list->count;) {
        const size_t end = list->count + batch;
        while (list->count < end && next < list->count)
            append_multiples(walk, times, variable, &next, end - list->count);
        const size_t tried = list->count, first = walk->span.rank;
        sort_out_candidates(walk, &next, times->mod);
        bool mostly_standard = 2 * (list->count - first) >= tried - first;
        batch = mostly_standard ? FLINT_MIN(LARGEST_BATCH, 2 * batch) : VECTOR_LANES;
    }
}

/* Lists 1 times a variable, or just 1 for NO_INDEX. Returns whether that is standard. */
static bool try_first(lex_walk *walk, uint32_t variable, const residue *form, const modulus *mod) {
    monomial_forms *list = &walk->standard;
    const size_t known = list->count;
    reserve(list, walk, 1);
    for (size_t v = 0; v < walk->variables; v++)
        exponents_at(list, walk, known)[v] = v == variable;
    memcpy(form_at(list, walk, list->count++), form, walk->size * sizeof *form);
    sort_out_candidates(walk, &(size_t){0}, mod);
    return list->count > known;
}

static void walk_variables(lex_walk *walk, groebner_basis *basis, const staircase *stairs) {
    const size_t last = walk->variables - 1;
    row_set forms = {array_zeroed(2, walk->size * sizeof(residue)), walk->size, NULL};
    multiplication_map by_last;
    multiplication_map_init(&by_last, basis, stairs, last);
    forms.data[0] = 1;
    multiplication_map_apply(rows_from(forms, 1, 0), &by_last, forms, 1);
    try_first(walk, NO_INDEX, row_at(forms, 0), &basis->mod);
    if (try_first(walk, (uint32_t)last, row_at(forms, 1), &basis->mod))
        walk_multiples(walk, &by_last, last);
    for (uint32_t v = (uint32_t)last; v-- > 0;) {
        const residue *form = row_at(by_last.matrix.rows, by_last.matrix.chain_count + v);
        if (!try_first(walk, v, form, &basis->mod))
            continue;
        multiplication_map times;
        multiplication_map_init(&times, basis, stairs, v);
        walk_multiples(walk, &times, v);
        multiplication_map_clear(&times);
    }
    multiplication_map_clear(&by_last);
    flint_free(forms.data);
}

static void write_relations(integer_basis *lex, lex_walk *walk, const modulus *mod) {
    const size_t size = walk->size, n = walk->variables, count = walk->leading.count;
    echelon *system = &walk->span;
    echelon_reset(system, size + count, size);
    row_set rows = echelon_new_rows(system, size);
    matrix_transpose(rows, (row_set){walk->standard.forms, size, NULL}, size, size);
    matrix_transpose(rows_from(rows, 0, size), (row_set){walk->leading.forms, size, NULL}, count,
                     size);
    echelon_absorb(system, size, mod);
    ASSERT(system->rank == size);
    uint32_t *row_of = array_new(size, sizeof *row_of);
    for (uint32_t row = 0; row < size; row++)
        row_of[system->pivots[row]] = row;
    for (size_t i = 0; i < count; i++) {
        fmpz_mpoly_struct *element = integer_basis_append(lex);
        fmpz_mpoly_push_term_ui_ui(element, 1, walk->leading.exponents + i * n, lex->ring);
        for (size_t j = size; j-- > 0;) {
            residue coefficient = echelon_row(system, row_of[j])[size + i];
            if (coefficient != 0)
                fmpz_mpoly_push_term_ui_ui(element, mod->p - coefficient,
                                           walk->standard.exponents + j * n, lex->ring);
        }
    }
    flint_free(row_of);
}

double lex_from_quotient_work(const staircase *stairs) {
    const double size = (double)stairs->monomials.count;
    return size * (3000 + size * (50 + 0.3 * size));
}

void lex_from_quotient(integer_basis *lex, groebner_basis *basis, const staircase *stairs) {
    lex_walk walk = {.variables = basis->table->variables, .size = stairs->monomials.count};
    echelon_reset(&walk.span, walk.size, walk.size);
    walk_variables(&walk, basis, stairs);
    ASSERT(walk.standard.count == walk.size);
    write_relations(lex, &walk, &basis->mod);
    echelon_clear(&walk.span);
    flint_free(walk.standard.exponents);
    flint_free(walk.standard.forms);
    flint_free(walk.leading.exponents);
    flint_free(walk.leading.forms);
}
