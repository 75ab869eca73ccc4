#include "solver/algebraic/exact_values.h"

#include "solver/algebraic/residue.h"
#include "solver/base/memory.h"

/* A generic polynomial has no root modulo about one prime in three, and one such prime nearly
 * always settles a formula. */
enum { SCREENS = 8, PRIMES_ABOVE = 13, PRIMES_BELOW = 250 };

typedef struct {
    formula item;
    bool is_irrational;
} screening;

typedef struct {
    formula item;
    slong degree;
    bool holds;
} degree_test;

struct exact_values {
    const parametrization *points;
    const formula_graph *graph;
    residue_ring *screens[SCREENS];
    ulong last_prime;
    screening *screened;
    slong screened_count;
    degree_test exceeding; /* the last one */
    fmpz_poly_factor_t factors;
    fmpz_poly_t rest;      /* the polynomial over the factors found so far */
    number_field **fields; /* room for one for each factor */
};

exact_values *exact_values_new(const parametrization *points, const formula_graph *graph) {
    exact_values *exact = flint_malloc(sizeof *exact);
    *exact = (exact_values){.points = points, .graph = graph, .last_prime = PRIMES_ABOVE};
    fmpz_poly_factor_init(exact->factors);
    fmpz_poly_init(exact->rest);
    fmpz_poly_set(exact->rest, points->polynomial);
    exact->fields = array_zeroed(fmpz_poly_length(exact->rest), sizeof(number_field *));
    return exact;
}

void exact_values_free(exact_values *exact) {
    for (slong i = 0; i < SCREENS; i++)
        residue_ring_free(exact->screens[i]);
    for (slong i = 0; i < exact->factors->num; i++)
        number_field_free(exact->fields[i]);
    fmpz_poly_factor_clear(exact->factors);
    fmpz_poly_clear(exact->rest);
    flint_free(exact->fields);
    flint_free(exact->screened);
    flint_free(exact);
}

slong exact_split_off(exact_values *exact, const fmpz_poly_t factor) {
    fmpz_poly_t quotient;
    fmpz_poly_init(quotient);
    bool divides = fmpz_poly_divides(quotient, exact->rest, factor);
    if (divides) {
        fmpz_poly_swap(exact->rest, quotient);
        fmpz_poly_factor_insert(exact->factors, factor, 1);
    }
    fmpz_poly_clear(quotient);
    return divides ? exact->factors->num - 1 : -1;
}

const fmpz_poly_struct *exact_rest(const exact_values *exact) {
    return exact->rest;
}

void exact_renew_screens(exact_values *exact) {
    for (slong i = 0; i < SCREENS; i++) {
        residue_ring_free(exact->screens[i]);
        exact->screens[i] = NULL;
    }
    exact->last_prime = PRIMES_ABOVE;
    exact->screened_count = 0;
}

/* NULL once the small primes are used up. */
static residue_ring *screen(exact_values *exact, slong index) {
    while (exact->screens[index] == NULL && exact->last_prime < PRIMES_BELOW) {
        exact->last_prime = n_nextprime(exact->last_prime, 1);
        if (!has_root_modulo(exact->rest, exact->last_prime))
            exact->screens[index] =
                residue_ring_new(exact->last_prime, exact->rest, exact->points, exact->graph);
    }
    return exact->screens[index];
}

bool exact_never_rational(exact_values *exact, formula item) {
    for (slong i = 0; i < exact->screened_count; i++)
        if (exact->screened[i].item == item)
            return exact->screened[i].is_irrational;
    bool proved = false;
    for (slong i = 0; i < SCREENS && !proved && fmpz_poly_degree(exact->rest) > 1; i++) {
        residue_ring *ring = screen(exact, i);
        proved = ring != NULL && residue_avoids_prime_field(ring, item);
    }
    exact->screened =
        array_resize(exact->screened, exact->screened_count + 1, sizeof *exact->screened);
    exact->screened[exact->screened_count++] = (screening){item, proved};
    return proved;
}

/* A formula that separates the points has the degree of their factor. */
bool exact_degrees_exceed(exact_values *exact, formula item, slong degree) {
    if (exact->exceeding.item == item && exact->exceeding.degree == degree)
        return exact->exceeding.holds;
    bool holds =
        fmpz_poly_degree(exact->rest) > degree && factors_exceed_degree(exact->rest, degree);
    if (holds) {
        residue_ring *ring =
            residue_ring_new(FILTER_PRIME, exact->rest, exact->points, exact->graph);
        holds = ring != NULL && residue_value_count(ring, item) == fmpz_poly_degree(exact->rest);
        residue_ring_free(ring);
    }
    exact->exceeding = (degree_test){item, degree, holds};
    return holds;
}

const fmpz_poly_factor_struct *exact_factors(exact_values *exact) {
    if (fmpz_poly_degree(exact->rest) > 0) {
        fmpz_poly_factor_t found;
        fmpz_poly_factor_init(found);
        fmpz_poly_factor(found, exact->rest);
        fmpz_poly_factor_concat(exact->factors, found);
        fmpz_poly_factor_clear(found);
        fmpz_poly_one(exact->rest);
    }
    return exact->factors;
}

number_field *exact_field(exact_values *exact, slong factor) {
    if (exact->fields[factor] == NULL)
        exact->fields[factor] =
            number_field_new(exact->factors->p + factor, exact->points, exact->graph);
    return exact->fields[factor];
}
