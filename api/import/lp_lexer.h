/* The words and signs of LP and PIP files. */
#ifndef CRITD_API_IMPORT_LP_LEXER_H
#define CRITD_API_IMPORT_LP_LEXER_H

#include "api/import/model.h"

typedef enum {
    SECTION_NONE,
    SECTION_MINIMIZE,
    SECTION_MAXIMIZE,
    SECTION_CONSTRAINTS,
    SECTION_BOUNDS,
    SECTION_INTEGERS,
    SECTION_BINARIES,
    SECTION_UNSUPPORTED,
    SECTION_END,
} lp_section;

typedef enum {
    LP_END_OF_FILE,
    LP_SECTION,
    LP_LABEL, /* with its colon */
    LP_NAME,
    LP_NUMBER,
    LP_RELATION,
    LP_SIGN, /* any other single character */
} lp_token_kind;

typedef struct {
    lp_token_kind kind;
    const char *text;
    size_t length;
    bool begins_line;
    lp_section section;
    const char *relation; /* "=", "<=" or ">=" */
} lp_token;

/* The token after `previous`, which is zero but for its `text` at the start of a file. `model` may
 * be NULL; one of its variables is no keyword where it is indented. */
lp_token lp_next_token(const lp_token *previous, const file_model *model);

#endif
