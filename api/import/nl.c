/* AMPL's .nl files [Gay05]. Its solver library cannot serve here: it rounds decimals to doubles,
 * reads only from disk, and keeps its state in globals. */
#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "api/import/nl_input.h"
#include "api/import/readers.h"
#include "solver/base/memory.h"
#include "solver/parse/statement.h"

enum { LIMIT_DEFINED_VARIABLES = 1000000, SUFFIX_IS_REAL = 4 };

typedef struct {
    tree lower, upper;
    bool is_equation;
} nl_range;

/* A constraint or an objective, whose parts come in several segments. */
typedef struct {
    tree nonlinear, linear;
    nl_range range;
    const char *place; /* NULL until its expression is read */
} nl_row;

typedef struct {
    nl_input input;
    nl_row *constraints, *objectives;
    long jacobian_terms, gradient_terms;
    bool has_ranges, has_bounds, has_column_lengths;
} nl_reader;

static bool has_failed(const nl_input *input) {
    return input->model->source->failed;
}

static tree read_linear_terms(nl_input *input, long count) {
    tree_pool *pool = &input->model->pool;
    tree sum = NO_TREE;
    for (long i = 0; i < count && !has_failed(input); i++) {
        nl_next_record(input);
        tree variable = nl_variable(input), coefficient = nl_number(input, 'n');
        if (!tree_is_digit(pool, coefficient, '0'))
            sum = tree_add(pool, sum, tree_multiply(pool, coefficient, variable));
    }
    return sum;
}

static nl_row *read_row_index(nl_reader *reader, bool is_objective) {
    nl_input *input = &reader->input;
    return is_objective ? reader->objectives +
                              nl_index(input, input->header.objectives, "an objective's index")
                        : reader->constraints +
                              nl_index(input, input->header.constraints, "a constraint's index");
}

static void read_linear_part(nl_reader *reader, bool is_objective) {
    nl_row *row = read_row_index(reader, is_objective);
    long count = nl_index(&reader->input, INT_MAX, "a count");
    *(is_objective ? &reader->gradient_terms : &reader->jacobian_terms) += count;
    row->linear = read_linear_terms(&reader->input, count);
}

static void read_nonlinear_part(nl_reader *reader, bool is_objective) {
    file_model *model = reader->input.model;
    nl_row *row = read_row_index(reader, is_objective);
    row->place = model->source->place;
    if (is_objective && nl_index(&reader->input, 2, "a sense of 0 or 1") == 1 &&
        row == reader->objectives)
        model->sense = SENSE_MAXIMIZE;
    row->nonlinear = nl_expression(&reader->input);
}

static void read_defined_variable(nl_input *input) {
    long first = input->header.variables;
    long index = nl_index(input, first + input->header.defined_variables, "a variable's index");
    long count = nl_index(input, INT_MAX, "a count");
    nl_index(input, INT_MAX, "where the variable is used");
    if (index < first)
        source_expected(input->model->source, "the index of a defined variable");
    tree linear = read_linear_terms(input, count), nonlinear = nl_expression(input);
    if (!has_failed(input))
        input->defined[index - first] = tree_add(&input->model->pool, nonlinear, linear);
}

static nl_range read_range(nl_input *input) {
    nl_range range = {0};
    char kind = nl_letter(input);
    if (kind < '0' || kind > '4')
        source_expected(input->model->source, "a kind of bound from 0 to 4");
    if (kind == '0' || kind == '2' || kind == '4')
        range.lower = nl_number(input, 'n');
    if (kind == '0' || kind == '1')
        range.upper = nl_number(input, 'n');
    range.is_equation = kind == '4';
    if (range.is_equation)
        range.upper = range.lower;
    return range;
}

static void read_bounds(nl_input *input) {
    file_model *model = input->model;
    for (size_t i = 0; i < model->variable_count && !has_failed(input); i++) {
        nl_range range = read_range(input);
        model->variables[i].place = model->source->place;
        model_set_lower(model, model->variables + i, range.lower);
        model_set_upper(model, model->variables + i, range.upper);
    }
}

/* Records of an index and, unless `letter` is 0, a number. */
static void skip_records(nl_input *input, long count, char letter) {
    source_file *source = input->model->source;
    for (long i = 0; i < count && !has_failed(input); i++) {
        nl_next_record(input);
        nl_index(input, LONG_MAX, "an index");
        if (letter != '\0' && source->is_binary)
            nl_number(input, letter);
        else if (letter != '\0')
            source->at += strcspn(source->at, "\n");
    }
}

static void read_suffix(nl_input *input) {
    static const char *const ordered_sets[] = {"sos", "sosno", NULL};
    long kind = nl_index(input, INT_MAX, "a kind of suffix");
    long count = nl_index(input, INT_MAX, "a count");
    if (nl_name_is_among(input, ordered_sets))
        source_fail(input->model->source, "unsupported", "special ordered sets are not supported");
    skip_records(input, count, kind & SUFFIX_IS_REAL ? 'n' : 'l');
}

