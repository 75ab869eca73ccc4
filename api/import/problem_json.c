#include "api/import/problem_json.h"

#include <stdio.h>
#include <string.h>

#include "api/import/import.h"
#include "api/import/names.h"
#include "api/import/printer.h"
#include "solver/poly/limits.h"

typedef struct {
    const file_model *model;
    tree_printer printer;
    json_t *constraints, *bounds, *positions;
} problem_writer;

static void note_place(problem_writer *writer, const char *place, const char *key,
                       const char *member) {
    char pointer[LIMIT_NAME_BYTES + 32];
    snprintf(pointer, sizeof pointer, "/%s%s%s", key, member[0] != '\0' ? "/" : "", member);
    source_file *source = writer->model->source;
    source->place = place;
    json_object_set_new(writer->positions, pointer,
                        json_real((double)source_position(source, place)));
}

static void note_item(problem_writer *writer, const char *place, const char *key, size_t index) {
    char member[24];
    snprintf(member, sizeof member, "%zu", index);
    note_place(writer, place, key, member);
}

static json_t *text_of(problem_writer *writer, tree printed) {
    printer_add_tree(&writer->printer, printed);
    return printer_take(&writer->printer);
}

static void write_rows(problem_writer *writer, const model_rows *rows) {
    tree_printer *printer = &writer->printer;
    for (size_t i = 0; i < rows->count; i++) {
        const model_row *row = rows->items + i;
        note_item(writer, row->place, "constraints", json_array_size(writer->constraints));
        if (row->lower != NO_TREE) {
            printer_add_tree(printer, row->lower);
            printer_add_text(printer, " <= ");
        }
        printer_add_tree(printer, row->left);
        printer_add_text(printer, " ");
        printer_add_text(printer, row->relation);
        printer_add_text(printer, " ");
        json_array_append_new(writer->constraints, text_of(writer, row->right));
    }
}

static json_t *bound_of(problem_writer *writer, tree bound) {
    return bound == NO_TREE ? json_null() : text_of(writer, bound);
}

static void write_variable(problem_writer *writer, size_t index) {
    const model_variable *variable = writer->model->variables + index;
    const tree_pool *pool = &writer->model->pool;
    const char *name = json_string_value(json_array_get(writer->printer.names, index));
    note_item(writer, variable->place, "variables", index);
    bool is_binary = variable->is_integer && tree_is_digit(pool, variable->lower, '0') &&
                     tree_is_digit(pool, variable->upper, '1');
    if (variable->is_integer) {
        note_item(writer, variable->place, "constraints", json_array_size(writer->constraints));
        json_array_append_new(writer->constraints,
                              json_sprintf("%s %s", name, is_binary ? "binary" : "integer"));
    }
    if (!is_binary && (variable->lower != NO_TREE || variable->upper != NO_TREE)) {
        note_place(writer, variable->place, "bounds", name);
        json_t *lower = bound_of(writer, variable->lower);
        json_object_set_new(writer->bounds, name,
                            json_pack("[o, o]", lower, bound_of(writer, variable->upper)));
    }
}

static void write_goal(json_t *problem, problem_writer *writer) {
    const file_model *model = writer->model;
    if (model->field != NULL) {
        note_place(writer, model->field, "field", "");
        json_object_set_new(problem, "field",
                            json_stringn(model->field, strspn(model->field, "0123456789")));
    }
    if (model->sense != SENSE_NONE) {
        const char *key = model->sense == SENSE_MAXIMIZE ? "maximize" : "minimize";
        note_place(writer, model->objective_place, key, "");
        json_object_set_new(problem, key, text_of(writer, model->objective));
    }
}

json_t *model_to_problem(const file_model *model) {
    source_file *source = model->source;
    if (model->variable_count == 0)
        source_fail(source, "invalid_value", "the problem has no variables");
    if (source->failed)
        return NULL;
    json_t *names = model_names(model), *problem = json_pack("{s:o}", "variables", names);
    problem_writer writer = {.model = model,
                             .printer = {.pool = &model->pool, .names = names},
                             .constraints = json_array(),
                             .bounds = json_object(),
                             .positions = json_object()};
    write_goal(problem, &writer);
    write_rows(&writer, &model->rows);
    write_rows(&writer, &model->domains);
    for (size_t i = 0; i < model->variable_count; i++)
        write_variable(&writer, i);
    json_object_set_new(problem, "constraints", writer.constraints);
    if (json_object_size(writer.bounds) > 0)
        json_object_set(problem, "bounds", writer.bounds);
    json_object_set_new(problem, IMPORT_SOURCE_KEY,
                        json_pack("{s:s, s:o}", "format", source->format,
                                  source->is_binary ? "bytes" : "lines", writer.positions));
    json_decref(writer.bounds);
    printer_clear(&writer.printer);
    if (!source->failed)
        return problem;
    json_decref(problem);
    return NULL;
}
