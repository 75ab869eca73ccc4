#include "solver/algebraic/closed_form.h"

#include <flint/fmpz_factor.h>

#include "solver/base/assertion.h"

enum { TRIAL_PRIMES = 3000, FACTORED_BITS = 64 };

/* (rational + multiple sqrt(radicand)) / denominator */
typedef struct {
    fmpz_t rational, multiple, radicand, denominator;
} surd;

/* 1 for the greater root, -1 for the lesser, 0 if the interval holds their mean. */
static int branch(const certified_number *number, const fmpz_poly_t minimal) {
    fmpz_t end, mean;
    fmpz_init(end);
    fmpz_init(mean);
    fmpz_neg(mean, minimal->coeffs + 1);
    fmpz_mul(end, number->low, minimal->coeffs + 2);
    fmpz_mul_2exp(end, end, 1);
    bool above = decimal_order(end, number->exponent, mean, 0) >= 0;
    fmpz_mul(end, number->high, minimal->coeffs + 2);
    fmpz_mul_2exp(end, end, 1);
    bool below = decimal_order(end, number->exponent, mean, 0) <= 0;
    fmpz_clear(end);
    fmpz_clear(mean);
    return above - below;
}

static void extract_square(surd *root, const fmpz_t base) {
    fmpz_t square;
    fmpz_init(square);
    fmpz_mul(square, base, base);
    while (fmpz_cmp_ui(base, 1) > 0 && fmpz_divisible(root->radicand, square)) {
        fmpz_divexact(root->radicand, root->radicand, square);
        fmpz_mul(root->multiple, root->multiple, base);
    }
    fmpz_clear(square);
}

/* A long radicand is not factored, so it may keep the square of a large prime. */
static void extract_squares(surd *root) {
    fmpz_t rest, prime;
    fmpz_init_set(rest, root->radicand);
    fmpz_init(prime);
    const ulong *primes = n_primes_arr_readonly(TRIAL_PRIMES);
    for (slong i = 0; i < TRIAL_PRIMES; i++) {
        fmpz_set_ui(prime, primes[i]);
        if (fmpz_remove(rest, rest, prime) > 1)
            extract_square(root, prime);
    }
    if (fmpz_is_square(rest)) {
        fmpz_sqrt(rest, rest);
        extract_square(root, rest);
    } else if (fmpz_bits(rest) <= FACTORED_BITS) {
        fmpz_factor_t factors;
        fmpz_factor_init(factors);
        fmpz_factor(factors, rest);
        for (slong i = 0; i < factors->num; i++)
            extract_square(root, factors->p + i);
        fmpz_factor_clear(factors);
    }
    fmpz_clear(rest);
    fmpz_clear(prime);
}

static void cancel_common_factor(surd *root) {
    fmpz_t common;
    fmpz_init(common);
    fmpz_gcd3(common, root->rational, root->multiple, root->denominator);
    fmpz_divexact(root->rational, root->rational, common);
    fmpz_divexact(root->multiple, root->multiple, common);
    fmpz_divexact(root->denominator, root->denominator, common);
    fmpz_clear(common);
}

static void print_surd(FILE *out, const surd *root, int sign) {
    bool is_sum = !fmpz_is_zero(root->rational);
    bool is_quotient = !fmpz_is_one(root->denominator);
    if (is_sum) {
        fputs(is_quotient ? "(" : "", out);
        fmpz_fprint(out, root->rational);
    }
    fputs(sign < 0 ? "-" : is_sum ? "+" : "", out);
    if (!fmpz_is_one(root->multiple)) {
        fmpz_fprint(out, root->multiple);
        fputc('*', out);
    }
    fputs("sqrt(", out);
    fmpz_fprint(out, root->radicand);
    fputc(')', out);
    if (is_quotient) {
        fputs(is_sum ? ")/" : "/", out);
        fmpz_fprint(out, root->denominator);
    }
}

char *closed_form(const certified_number *number, const fmpz_poly_t minimal) {
    int sign = fmpz_poly_degree(minimal) == 2 ? branch(number, minimal) : 0;
    char *text = NULL;
    size_t size = 0;
    FILE *out = sign != 0 ? open_memstream(&text, &size) : NULL;
    if (out == NULL)
        return NULL;
    surd root = {.multiple = {1}};
    fmpz_neg(root.rational, minimal->coeffs + 1);
    fmpz_mul_2exp(root.denominator, minimal->coeffs + 2, 1);
    fmpz_mul(root.radicand, root.denominator, minimal->coeffs);
    fmpz_mul_si(root.radicand, root.radicand, -2);
    fmpz_addmul(root.radicand, root.rational, root.rational);
    ASSERT(fmpz_sgn(root.radicand) > 0 && fmpz_sgn(root.denominator) > 0);
    extract_squares(&root);
    cancel_common_factor(&root);
    print_surd(out, &root, sign);
    fclose(out);
    fmpz_clear(root.rational);
    fmpz_clear(root.multiple);
    fmpz_clear(root.radicand);
    fmpz_clear(root.denominator);
    return text;
}
