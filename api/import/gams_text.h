/* The text of a GAMS file: its comments, dollar options, words and signs. */
#ifndef CRITD_API_IMPORT_GAMS_TEXT_H
#define CRITD_API_IMPORT_GAMS_TEXT_H

#include "api/import/source.h"

typedef struct {
    const char *text;
    size_t length;
} gams_name;

/* Overwrites comments and harmless dollar options with spaces, and refuses the other options. */
void gams_blank_remarks(source_file *source);

/* Each of these first goes to the next word or sign, and makes that the source's place. */

char gams_peek(source_file *source);
/* Takes the sign, in any letter case, if it is next. */
bool gams_take(source_file *source, const char *sign);
/* Takes one of the words if it is next. They end with NULL. */
bool gams_take_word(source_file *source, const char *const *words);
/* These make the source fail if something else is next. */
void gams_expect(source_file *source, const char *sign);
gams_name gams_take_name(source_file *source);

bool gams_name_is(gams_name name, const char *word);
/* Goes to the first of these signs that is not in quotes, or to the end of the file. */
void gams_skip_to(source_file *source, const char *signs);

#endif
