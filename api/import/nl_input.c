#include "api/import/nl_input.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char BLANKS[] = " \t";

void nl_next_record(nl_input *input) {
    source_file *source = input->model->source;
    if (!source->is_binary) {
        source->place = source->at += strspn(source->at, BLANKS);
        if (*source->at != '\n' && *source->at != '#' && *source->at != '\0')
            source_expected(source, "the end of the line");
        for (source->at = text_skip_space(source->at); *source->at == '#';)
            source->at = text_skip_space(text_next_line(source->at));
    }
    source->place = source->at;
}

char nl_letter(nl_input *input) {
    source_file *source = input->model->source;
    nl_next_record(input);
    if (source->failed || source->at == source->end)
        return '\0';
    if (*source->at == '\0')
        source_expected(source, "a letter");
    return *source->at++;
}

/* The next bytes as an unsigned number, in the file's byte order. */
static uint64_t read_bits(nl_input *input, int bytes) {
    source_file *source = input->model->source;
    if (source->end - source->at < bytes) {
        source->place = source->end;
        return source_expected(source, "a number");
    }
    uint64_t bits = 0;
    for (int i = 0; i < bytes; i++)
        bits = bits << 8 | (uint8_t)source->at[input->header.is_big_endian ? i : bytes - 1 - i];
    source->at += bytes;
    return bits;
}

long nl_index(nl_input *input, long limit, const char *what) {
    source_file *source = input->model->source;
    long index = -1;
    if (source->is_binary) {
        index = (int32_t)read_bits(input, sizeof(int32_t));
    } else if (isdigit((unsigned char)*(source->at += strspn(source->at, BLANKS)))) {
        char *end;
        index = strtol(source->at, &end, 10);
        source->at = end;
    }
    if (index < 0 || index >= limit)
        source_expected(source, what);
    return source->failed ? 0 : index;
}

static tree read_binary_number(nl_input *input, char letter) {
    tree_pool *pool = &input->model->pool;
    if (letter == 's')
        return tree_double(pool, (int16_t)read_bits(input, sizeof(int16_t)));
    if (letter == 'l')
        return tree_double(pool, (int32_t)read_bits(input, sizeof(int32_t)));
    uint64_t bits = read_bits(input, sizeof bits);
    double value;
    memcpy(&value, &bits, sizeof value);
    if (isfinite(value))
        return tree_double(pool, value);
    if (isnan(value))
        source_expected(input->model->source, "a number");
    return value < 0 ? tree_negate(pool, tree_infinity(pool)) : tree_infinity(pool);
}

tree nl_number(nl_input *input, char letter) {
    static const char *const infinities[] = {"infinity", "inf", NULL};
    source_file *source = input->model->source;
    tree_pool *pool = &input->model->pool;
    if (source->is_binary)
        return read_binary_number(input, letter);
    const char *at = source->at + strspn(source->at, BLANKS);
    bool is_negative = *at == '-';
    at += is_negative || *at == '+';
    size_t length = decimal_length(at);
    const char *end = length > 0 ? at + length : text_after_any(at, infinities);
    if (end == NULL)
        return source_expected(source, "a number");
    source->at = end;
    tree size = length > 0 ? tree_decimal(pool, at, length) : tree_infinity(pool);
    return is_negative ? tree_negate(pool, size) : size;
}

bool nl_name_is_among(nl_input *input, const char *const *names) {
    source_file *source = input->model->source;
    size_t length = 0;
    if (source->is_binary)
        length = nl_index(input, source->end - source->at - (long)sizeof(int32_t) + 1, "a name");
    else
        length = strcspn(source->at += strspn(source->at, BLANKS), " \t\n#");
    const char *name = source->at;
    source->at += length;
    for (; *names != NULL; names++)
        if (strlen(*names) == length && memcmp(name, *names, length) == 0)
            return true;
    return false;
}
