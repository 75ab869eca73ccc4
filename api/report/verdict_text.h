/* The part of the summary that gives a verdict. */
#ifndef CRITD_API_REPORT_VERDICT_TEXT_H
#define CRITD_API_REPORT_VERDICT_TEXT_H

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

/* One line, without its end, such as "Minimum: -sqrt(2) = -1.414213562". */
void verdict_write_headline(FILE *out, const json_t *verdict, bool is_supremum);
/* The headline, the point and the reason. `variables` names the coordinates. */
void verdict_write_text(FILE *out, const json_t *verdict, bool is_supremum,
                        const json_t *variables);

#endif
