#include "api/export/export.h"

#include "api/export/ideal.h"
#include "api/export/points.h"
#include "api/report/members.h"
#include "solver/base/memory.h"

static size_t read_block(void *buffer, size_t size, void *file) {
    return fread(buffer, 1, size, file);
}

static void write_basis(export_script *script, const char *name, const json_t *basis) {
    script_open_list(script, name);
    for (size_t i = 0; i < json_array_size(basis); i++)
        script_add(script, json_string_value(json_array_get(basis, i)));
    script_close_list(script);
    script_code(script, script->format->mark_basis);
}

static const json_t *basis_in(const json_t *result, const char *key) {
    const json_t *basis = json_object_get(result, key);
    for (size_t i = 0; i < json_array_size(basis); i++)
        if (!json_is_string(json_array_get(basis, i)))
            return NULL;
    return json_is_array(basis) ? basis : NULL;
}

static bool has_inequality(const critd_problem *problem) {
    for (slong i = 0; i < problem->constraints.length; i++)
        if (problem->is_inequality[i])
            return true;
    return false;
}

static void write_bases(export_script *script, const critd_problem *problem, const json_t *lex,
                        const json_t *grevlex) {
    script_comment(script, "Reduced Groebner bases of the critical ideal, each in its own ring.");
    if (has_inequality(problem)) {
        script_comment(script,
                       "That is the ideal with no inequality active. Its zeros need not be");
        script_comment(script,
                       "feasible, and the points on the boundary are not among them: a basis");
        script_comment(script, "of 1 says only that every critical point is on the boundary.");
    }
    if (grevlex != NULL && (lex == NULL || script->format->comment != NULL)) {
        script_ring(script, "grevlexRing", script->format->grevlex);
        write_basis(script, "grevlexBasis", grevlex);
    }
    if (lex != NULL) {
        script_ring(script, "lexRing", script->format->lex);
        write_basis(script, "lexBasis", lex);
    }
}

/* In a ring of its own, of V and the parameters. */
static void write_value_polynomial(export_script *script, const critd_problem *problem,
                                   const char *text) {
    export_script part = *script;
    part.name_count = 1 + problem->parameter_count;
    part.names =
        array_copy(script->names + problem->stated_count - 1, part.name_count, sizeof *part.names);
    snprintf(part.names[0], sizeof *part.names, "V");
    script_comment(script, "The critical values are the roots V of this polynomial.");
    script_ring(&part, "valueRing", script->format->grevlex);
    flint_free(part.names);
    script->ring = part.ring;
    script_open_list(script, "valuePolynomial");
    script_add(script, text);
    script_close_list(script);
}

/* A verdict is not read from the critical ideal, which may be far too large to write. */
static bool write_script(FILE *out, const export_format *format, const critd_problem *problem,
                         const json_t *result, critd_error *error) {
    const json_t *lex = basis_in(result, "lex_basis"), *grevlex = basis_in(result, "grevlex_basis");
    bool is_from_ideal = has_one_critical_ideal(problem) && member(result, "dimension") != NULL;
    export_script script;
    if (lex != NULL || grevlex != NULL) {
        script_begin(&script, out, format, problem, 0);
        write_bases(&script, problem, lex, grevlex);
    } else if (!is_from_ideal && format->define_tuple != NULL) {
        script_begin(&script, out, format, problem, 0);
        script_ring(&script, "grevlexRing", format->grevlex);
    } else if (!script_begin_with_ideal(&script, out, format, problem, error)) {
        return false;
    }
    script_add_points(&script, result);
    if (member(result, "value_polynomial") != NULL && format->comment != NULL)
        write_value_polynomial(&script, problem, member_text(result, "value_polynomial"));
    script_clear(&script);
    return true;
}

bool export_result(FILE *out, const export_format *format, const submission *sent, FILE *result,
                   critd_error *error) {
    json_error_t fault;
    json_t *document = json_load_callback(read_block, result, JSON_DECODE_INT_AS_REAL, &fault);
    if (document == NULL)
        return error_set(error, "internal", "The result cannot be read back: %s.", fault.text);
    critd_problem problem;
    bool written = export_is_report(format);
    if (written) {
        format->report(out, document);
    } else if (submission_expand(&problem, sent, error)) {
        written = write_script(out, format, &problem, document, error);
        problem_clear(&problem);
    }
    json_decref(document);
    return written;
}

bool export_ideal(FILE *out, const export_format *format, const submission *sent,
                  critd_error *error) {
    if (export_is_report(format))
        return error_set(error, "unsupported",
                         "The %s format is for results. The unsolved ideal is written for %s.",
                         format->name, EXPORT_SYSTEM_NAMES);
    critd_problem problem;
    export_script script;
    if (!submission_expand(&problem, sent, error))
        return false;
    bool written = script_begin_with_ideal(&script, out, format, &problem, error);
    if (written)
        script_clear(&script);
    problem_clear(&problem);
    return written;
}
