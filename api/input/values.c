#include "api/input/values.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "solver/parse/characters.h"
#include "solver/parse/spelling.h"

static const char SPACES[] = " \t\r\n";

located_value value_member(const located_value *object, const char *key) {
    located_value member = {.json = json_object_get(object->json, key)};
    if (json_is_null(member.json))
        member.json = NULL;
    snprintf(member.pointer, sizeof member.pointer, "%.19s/%.70s", object->pointer, key);
    return member;
}

bool value_one_member(located_value *member, int *index, const located_value *object,
                      const char *const *keys, critd_error *error) {
    int given = 0;
    *member = value_member(object, keys[0]);
    for (int i = 1; keys[i] != NULL; i++) {
        located_value next = value_member(object, keys[i]);
        if (next.json == NULL)
            continue;
        if (member->json != NULL) {
            error_set(error, "invalid_value", "Give `%s` or `%s`, not both.", keys[given], keys[i]);
            return value_blame(&next, error);
        }
        *member = next;
        given = i;
    }
    if (index != NULL)
        *index = given;
    return true;
}

bool value_blame(const located_value *value, critd_error *error) {
    snprintf(error->pointer, sizeof error->pointer, "%s", value->pointer);
    return false;
}

bool value_refuse(const located_value *value, const char *expected, critd_error *error) {
    error_set(error, "invalid_value", "`%s` must be %s.", value->pointer + 1, expected);
    return value_blame(value, error);
}

static size_t count_words(const char *const *words) {
    size_t count = 0;
    while (words[count] != NULL)
        count++;
    return count;
}

/* Leaves the pointer at the object if the escaped key does not fit. */
static void point_at_key(critd_error *error, const char *key) {
    size_t length = strlen(error->pointer);
    if (length + 2 * strlen(key) + 2 > sizeof error->pointer)
        return;
    char *out = stpcpy(error->pointer + length, "/");
    for (; *key != '\0'; key++)
        out = stpcpy(out, *key == '~' ? "~0" : *key == '/' ? "~1" : (char[]){*key, '\0'});
}

bool value_check_keys(const located_value *object, const char *const *keys, critd_error *error) {
    const char *key;
    json_t *member;
    json_object_foreach(object->json, key, member) {
        const char *const *known = keys;
        while (*known != NULL && strcmp(*known, key) != 0)
            known++;
        if (*known != NULL)
            continue;
        error_set(error, "unknown_key", "Unknown key \"%.100s\"; the nearest known one is \"%s\".",
                  key, spelling_nearest(key, keys, count_words(keys)));
        value_blame(object, error);
        point_at_key(error, key);
        return false;
    }
    return true;
}

const char *value_text(const json_t *json, json_t *kept) {
    if (!json_is_number(json))
        return json_string_value(json);
    /* A number of more digits was read as a string. */
    json_t *text = json_sprintf("%.15g", json_number_value(json));
    json_array_append_new(kept, text);
    return json_string_value(text);
}

bool value_is_word(const json_t *json, const char *word) {
    if (!json_is_string(json))
        return false;
    const char *text = json_string_value(json);
    text += strspn(text, SPACES);
    size_t length = strlen(word);
    return strncasecmp(text, word, length) == 0 &&
           text[length + strspn(text + length, SPACES)] == '\0';
}

bool value_choice(int *index, const located_value *value, const char *const *choices,
                  critd_error *error) {
    if (value->json == NULL)
        return true;
    char expected[256] = "one of";
    for (int i = 0; choices[i] != NULL; i++) {
        if (value_is_word(value->json, choices[i])) {
            *index = i;
            return true;
        }
        size_t used = strlen(expected);
        snprintf(expected + used, sizeof expected - used, "%s \"%s\"", i > 0 ? "," : "",
                 choices[i]);
    }
    if (json_is_string(value->json)) {
        const char *word = json_string_value(value->json);
        size_t used = strlen(expected);
        snprintf(expected + used, sizeof expected - used, "; the nearest to \"%.40s\" is \"%s\"",
                 word, spelling_nearest(word, choices, count_words(choices)));
    }
    return value_refuse(value, expected, error);
}

bool value_as_number(double *number, const json_t *json) {
    if (!json_is_string(json)) {
        *number = json_number_value(json);
        return json_is_number(json);
    }
    const char *text = json_string_value(json);
    char *end;
    *number = strtod(text, &end);
    return end != text && end[strspn(end, SPACES)] == '\0' && isfinite(*number);
}

bool value_integer(long *integer, const located_value *value, long least, long greatest,
                   critd_error *error) {
    double number = 0;
    if (value->json == NULL)
        return true;
    if (value_as_number(&number, value->json) && number == floor(number) &&
        number >= (double)least && number <= (double)greatest) {
        *integer = (long)number;
        return true;
    }
    char expected[80];
    snprintf(expected, sizeof expected, "a whole number from %ld to the limit of %ld", least,
             greatest);
    return value_refuse(value, expected, error);
}

bool value_positive(double *number, const located_value *value, critd_error *error) {
    return value->json == NULL || (value_as_number(number, value->json) && *number > 0) ||
           value_refuse(value, "a number above 0, with no unit", error);
}

bool value_boolean(bool *truth, const located_value *value, critd_error *error) {
    const json_t *json = value->json;
    double number = -1;
    if (json == NULL)
        return true;
    if (!value_as_number(&number, json))
        number = -1;
    *truth = json_is_true(json) || number == 1 || value_is_word(json, "true") ||
             value_is_word(json, "yes");
    return *truth || json_is_false(json) || number == 0 || value_is_word(json, "false") ||
           value_is_word(json, "no") || value_refuse(value, "true or false", error);
}

bool value_each_item(const located_value *list, item_reader read, void *context,
                     critd_error *error) {
    if (!json_is_array(list->json))
        return list->json == NULL || read(context, list, error);
    for (size_t i = 0; i < json_array_size(list->json); i++) {
        located_value item = {.json = json_array_get(list->json, i)};
        snprintf(item.pointer, sizeof item.pointer, "%.80s/%d", list->pointer, (int)i);
        if (!read(context, &item, error))
            return false;
    }
    return true;
}

/* The bytes of the separator at `text`, or 0. */
static size_t separator_size(const char *text) {
    size_t size;
    uint32_t plain = character_plain(character_decode(text, &size));
    return plain == ',' || plain == ';' || plain == ' ' || plain == '\n' ? size : 0;
}

/* The comma in x[1,2] does not end the word. */
static size_t word_length(const char *text) {
    size_t length = 0;
    for (bool in_index = false; text[length] != '\0'; length++) {
        if (!in_index && separator_size(text + length) > 0)
            break;
        if (strchr("[]{}", text[length]) != NULL)
            in_index = text[length] == '[' || text[length] == '{';
    }
    return length;
}

bool value_each_word(const located_value *list, item_reader read, void *context,
                     critd_error *error) {
    if (!json_is_string(list->json))
        return value_each_item(list, read, context, error);
    located_value item = *list;
    for (const char *at = json_string_value(list->json); *at != '\0';) {
        size_t length = word_length(at);
        if (length > 0) {
            item.json = json_stringn_nocheck(at, length);
            bool accepted = read(context, &item, error);
            json_decref(item.json);
            if (!accepted)
                return false;
        }
        at += length + separator_size(at + length);
    }
    return true;
}
