/* Finds what a misspelt word was meant to be. */
#ifndef CRITD_SOLVER_PARSE_SPELLING_H
#define CRITD_SOLVER_PARSE_SPELLING_H

#include <stddef.h>

/* The first of the `count` >= 1 candidates that is fewest edits from `word`, case aside. */
const char *spelling_nearest(const char *word, const char *const *candidates, size_t count);

#endif
