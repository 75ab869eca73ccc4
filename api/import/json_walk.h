/* Walks JSON in place. A tree would round its numbers, forget their lines, and take many times the
 * memory. A value is a pointer to its first character; NULL stands for one that is absent. */
#ifndef CRITD_API_IMPORT_JSON_WALK_H
#define CRITD_API_IMPORT_JSON_WALK_H

#include "api/import/source.h"

/* The source's one value, or NULL if it is not JSON. The rest take only parts of that value. */
const char *walk_root(source_file *source);

/* Also NULL for null. */
const char *walk_member(const char *object, const char *key);
const char *walk_first_item(const char *array);
const char *walk_next_item(const char *item);
/* The bytes of a value, with the quotes of a string. */
size_t walk_length(const char *value);
/* Whether it is a string that equals `text` but for spaces and letter case. */
bool walk_says(const char *value, const char *text);

#endif
