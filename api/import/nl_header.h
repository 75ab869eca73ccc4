/* The ten lines of text that begin an .nl file of either form [Gay05]. */
#ifndef CRITD_API_IMPORT_NL_HEADER_H
#define CRITD_API_IMPORT_NL_HEADER_H

#include "api/import/source.h"

enum { NL_MOST_OPTIONS = 9 };

typedef struct {
    long option_count, options[NL_MOST_OPTIONS]; /* which a solver hands back in its .sol file */
    long variables, constraints, objectives, defined_variables;
    long nonlinear_in_constraints, nonlinear_in_objectives, nonlinear_in_both;
    long linear_binaries, linear_integers;
    long integers_in_both, integers_in_constraints, integers_in_objectives;
    long jacobian_terms, gradient_terms;
    bool is_big_endian;
} nl_header;

/* Leaves the source at the end of the header. */
bool nl_header_read(nl_header *header, source_file *source);
/* The same for the bytes of a whole file, which may be any. */
bool nl_header_of(nl_header *header, const char *bytes, size_t length, critd_error *error);

#endif
