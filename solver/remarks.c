#include "solver/remarks.h"

#include <stdarg.h>
#include <string.h>

#include "solver/base/memory.h"
#include "solver/subproblem.h"

enum { ROOM_FOR_NAMES = 300 };

__attribute__((format(printf, 2, 3))) static void say(omission *entry, const char *format, ...) {
    size_t used = strlen(entry->reason);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(entry->reason + used, sizeof entry->reason - used, format, arguments);
    va_end(arguments);
}

static omission *add_omission(critd_solution *solution, const char *output) {
    omission *entry = solution->omissions + solution->omission_count++;
    *entry = (omission){.output = output};
    return entry;
}

/* For an output that only a finite set has. */
static void omit(critd_solution *solution, const char *output, const char *reason_if_finite) {
    omission *entry = add_omission(solution, output);
    if (solution->algebra.dimension > 0)
        say(entry,
            "There are infinitely many complex critical points: they form a set of "
            "dimension %ld.",
            (long)solution->algebra.dimension);
    else
        say(entry, "%s", reason_if_finite);
}

static void name_set(omission *entry, const active_set *set) {
    say(entry, "[");
    for (slong i = 0; i < set->size; i++)
        say(entry, "%s%ld", i > 0 ? ", " : "", (long)set->members[i]);
    say(entry, "]");
}

static void name_left_out_sets(critd_solution *solution) {
    const active_set_list *sets = &solution->active_sets;
    omission *entry = NULL;
    slong unnamed = 0;
    for (slong i = 0; i < sets->length; i++) {
        if (!active_set_is_left_out(sets->items + i))
            continue;
        if (entry == NULL) {
            entry = add_omission(solution, "real_points");
            say(entry, "The points of these active sets are not listed, because each has "
                       "infinitely many complex critical points: ");
        } else if (strlen(entry->reason) > ROOM_FOR_NAMES) {
            unnamed++;
            continue;
        } else {
            say(entry, ", ");
        }
        name_set(entry, sets->items + i);
    }
    if (unnamed > 0)
        say(entry, " and %ld more, which `active_sets` shows", (long)unnamed);
    if (entry != NULL)
        say(entry, ".");
}

void list_omissions(critd_solution *solution, const critd_problem *problem) {
    const algebra_answer *algebra = &solution->algebra;
    unsigned outputs = problem->options.outputs;
    if ((outputs & OUTPUT_LEX_BASIS) && !algebra->lex.present)
        omit(solution, "lex_basis", algebra->lex_omitted);
    if ((outputs & OUTPUT_PARAMETRIZATION) && !algebra->points.present)
        omit(solution, "parametrization", algebra->points_omitted);
    if ((outputs & OUTPUT_COMPLEX_POINTS) && !solution->complex_points.present)
        omit(solution, "complex_points", algebra->points_omitted);
    if ((outputs & OUTPUT_REAL_POINTS) && !solution->real_points.present)
        omit(solution, "real_points", algebra->points_omitted);
    else
        name_left_out_sets(solution);
}

static void add_note(critd_solution *solution, const char *note) {
    solution->notes[solution->note_count++] = note;
}

static poly_list copy_into(const fmpq_mpoly_ctx_t larger, const poly_list *list,
                           const fmpq_mpoly_ctx_t ring) {
    slong n = fmpq_mpoly_ctx_nvars(ring);
    slong *places = array_new(n, sizeof *places);
    for (slong i = 0; i < n; i++)
        places[i] = i;
    poly_list copy = {0};
    for (slong i = 0; i < list->length; i++)
        fmpq_mpoly_compose_fmpq_mpoly_gen(poly_list_append(&copy, larger), list->items + i, places,
                                          ring, larger);
    flint_free(places);
    return copy;
}

/* The dimension of the solutions at which the equations' gradients are dependent. With one more
 * variable as the objective, the critical points are these solutions times a line. */
static bool measure_singular_points(slong *dimension, const critical_system *system, int threads,
                                    critd_error *error) {
    slong n = fmpq_mpoly_ctx_nvars(system->ring);
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_t height;
    fmpq_mpoly_ctx_init(ring, n + 1, ORD_DEGREVLEX);
    fmpq_mpoly_init(height, ring);
    fmpq_mpoly_gen(height, n, ring);
    critical_system cylinder = {.ring = ring,
                                .characteristic = system->characteristic,
                                .objective = height,
                                .equations = copy_into(ring, &system->equations, system->ring),
                                .nonzero = copy_into(ring, &system->nonzero, system->ring)};
    algebra_answer answer;
    bool solved = subproblem_solve(&answer, &cylinder, (problem_options){0}, threads, error);
    *dimension = FLINT_MAX(answer.dimension - 1, -1);
    algebra_answer_clear(&answer);
    poly_list_clear(&cylinder.equations, ring);
    poly_list_clear(&cylinder.nonzero, ring);
    fmpq_mpoly_clear(height, ring);
    fmpq_mpoly_ctx_clear(ring);
    return solved;
}

/* A singular point is a multiple point of the ideal. So when every point is simple, as on a
 * generic problem, there is nothing to compute. */
static bool may_count_singular_points(const algebra_answer *algebra,
                                      const critical_system *system) {
    if (system->exclude_singular || system->equations.length == 0 || algebra->dimension < 0)
        return false;
    if (algebra->dimension > 0)
        return !fmpq_mpoly_is_fmpq(system->objective, system->ring);
    return algebra->distinct >= 0 && !fmpz_equal_si(algebra->degree, algebra->distinct);
}

static void note_infinite_set(critd_solution *solution, const critical_system *system,
                              slong singular_dimension) {
    if (fmpq_mpoly_is_fmpq(system->objective, system->ring))
        add_note(solution, "The objective is constant and the equations have infinitely many "
                           "solutions. Give an `objective` or more equations.");
    else if (singular_dimension > 0)
        add_note(solution,
                 "The ideal is infinite: it holds every singular point of the constraint set, "
                 "where the gradients are dependent, and there are infinitely many. Set "
                 "\"singular_points\": \"exclude\" to keep only smooth points.");
    else
        add_note(solution,
                 "The ideal is infinite: the objective is constant along a curve of critical "
                 "points. If a polynomial vanishes on the unwanted ones, such as a coordinate or "
                 "a factor of the objective, list it in `nonzero`.");
}

bool list_notes(critd_solution *solution, const critd_problem *problem, int threads,
                critd_error *error) {
    critical_system system = subproblem_new(problem, NULL, 0);
    slong singular_dimension = -1;
    bool measured = !may_count_singular_points(&solution->algebra, &system) ||
                    measure_singular_points(&singular_dimension, &system, threads, error);
    if (solution->algebra.dimension > 0)
        note_infinite_set(solution, &system, singular_dimension);
    if (singular_dimension == 0)
        add_note(solution,
                 "The ideal counts singular points of the constraint set, real or complex, which "
                 "are critical for every objective. Set \"singular_points\": \"exclude\" to keep "
                 "only smooth points.");
    subproblem_clear(&system);
    return measured;
}
