/* The LaTeX commands that are not operators or brackets. */
#ifndef CRITD_SOLVER_PARSE_LATEX_H
#define CRITD_SOLVER_PARSE_LATEX_H

#include <stddef.h>
#include <stdint.h>

/* The bytes of the spacing command or dollar sign that begins the text; 0 if none does. */
size_t latex_space_length(const char *text);

/* The Greek letter whose command begins the text, and the command's bytes; 0 if none does. */
uint32_t latex_greek_letter(const char *text, size_t *length);

/* JSON reads the start of \frac or \times as a control character. If the text begins with what is
 * then left of a command, this is its name; else NULL. */
const char *latex_damaged_command(const char *text);

#endif
