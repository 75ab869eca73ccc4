#include "solver/parse/lexer.h"

#include <ctype.h>
#include <string.h>

#include "solver/base/assertion.h"
#include "solver/parse/characters.h"
#include "solver/parse/latex.h"
#include "solver/parse/symbols.h"

enum { SMALL_DIGITS = 18, QUOTED_BYTES = 40 };
/* Powers past this are over every limit, so they need not be told apart. */
static const slong POWER_CEILING = 1000000000000;

static uint32_t peek(const lexer *reader) {
    size_t size;
    unsigned char byte = (unsigned char)*reader->at;
    if (byte >= ' ' && byte < 0x80)
        return byte;
    return character_plain(character_decode(reader->at, &size));
}

static void take(lexer *reader) {
    size_t size = 1;
    if ((unsigned char)*reader->at >= 0x80)
        character_decode(reader->at, &size);
    reader->at += size;
    reader->column++;
}

static bool take_if(lexer *reader, uint32_t plain) {
    if (peek(reader) != plain)
        return false;
    take(reader);
    return true;
}

static void take_ascii(lexer *reader, size_t count) {
    reader->at += count;
    reader->column += (long)count;
}

static slong append_digit(slong value, char digit) {
    return FLINT_MIN(10 * value + (digit - '0'), POWER_CEILING);
}

/* Reads the e-3 of 2.5e-3, if it is there. */
static void read_scale(token *next, lexer *reader) {
    lexer ahead = *reader;
    if (*ahead.at != 'e' && *ahead.at != 'E')
        return;
    take(&ahead);
    bool negative = take_if(&ahead, '-'), has_sign = negative || take_if(&ahead, '+');
    if (!character_is_digit(*ahead.at))
        return;
    slong power = 0;
    for (; character_is_digit(*ahead.at); take(&ahead))
        power = append_digit(power, *ahead.at);
    next->number.scale += negative ? -power : power;
    int hidden = has_sign ? 1 : (int)FLINT_MIN(ahead.at - reader->at, LIMIT_NAME_BYTES);
    snprintf(next->name, sizeof next->name, "%.*s", hidden, reader->at);
    *reader = ahead;
}

/* The 1.5d0 of Fortran and the 1.5f-3 of Julia. */
static bool has_foreign_scale(const char *after_digits) {
    if (*after_digits == '\0' || strchr("dDf", *after_digits) == NULL)
        return false;
    return character_is_digit(after_digits[1 + (after_digits[1] == '-' || after_digits[1] == '+')]);
}

static bool read_number(token *next, lexer *reader, critd_error *error) {
    const char *at = reader->at;
    if (at[0] == '0' && at[1] == 'x' && isxdigit((unsigned char)at[2]))
        return error_at(error, next->column, "ambiguous",
                        "This could be a hexadecimal number or a product: write the number in base "
                        "ten, or the product with *.");
    literal *number = &next->number;
    bool after_point = false;
    for (; character_is_digit(*at) || (*at == '.' && !after_point && at[1] != '.'); at++) {
        if (*at == '.') {
            after_point = true;
            continue;
        }
        number->scale -= after_point;
        if (++number->digit_count <= SMALL_DIGITS)
            number->small = 10 * number->small + (*at - '0');
    }
    if (after_point && has_foreign_scale(at))
        return error_at(error, next->column, "ambiguous",
                        "This could be a number with a power of ten or a product: write e in place "
                        "of %c, or * before it.",
                        *at);
    if (number->digit_count > SMALL_DIGITS)
        number->digits = reader->at;
    take_ascii(reader, at - reader->at);
    read_scale(next, reader);
    next->kind = TOKEN_NUMBER;
    return true;
}

static bool read_superscript(token *next, lexer *reader, critd_error *error) {
    char sign = character_raised(peek(reader));
    if (!character_is_digit(sign))
        take(reader);
    literal *number = &next->number;
    for (; character_is_digit(character_raised(peek(reader))); take(reader)) {
        number->small = append_digit(number->small, character_raised(peek(reader)));
        number->digit_count = FLINT_MIN(number->digit_count + 1, SMALL_DIGITS);
    }
    if (number->digit_count == 0)
        return error_at(error, next->column, "syntax_error", "A raised sign needs raised digits.");
    number->small *= sign == '-' ? -1 : 1;
    next->kind = TOKEN_SUPERSCRIPT;
    return true;
}

/* The bytes of an index such as {12} or [1,2] at `text`, brackets included; 0 if there is none. */
static size_t index_length(const char *text, char opener, char closer) {
    if (text[0] != opener)
        return 0;
    size_t length = 1;
    while (character_is_digit(text[length]) || (text[length] == ',' && length > 1) ||
           (opener == '{' && text[length] > 0 && character_is_letter(text[length])))
        length++;
    return length > 1 && text[length] == closer ? length + 1 : 0;
}

typedef struct {
    char text[LIMIT_NAME_BYTES + CHARACTER_MAX_BYTES + 1];
    size_t length;
} name_buffer;

