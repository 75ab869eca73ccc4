#include "solver/parse/condition.h"

condition condition_of_expression(const char *text) {
    return (condition){.left = lexer_start(text)};
}

condition condition_of_sides(lexer left, token_kind sign, long column, lexer right) {
    poly_relation relation = {.kind = sign == TOKEN_EQUAL     ? RELATION_ZERO
                                      : sign == TOKEN_UNEQUAL ? RELATION_NONZERO
                                                              : RELATION_NONNEGATIVE,
                              .column = column,
                              .is_strict = sign == TOKEN_LESS || sign == TOKEN_GREATER,
                              .is_reversed = sign == TOKEN_LESS || sign == TOKEN_AT_MOST};
    return (condition){.left = left, .right = right, .relation = relation};
}
