#include "api/import/import.h"

#include <stdio.h>
#include <string.h>

#include "api/import/problem_json.h"
#include "api/import/readers.h"

enum { RECOGNISED_BYTES = 4096 };

static const struct file_reader {
    const char *format;
    bool (*recognises)(const char *text);
    void (*read)(file_model *model);
} readers[] = {
    {"POEMA", poema_recognises, poema_read},
    {".nl", nl_recognises, nl_read},
    {"LP", lp_recognises, lp_read},
    {"GAMS", gams_recognises, gams_read},
    {"msolve", msolve_recognises, msolve_read},
    {"MPS", mps_recognises, mps_refuse},
    {"AMPL model", ampl_model_recognises, ampl_model_refuse},
    {"lp_solve", lp_solve_recognises, lp_solve_refuse},
};

bool import_is_binary(const char *bytes, size_t length) {
    char head[RECOGNISED_BYTES + 1] = "";
    if (length == 0 || bytes[0] != 'b')
        return false;
    memcpy(head, bytes, length < RECOGNISED_BYTES ? length : RECOGNISED_BYTES);
    return nl_recognises(head);
}

static json_t *read_source(source_file *source, const struct file_reader *reader) {
    file_model model;
    source->format = reader->format;
    file_model_init(&model, source);
    const char *first_zero = source->start + strlen(source->start);
    if (!source->is_binary && first_zero < source->end) {
        source->place = first_zero;
        source_fail(source, "invalid_encoding", "it holds a zero byte, which no text does");
    } else {
        reader->read(&model);
    }
    json_t *problem = model_to_problem(&model);
    file_model_clear(&model);
    return problem;
}

/* Spares critd's own problems a copy and a search for each format. */
static bool is_other_json(const char *bytes, size_t length) {
    return length > 0 && bytes[0] == '{' && memmem(bytes, length, "\"terms\"", 7) == NULL &&
           memmem(bytes, length, "\"nvar\"", 6) == NULL;
}

bool import_file(json_t **problem, const char *bytes, size_t length, critd_error *error) {
    if (is_other_json(bytes, length))
        return false;
    source_file source;
    source_init(&source, bytes, length, import_is_binary(bytes, length), error);
    bool is_recognised = false;
    for (size_t i = 0; i < sizeof readers / sizeof *readers && !is_recognised; i++) {
        is_recognised = readers[i].recognises(source.start);
        if (is_recognised)
            *problem = read_source(&source, readers + i);
    }
    source_clear(&source);
    return is_recognised;
}

void import_locate(critd_error *error, const json_t *problem) {
    const json_t *source = json_object_get(problem, IMPORT_SOURCE_KEY);
    const json_t *bytes = json_object_get(source, "bytes");
    const json_t *positions = bytes != NULL ? bytes : json_object_get(source, "lines");
    const char *format = json_string_value(json_object_get(source, "format"));
    critd_error found = *error;
    for (char *end = strchr(found.pointer, '\0'); end != NULL && format != NULL;
         end = strrchr(found.pointer, '/')) {
        *end = '\0';
        const json_t *position = json_object_get(positions, found.pointer);
        if (position != NULL) {
            error_set(error, found.code, "%s %.0f of the %s file: %s",
                      bytes != NULL ? "Byte" : "Line", json_number_value(position), format,
                      found.detail);
            /* Only a plain text is quoted in the problem as it stands. */
            error->column = strcmp(format, "text") == 0 ? found.column : 0;
            return;
        }
    }
}