static void name_append(name_buffer *name, uint32_t character) {
    if (name->length > LIMIT_NAME_BYTES)
        return;
    if (character < 0x80)
        name->text[name->length++] = (char)character;
    else
        name->length += character_encode(name->text + name->length, character);
}

/* Reads _{1,2} from its brace on, [1,2], or Mathematica's [[1,2]]. */
static void read_index(name_buffer *name, lexer *reader) {
    bool after_underscore = name->text[name->length - 1] == '_';
    size_t doubled = !after_underscore && reader->at[0] == '[' && reader->at[1] == '[';
    const char *index = reader->at + doubled;
    size_t length =
        after_underscore ? index_length(index, '{', '}') : index_length(index, '[', ']');
    if (length == 0 || (doubled && index[length] != ']'))
        return;
    if (!after_underscore)
        name_append(name, '_');
    for (size_t i = 1; i + 1 < length; i++)
        name_append(name, index[i] == ',' ? '_' : (unsigned char)index[i]);
    take_ascii(reader, length + 2 * doubled);
}

static void read_letters(name_buffer *name, lexer *reader) {
    size_t length = 0;
    uint32_t greek = *reader->at == '\\' ? latex_greek_letter(reader->at, &length) : 0;
    if (greek != 0) {
        name_append(name, greek);
        take_ascii(reader, length);
    }
    for (;; take(reader)) {
        uint32_t plain = peek(reader);
        if (plain >= 0x80 && character_lowered(plain) != '\0')
            plain = (unsigned char)character_lowered(plain);
        if (!character_is_digit(plain) && plain != '_' && !character_is_letter(plain))
            return;
        name_append(name, plain);
    }
}

static bool read_name(token *next, lexer *reader, critd_error *error) {
    name_buffer name;
    name.length = 0;
    read_letters(&name, reader);
    ASSERT(name.length > 0);
    if (*reader->at == '[' || *reader->at == '{')
        read_index(&name, reader);
    if (name.length > LIMIT_NAME_BYTES)
        return error_at(error, next->column, "too_large",
                        "This name is over the limit of %d bytes.", LIMIT_NAME_BYTES);
    if (name.text[name.length - 1] == '_')
        return error_at(error, reader->column, "syntax_error",
                        "An index must follow \"_\", as in x_1 or x_{1,2}.");
    for (size_t i = 0; i < name.length; i++)
        next->name[i] = name.text[i];
    next->name[name.length] = '\0';
    next->kind = TOKEN_NAME;
    return true;
}

static bool read_symbol(token *next, lexer *reader) {
    size_t bytes = 0, characters = 0;
    const symbol *found = symbols_match(reader->at, &bytes, &characters);
    if (found == NULL)
        return false;
    next->kind = found->kind;
    next->mark = found->mark;
    reader->at += bytes;
    reader->column += (long)characters;
    return true;
}

static bool read_vulgar_fraction(token *next, lexer *reader) {
    static const struct {
        uint32_t character;
        slong numerator, denominator;
    } fractions[] = {{U'½', 1, 2}, {U'⅓', 1, 3}, {U'⅔', 2, 3}, {U'¼', 1, 4},
                     {U'¾', 3, 4}, {U'⅕', 1, 5}, {U'⅙', 1, 6}, {U'⅛', 1, 8}};
    for (size_t i = 0; i < sizeof fractions / sizeof *fractions; i++) {
        if (take_if(reader, fractions[i].character)) {
            next->kind = TOKEN_NUMBER;
            next->number.small = fractions[i].numerator;
            next->number.divisor = fractions[i].denominator;
            return true;
        }
    }
    return false;
}

static const char *damaged_command(const lexer *reader) {
    bool possible = *reader->at > 0 && *reader->at < ' ' && reader->at[1] >= 'a';
    return possible ? latex_damaged_command(reader->at) : NULL;
}

static bool refuse_character(const lexer *reader, critd_error *error) {
    const char *command = damaged_command(reader);
    if (command != NULL)
        return error_at(error, reader->column, "ambiguous",
                        "JSON has read the start of \\%s as a control character: write the "
                        "backslash twice.",
                        command);
    size_t size;
    uint32_t character = character_decode(reader->at, &size), plain = character_plain(character);
    if (character > ' ' && character < 0x7F)
        return error_at(error, reader->column, "syntax_error", "Unexpected \"%c\": %s.",
                        *reader->at, character_cure(plain));
    bool visible = character > 0xA0 && character != CHARACTER_INVALID;
    return error_at(error, reader->column, "syntax_error", "Unexpected character %.*s(U+%04X): %s.",
                    visible ? (int)size : 0, reader->at, character, character_cure(plain));
}

/* Returns whether the space held a line end. It stops at a damaged LaTeX command. */
static bool skip_space(lexer *reader) {
    bool line_end = false;
    for (;;) {
        uint32_t plain = peek(reader);
        size_t command = plain == '\\' || plain == '$' ? latex_space_length(reader->at) : 0;
        if (command > 0) {
            take_ascii(reader, command);
            continue;
        }
        if ((plain != ' ' && plain != '\n') || damaged_command(reader) != NULL)
            return line_end;
        line_end |= plain == '\n';
        take(reader);
    }
}

