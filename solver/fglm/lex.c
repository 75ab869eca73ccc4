/* FGLM walks the monomials in increasing lex order. Here it takes a run of powers of the last
 * variable at a time, and solves for all relations at the end, so that the linear algebra is in
 * matrix products. */
#include "solver/fglm/lex.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/linalg/echelon.h"
#include "solver/linalg/transpose.h"

enum { FIRST_BATCH = 32 };

/* Monomials with their normal forms. */
typedef struct {
    ulong *exponents;
    residue *forms;
    size_t count, exponent_capacity, form_capacity;
} monomial_forms;

typedef struct {
    groebner_basis *basis;
    const staircase *stairs;
    size_t variables, size;
    chain_matrix *matrices; /* by variable, made when first needed */
    ulong *exponents;       /* of the monomial that the walk is at */
    monomial_forms standard, leading;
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
    ulong *exponents = array_zeroed(last->extra_count + 1, sizeof *exponents);
    push_tail(integer_basis_append(lex), last->minimal, false, exponents, lex->ring);
    for (size_t v = last->extra_count; v-- > 0;) {
        fmpz_mpoly_struct *element = integer_basis_append(lex);
        fmpz_mpoly_gen(element, (slong)v, lex->ring);
        push_tail(element, last->extras + v, true, exponents, lex->ring);
    }
    flint_free(exponents);
}

static void multiply(residue *out, lex_walk *walk, size_t variable, const residue *form) {
    chain_matrix *matrix = walk->matrices + variable;
    if (matrix->rows.data == NULL) {
        slong *unit = array_zeroed(walk->variables, sizeof *unit);
        unit[variable] = 1;
        *matrix = multiplication_by(walk->basis, walk->stairs, unit);
        flint_free(unit);
    }
    chain_matrix_apply(out, matrix, form, &walk->basis->mod);
}

static void note_monomial(monomial_forms *list, const lex_walk *walk, size_t last_exponent,
                          const residue *form) {
    size_t n = walk->variables, count = ++list->count;
    list->exponents =
        array_reserve(list->exponents, &list->exponent_capacity, count, n * sizeof(ulong));
    list->forms =
        array_reserve(list->forms, &list->form_capacity, count, walk->size * sizeof *form);
    memcpy(list->exponents + (count - 1) * n, walk->exponents, n * sizeof(ulong));
    list->exponents[count * n - 1] = last_exponent;
    memcpy(list->forms + (count - 1) * walk->size, form, walk->size * sizeof *form);
}

/* The least power of the last variable at which a known lead divides the walk's monomial. */
static size_t known_bound(const lex_walk *walk) {
    size_t bound = walk->size + 1, last = walk->variables - 1;
    for (size_t i = 0; i < walk->leading.count; i++) {
        const ulong *lead = walk->leading.exponents + i * walk->variables;
        size_t v = 0;
        while (v < last && lead[v] <= walk->exponents[v])
            v++;
        if (v == last)
            bound = FLINT_MIN(bound, lead[last]);
    }
    return bound;
}

/* Takes powers of the last variable until one depends on the monomials before it. */
static void walk_chain(lex_walk *walk, const residue *start) {
    const size_t size = walk->size, last = walk->variables - 1;
    size_t bound = known_bound(walk), length = 0;
    residue *forms = NULL;
    while (length < bound) {
        size_t count = FLINT_MIN(bound - length, FLINT_MAX(FIRST_BATCH, length));
        count = FLINT_MIN(count, size - walk->span.rank + 1);
        forms = array_resize(forms, length + count, size * sizeof *forms);
        for (size_t k = length; k < length + count; k++)
            if (k == 0)
                memcpy(forms, start, size * sizeof *forms);
            else
                multiply(forms + k * size, walk, last, forms + (k - 1) * size);
        memcpy(echelon_new_rows(&walk->span, count).data, forms + length * size,
               count * size * sizeof *forms);
        size_t end = length + count;
        echelon_absorb(&walk->span, count, &walk->basis->mod);
        for (; walk->standard.count < walk->span.rank; length++)
            note_monomial(&walk->standard, walk, length, forms + length * size);
        if (length < end) {
            note_monomial(&walk->leading, walk, length, forms + length * size);
            break;
        }
    }
    flint_free(forms);
}

/* Visits the multiples of the walk's monomial by `variable` and the later ones. */
static void walk_from(lex_walk *walk, size_t variable, const residue *start) {
    if (variable == walk->variables - 1) {
        walk_chain(walk, start);
        return;
    }
    residue *form = array_copy(start, walk->size, sizeof *form);
    residue *next = array_new(walk->size, sizeof *next);
    for (;;) {
        walk_from(walk, variable + 1, form);
        walk->exponents[variable]++;
        if (known_bound(walk) == 0)
            break;
        multiply(next, walk, variable, form);
        memcpy(form, next, walk->size * sizeof *form);
    }
    walk->exponents[variable] = 0;
    flint_free(form);
    flint_free(next);
}

static void write_relations(integer_basis *lex, lex_walk *walk) {
    const size_t size = walk->size, n = walk->variables, count = walk->leading.count;
    echelon *system = &walk->span;
    echelon_reset(system, size + count, size);
    row_set rows = echelon_new_rows(system, size);
    matrix_transpose(rows, (row_set){walk->standard.forms, size, NULL}, size, size);
    matrix_transpose(rows_from(rows, 0, size), (row_set){walk->leading.forms, size, NULL}, count,
                     size);
    echelon_absorb(system, size, &walk->basis->mod);
    uint32_t *row_of = array_new(size, sizeof *row_of);
    for (uint32_t row = 0; row < size; row++)
        row_of[system->pivots[row]] = row;
    for (size_t i = 0; i < count; i++) {
        fmpz_mpoly_struct *element = integer_basis_append(lex);
        fmpz_mpoly_push_term_ui_ui(element, 1, walk->leading.exponents + i * n, lex->ring);
        for (size_t j = size; j-- > 0;) {
            residue coefficient = echelon_row(system, row_of[j])[size + i];
            if (coefficient != 0)
                fmpz_mpoly_push_term_ui_ui(element, walk->basis->mod.p - coefficient,
                                           walk->standard.exponents + j * n, lex->ring);
        }
    }
    flint_free(row_of);
}

void lex_from_quotient(integer_basis *lex, groebner_basis *basis, const staircase *stairs) {
    size_t variables = basis->table->variables;
    lex_walk walk = {.basis = basis,
                     .stairs = stairs,
                     .variables = variables,
                     .size = stairs->monomials.count,
                     .matrices = array_zeroed(variables, sizeof(chain_matrix)),
                     .exponents = array_zeroed(variables, sizeof(ulong))};
    echelon_reset(&walk.span, walk.size, walk.size);
    residue *one = array_zeroed(walk.size, sizeof *one);
    one[0] = 1;
    walk_from(&walk, 0, one);
    flint_free(one);
    for (size_t v = 0; v < variables; v++)
        flint_free(walk.matrices[v].rows.data);
    write_relations(lex, &walk);
    echelon_clear(&walk.span);
    flint_free(walk.matrices);
    flint_free(walk.exponents);
    flint_free(walk.standard.exponents);
    flint_free(walk.standard.forms);
    flint_free(walk.leading.exponents);
    flint_free(walk.leading.forms);
}
