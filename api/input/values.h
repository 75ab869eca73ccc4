/* Reads JSON values leniently: "3" or 3.0 for an integer, "x, y" for a list. A reader leaves its
 * result alone if the value is absent or null, and its errors point at the value. */
#ifndef CRITD_API_INPUT_VALUES_H
#define CRITD_API_INPUT_VALUES_H

#include <jansson.h>

#include "solver/base/error.h"

typedef struct {
    json_t *json; /* borrowed; NULL if absent or null */
    char pointer[96];
} located_value;

located_value value_member(const located_value *object, const char *key);
/* The one member that is given under any of `keys`, which end with NULL; else an absent one under
 * the first. `index`, unless NULL, is set to its key's. Fails if two are given. */
bool value_one_member(located_value *member, int *index, const located_value *object,
                      const char *const *keys, critd_error *error);

/* Points the error at the value. Returns false. */
bool value_blame(const located_value *value, critd_error *error);
/* Says what the value must be. Returns false. */
bool value_refuse(const located_value *value, const char *expected, critd_error *error);

/* `keys` and `choices` end with NULL. */
bool value_check_keys(const located_value *object, const char *const *keys, critd_error *error);
bool value_choice(int *index, const located_value *value, const char *const *choices,
                  critd_error *error);

/* Whether the value is a finite number or the text of one; reports nothing. */
bool value_as_number(double *number, const json_t *json);
/* The text of a string. That of a number is appended to the list `kept`, and lasts as long as
 * that. NULL for anything else. */
const char *value_text(const json_t *json, json_t *kept);
/* Whether the value is a string that holds just the word, spaces and case aside. */
bool value_is_word(const json_t *json, const char *word);
/* The bounds must be below 2^53. */
bool value_integer(long *integer, const located_value *value, long least, long greatest,
                   critd_error *error);
bool value_positive(double *number, const located_value *value, critd_error *error);
bool value_boolean(bool *truth, const located_value *value, critd_error *error);

typedef bool (*item_reader)(void *context, const located_value *item, critd_error *error);
/* Reads each item of a list. Anything else is a list of one. */
bool value_each_item(const located_value *list, item_reader read, void *context,
                     critd_error *error);
/* The same, but a string is split at commas, semicolons and spaces. Those items do not last. */
bool value_each_word(const located_value *list, item_reader read, void *context,
                     critd_error *error);

#endif
