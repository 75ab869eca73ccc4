/* The LP format of CPLEX, and SCIP's PIP format, which adds terms of any degree to it. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "api/import/lp_expression.h"
#include "api/import/readers.h"
#include "solver/poly/limits.h"

static const double LP_INFINITY = 1e20;

static bool has_lost_line_ends(const char *text) {
    size_t length = strlen(text), mark = strlen("end");
    return length > mark && strchr(text, '\n') == NULL &&
           strcasecmp(text + length - mark, "end") == 0 &&
           (text[0] == '\\' || strncasecmp(text, "min", 3) == 0 ||
            strncasecmp(text, "max", 3) == 0) &&
           strchr(text, ':') != NULL;
}

/* A command of LaTeX has a small letter after its backslash. */
static bool begins_with_comment(const char *text) {
    return text[0] == '\\' && !islower((unsigned char)text[1]) && text[1] != '[' && text[1] != '(';
}

/* A plain text problem begins alike, and its variables are free. So there must be a mark that only
 * this format has: End, a comment, or the label of the objective on a line of its own. */
bool lp_recognises(const char *text) {
    if (has_lost_line_ends(text))
        return true;
    lp_token goal = lp_next_token(&(lp_token){.text = text}, NULL);
    if (goal.section != SECTION_MINIMIZE && goal.section != SECTION_MAXIMIZE)
        return false;
    lp_token second = lp_next_token(&goal, NULL);
    if (begins_with_comment(text_skip_space(text)) ||
        (second.kind == LP_LABEL && second.begins_line))
        return true;
    for (const char *line = text; *line != '\0'; line = text_next_line(line)) {
        const char *rest = text_after_phrase(line += strspn(line, " \t"), "end");
        if (rest != NULL && strchr("\n\\", rest[strspn(rest, " \t")]) != NULL)
            return true;
    }
    return false;
}

static bool is_within_section(const lp_reader *reader) {
    return reader->token.kind != LP_SECTION && reader->token.kind != LP_END_OF_FILE &&
           !reader->model->source->failed;
}

static void read_objective(lp_reader *reader) {
    file_model *model = reader->model;
    model->sense = reader->token.section == SECTION_MAXIMIZE ? SENSE_MAXIMIZE : SENSE_MINIMIZE;
    lp_advance(reader);
    if (text_after_phrase(reader->token.text, "multi-objectives") != NULL)
        source_fail(model->source, "unsupported", "several objectives are not supported");
    if (reader->token.kind == LP_LABEL)
        lp_advance(reader);
    model->objective_place = reader->token.text;
    model->objective = lp_polynomial(reader);
    if (is_within_section(reader))
        source_expected(model->source, "a sign, or a section such as Subject To");
}

static const char *take_relation(lp_reader *reader) {
    const char *relation = reader->token.relation;
    if (relation == NULL) {
        source_expected(reader->model->source, "one of <=, >= and =");
        return "=";
    }
    lp_advance(reader);
    return relation;
}

static tree take_constant(lp_reader *reader) {
    tree constant = lp_constant(reader);
    if (constant == NO_TREE)
        source_expected(reader->model->source, "a number");
    return constant;
}

static bool line_goes_on(const lp_reader *reader) {
    return is_within_section(reader) && !reader->token.begins_line &&
           reader->token.kind != LP_LABEL;
}

/* What follows `first` `relation` in 1 <= x + y, or in 1 <= x + y <= 2. */
static void read_range(lp_reader *reader, tree first, const char *relation, const char *place) {
    file_model *model = reader->model;
    tree body = lp_polynomial(reader), last = NO_TREE;
    if (reader->token.kind == LP_RELATION) {
        if (relation[0] == '=' || reader->token.relation[0] != relation[0])
            source_expected(model->source, "the same inequality as on the left");
        lp_advance(reader);
        last = take_constant(reader);
    }
    model->source->place = place;
    if (relation[0] == '=')
        model_constrain(model, body, "=", first);
    else if (relation[0] == '<')
        model_constrain_between(model, first, body, last);
    else
        model_constrain_between(model, last, body, first);
}

