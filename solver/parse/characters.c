#include "solver/parse/characters.h"

#include <uchar.h>

uint32_t character_decode(const char *text, size_t *size) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *size = 1;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return CHARACTER_INVALID;
    size_t length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t character = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return CHARACTER_INVALID;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < least[length] || character > 0x10FFFF || (character & ~0x7FFU) == 0xD800)
        return CHARACTER_INVALID;
    *size = length;
    return character;
}

size_t character_encode(char *out, uint32_t character) {
    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        out[i] = (char)(0x80 | (character & 0x3F));
    out[0] = (char)(length == 1 ? character : (0xF00U >> length & 0xF0) | character);
    return length;
}

static const struct {
    uint32_t first, last, plain;
} look_alikes[] = {
    {0x0085, 0x0085, '\n'},   {0x2028, 0x2029, '\n'},   /* line ends */
    {0x00A0, 0x00A0, ' '},    {0x1680, 0x1680, ' '},    /* spaces */
    {0x2000, 0x200F, ' '},    {0x202A, 0x202F, ' '},    /* ... and direction marks */
    {0x205F, 0x2061, ' '},    {0x3000, 0x3000, ' '},    /* ... and joiners */
    {0xFEFF, 0xFEFF, ' '},    {0x2062, 0x2062, '*'},    /* byte-order mark, invisible times */
    {0x2010, 0x2015, '-'},    {0x2212, 0x2212, '-'},    /* dashes, minus sign */
    {0xFE63, 0xFE63, '-'},    {0x02D7, 0x02D7, '-'},    /* small minus signs */
    {0x00B7, 0x00B7, '*'},    {0x00D7, 0x00D7, '*'},    /* middle dot, times */
    {0x2217, 0x2217, '*'},    {0x2219, 0x2219, '*'},    /* asterisk and bullet operators */
    {0x22C5, 0x22C5, '*'},    {0x2022, 0x2022, '*'},    /* dot operator, bullet */
    {0x2A2F, 0x2A2F, '*'},    {0x2715, 0x2715, '*'},    /* crosses */
    {0x00F7, 0x00F7, '/'},    {0x2044, 0x2044, '/'},    /* division sign, fraction slash */
    {0x2215, 0x2215, '/'},    {0x02C6, 0x02C6, '^'},    /* division slash, circumflex */
    {0x2266, 0x2266, 0x2264}, {0x2A7D, 0x2A7D, 0x2264}, /* less than or equal */
    {0x2267, 0x2267, 0x2265}, {0x2A7E, 0x2A7E, 0x2265}, /* greater than or equal */
    {0x00B5, 0x00B5, 0x03BC}, {0x210E, 0x210E, 'h'},    /* micro sign, italic h */
};

uint32_t character_plain(uint32_t character) {
    if (character < 0x80) {
        if (character == '\r')
            return '\n';
        return character == '\t' || character == '\v' || character == '\f' ? ' ' : character;
    }
    /* Raised and lowered digits are common, and no look-alikes. */
    if (character == U'²' || character == U'³' || (character >= U'⁰' && character <= U'₉'))
        return character;
    if (character >= 0x1D400 && character <= 0x1D49B) { /* bold and italic Latin */
        uint32_t index = (character - 0x1D400) % 52;
        return index < 26 ? 'A' + index : 'a' + index - 26;
    }
    if (character >= 0x1D6FC && character <= 0x1D714) /* italic Greek */
        return character - 0x1D6FC + 0x03B1;
    if (character >= 0xFF01 && character <= 0xFF5E && !character_is_digit(character - 0xFEE0))
        return character - 0xFEE0; /* full-width forms */
    for (size_t i = 0; i < sizeof look_alikes / sizeof *look_alikes; i++)
        if (character >= look_alikes[i].first && character <= look_alikes[i].last)
            return look_alikes[i].plain;
    return character;
}

/* The position of `character` in `list`, or -1. */
static int position_in(const char32_t *list, uint32_t character) {
    for (int i = 0; list[i] != 0; i++)
        if (list[i] == character)
            return i;
    return -1;
}

bool character_is_wide_letter(uint32_t plain) {
    /* These begin the debris of UTF-8 that was read as Windows-1252, as in xÂ². */
    if (position_in(U"ÂÃâÎÏ", plain) >= 0)
        return false;
    return (plain >= 0x00C0 && plain <= 0x024F) || /* Latin */
           (plain >= 0x0388 && plain <= 0x0481) || /* Greek, Cyrillic */
           (plain >= 0x4E00 && plain <= 0x9FFF) || plain == U'ℓ';
}

char character_raised(uint32_t character) {
    int position = character < 0x80 ? -1 : position_in(U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", character);
    return (char)(position < 0 ? '\0' : "0123456789+-"[position]);
}

char character_lowered(uint32_t character) {
    return (char)(character >= U'₀' && character <= U'₉' ? '0' + (character - U'₀') : '\0');
}

const char *character_cure(uint32_t plain) {
    switch (plain) {
    case ',':
        return "write decimals with a point, numbers without separators, and each polynomial as "
               "its own string in the list";
    case ';':
        return "write each polynomial as its own string in the list";
    case '.':
        return "write a product with *";
    case '!':
        return "write a factorial as its value, and != for \"not equal\"";
    case '\\':
        return "of LaTeX, only fractions, roots, products, brackets, comparisons, spaces and small "
               "Greek "
               "letters are read";
    case '_':
        return "write an index straight after its name, as in x_1^2, and numbers without "
               "separators";
    case ':':
        return "leave out the name of a definition and its closing colon";
    case U'Â':
    case U'Ã':
    case U'â':
    case U'Î':
    case U'Ï':
        return "the text seems to have been saved in the wrong encoding";
    default:
        return "an expression is made of numbers, variables, brackets and + - * / ^";
    }
}
