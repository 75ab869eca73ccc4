#include "solver/real/exact_values.h"

#include "solver/base/memory.h"
#include "solver/real/residue.h"

/* A generic polynomial has no root modulo about one prime in three, and one such prime nearly
 * always settles a formula. */
enum { SCREENS = 8, PRIMES_ABOVE = 13, PRIMES_BELOW = 250 };

struct exact_values {
    const parametrization *points;
    const formula_graph *graph;
    residue_ring *screens[SCREENS];
    ulong last_prime;
    formula *irrational;
    slong irrational_count;
    fmpz_poly_factor_t factors;
    number_field **fields; /* one for each factor; NULL before factoring */
};

exact_values *exact_values_new(const parametrization *points, const formula_graph *graph) {
    exact_values *exact = flint_malloc(sizeof *exact);
    *exact = (exact_values){.points = points, .graph = graph, .last_prime = PRIMES_ABOVE};
    fmpz_poly_factor_init(exact->factors);
    return exact;
}

void exact_values_free(exact_values *exact) {
    for (slong i = 0; i < SCREENS; i++)
        residue_ring_free(exact->screens[i]);
    for (slong i = 0; i < exact->factors->num; i++)
        number_field_free(exact->fields[i]);
    fmpz_poly_factor_clear(exact->factors);
    flint_free(exact->fields);
    flint_free(exact->irrational);
    flint_free(exact);
}

/* NULL once the small primes are used up. */
static residue_ring *screen(exact_values *exact, slong index) {
    const fmpz_poly_struct *polynomial = exact->points->polynomial;
    while (exact->screens[index] == NULL && exact->last_prime < PRIMES_BELOW) {
        exact->last_prime = n_nextprime(exact->last_prime, 1);
        if (!has_root_modulo(polynomial, exact->last_prime))
            exact->screens[index] =
                residue_ring_new(exact->last_prime, polynomial, exact->points, exact->graph);
    }
    return exact->screens[index];
}

bool exact_never_rational(exact_values *exact, formula item) {
    for (slong i = 0; i < exact->irrational_count; i++)
        if (exact->irrational[i] == item)
            return true;
    bool proved = false;
    for (slong i = 0; i < SCREENS && !proved && exact->fields == NULL; i++) {
        residue_ring *ring = screen(exact, i);
        proved = ring != NULL && residue_avoids_prime_field(ring, item);
    }
    if (proved) {
        exact->irrational =
            array_resize(exact->irrational, exact->irrational_count + 1, sizeof *exact->irrational);
        exact->irrational[exact->irrational_count++] = item;
    }
    return proved;
}

const fmpz_poly_factor_struct *exact_factors(exact_values *exact) {
    if (exact->fields != NULL)
        return exact->factors;
    const fmpz_poly_factor_struct *coprime = exact->points->multiplicities;
    for (slong i = 0; i < coprime->num; i++) {
        fmpz_poly_factor_t part;
        fmpz_poly_factor_init(part);
        fmpz_poly_factor(part, coprime->p + i);
        fmpz_poly_factor_concat(exact->factors, part);
        fmpz_poly_factor_clear(part);
    }
    exact->fields = array_zeroed(exact->factors->num, sizeof(number_field *));
    return exact->factors;
}

number_field *exact_field(exact_values *exact, slong factor) {
    if (exact->fields[factor] == NULL)
        exact->fields[factor] =
            number_field_new(exact->factors->p + factor, exact->points, exact->graph);
    return exact->fields[factor];
}