static void read_constraint(lp_reader *reader) {
    file_model *model = reader->model;
    const char *place = reader->token.text;
    if (reader->token.kind == LP_LABEL)
        lp_advance(reader);
    tree left = lp_polynomial(reader);
    const char *relation = take_relation(reader);
    lp_token after_relation = reader->token;
    tree right = lp_constant(reader);
    if (right != NO_TREE && !line_goes_on(reader)) {
        model->source->place = place;
        model_constrain(model, left, relation, right);
    } else if (strncmp(reader->token.text, "->", 2) == 0 ||
               strncmp(reader->token.text, "<->", 3) == 0) {
        source_fail(model->source, "unsupported", "indicator constraints are not supported");
    } else if (left != NO_TREE && !isnan(tree_value(&model->pool, left))) {
        reader->token = after_relation;
        read_range(reader, left, relation, place);
    } else {
        model->source->place = after_relation.text;
        source_expected(model->source, "a number alone, as the right side,");
    }
    model->source->place = reader->token.text;
}

static void set_bound(lp_reader *reader, model_variable *variable, char relation, tree bound) {
    file_model *model = reader->model;
    model->source->place = variable->place;
    if (relation != '<')
        model_set_lower(model, variable, bound);
    if (relation != '>')
        model_set_upper(model, variable, bound);
    model->source->place = reader->token.text;
}

static void read_bound(lp_reader *reader) {
    const char *place = reader->token.text;
    tree first = lp_constant(reader);
    const char *relation = first != NO_TREE ? take_relation(reader) : NULL;
    model_variable *variable = lp_variable(reader);
    if (variable == NULL)
        return;
    variable->place = place;
    if (relation != NULL)
        set_bound(reader, variable,
                  relation[0] == '='   ? '='
                  : relation[0] == '<' ? '>'
                                       : '<',
                  first);
    if (relation == NULL && lp_is_word(&reader->token, "free")) {
        variable->lower = variable->upper = NO_TREE;
        lp_advance(reader);
    } else if (relation == NULL || reader->token.kind == LP_RELATION) {
        relation = take_relation(reader);
        set_bound(reader, variable, relation[0], take_constant(reader));
    }
}

static void read_entry(lp_reader *reader, const lp_token *heading, bool *is_binary) {
    file_model *model = reader->model;
    if (heading->section == SECTION_CONSTRAINTS) {
        read_constraint(reader);
    } else if (heading->section == SECTION_BOUNDS) {
        read_bound(reader);
    } else if (heading->section == SECTION_UNSUPPORTED) {
        model->source->place = heading->text;
        source_fail(model->source, "unsupported", "the section %.*s is not supported",
                    quoted_length(heading->length), heading->text);
    } else {
        model_variable *variable = lp_variable(reader);
        if (variable == NULL)
            return;
        variable->is_integer = true;
        is_binary[variable - model->variables] |= heading->section == SECTION_BINARIES;
    }
}

void lp_read(file_model *model) {
    source_file *source = model->source;
    lp_reader reader = {model, {.text = source->start}};
    bool is_binary[LIMIT_VARIABLES + 1] = {false};
    model->infinity = LP_INFINITY;
    lp_advance(&reader);
    if (reader.token.kind != LP_SECTION)
        source_expected(source, "Minimize or Maximize");
    read_objective(&reader);
    while (reader.token.kind == LP_SECTION && reader.token.section != SECTION_END) {
        lp_token heading = reader.token;
        if (heading.section == SECTION_MINIMIZE || heading.section == SECTION_MAXIMIZE)
            source_fail(source, "unsupported", "several objectives are not supported");
        for (lp_advance(&reader); is_within_section(&reader);)
            read_entry(&reader, &heading, is_binary);
    }
    if (reader.token.section != SECTION_END)
        source_fail(source, "syntax_error",
                    "the file lacks its End, so it may be cut short (for a plain text, whose "
                    "variables are free, leave out the label and any comment at the top)");
    lp_advance(&reader);
    if (reader.token.kind != LP_END_OF_FILE)
        source_fail(source, "syntax_error", "the file goes on after End");
    for (size_t i = 0; i < model->variable_count; i++)
        if (is_binary[i])
            model_make_binary(model, model->variables + i);
}
