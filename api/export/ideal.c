#include "api/export/ideal.h"

#include <stdlib.h>

#include "solver/formulate/subproblem.h"
#include "solver/ideal/generators.h"
#include "solver/poly/modulo.h"
#include "solver/poly/print.h"

/* The text, to free(), of a multiple of `poly` by a unit of the field, with integer coefficients.
 */
static char *text_of(const fmpq_mpoly_t poly, const critd_problem *problem) {
    fmpq_mpoly_t reduced;
    fmpq_mpoly_init(reduced, problem->ring);
    fmpq_mpoly_set(reduced, poly, problem->ring);
    if (problem->characteristic != 0)
        poly_reduce_modulo(reduced, problem->characteristic, problem->ring);
    char *text = poly_to_text(reduced->zpoly, problem->variables, problem->ring->zctx);
    fmpq_mpoly_clear(reduced, problem->ring);
    return text;
}

static void add_one(export_script *script, const fmpq_mpoly_t poly, const critd_problem *problem,
                    bool keep_zero) {
    char *text = text_of(poly, problem);
    if (keep_zero || text[0] != '0')
        script_add(script, text);
    free(text);
}

static void add_all(export_script *script, const poly_list *list, const critd_problem *problem,
                    bool keep_zero) {
    for (slong i = 0; i < list->length; i++)
        add_one(script, list->items + i, problem, keep_zero);
}

static void write_list(export_script *script, const char *name, const poly_list *list,
                       const critd_problem *problem) {
    script_open_list(script, name);
    add_all(script, list, problem, true);
    script_close_list(script);
}

/* The size of the minors depends on the codimension, so the other system has to form them. */
static void write_smooth_ideal(export_script *script, const critical_system *system,
                               const critd_problem *problem) {
    write_list(script, "equationList", &system->equations, problem);
    write_list(script, "criticalIdeal", &system->equations, problem);
    script_code(script, script->format->find_codimension);
    if (system_has_minors(system)) {
        script_open_list(script, "objectiveAndEquations");
        add_one(script, system->objective, problem, true);
        add_all(script, &system->equations, problem, true);
        script_close_list(script);
        script_code(script, script->format->add_minors);
    }
    script_code(script, script->format->remove_singular);
}

/* Each extra variable of the script is the inverse of a polynomial that must not vanish. */
static void write_plain_ideal(export_script *script, const poly_list *generators,
                              const critd_problem *problem) {
    script_open_list(script, "criticalIdeal");
    add_all(script, generators, problem, false);
    for (slong i = 0; i < script->name_count - script->given->count; i++) {
        char *text = text_of(problem->nonzero.items + i, problem);
        script_add_inverse(script, text, i);
        free(text);
    }
    script_close_list(script);
}

static bool write_ideal(export_script *script, FILE *out, const export_format *format,
                        const critd_problem *problem, const critical_system *system,
                        critd_error *error) {
    bool can_saturate = format->helpers != NULL;
    if (system->exclude_singular && !can_saturate)
        return error_set(error, "unsupported",
                         "The %s format cannot express `singular_points: \"exclude\"` on the "
                         "unsolved ideal: export a basis, or use another format.",
                         format->name);
    poly_list generators = {0};
    if (!system->exclude_singular && !critical_generators(&generators, system, error)) {
        poly_list_clear(&generators, problem->ring);
        return false;
    }
    slong zeros = problem->nonzero.length;
    script_begin(script, out, format, problem, can_saturate ? 0 : zeros);
    script_comment(script, "The critical ideal, unsolved, with no inequality active.");
    script_ring(script, "grevlexRing", format->grevlex);
    if (can_saturate && (system->exclude_singular || zeros > 0))
        script_code(script, format->helpers);
    if (system->exclude_singular)
        write_smooth_ideal(script, system, problem);
    else
        write_plain_ideal(script, &generators, problem);
    if (can_saturate && zeros > 0) {
        write_list(script, "nonzeroList", &problem->nonzero, problem);
        script_code(script, format->remove_zeros);
    }
    poly_list_clear(&generators, problem->ring);
    return true;
}

bool has_one_critical_ideal(const critd_problem *problem) {
    return problem->model.kind == MODEL_NONE && problem->parameter_count == 0;
}

bool script_begin_with_ideal(export_script *script, FILE *out, const export_format *format,
                             const critd_problem *problem, critd_error *error) {
    if (!has_one_critical_ideal(problem))
        return error_set(
            error, "unsupported",
            "A problem with `distance`, `likelihood` or `parameters` has no one critical "
            "ideal to export. Export its result, for another system than msolve.");
    critical_system system = subproblem_new(problem, NULL, 0);
    if (system.exclude_singular) {
        /* 0 = 0 adds no codimension, and with no other equation every point is smooth. */
        poly_list proper = {0};
        append_equations(&proper, &system);
        poly_list_clear(&system.equations, problem->ring); /* both borrow from the problem */
        system.equations = proper;
        system.exclude_singular = proper.length > 0;
    }
    bool written = write_ideal(script, out, format, problem, &system, error);
    subproblem_clear(&system);
    return written;
}
