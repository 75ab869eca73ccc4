#include "api/import/printer.h"

#include <string.h>

#include "solver/base/flint_compat.h"
#include "solver/base/memory.h"

typedef enum { BINDS_SUM, BINDS_PRODUCT, BINDS_POWER, BINDS_ATOM } binding;

typedef struct pending_piece {
    const char *text; /* NULL for a tree */
    tree of;
    binding least; /* a tree that binds less needs brackets */
} pending_piece;

static const struct {
    const char *before, *between, *after;
    binding own, left, right;
} spellings[] = {
    [TREE_SUM] = {"", " + ", "", BINDS_SUM, BINDS_SUM, BINDS_PRODUCT},
    [TREE_DIFFERENCE] = {"", " - ", "", BINDS_SUM, BINDS_SUM, BINDS_PRODUCT},
    [TREE_PRODUCT] = {"", "*", "", BINDS_PRODUCT, BINDS_PRODUCT, BINDS_PRODUCT},
    [TREE_QUOTIENT] = {"", "/", "", BINDS_PRODUCT, BINDS_PRODUCT, BINDS_POWER},
    [TREE_POWER] = {"", "^", "", BINDS_POWER, BINDS_ATOM, BINDS_ATOM},
    [TREE_NEGATION] = {"-", NULL, "", BINDS_SUM, BINDS_PRODUCT, BINDS_SUM},
    [TREE_SQUARE_ROOT] = {"sqrt(", NULL, ")", BINDS_ATOM, BINDS_SUM, BINDS_SUM},
    [TREE_ABSOLUTE] = {"abs(", NULL, ")", BINDS_ATOM, BINDS_SUM, BINDS_SUM},
};

void printer_clear(tree_printer *printer) {
    flint_free(printer->text);
    flint_free(printer->pending);
}

void printer_add_text(tree_printer *printer, const char *text) {
    size_t length = strlen(text);
    if (printer->taken_bytes + printer->length + length > LIMIT_PRINTED_BYTES) {
        source_fail(printer->pool->source, "too_large",
                    "written out, the expressions are over the limit of %d MiB",
                    LIMIT_PRINTED_BYTES >> 20);
        return;
    }
    printer->text =
        array_reserve(printer->text, &printer->capacity, printer->length + length + 1, 1);
    memcpy(printer->text + printer->length, text, length + 1);
    printer->length += length;
}

static void push(tree_printer *printer, pending_piece piece) {
    if (piece.text != NULL && piece.text[0] == '\0')
        return;
    printer->pending = array_reserve(printer->pending, &printer->pending_capacity,
                                     printer->pending_count + 1, sizeof piece);
    printer->pending[printer->pending_count++] = piece;
}

/* Prints how the operation begins, and leaves the rest pending, the last piece first. */
static void begin_operation(tree_printer *printer, const tree_node *node, binding least) {
    const __typeof__(*spellings) *spelling = spellings + node->kind;
    if (spelling->own < least) {
        printer_add_text(printer, "(");
        push(printer, (pending_piece){.text = ")"});
    }
    printer_add_text(printer, spelling->before);
    push(printer, (pending_piece){.text = spelling->after});
    if (spelling->between != NULL) {
        push(printer, (pending_piece){.of = node->right, .least = spelling->right});
        push(printer, (pending_piece){.text = spelling->between});
    }
    push(printer, (pending_piece){.of = node->left, .least = spelling->left});
}

static void print_piece(tree_printer *printer, pending_piece piece) {
    if (piece.text != NULL || piece.of == NO_TREE) {
        printer_add_text(printer, piece.text != NULL ? piece.text : "0");
        return;
    }
    const tree_node *node = printer->pool->nodes + piece.of;
    if (node->kind == TREE_VARIABLE)
        printer_add_text(printer, json_string_value(json_array_get(printer->names, node->left)));
    else if (node->kind != TREE_TEXT)
        begin_operation(printer, node, piece.least);
    else if (node->value > 0 && printer->pool->texts[node->left] == 'i')
        source_fail(printer->pool->source, "invalid_value", "infinity can only be a bound");
    else
        printer_add_text(printer, printer->pool->texts + node->left);
}

void printer_add_tree(tree_printer *printer, tree printed) {
    push(printer, (pending_piece){.of = printed, .least = BINDS_SUM});
    while (printer->pending_count > 0 && !printer->pool->source->failed)
        print_piece(printer, printer->pending[--printer->pending_count]);
    printer->pending_count = 0;
}

json_t *printer_take(tree_printer *printer) {
    json_t *taken = json_stringn_nocheck(printer->length > 0 ? printer->text : "", printer->length);
    printer->taken_bytes += printer->length;
    printer->length = 0;
    return taken;
}
