#include "api/import/names.h"

#include <stdio.h>
#include <string.h>

#include "solver/parse/characters.h"
#include "solver/poly/limits.h"

enum { SUFFIX_BYTES = 8 };

typedef struct {
    char text[LIMIT_NAME_BYTES + SUFFIX_BYTES + 1];
} plain_name;

static bool is_letter(uint32_t character) {
    return character_plain(character) == character && character_is_letter(character);
}

/* Each run of other characters becomes one underscore, or nothing at either end. No name may
 * end with an underscore. */
static plain_name simplify(const model_variable *variable, size_t index, size_t most_bytes) {
    plain_name name = {""};
    size_t used = 0;
    bool after_gap = false;
    for (size_t at = 0, size = 1; at < variable->name_length; at += size) {
        uint32_t character = character_decode(variable->name + at, &size);
        bool is_kept = is_letter(character) || character_is_digit(character) || character == '_';
        const char *before = used == 0 ? is_letter(character) ? "" : "v" : after_gap ? "_" : "";
        after_gap = !is_kept;
        if (is_kept && used + strlen(before) + size > most_bytes)
            break;
        if (is_kept)
            used += sprintf(name.text + used, "%s%.*s", before, (int)size, variable->name + at);
    }
    while (used > 0 && name.text[used - 1] == '_')
        name.text[--used] = '\0';
    if (used == 0)
        sprintf(name.text, "v%zu", index);
    return name;
}

static bool take(json_t *taken, const char *name) {
    return json_object_get(taken, name) == NULL && json_object_set(taken, name, json_true()) == 0;
}

json_t *model_names(const file_model *model) {
    /* The problem's text needs these words for itself. */
    json_t *taken = json_pack("{s:n, s:n, s:n, s:n}", "sqrt", "abs", "integer", "binary");
    json_t *names = json_array();
    for (size_t i = 0; i < model->variable_count; i++) {
        const model_variable *variable = model->variables + i;
        plain_name name = simplify(variable, i, LIMIT_NAME_BYTES);
        bool is_fit = variable->name != NULL && strlen(name.text) == variable->name_length &&
                      memcmp(name.text, variable->name, variable->name_length) == 0;
        if (model->sense == SENSE_NONE)
            json_array_append_new(names,
                                  json_stringn_nocheck(variable->name, variable->name_length));
        else
            json_array_append_new(names, is_fit && take(taken, name.text) ? json_string(name.text)
                                                                          : json_null());
    }
    for (size_t i = 0; i < model->variable_count; i++) {
        if (!json_is_null(json_array_get(names, i)))
            continue;
        plain_name name = simplify(model->variables + i, i, LIMIT_NAME_BYTES - SUFFIX_BYTES);
        char *end = name.text + strlen(name.text);
        for (int copy = 2; !take(taken, name.text); copy++)
            snprintf(end, SUFFIX_BYTES, "_%d", copy % 100000);
        json_array_set_new(names, i, json_string(name.text));
    }
    json_decref(taken);
    return names;
}
