/* Sets are taken size by size. One is solved only if all its subsets with one member fewer are
 * open, so closing a set prunes every superset. */
#include "solver/active_sets.h"

#include <stdlib.h>

#include "solver/base/memory.h"
#include "solver/ideal/generators.h"
#include "solver/set_count.h"
#include "solver/subproblem.h"

typedef struct {
    active_set_list *sets;
    const critd_problem *problem;
    const solver_environment *environment;
    critd_error *error;
    slong level_start, level_end; /* the sets of the size that was finished last */
} exploration;

static void note_doubt(active_set_list *sets, const algebra_answer *answer) {
    if (sets->doubt == NULL && !answer->proved)
        sets->doubt = answer->certainty_reason;
}

static bool measure_equations(slong *dimension, const exploration *state, critical_system system) {
    algebra_answer answer;
    bool solved = subproblem_measure(&answer, system, state->problem->options,
                                     state->environment->threads, state->error);
    *dimension = answer.dimension;
    if (answer.dimension <= 0)
        note_doubt(state->sets, &answer);
    algebra_answer_clear(&answer);
    return solved;
}

/* If the equations have finitely many solutions, the critical ideal already holds them all. Fewer
 * equations than variables have none or infinitely many, and one critical point rules out none. */
static bool decide_openness(const exploration *state, active_set *set,
                            const critical_system *system) {
    slong dimension = set->answer->dimension;
    bool few_equations = system->equations.length < fmpq_mpoly_ctx_nvars(system->ring);
    bool has_minors = few_equations && system_has_minors(system);
    if (few_equations && dimension >= 0)
        dimension = 1;
    else if ((has_minors || system->exclude_singular) &&
             !measure_equations(&dimension, state, *system))
        return false;
    set->is_infeasible = dimension < 0;
    set->is_open = dimension > 0;
    return true;
}

static bool solve_set(const exploration *state, active_set *set) {
    critical_system system = subproblem_new(state->problem, set->members, set->size);
    bool solved = true;
    if (set->answer == NULL) {
        problem_options options = state->problem->options;
        options.outputs = OUTPUT_REAL_POINTS;
        set->answer = set->owned = flint_malloc(sizeof *set->owned);
        solved = subproblem_solve(set->owned, &system, options, state->environment->threads,
                                  state->error);
        note_doubt(state->sets, set->answer);
    }
    solved = solved && decide_openness(state, set, &system);
    subproblem_clear(&system);
    return solved;
}

static int compare_sets(const void *first, const void *second) {
    const active_set *a = first;
    const active_set *b = second;
    for (slong i = 0; i < a->size; i++)
        if (a->members[i] != b->members[i])
            return a->members[i] < b->members[i] ? -1 : 1;
    return 0;
}

static bool subsets_are_open(const exploration *state, const active_set *set) {
    active_set subset = {.members = array_new(set->size, sizeof(slong)), .size = set->size - 1};
    bool open = true;
    for (slong dropped = 0; dropped < set->size && open; dropped++) {
        for (slong i = 0; i < subset.size; i++)
            subset.members[i] = set->members[i + (i >= dropped)];
        const active_set *found =
            bsearch(&subset, state->sets->items + state->level_start,
                    state->level_end - state->level_start, sizeof subset, compare_sets);
        open = found != NULL && found->is_open;
    }
    flint_free(subset.members);
    return open;
}

static void append_set(active_set_list *sets, active_set set) {
    sets->items = array_resize(sets->items, sets->length + 1, sizeof *sets->items);
    sets->items[sets->length++] = set;
}

static void append_supersets(const exploration *state, active_set parent) {
    slong first = parent.size == 0 ? 0 : parent.members[parent.size - 1] + 1;
    for (slong next = first; next < state->problem->constraints.length; next++) {
        if (!state->problem->is_inequality[next])
            continue;
        active_set set = {.members = array_new(parent.size + 1, sizeof(slong))};
        for (; set.size < parent.size; set.size++)
            set.members[set.size] = parent.members[set.size];
        set.members[set.size++] = next;
        if (subsets_are_open(state, &set))
            append_set(state->sets, set);
        else
            flint_free(set.members);
    }
}

static bool list_next_level(exploration *state) {
    active_set_list *sets = state->sets;
    for (slong i = state->level_start; i < state->level_end; i++) {
        if (sets->items[i].is_open)
            append_supersets(state, sets->items[i]);
        if (!check_set_count(state->problem, sets->length, state->error))
            return false;
    }
    state->level_start = state->level_end;
    state->level_end = sets->length;
    return true;
}

static bool has_inequality(const critd_problem *problem) {
    for (slong i = 0; i < problem->constraints.length; i++)
        if (problem->is_inequality[i])
            return true;
    return false;
}

bool explore_active_sets(active_set_list *sets, const critd_problem *problem,
                         const algebra_answer *base, const solver_environment *environment,
                         critd_error *error) {
    append_set(sets, (active_set){.answer = base});
    sets->has_inequality = has_inequality(problem);
    exploration state = {sets, problem, environment, error, .level_start = 0, .level_end = 1};
    while (sets->has_inequality && state.level_start < state.level_end) {
        for (slong i = state.level_start; i < state.level_end; i++) {
            environment_report(environment,
                               (solver_progress){.phase = "active_sets", .fraction = -1});
            if (!solve_set(&state, sets->items + i))
                return false;
        }
        if (!list_next_level(&state))
            return false;
    }
    return true;
}

void active_set_list_clear(active_set_list *sets) {
    for (slong i = 0; i < sets->length; i++) {
        if (sets->items[i].owned != NULL)
            algebra_answer_clear(sets->items[i].owned);
        flint_free(sets->items[i].owned);
        flint_free(sets->items[i].members);
    }
    flint_free(sets->items);
    *sets = (active_set_list){0};
}

bool active_set_is_left_out(const active_set *set) {
    return set->answer->dimension > 0 ||
           (set->answer->dimension == 0 && !set->answer->points.present);
}
