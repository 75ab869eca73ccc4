#include "solver/points/real_points.h"

#include <stdlib.h>
#include <string.h>

#include "solver/algebraic/boxes.h"
#include "solver/algebraic/decide.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/points/classify.h"
#include "solver/points/ranking.h"

enum { GROUPS_PER_THREAD = 4, SOURCE_COST = 1000000 /* at least, in multiplications */ };

typedef struct {
    point_set *set;  /* NULL if none of its points is feasible */
    bool **is_tight; /* for each of them; NULL if it is not to be listed */
    slong first;     /* its place in the list */
} source_points;

/* Sources are dealt to groups. Each has its own formulas, so threads can share the groups out. */
typedef struct {
    const real_point_task *task;
    slong group_count;
    derivatives *tables; /* by group; the variables and the objective have one index in all */
    source_points *sources;
    real_point_list *list;
    algebraic_point **located; /* beside the list's items */
} collector;

/* Marks the tight inequalities, unless one is violated. Balls get the first look at all of them,
 * since a single violation makes exact work on the others needless. */
static bool is_feasible(bool *is_tight, algebraic_point *point, derivatives *table) {
    const critd_problem *problem = table->problem;
    for (slong i = 0; i < problem->constraints.length; i++)
        if (problem->is_inequality[i] && point_clear_sign(point, derivatives_value(table, i)) < 0)
            return false;
    for (slong i = 0; i < problem->constraints.length; i++) {
        if (!problem->is_inequality[i] || is_tight[i])
            continue;
        int sign = point_sign(point, derivatives_value(table, i));
        if (sign < 0 || (sign == 0 && problem->details[i].is_strict))
            return false;
        is_tight[i] = sign == 0;
    }
    return true;
}

static bool same_point(algebraic_point *a, algebraic_point *b, slong n) {
    if (a->set == b->set)
        return false;
    for (slong i = 0; i < n; i++)
        if (!acb_overlaps(a->coordinates + i, b->coordinates + i))
            return false;
    for (slong i = 0; i < n; i++)
        if (point_compare(a, b, formula_variable(i)) != 0)
            return false;
    return true;
}

static void find_feasible(source_points *found, const point_source *source, derivatives *table,
                          value_proofs effort) {
    const critd_problem *problem = table->problem;
    point_set *set =
        point_set_new(source->points, &table->graph,
                      (point_set_options){.digits = problem->options.digits, .effort = effort});
    found->is_tight = array_zeroed(set->length, sizeof(bool *));
    for (slong i = 0; i < set->length; i++) {
        bool *is_tight = array_zeroed(problem->constraints.length, sizeof *is_tight);
        for (slong k = 0; k < source->active_count; k++)
            is_tight[source->active[k]] = true;
        if (is_feasible(is_tight, set->points + i, table)) {
            found->is_tight[i] = is_tight;
            found->set = set;
        } else {
            flint_free(is_tight);
        }
    }
    if (found->set == NULL)
        point_set_free(set);
}

static void screen_group(void *context, work_piece group) {
    const collector *state = context;
    derivatives *table = state->tables + group.first;
    derivatives_init(table, state->task->problem);
    for (slong s = (slong)group.first; s < state->task->source_count; s += state->group_count)
        find_feasible(state->sources + s, state->task->sources + s, table, state->task->effort);
}

static slong point_count(const source_points *found) {
    return found->set != NULL ? found->set->length : 0;
}

typedef struct {
    algebraic_point *point;
    bool **is_tight;
    slong order;
} candidate;

static int compare_tight(const candidate *a, const candidate *b, const real_point_list *list) {
    return memcmp(*a->is_tight, *b->is_tight, list->constraint_count * sizeof(bool));
}

static int compare_candidates(const void *first, const void *second, void *list) {
    const candidate *a = first, *b = second;
    int order = compare_tight(a, b, list);
    return order != 0 ? order : (a->order > b->order) - (a->order < b->order);
}

/* Keeps the first of equal points, which have the same tight inequalities. */
static void drop_repeats(const collector *state) {
    candidate *items = NULL;
    size_t count = 0, capacity = 0;
    for (slong s = 0; s < state->task->source_count; s++)
        for (slong i = 0; i < point_count(state->sources + s); i++)
            if (state->sources[s].is_tight[i] != NULL) {
                items = array_reserve(items, &capacity, count + 1, sizeof *items);
                items[count] = (candidate){state->sources[s].set->points + i,
                                           state->sources[s].is_tight + i, (slong)count};
                count++;
            }
    if (count > 1)
        qsort_r(items, count, sizeof *items, compare_candidates, state->list);
    for (size_t i = 0, kept = 0; i < count; i++) {
        bool repeated = false;
        for (size_t k = kept;
             k-- > 0 && !repeated && compare_tight(items + k, items + i, state->list) == 0;)
            repeated = same_point(items[k].point, items[i].point, state->list->variable_count);
        if (repeated) {
            flint_free(*items[i].is_tight);
            *items[i].is_tight = NULL;
        } else {
            items[kept++] = items[i];
        }
    }
    flint_free(items);
}

