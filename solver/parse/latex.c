#include "solver/parse/latex.h"

#include <string.h>

#include "solver/parse/characters.h"

/* The length of the word if the text begins with the whole of it; else 0. */
static size_t word_length(const char *text, const char *word) {
    size_t length = strlen(word);
    if (strncmp(text, word, length) != 0)
        return 0;
    unsigned char next = (unsigned char)text[length];
    return next < 0x80 && character_is_letter(next) ? 0 : length;
}

size_t latex_space_length(const char *text) {
    if (text[0] != '\\')
        return text[0] == '$';
    if (text[1] != '\0' && strchr(",;:! ", text[1]) != NULL)
        return 2;
    return word_length(text, "\\quad") + word_length(text, "\\qquad");
}

uint32_t latex_greek_letter(const char *text, size_t *length) {
    /* In Unicode's order. */
    static const char *const commands[] = {
        "\\alpha",   "\\beta", "\\gamma", "\\delta",    "\\epsilon", "\\zeta", "\\eta",
        "\\theta",   "\\iota", "\\kappa", "\\lambda",   "\\mu",      "\\nu",   "\\xi",
        "\\omicron", "\\pi",   "\\rho",   "\\varsigma", "\\sigma",   "\\tau",  "\\upsilon",
        "\\phi",     "\\chi",  "\\psi",   "\\omega"};
    for (uint32_t i = 0; text[0] == '\\' && i < sizeof commands / sizeof *commands; i++) {
        *length = word_length(text, commands[i]);
        if (*length > 0)
            return U'α' + i;
    }
    return 0;
}

const char *latex_damaged_command(const char *text) {
    static const char *const remains[][2] = {
        {"\frac", "frac"}, {"\tfrac", "tfrac"}, {"\times", "times"}, {"\theta", "theta"},
        {"\tau", "tau"},   {"\text", "text"},   {"\right", "right"}, {"\rho", "rho"},
        {"\neq", "neq"},   {"\rvert", "rvert"}, {"\beta", "beta"}};
    for (size_t i = 0; i < sizeof remains / sizeof *remains; i++)
        if (word_length(text, remains[i][0]) > 0)
            return remains[i][1];
    return NULL;
}
