/* What surrounds a problem that was pasted from a document. */
#ifndef CRITD_API_INPUT_MARKUP_H
#define CRITD_API_INPUT_MARKUP_H

/* Turns comments, code fences and LaTeX's layout into spaces, and each line end into \n. Lines and
 * columns stay where they were. */
void markup_remove(char *text);

#endif
