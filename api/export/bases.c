/* Exports the bases of a stored result. */
#include "api/export/script.h"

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

static void write_bases(FILE *out, const export_format *format, const submission *sent,
                        const json_t *lex, const json_t *grevlex) {
    export_script script;
    script_begin(&script, out, format, submission_statement(sent), 0);
    script_comment(&script, "Reduced Groebner bases of the critical ideal, each in its own ring.");
    if (grevlex != NULL && (lex == NULL || format->comment != NULL)) {
        script_ring(&script, "grevlexRing", format->grevlex);
        write_basis(&script, "grevlexBasis", grevlex);
    }
    if (lex != NULL) {
        script_ring(&script, "lexRing", format->lex);
        write_basis(&script, "lexBasis", lex);
    }
    script_clear(&script);
}

bool export_result(FILE *out, const export_format *format, const submission *sent, FILE *result,
                   critd_error *error) {
    json_error_t fault;
    json_t *document = json_load_callback(read_block, result, JSON_DECODE_INT_AS_REAL, &fault);
    if (document == NULL)
        return error_set(error, "internal", "The result cannot be read back: %s.", fault.text);
    if (export_is_report(format)) {
        format->report(out, document);
        json_decref(document);
        return true;
    }
    const json_t *lex = basis_in(document, "lex_basis");
    const json_t *grevlex = basis_in(document, "grevlex_basis");
    bool has_basis = lex != NULL || grevlex != NULL;
    if (has_basis)
        write_bases(out, format, sent, lex, grevlex);
    json_decref(document);
    return has_basis || export_ideal(out, format, sent, error);
}
