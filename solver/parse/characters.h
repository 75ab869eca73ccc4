/* The characters of typed and pasted mathematics. */
#ifndef CRITD_SOLVER_PARSE_CHARACTERS_H
#define CRITD_SOLVER_PARSE_CHARACTERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CHARACTER_INVALID = 0xFFFD, CHARACTER_MAX_BYTES = 4 };

/* Decodes one UTF-8 character of a NUL-terminated text, and sets `size` to its bytes. A malformed
 * sequence gives CHARACTER_INVALID with a size of 1. */
uint32_t character_decode(const char *text, size_t *size);
/* Returns the bytes written. */
size_t character_encode(char *out, uint32_t character);

/* The plain form of a typographic character: '-' for each dash, '*' for each dot, ' ' or '\n' for
 * each space, 'x' for a mathematical italic x. Any other character is its own plain form. */
uint32_t character_plain(uint32_t character);

/* Of those past ASCII. */
bool character_is_wide_letter(uint32_t plain);
/* The digit or sign that a raised or lowered character stands for, or 0. */
char character_raised(uint32_t character);
char character_lowered(uint32_t character);

/* What to write in place of a character that no polynomial has, as a clause. */
const char *character_cure(uint32_t plain);

static inline bool character_is_digit(uint32_t character) {
    return character >= '0' && character <= '9';
}

static inline bool character_is_letter(uint32_t plain) {
    return plain < 0x80 ? (plain | 0x20) >= 'a' && (plain | 0x20) <= 'z'
                        : character_is_wide_letter(plain);
}

#endif
