/* The items of an .nl file, which are the same in its text and its binary form. */
#ifndef CRITD_API_IMPORT_NL_INPUT_H
#define CRITD_API_IMPORT_NL_INPUT_H

#include "api/import/model.h"
#include "api/import/nl_header.h"

typedef struct {
    file_model *model;
    nl_header header;
    tree *defined; /* the defined variables, which are numbered after the others */
} nl_input;

/* After the source has failed, each returns 0. */

/* Goes to the next record, and returns the letter that begins it; 0 at the end of the file. */
char nl_letter(nl_input *input);
/* Goes to the next record, which begins with a number. */
void nl_next_record(nl_input *input);
/* From 0 to `limit` - 1. */
long nl_index(nl_input *input, long limit, const char *what);
/* `letter` is n, l or s, for a double and an integer of four or two bytes. */
tree nl_number(nl_input *input, char letter);
/* Returns whether it is one of these, which end with NULL. */
bool nl_name_is_among(nl_input *input, const char *const *names);

/* Reads the records of an expression in Polish notation. */
tree nl_expression(nl_input *input);
/* A variable, or a defined one, by the index that is read next. */
tree nl_variable(nl_input *input);

#endif
