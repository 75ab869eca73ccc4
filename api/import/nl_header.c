#include "api/import/nl_header.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "api/import/readers.h"

enum { MOST_NUMBERS = NL_MOST_OPTIONS + 1, GREATEST_COUNT = 1 << 30, BIG_ENDIAN_DOUBLES = 2 };

typedef struct {
    long numbers[MOST_NUMBERS]; /* zero where the line has none */
    int count;
    const char *rest;
} header_line;

static header_line split_line(const char *at) {
    header_line line = {0};
    for (at += strspn(at, " \t"); isdigit((unsigned char)*at) && line.count < MOST_NUMBERS;) {
        char *end;
        long number = strtol(at, &end, 10);
        line.numbers[line.count++] = number < GREATEST_COUNT ? number : GREATEST_COUNT;
        at = end + strspn(end, " \t");
    }
    line.rest = at;
    return line;
}

bool nl_recognises(const char *text) {
    text = text_skip_space(text);
    if (*text == '\0' || strchr("gGb", *text) == NULL)
        return false;
    header_line first = split_line(text + 1);
    if (strchr(text, '\n') == NULL)
        return first.count >= 3;
    return (first.count > 0 || *first.rest == '\n' || *first.rest == '#') &&
           split_line(text_skip_space(text_next_line(text))).count >= 3;
}

static header_line read_line(source_file *source, int least) {
    source->place = source->at = text_skip_space(text_next_line(source->at));
    header_line line = split_line(source->at);
    if (line.count < least)
        source_expected(source, "a line of the header");
    return line;
}

static void refuse_if(source_file *source, long count, const char *what) {
    if (count > 0)
        source_fail(source, "unsupported", "%s are not supported", what);
}

static void read_variable_kinds(nl_header *header, source_file *source) {
    header_line line = read_line(source, 3);
    header->nonlinear_in_constraints = line.numbers[0];
    header->nonlinear_in_objectives = line.numbers[1];
    header->nonlinear_in_both = line.numbers[2];
    line = read_line(source, 2);
    refuse_if(source, line.numbers[1], "imported functions");
    header->is_big_endian = line.numbers[2] == BIG_ENDIAN_DOUBLES;
    line = read_line(source, 2);
    header->linear_binaries = line.numbers[0];
    header->linear_integers = line.numbers[1];
    header->integers_in_both = line.numbers[2];
    header->integers_in_constraints = line.numbers[3];
    header->integers_in_objectives = line.numbers[4];
}

bool nl_header_read(nl_header *header, source_file *source) {
    *header = (nl_header){0};
    source->place = source->at = text_skip_space(source->start);
    if (*source->at == 'b' && !source->is_binary)
        source_fail(source, "invalid_encoding", "this binary file was saved as text");
    header_line line = split_line(source->at + (*source->at != '\0'));
    header->option_count = line.numbers[0] < NL_MOST_OPTIONS ? line.numbers[0] : NL_MOST_OPTIONS;
    memcpy(header->options, line.numbers + 1, sizeof header->options);
    line = read_line(source, 3);
    header->variables = line.numbers[0];
    header->constraints = line.numbers[1];
    header->objectives = line.numbers[2];
    refuse_if(source, line.numbers[5], "logical constraints");
    line = read_line(source, 2);
    refuse_if(source, line.numbers[2] + line.numbers[3], "complementarity conditions");
    read_line(source, 2);
    read_variable_kinds(header, source);
    line = read_line(source, 2);
    header->jacobian_terms = line.numbers[0];
    header->gradient_terms = line.numbers[1];
    read_line(source, 2);
    line = read_line(source, 5);
    for (int i = 0; i < 5; i++)
        header->defined_variables += line.numbers[i];
    source->at = source->is_binary ? text_next_line(source->at) : strchrnul(source->at, '\n');
    return !source->failed;
}

bool nl_header_of(nl_header *header, const char *bytes, size_t length, critd_error *error) {
    static const char MARK[] = "\xEF\xBB\xBF";
    size_t mark =
        length >= strlen(MARK) && memcmp(bytes, MARK, strlen(MARK)) == 0 ? strlen(MARK) : 0;
    source_file source;
    source_init(&source, bytes + mark, length - mark, length > 0 && bytes[0] == 'b', error);
    source.format = ".nl";
    bool is_read = nl_recognises(source.start) ? nl_header_read(header, &source)
                                               : source_expected(&source, "the header");
    source_clear(&source);
    return is_read;
}
