#include "solver/poly/squarefree.h"

void squarefree_part(fmpz_poly_t part, const fmpq_poly_t poly) {
    fmpz_poly_t repeated;
    fmpz_poly_init(repeated);
    fmpq_poly_get_numerator(part, poly);
    fmpz_poly_derivative(repeated, part);
    fmpz_poly_gcd(repeated, repeated, part);
    fmpz_poly_div(part, part, repeated);
    fmpz_poly_clear(repeated);
}
