/* Prints trees in critd's notation, without recursion: a long sum is a deep tree. */
#ifndef CRITD_API_IMPORT_PRINTER_H
#define CRITD_API_IMPORT_PRINTER_H

#include <jansson.h>

#include "api/import/tree.h"

/* A file may share one expression among many others, each of which prints it again. */
enum { LIMIT_PRINTED_BYTES = 64 << 20 };

/* Zero-initialise it but for the first two members. */
typedef struct {
    const tree_pool *pool;
    const json_t *names; /* of the variables, in order */
    char *text;
    size_t length, capacity, taken_bytes;
    struct pending_piece *pending;
    size_t pending_count, pending_capacity;
} tree_printer;

void printer_clear(tree_printer *printer);

void printer_add_text(tree_printer *printer, const char *text);
void printer_add_tree(tree_printer *printer, tree printed);
/* All that was added since the last call, as a new string. */
json_t *printer_take(tree_printer *printer);

#endif