static void allocate_list(collector *state) {
    real_point_list *list = state->list;
    for (slong s = 0; s < state->task->source_count; s++) {
        state->sources[s].first = list->length;
        for (slong i = 0; i < point_count(state->sources + s); i++)
            list->length += state->sources[s].is_tight[i] != NULL;
    }
    list->items = array_new(list->length, sizeof *list->items);
    state->located = array_new(list->length, sizeof(algebraic_point *));
}

static void enclose_point(real_point *entry, algebraic_point *point, slong digits) {
    for (slong i = 0; i < point->set->source->variable_count; i++)
        point_number(entry->coordinates + i, point, formula_variable(i), digits);
}

static void describe(real_point *entry, algebraic_point *point, derivatives *table,
                     const real_point_task *task, const point_source *source) {
    const critd_problem *problem = task->problem;
    slong count = problem->constraints.length;
    local_problem local = {
        .point = point,
        .table = table,
        .is_tight = entry->is_tight,
        .codimension = task->codimension,
        .rank_is_known =
            source->active_count == 0 && (problem->model.kind != MODEL_NONE ||
                                          !fmpq_mpoly_is_fmpq(problem->objective, problem->ring)),
    };
    formula *multipliers = formulas_new(count);
    entry->type = classify_point(multipliers, &local);
    entry->local = local_type_implied(entry->type);
    if (entry->type != POINT_SINGULAR) {
        entry->multipliers = numbers_new(count);
        for (slong i = 0; i < count; i++)
            point_number(entry->multipliers + i, point, multipliers[i], problem->options.digits);
    }
    flint_free(multipliers);
    entry->value = numbers_new(1);
    objective_number(entry->value, &table->objective, point, problem->options.digits);
    if (problem->model.map.length > 0)
        entry->image = objective_images(&table->objective, point, problem->options.digits);
    entry->multiplicity = point_multiplicity(point);
    entry->coordinates = numbers_new(table->n);
    enclose_point(entry, point, problem->options.digits);
}

static void describe_group(void *context, work_piece group) {
    const collector *state = context;
    for (slong s = (slong)group.first; s < state->task->source_count; s += state->group_count) {
        const source_points *found = state->sources + s;
        for (slong i = 0, index = found->first; i < point_count(found); i++) {
            if (found->is_tight[i] == NULL)
                continue;
            state->located[index] = found->set->points + i;
            state->list->items[index] = (real_point){.is_tight = found->is_tight[i]};
            describe(state->list->items + index++, found->set->points + i,
                     state->tables + group.first, state->task, state->task->sources + s);
        }
    }
}

static void decide_open_local_types(const collector *state) {
    const real_point_task *task = state->task;
    for (slong s = 0; task->decide_local != NULL && s < task->source_count; s++) {
        formula_graph *graph = &state->tables[s % state->group_count].graph;
        slong end = s + 1 < task->source_count ? state->sources[s + 1].first : state->list->length;
        for (slong i = state->sources[s].first; i < end; i++) {
            real_point *entry = state->list->items + i;
            if (entry->local == LOCAL_UNKNOWN)
                entry->local =
                    task->decide_local(task->context, state->located[i], graph, entry->is_tight);
        }
    }
}

static const certified_number *enclose_coordinates(void *context, slong index, slong digits) {
    const collector *state = context;
    if (digits > state->task->problem->options.digits)
        enclose_point(state->list->items + index, state->located[index], digits);
    return state->list->items[index].coordinates;
}

static const char *find_doubt(const collector *state) {
    for (slong s = 0; s < state->task->source_count; s++)
        if (state->sources[s].set != NULL && state->sources[s].set->proofs.was_skipped)
            return "The points are proved; the minimal polynomial of a value, which shows equal "
                   "values to be equal, was confirmed at random primes. `certify` proves it.";
    return NULL;
}

static void collector_clear(collector *state) {
    for (slong s = 0; s < state->task->source_count; s++) {
        if (state->sources[s].set != NULL)
            point_set_free(state->sources[s].set);
        flint_free(state->sources[s].is_tight);
    }
    for (slong g = 0; g < state->group_count; g++)
        derivatives_clear(state->tables + g);
    flint_free(state->tables);
    flint_free(state->sources);
    flint_free(state->located);
}

void find_real_points(real_point_list *list, const real_point_task *task) {
    const critd_problem *problem = task->problem;
    const int threads = threads_for(SOURCE_COST * (double)task->source_count);
    const slong groups =
        threads > 1 ? FLINT_MIN(task->source_count, GROUPS_PER_THREAD * threads) : 1;
    collector state = {.task = task,
                       .group_count = groups,
                       .tables = array_new(groups, sizeof(derivatives)),
                       .sources = array_zeroed(task->source_count, sizeof(source_points)),
                       .list = list};
    *list = (real_point_list){.present = true,
                              .variable_count = fmpq_mpoly_ctx_nvars(problem->ring),
                              .constraint_count = problem->constraints.length,
                              .image_count = problem->model.map.length};
    run_items(threads, groups, screen_group, &state);
    drop_repeats(&state);
    allocate_list(&state);
    run_items(threads, groups, describe_group, &state);
    decide_open_local_types(&state);
    enclose_apart(&(box_task){.count = list->length,
                              .sides = list->variable_count,
                              .digits = problem->options.digits,
                              .enclose = enclose_coordinates,
                              .context = &state});
    rank_points(list, state.located, state.tables);
    list->doubt = find_doubt(&state);
    collector_clear(&state);
}