/* A statement copied from another system may still have its semicolon. */
static bool at_end(const lexer *reader) {
    lexer ahead = *reader;
    if (*ahead.at == ';') {
        take(&ahead);
        skip_space(&ahead);
    }
    return *ahead.at == '\0';
}

/* Spares the commonest symbols the search. */
static bool read_common_symbol(token *next, lexer *reader) {
    static const token_kind kinds[0x80] = {
        ['+'] = TOKEN_PLUS,  ['-'] = TOKEN_MINUS, ['*'] = TOKEN_TIMES, ['/'] = TOKEN_DIVIDE,
        ['^'] = TOKEN_POWER, ['('] = TOKEN_OPEN,  [')'] = TOKEN_CLOSE};
    unsigned char first = (unsigned char)reader->at[0];
    if (first >= 0x80 || kinds[first] == TOKEN_END)
        return false;
    if ((first == '*' || first == '/') &&
        (reader->at[1] == (char)first || (unsigned char)reader->at[1] >= 0x80))
        return false;
    next->kind = kinds[first];
    next->mark = ')';
    take_ascii(reader, 1);
    return true;
}

static bool read_token(token *next, lexer *reader, critd_error *error) {
    uint32_t plain = peek(reader);
    if (character_is_digit(plain) || (*reader->at == '.' && character_is_digit(reader->at[1])))
        return read_number(next, reader, error);
    size_t length = 0;
    if (character_is_letter(plain) || (plain == '\\' && latex_greek_letter(reader->at, &length)))
        return read_name(next, reader, error);
    if (character_raised(plain) != '\0')
        return read_superscript(next, reader, error);
    if (at_end(reader) || read_symbol(next, reader) || read_vulgar_fraction(next, reader))
        return true;
    return refuse_character(reader, error);
}

lexer lexer_start(const char *text) {
    return (lexer){.at = text, .column = 1};
}

bool lexer_next(token *next, lexer *reader, critd_error *error) {
    bool stopped = reader->stop != NULL && reader->at >= reader->stop;
    bool is_solid = *reader->at > '$' && *reader->at < 0x7F && *reader->at != '\\';
    next->after_line_end = !stopped && !is_solid && skip_space(reader);
    next->kind = TOKEN_END;
    next->column = reader->column;
    next->start = reader->at;
    next->number = (literal){.divisor = 1};
    next->name[0] = '\0';
    bool read = stopped || read_common_symbol(next, reader) || read_token(next, reader, error);
    next->end = reader->at;
    return read;
}

token_kind lexer_peek(const lexer *reader) {
    lexer ahead = *reader;
    token next;
    critd_error unused;
    return lexer_next(&next, &ahead, &unused) ? next.kind : TOKEN_END;
}

void token_drop_index(token *name, lexer *reader) {
    if (name->end[-1] != ']')
        return;
    const char *bracket = strchr(name->start, '[');
    reader->column -= name->end - bracket;
    reader->at = name->end = bracket;
    name->name[strcspn(name->name, "_")] = '\0';
}

bool token_begins_operand(token_kind kind) {
    return kind == TOKEN_NUMBER || kind == TOKEN_NAME || kind == TOKEN_OPEN ||
           kind == TOKEN_FRACTION || kind == TOKEN_RADICAL || kind == TOKEN_BAR ||
           kind == TOKEN_FUNCTION;
}

bool token_is_comparison(token_kind kind) {
    return kind >= TOKEN_EQUAL && kind <= TOKEN_UNEQUAL;
}

int token_quoted_length(const token *quoted) {
    int length = (int)FLINT_MIN(quoted->end - quoted->start, QUOTED_BYTES);
    while (length > 0 && ((unsigned char)quoted->start[length] & 0xC0) == 0x80)
        length--;
    return length;
}

static void read_long_mantissa(fmpz_t mantissa, const literal *number) {
    char *digits = flint_malloc(number->digit_count + 1);
    slong count = 0;
    for (const char *at = number->digits; count < number->digit_count; at++)
        if (*at != '.')
            digits[count++] = *at;
    digits[count] = '\0';
    fmpz_set_str(mantissa, digits, 10);
    flint_free(digits);
}

void literal_value(fmpq_t value, const literal *number) {
    if (number->digits != NULL)
        read_long_mantissa(fmpq_numref(value), number);
    else
        fmpz_set_si(fmpq_numref(value), number->small);
    fmpz_set_si(fmpq_denref(value), number->divisor);
    if (number->scale == 0)
        return;
    fmpz *scaled = number->scale > 0 ? fmpq_numref(value) : fmpq_denref(value);
    fmpz_t power;
    fmpz_init_set_ui(power, 10);
    fmpz_pow_ui(power, power, FLINT_ABS(number->scale));
    fmpz_mul(scaled, scaled, power);
    fmpz_clear(power);
    fmpq_canonicalise(value);
}
