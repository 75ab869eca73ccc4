#include "solver/model/fit_points.h"

#include "solver/base/memory.h"
#include "solver/formulate/subproblem.h"
#include "solver/infimum/local_type.h"
#include "solver/model/critical_points.h"
#include "solver/model/map.h"
#include "solver/model/witness.h"
#include "solver/points/real_points.h"
#include "solver/poly/poly_sets.h"

enum { MINOR_BOUND = 1000 };

typedef struct {
    algebra_answer answer;
    slong *active, active_count;
} solved_face;

typedef struct {
    const fit *task;
    geometry space;
    poly_list equations; /* of the face in hand, without the definitions */
    slong *active, active_count;
    solved_face *faces;
    size_t length, capacity;
    slong codimension; /* with no inequality active */
    fit_summary *summary;
} face_walk;

static slong measure_face(face_walk *walk, const poly_list *all) {
    if (walk->equations.length == 0)
        return walk->task->problem.stated_count;
    trial run;
    trial_begin(&run, &walk->space);
    slong dimension = find_witness((witness_task){all, &walk->task->source->excluded,
                                                  walk->task->problem.stated_count},
                                   &run)
                          .dimension;
    trial_end(&run, &walk->space);
    if (dimension != walk->space.n - all->length)
        geometry_doubt(&walk->space, "The model's dimension was found modulo a random prime.");
    return dimension;
}

static void exclude_irregular_points(poly_list *nonzero, face_walk *walk, slong rank) {
    uint64_t seed = 0;
    poly_list multiplied =
        random_combinations(&walk->equations, rank, MINOR_BOUND, &seed, walk->space.ring);
    append_regularity_factors(nonzero, walk->task->source,
                              (minor_choice){&multiplied, NULL, MINOR_BOUND, &seed}, &walk->space);
    geometry_doubt(&walk->space, "Singular points were removed by a random combination of minors.");
    poly_list_clear(&multiplied, walk->space.ring);
}

static void solve_face(face_walk *walk, const poly_list *all, slong dimension) {
    const model *source = walk->task->source;
    const slong rank = walk->space.n - dimension - source->definitions.length;
    poly_list nonzero = model_stated_exclusions(source);
    lagrange_task task = {&walk->task->function, all, &walk->equations, &nonzero, source->problem};
    algebra_answer answer;
    solve_by_multipliers(&answer, task, rank, &walk->space);
    if (answer.dimension > 0) {
        algebra_answer_clear(&answer);
        exclude_irregular_points(&nonzero, walk, rank);
        solve_by_multipliers(&answer, task, rank, &walk->space);
    }
    poly_list_clear(&nonzero, source->ring);
    walk->summary->has_gaps |= answer.dimension > 0;
    if (walk->active_count == 0 && answer.dimension == 0)
        walk->summary->complex_count = answer.distinct;
    if (answer.dimension != 0) {
        algebra_answer_clear(&answer);
        return;
    }
    walk->faces =
        array_reserve(walk->faces, &walk->capacity, walk->length + 1, sizeof *walk->faces);
    walk->faces[walk->length++] = (solved_face){
        answer, array_copy(walk->active, walk->active_count, sizeof(slong)), walk->active_count};
}

static void walk_faces(face_walk *walk, slong first) {
    const critd_problem *problem = &walk->task->problem;
    poly_list all =
        poly_list_joined(&walk->equations, &walk->task->source->definitions, problem->ring);
    slong dimension = measure_face(walk, &all);
    if (walk->active_count == 0)
        walk->codimension = walk->space.n - dimension;
    if (dimension >= 0)
        solve_face(walk, &all, dimension);
    poly_list_clear(&all, problem->ring);
    for (slong i = first; dimension > 0 && i < problem->constraints.length; i++) {
        if (!may_be_active(problem, i))
            continue;
        walk->active[walk->active_count++] = i;
        poly_list_append_copy(&walk->equations, problem->constraints.items + i, problem->ring);
        walk_faces(walk, i + 1);
        poly_list_pop(&walk->equations, problem->ring);
        walk->active_count--;
    }
}

static void describe_faces(real_point_list *list, const face_walk *walk) {
    const critd_problem *problem = &walk->task->problem;
    point_source *sources = array_new(walk->length, sizeof *sources);
    for (size_t i = 0; i < walk->length; i++)
        sources[i] = (point_source){&walk->faces[i].answer.points, walk->faces[i].active,
                                    walk->faces[i].active_count};
    local_decider locals = local_decider_new(problem, walk->space.environment->threads);
    find_real_points(
        list, &(real_point_task){.problem = problem,
                                 .sources = sources,
                                 .source_count = (slong)walk->length,
                                 .codimension = walk->codimension,
                                 .effort = problem->options.certify ? PROVE_ALL : PROVE_CHEAP,
                                 .decide_local =
                                     walk->task->source->is_likelihood ? NULL : decide_local_type,
                                 .context = &locals});
    if (walk->space.doubt != NULL || list->doubt == NULL)
        list->doubt = walk->space.doubt != NULL ? walk->space.doubt : locals.doubt;
    flint_free(sources);
}

bool find_fit_points(real_point_list *list, fit_summary *summary, const fit *task,
                     const solver_environment *environment, critd_error *error) {
    const critd_problem *problem = &task->problem;
    face_walk walk = {.task = task,
                      .equations = poly_list_joined(&task->source->equations, NULL, problem->ring),
                      .active = array_new(problem->constraints.length, sizeof(slong)),
                      .summary = summary};
    geometry_init(&walk.space, problem->ring, &problem->options, environment);
    if (task->source->has_map)
        geometry_doubt(&walk.space, "The count of a map's critical points is only probable.");
    walk_faces(&walk, 0);
    bool done = !walk.space.failed;
    if (!done)
        *error = walk.space.error;
    else if (!summary->has_gaps || walk.length > 0)
        describe_faces(list, &walk);
    for (size_t i = 0; i < walk.length; i++) {
        algebra_answer_clear(&walk.faces[i].answer);
        flint_free(walk.faces[i].active);
    }
    flint_free(walk.faces);
    flint_free(walk.active);
    poly_list_clear(&walk.equations, problem->ring);
    geometry_clear(&walk.space);
    return done;
}
