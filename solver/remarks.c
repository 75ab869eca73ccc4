#include "solver/remarks.h"

#include <stdarg.h>
#include <string.h>

#include "solver/base/assertion.h"
#include "solver/formulate/subproblem.h"
#include "solver/ideal/generators.h"

enum { ROOM_FOR_NAMES = 300 };

__attribute__((format(printf, 2, 3))) static void say(omission *entry, const char *format, ...) {
    size_t used = strlen(entry->reason);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(entry->reason + used, sizeof entry->reason - used, format, arguments);
    va_end(arguments);
}

static omission *add_omission(critd_solution *solution, const char *output) {
    ASSERT(solution->omission_count < MAX_OMISSIONS);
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

static void count_open_local_types(critd_solution *solution) {
    slong count = 0;
    for (slong i = 0; i < solution->real_points.length; i++)
        count += solution->real_points.items[i].local == LOCAL_UNKNOWN;
    if (count > 0)
        say(add_omission(solution, "local"),
            "It is null for %ld degenerate or singular points, where deciding it takes long. "
            "\"certify\": true lifts the bound on that work.",
            (long)count);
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
    count_open_local_types(solution);
}

static void add_note(critd_solution *solution, const char *note) {
    ASSERT(solution->note_count < MAX_NOTES);
    solution->notes[solution->note_count++] = note;
}

/* The dimension of the solutions at which the equations' gradients are dependent. It only words a
 * note, so minors too many to list count as no solution instead of failing the job. */
static slong measure_singular_points(critical_system *system, int threads) {
    critd_error ignored;
    poly_list minors = {0};
    slong count = system->equations.length;
    bool listed = count > fmpq_mpoly_ctx_nvars(system->ring) ||
                  append_minors(&minors, system, false, count, &ignored);
    for (slong i = 0; i < minors.length; i++)
        poly_list_append_copy(&system->equations, minors.items + i, system->ring);
    poly_list_clear(&minors, system->ring);
    if (!listed)
        return -1;
    algebra_answer answer;
    bool solved = subproblem_measure(&answer, *system, (problem_options){0}, threads, &ignored);
    slong dimension = solved ? answer.dimension : -1;
    algebra_answer_clear(&answer);
    return dimension;
}

/* A singular point is a multiple point of the ideal. So when every point is simple, as on a
 * generic problem, there is nothing to compute. */
static bool may_count_singular_points(const algebra_answer *algebra,
                                      const critical_system *system) {
    if (system->exclude_singular || system->equations.length == 0 || algebra->dimension < 0)
        return false;
    if (algebra->dimension > 0)
        return system_has_minors(system);
    return algebra->distinct >= 0 && !fmpz_equal_si(algebra->degree, algebra->distinct);
}

static void note_infinite_set(critd_solution *solution, const critical_system *system,
                              slong singular_dimension) {
    if (!system_has_minors(system))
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

void list_notes(critd_solution *solution, const critd_problem *problem, int threads) {
    critical_system system = subproblem_new(problem, NULL, 0);
    slong singular_dimension = -1;
    if (may_count_singular_points(&solution->algebra, &system))
        singular_dimension = measure_singular_points(&system, threads);
    if (solution->algebra.dimension > 0)
        note_infinite_set(solution, &system, singular_dimension);
    if (singular_dimension == 0)
        add_note(solution,
                 "The ideal counts singular points of the constraint set, real or complex, which "
                 "are critical for every objective. Set \"singular_points\": \"exclude\" to keep "
                 "only smooth points.");
    subproblem_clear(&system);
}
