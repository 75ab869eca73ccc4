/* How each algebra system spells things. In the templates, $R is the ring's name, $L a list's name,
 * $V the variables, $N their number, $P the characteristic, $F the field and $O the term order.
 * Every name in a template has several letters, so none can clash with a variable. */
#ifndef CRITD_API_EXPORT_FORMATS_H
#define CRITD_API_EXPORT_FORMATS_H

#include "api/export/export.h"

struct export_format {
    const char *name;
    /* Of a report, which has none of the members after these two. */
    void (*report)(FILE *out, const json_t *result);
    const char *media_type;
    const char *comment; /* begins one; NULL if the format holds one list and nothing else */
    const char *reserved_letters;
    bool underscore_subscripts; /* x_1 is an operation on x, as in Macaulay2 */
    const char *rationals, *prime_field, *lex, *grevlex;
    const char *ring;
    const char *list_open, *list_close;
    const char *sum_open, *sum_close; /* for long sums in parts; NULL if there is no need */
    const char *mark_basis;
    /* Plain lists, of numbers or of lists; NULL if the format has none. */
    const char *define_tuple, *tuple_open, *tuple_close, *terminator;
    /* Code that works on criticalIdeal; NULL if the system cannot saturate. */
    const char *helpers;
    const char *add_minors;       /* of objectiveAndEquations, one larger than the codimension */
    const char *find_codimension; /* of equationList */
    const char *remove_singular;
    const char *remove_zeros; /* of each polynomial in nonzeroList */
};

#endif
