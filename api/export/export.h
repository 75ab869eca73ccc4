/* Text that other algebra systems read: a result's bases, or the unsolved critical ideal. */
#ifndef CRITD_API_EXPORT_EXPORT_H
#define CRITD_API_EXPORT_EXPORT_H

#include <stdio.h>

#include "api/input/submission.h"

typedef struct export_format export_format;

/* "singular", "macaulay2", "sage", "maple" or "msolve"; NULL for any other name. */
const export_format *export_format_named(const char *name);

/* These may take long and much memory, so the daemon calls them in a child process. They write
 * nothing if they fail, and the caller checks `out` for write errors. */

/* The generators of the critical ideal, with the minors written out. */
bool export_ideal(FILE *out, const export_format *format, const submission *sent,
                  critd_error *error);
/* The bases in `result`, the JSON result of `sent`, or the ideal where it holds no basis. */
bool export_result(FILE *out, const export_format *format, const submission *sent, FILE *result,
                   critd_error *error);

#endif