static void read_segment(nl_reader *reader, char letter) {
    nl_input *input = &reader->input;
    if (letter == 'C' || letter == 'O') {
        read_nonlinear_part(reader, letter == 'O');
    } else if (letter == 'J' || letter == 'G') {
        read_linear_part(reader, letter == 'G');
    } else if (letter == 'V') {
        read_defined_variable(input);
    } else if (letter == 'r') {
        reader->has_ranges = true;
        for (long i = 0; i < input->header.constraints && !has_failed(input); i++)
            reader->constraints[i].range = read_range(input);
    } else if (letter == 'b') {
        reader->has_bounds = true;
        read_bounds(input);
    } else if (letter == 'x' || letter == 'd' || letter == 'k' || letter == 'K') {
        /* Starting values, and the lengths of columns. */
        reader->has_column_lengths |= tolower(letter) == 'k';
        skip_records(input, nl_index(input, INT_MAX, "a count"),
                     tolower(letter) == 'k' ? '\0' : 'n');
    } else if (letter == 'S') {
        read_suffix(input);
    } else {
        source_expected(input->model->source, "the letter of a segment");
    }
}

static void check_complete(nl_reader *reader) {
    const nl_header *header = &reader->input.header;
    source_file *source = reader->input.model->source;
    bool has_rows = header->constraints == 0 || reader->has_ranges;
    for (long i = 0; i < header->constraints + header->objectives; i++)
        has_rows &= reader->constraints[i].place != NULL;
    /* SCIP writes no lengths of columns, and counts terms that it does not list. */
    bool has_terms =
        reader->gradient_terms >= header->gradient_terms &&
        (reader->jacobian_terms >= header->jacobian_terms || !reader->has_column_lengths);
    if (!has_rows || !reader->has_bounds || !has_terms)
        source_fail(source, "syntax_error", "the file ends before all that its header announces");
}

/* Within each group of variables, the integers come last. */
static void mark_integers(file_model *model, long end, long count, bool are_binary) {
    if (count > 0 && (count > end || end > (long)model->variable_count))
        source_fail(model->source, "syntax_error", "the header's counts of variables do not agree");
    for (long i = end - count; i < end && !model->source->failed; i++) {
        model->variables[i].is_integer = true;
        if (are_binary)
            model_make_binary(model, model->variables + i);
    }
}

static void assemble(nl_reader *reader) {
    file_model *model = reader->input.model;
    const nl_header *header = &reader->input.header;
    model->source->place = model->source->start;
    mark_integers(model, header->nonlinear_in_both, header->integers_in_both, false);
    mark_integers(model, header->nonlinear_in_constraints, header->integers_in_constraints, false);
    mark_integers(model, header->nonlinear_in_objectives, header->integers_in_objectives, false);
    mark_integers(model, header->variables - header->linear_integers, header->linear_binaries,
                  true);
    mark_integers(model, header->variables, header->linear_integers, false);
    for (long i = 0; i < header->constraints && !model->source->failed; i++) {
        const nl_row *row = reader->constraints + i;
        tree body = tree_add(&model->pool, row->nonlinear, row->linear);
        model->source->place = row->place;
        if (row->range.is_equation)
            model_constrain(model, body, "=", row->range.upper);
        else
            model_constrain_between(model, row->range.lower, body, row->range.upper);
    }
    if (header->objectives > 0 && !model->source->failed) {
        const nl_row *first = reader->objectives;
        model->objective = tree_add(&model->pool, first->nonlinear, first->linear);
        model->objective_place = first->place;
    }
}

static bool check_sizes(file_model *model, const nl_header *header) {
    source_file *source = model->source;
    source->place = text_next_line(text_skip_space(source->start));
    for (long i = 0; i < header->variables && !source->failed; i++)
        model_add_variable(model, NULL, 0);
    if (header->constraints + header->objectives > LIMIT_POLYNOMIALS)
        source_fail(source, "too_large", "the problem is over the limit of %d polynomials",
                    LIMIT_POLYNOMIALS);
    if (header->defined_variables > LIMIT_DEFINED_VARIABLES)
        source_fail(source, "too_large", "the file is over the limit of %d defined variables",
                    LIMIT_DEFINED_VARIABLES);
    return !source->failed && header->variables > 0;
}

void nl_read(file_model *model) {
    nl_reader reader = {.input = {.model = model}};
    const nl_header *header = &reader.input.header;
    if (!nl_header_read(&reader.input.header, model->source) || !check_sizes(model, header))
        return;
    /* The spare row takes what is read after a bad index. */
    reader.constraints = array_zeroed(header->constraints + header->objectives + 1, sizeof(nl_row));
    reader.objectives = reader.constraints + header->constraints;
    reader.input.defined = array_zeroed(header->defined_variables, sizeof(tree));
    for (char letter; (letter = nl_letter(&reader.input)) != '\0';)
        read_segment(&reader, letter);
    check_complete(&reader);
    assemble(&reader);
    flint_free(reader.constraints);
    flint_free(reader.input.defined);
}
