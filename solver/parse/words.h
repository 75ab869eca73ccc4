/* Names that are more likely a function, a constant or an English word than a variable. */
#ifndef CRITD_SOLVER_PARSE_WORDS_H
#define CRITD_SOLVER_PARSE_WORDS_H

#include "solver/parse/lexer.h"
#include "solver/parse/variables.h"

#define LIST_THEM "If it is a variable, list all the variables in `variables`."

/* Fails if the name is that of a well-known function or irrational constant. */
bool words_refuse_reserved(const token *name, critd_error *error);
/* Whether it is two or more letters that name no Greek letter. */
bool words_could_be_prose(const char *name);
/* If the name is a function run into its argument, as sqrt2 or sinx, that argument; else NULL. */
const char *words_joined_argument(const variable_table *table, const char *name);

#endif
