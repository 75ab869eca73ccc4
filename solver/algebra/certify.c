/* First the degree is proved, by the forecast or by a proved basis. As many distinct points as the
 * degree, each checked by substitution, are then all the points of a radical ideal. A basis inside
 * the ideal with a staircase of that size is its Gröbner basis. */
#include "solver/algebra/certify.h"

#include "solver/algebra/multiple_points.h"
#include "solver/algebra/substitution.h"
#include "solver/base/memory.h"
#include "solver/groebner/hilbert.h"

typedef struct {
    const algebra_answer *answer;
    const ideal_definition *ideal;
    const solver_environment *environment;
    fmpq_mpoly_ctx_t ring; /* with one more variable if anything must be nonzero */
    bool has_basis;
    proved_basis basis;
    substitution values;
} proof;

/* With z times the nonzero polynomials set to 1, the quotient is the saturation's if that is
 * finite. */
static void list_generators(poly_list *generators, const proof *work) {
    const critical_system *system = work->ideal->system;
    for (slong g = 0; g < work->ideal->generators.length; g++)
        poly_into_ring(poly_list_append(generators, work->ring), work->ring,
                       work->ideal->generators.items[g].zpoly, system->ring->zctx);
    if (system->nonzero.length == 0)
        return;
    fmpq_mpoly_t factor;
    fmpq_mpoly_init(factor, work->ring);
    fmpq_mpoly_struct *inverse = poly_list_append(generators, work->ring);
    fmpq_mpoly_gen(inverse, fmpq_mpoly_ctx_nvars(system->ring), work->ring);
    for (slong i = 0; i < system->nonzero.length; i++) {
        poly_into_ring(factor, work->ring, system->nonzero.items[i].zpoly, system->ring->zctx);
        fmpq_mpoly_mul(inverse, inverse, factor, work->ring);
    }
    fmpq_mpoly_sub_ui(inverse, inverse, 1, work->ring);
    fmpq_mpoly_clear(factor, work->ring);
}

static bool prove_degree(proof *work) {
    const algebra_answer *answer = work->answer;
    poly_list generators = {0};
    list_generators(&generators, work);
    work->has_basis = true;
    bool proved = proved_basis_find(&work->basis, &generators, work->ring, work->environment);
    poly_list_clear(&generators, work->ring);
    fmpz_t degree;
    fmpz_init(degree);
    hilbert_degree(degree, work->basis.series);
    proved =
        proved && work->basis.dimension == answer->dimension && fmpz_equal(degree, answer->degree);
    fmpz_clear(degree);
    /* A basis inside an infinite ideal is whole only if it has the whole series. */
    return proved && (answer->dimension <= 0 ||
                      fmpz_poly_equal(work->basis.series, answer->observed.hilbert_numerator));
}

static bool points_are_solutions(proof *work) {
    const critical_system *system = work->ideal->system;
    const poly_list *generators = &work->ideal->generators;
    fmpz_mpoly_struct *borrowed = array_new(generators->length, sizeof *borrowed);
    for (slong g = 0; g < generators->length; g++)
        borrowed[g] = *generators->items[g].zpoly;
    bool hold =
        fmpz_poly_is_squarefree(work->answer->points.polynomial) &&
        vanish_at_all_points(&work->values, borrowed, generators->length, system->ring->zctx);
    flint_free(borrowed);
    for (slong i = 0; hold && i < system->nonzero.length; i++)
        hold =
            vanishes_at_no_point(&work->values, system->nonzero.items[i].zpoly, system->ring->zctx);
    return hold;
}

static bool is_radical(const algebra_answer *answer) {
    return answer->dimension == 0 && fmpz_equal_si(answer->degree, answer->distinct);
}

static bool lies_in_ideal(proof *work, const integer_basis *claimed) {
    if (is_radical(work->answer))
        return vanish_at_all_points(&work->values, claimed->elements, claimed->length,
                                    claimed->ring);
    fmpq_mpoly_t remainder;
    fmpq_mpoly_init(remainder, work->ring);
    bool inside = true;
    for (slong e = 0; inside && e < claimed->length; e++) {
        poly_into_ring(remainder, work->ring, claimed->elements + e, claimed->ring);
        proved_basis_reduce(remainder, &work->basis);
        inside = fmpq_mpoly_is_zero(remainder, work->ring);
    }
    fmpq_mpoly_clear(remainder, work->ring);
    return inside;
}

/* NULL if there is none. */
static const char *find_unproved_part(proof *work) {
    const algebra_answer *answer = work->answer;
    const critical_system *system = work->ideal->system;
    if (answer->dimension == 0 && !answer->points_proved &&
        !(answer->points.present && points_are_solutions(work)))
        return "Not proved: the points could not be checked by exact substitution.";
    if (!answer->counts_proved && system->exclude_singular)
        return answer->dimension == 0
                   ? "Each point is proved to solve the equations and minors. Not proved: that the "
                     "exclusion of singular points left exactly these."
                   : "Not proved: the exclusion of singular points, on which primes only agree.";
    if (answer->dimension > 0 && system->nonzero.length > 0)
        return "Not proved: the saturation of an infinite set, on which primes only agree.";
    if (!answer->counts_proved && !prove_degree(work))
        return "Not proved: the dimension and degree, and so that no point is missing.";
    if (answer->dimension == 0 && !is_radical(answer) &&
        !prove_multiple_points(&work->basis, &answer->points))
        return "The degree is proved. Not proved: the multiplicities, and that no point is "
               "missing.";
    if (!lies_in_ideal(work, &answer->lex) || !lies_in_ideal(work, &answer->grevlex))
        return "The counts and points are proved. Not proved: the coefficients of the bases.";
    return NULL;
}

void certify_answer(algebra_answer *answer, const ideal_definition *ideal,
                    const solver_environment *environment) {
    const critical_system *system = ideal->system;
    environment_report(environment, (solver_progress){.phase = "certify", .fraction = -1});
    proof work = {.answer = answer, .ideal = ideal, .environment = environment};
    fmpq_mpoly_ctx_init(work.ring,
                        fmpq_mpoly_ctx_nvars(system->ring) + (system->nonzero.length > 0),
                        ORD_DEGREVLEX);
    substitution_init(&work.values, &answer->points);
    const char *unproved = find_unproved_part(&work);
    answer->proved = unproved == NULL;
    answer->certainty_reason =
        answer->proved ? "Every part was checked in exact arithmetic over Q." : unproved;
    substitution_clear(&work.values);
    if (work.has_basis)
        proved_basis_clear(&work.basis);
    fmpq_mpoly_ctx_clear(work.ring);
}
