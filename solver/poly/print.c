#include "solver/poly/print.h"

#include <stdbool.h>
#include <string.h>

enum {
    WORD_DIGITS = 20,
    SLICE_BYTES = 1 << 17, /* of text that one thread formats at a time */
    MAX_SLICES = 16,
};

/* Either kind of polynomial, as terms numbered from the greatest. */
typedef struct {
    const fmpz_mpoly_struct *multivariate; /* NULL for a univariate polynomial */
    const fmpz_mpoly_ctx_struct *ring;
    const fmpz *coefficients;
    slong length;
    const char *const *names;
    slong variable_count;
} term_source;

typedef struct {
    slong begin, end;
    char *text;
    size_t length;
} slice;

static const fmpz *coefficient_of(const term_source *source, slong term) {
    return source->coefficients + (source->multivariate != NULL ? term : source->length - 1 - term);
}

static char *put_word(char *at, ulong value) {
    char digits[WORD_DIGITS];
    int count = 0;
    do {
        digits[count++] = (char)('0' + value % 10);
        value /= 10;
    } while (value != 0);
    while (count > 0)
        *at++ = digits[--count];
    return at;
}

static char *put_coefficient(char *at, const fmpz_t value) {
    if (COEFF_IS_MPZ(*value)) {
        mpz_get_str(at, 10, COEFF_TO_PTR(*value));
        return at + strlen(at);
    }
    if (*value < 0)
        *at++ = '-';
    return put_word(at, FLINT_ABS(*value));
}

static char *put_term(char *at, const term_source *source, const fmpz_t coefficient,
                      const ulong *exponents) {
    bool unit = fmpz_is_pm1(coefficient), first = true;
    at = put_coefficient(at, coefficient);
    for (slong i = 0; i < source->variable_count; i++) {
        if (exponents[i] == 0)
            continue;
        if (first && unit)
            at--;
        else
            *at++ = '*';
        first = false;
        for (const char *letter = source->names[i]; *letter != '\0'; letter++)
            *at++ = *letter;
        if (exponents[i] > 1) {
            *at++ = '^';
            at = put_word(at, exponents[i]);
        }
    }
    return at;
}

static void format_slice(slice *part, const term_source *source) {
    ulong *exponents = flint_malloc(source->variable_count * sizeof *exponents);
    char *at = part->text;
    for (slong term = part->begin; term < part->end; term++) {
        const fmpz *coefficient = coefficient_of(source, term);
        if (fmpz_is_zero(coefficient))
            continue;
        if (source->multivariate != NULL)
            fmpz_mpoly_get_term_exp_ui(exponents, source->multivariate, term, source->ring);
        else
            exponents[0] = source->length - 1 - term;
        if (term > 0 && fmpz_sgn(coefficient) > 0)
            *at++ = '+';
        at = put_term(at, source, coefficient, exponents);
    }
    part->length = at - part->text;
    flint_free(exponents);
}

/* Takes terms from `begin` until their text may fill a slice, and makes room for that text. */
static slice cut_slice(const term_source *source, slong begin) {
    size_t monomial_bytes = 0, bytes = 0;
    for (slong i = 0; i < source->variable_count; i++)
        monomial_bytes += strlen(source->names[i]) + WORD_DIGITS + 2;
    slong end = begin;
    while (end < source->length && bytes < SLICE_BYTES)
        bytes += (fmpz_size(coefficient_of(source, end++)) + 1) * WORD_DIGITS + monomial_bytes;
    return (slice){.begin = begin, .end = end, .text = flint_malloc(bytes)};
}

static void print_terms(FILE *out, const term_source *source, int threads) {
    if (source->length == 0)
        fputc('0', out);
    for (slong next = 0; next < source->length;) {
        slice slices[MAX_SLICES];
        int count = 0;
        do {
            slices[count] = cut_slice(source, next);
            next = slices[count++].end;
        } while (threads > 1 && count < MAX_SLICES && next < source->length);
#pragma omp parallel for schedule(dynamic) num_threads(threads) if (count > 1)
        for (int i = 0; i < count; i++)
            format_slice(slices + i, source);
        for (int i = 0; i < count; i++) {
            fwrite(slices[i].text, 1, slices[i].length, out);
            flint_free(slices[i].text);
        }
    }
}

void poly_print_mpoly(FILE *out, const fmpz_mpoly_t poly, char *const *names,
                      const fmpz_mpoly_ctx_t ring, int threads) {
    term_source source = {.multivariate = poly,
                          .ring = ring,
                          .coefficients = poly->coeffs,
                          .length = poly->length,
                          .names = (const char *const *)names,
                          .variable_count = fmpz_mpoly_ctx_nvars(ring)};
    print_terms(out, &source, FLINT_MAX(threads, 1));
}

void poly_print_univariate(FILE *out, const fmpz_poly_t poly, const char *name, int threads) {
    term_source source = {
        .coefficients = poly->coeffs, .length = poly->length, .names = &name, .variable_count = 1};
    print_terms(out, &source, FLINT_MAX(threads, 1));
}

char *poly_to_text(const fmpz_mpoly_t poly, char *const *names, const fmpz_mpoly_ctx_t ring) {
    char *text = NULL;
    size_t length = 0;
    FILE *memory = open_memstream(&text, &length);
    if (memory != NULL)
        poly_print_mpoly(memory, poly, names, ring, 1);
    /* Out of memory, as in flint_malloc. */
    if (memory == NULL || ferror(memory) || fclose(memory) != 0)
        flint_abort();
    return text;
}
