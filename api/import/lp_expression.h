/* Numbers, variables and polynomials in LP and PIP files. */
#ifndef CRITD_API_IMPORT_LP_EXPRESSION_H
#define CRITD_API_IMPORT_LP_EXPRESSION_H

#include "api/import/lp_lexer.h"

typedef struct {
    file_model *model;
    lp_token token; /* the next one to be used; LP_END_OF_FILE once the source has failed */
} lp_reader;

void lp_advance(lp_reader *reader);
bool lp_is_word(const lp_token *token, const char *word);

/* A number or infinity, with signs; NO_TREE, and nothing is read, if there is none. */
tree lp_constant(lp_reader *reader);
/* A new variable is not negative. NULL if the token is no name, and then the source fails. */
model_variable *lp_variable(lp_reader *reader);
/* A sum of terms, which may be empty. */
tree lp_polynomial(lp_reader *reader);

#endif
