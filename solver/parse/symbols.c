#include "solver/parse/symbols.h"

#include <string.h>

#include "solver/parse/characters.h"

/* Where one spelling begins another, the longer comes first. */
static const symbol symbols[] = {
    {"**", TOKEN_POWER, 0},
    {"*", TOKEN_TIMES, 0},
    {"+", TOKEN_PLUS, 0},
    {"-", TOKEN_MINUS, 0},
    {"^", TOKEN_POWER, 0},
    {"(", TOKEN_OPEN, ')'},
    {")", TOKEN_CLOSE, ')'},
    {"//", TOKEN_DIVIDE, 0},
    {"/", TOKEN_DIVIDE, 0},
    {"[", TOKEN_OPEN, ']'},
    {"]", TOKEN_CLOSE, ']'},
    {"{", TOKEN_OPEN, '}'},
    {"}", TOKEN_CLOSE, '}'},
    {",", TOKEN_COMMA, 0},
    {"==", TOKEN_EQUAL, 0},
    {"=<", TOKEN_AT_MOST, 0},
    {"=>", TOKEN_AT_LEAST, 0},
    {"=", TOKEN_EQUAL, 0},
    {"<=", TOKEN_AT_MOST, 0},
    {">=", TOKEN_AT_LEAST, 0},
    {"≤", TOKEN_AT_MOST, 0},
    {"≥", TOKEN_AT_LEAST, 0},
    {"!=", TOKEN_UNEQUAL, 0},
    {"<>", TOKEN_UNEQUAL, 0},
    {"<", TOKEN_LESS, 0},
    {">", TOKEN_GREATER, 0},
    {"≠", TOKEN_UNEQUAL, 0},
    {".*", TOKEN_TIMES, 0},
    {".^", TOKEN_POWER, 0},
    {"./", TOKEN_DIVIDE, 0},
    {"\\cdot", TOKEN_TIMES, 0},
    {"\\times", TOKEN_TIMES, 0},
    {"\\frac", TOKEN_FRACTION, 0},
    {"\\left(", TOKEN_OPEN, ')'},
    {"\\right)", TOKEN_CLOSE, ')'},
    {"\\leq", TOKEN_AT_MOST, 0},
    {"\\le", TOKEN_AT_MOST, 0},
    {"\\geq", TOKEN_AT_LEAST, 0},
    {"\\ge", TOKEN_AT_LEAST, 0},
    {"\\neq", TOKEN_UNEQUAL, 0},
    {"\\ne", TOKEN_UNEQUAL, 0},
    {"\\leqslant", TOKEN_AT_MOST, 0},
    {"\\geqslant", TOKEN_AT_LEAST, 0},
    {"\\dfrac", TOKEN_FRACTION, 0},
    {"\\tfrac", TOKEN_FRACTION, 0},
    {"\\left[", TOKEN_OPEN, ']'},
    {"\\right]", TOKEN_CLOSE, ']'},
    {"\\left\\{", TOKEN_OPEN, '}'},
    {"\\right\\}", TOKEN_CLOSE, '}'},
    {";", TOKEN_SEMICOLON, 0},
    {"\\\\", TOKEN_SEMICOLON, 0},
    {"&&", TOKEN_AND, 0},
    {"&", TOKEN_AND, 0},
    {"∧", TOKEN_AND, 0},
    {"\\land", TOKEN_AND, 0},
    {"\\wedge", TOKEN_AND, 0},
    {"∨", TOKEN_OR, 0},
    {"\\lor", TOKEN_OR, 0},
    {"\\vee", TOKEN_OR, 0},
    {"|", TOKEN_BAR, 0},
    {"∣", TOKEN_BAR, 0},
    {"\\vert", TOKEN_BAR, 0},
    {"\\left|", TOKEN_OPEN, '|'},
    {"\\right|", TOKEN_CLOSE, '|'},
    {"\\lvert", TOKEN_OPEN, '|'},
    {"\\rvert", TOKEN_CLOSE, '|'},
    {"\\{", TOKEN_OPEN, '}'},
    {"\\}", TOKEN_CLOSE, '}'},
    {"√", TOKEN_RADICAL, '2'},
    {"∛", TOKEN_RADICAL, '3'},
    {"∜", TOKEN_RADICAL, '4'},
    {"\\sqrt", TOKEN_RADICAL, '2'},
    {"∈", TOKEN_IN, 0},
    {"∊", TOKEN_IN, 0},
    {"\\in", TOKEN_IN, 0},
    {"∞", TOKEN_INFINITY, 0},
    {"\\infty", TOKEN_INFINITY, 0},
    {"\\lt", TOKEN_LESS, 0},
    {"\\gt", TOKEN_GREATER, 0},
    {"~=", TOKEN_UNEQUAL, 0},
    {"ℤ", TOKEN_NUMBER_SET, 'Z'},
    {"ℝ", TOKEN_NUMBER_SET, 'R'},
    {"ℕ", TOKEN_NUMBER_SET, 'N'},
    {"\\mathbb{Z}", TOKEN_NUMBER_SET, 'Z'},
    {"\\mathbb{R}", TOKEN_NUMBER_SET, 'R'},
    {"\\mathbb{N}", TOKEN_NUMBER_SET, 'N'},
    {"...", TOKEN_ELLIPSIS, 0},
    {"..", TOKEN_ELLIPSIS, 0},
    {"…", TOKEN_ELLIPSIS, 0},
    {"\\dots", TOKEN_ELLIPSIS, 0},
    {"\\ldots", TOKEN_ELLIPSIS, 0},
    {"\\cdots", TOKEN_ELLIPSIS, 0},
};

static bool begins_with(const char *text, const char *spelling, size_t *bytes, size_t *characters) {
    size_t size = 0, spelling_size = 0;
    *bytes = *characters = 0;
    for (const char *at = spelling; *at != '\0'; at += spelling_size) {
        if (character_plain(character_decode(text + *bytes, &size)) !=
            character_decode(at, &spelling_size))
            return false;
        *bytes += size;
        ++*characters;
    }
    /* \cdots is not \cdot s. */
    return spelling[0] != '\\' || !character_is_letter((unsigned char)text[*bytes - 1] & 0x7F) ||
           !character_is_letter(character_plain(character_decode(text + *bytes, &size)));
}

const symbol *symbols_match(const char *text, size_t *bytes, size_t *characters) {
    uint32_t first = character_plain(character_decode(text, bytes));
    char lead[CHARACTER_MAX_BYTES];
    size_t size = character_encode(lead, first);
    for (size_t i = 0; i < sizeof symbols / sizeof *symbols; i++) {
        const char *spelling = symbols[i].spelling;
        if (spelling[0] == lead[0] && strncmp(spelling, lead, size) == 0 &&
            begins_with(text, spelling, bytes, characters))
            return symbols + i;
    }
    return NULL;
}
