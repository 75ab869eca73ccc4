/* A result in the formats other than JSON: reports for people and spreadsheets, and code for other
 * algebra systems, which can also be given the unsolved critical ideal. */
#ifndef CRITD_API_EXPORT_EXPORT_H
#define CRITD_API_EXPORT_EXPORT_H

#include <stdio.h>

#include "api/input/submission.h"

typedef struct export_format export_format;

#define EXPORT_SYSTEM_NAMES "singular, macaulay2, sage, maple or msolve"
#define EXPORT_FORMAT_NAMES "text, csv, latex, " EXPORT_SYSTEM_NAMES

/* NULL for any name but those. */
const export_format *export_format_named(const char *name);
const char *export_media_type(const export_format *format);
/* A report needs only the result, and has no form for an unsolved ideal. */
bool export_is_report(const export_format *format);

/* These may take long and much memory, so the daemon calls them in a child process. They write
 * nothing if they fail, and the caller checks `out` for write errors. */

/* The generators of the critical ideal, with the minors written out. */
bool export_ideal(FILE *out, const export_format *format, const submission *sent,
                  critd_error *error);
/* `result` is the JSON result of `sent`. A system gets its points, and its bases or else the
 * unsolved ideal. For a report, `sent` may be NULL. */
bool export_result(FILE *out, const export_format *format, const submission *sent, FILE *result,
                   critd_error *error);

#endif
