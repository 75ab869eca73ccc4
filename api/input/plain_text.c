#include "api/input/plain_text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "api/import/import.h"
#include "api/input/lenient_json.h"
#include "api/input/markup.h"
#include "api/input/text_lines.h"
#include "solver/parse/constraint.h"
#include "solver/parse/statement.h"

typedef struct {
    const char *text;
    json_t *problem, *constraints;
    json_t *lines; /* for each JSON Pointer */
    const char *counted;
    long line; /* of `counted` */
    bool has_goal, compares;
    size_t dashes; /* constraints that begin with a minus and a space */
    critd_error *error;
} text_reader;

static long line_of(text_reader *reader, const char *at) {
    for (; reader->counted < at; reader->counted++)
        reader->line += *reader->counted == '\n';
    return reader->line;
}

static bool refuse(text_reader *reader, const char *at, const char *code, const char *cause) {
    return error_set(reader->error, code, "Line %ld: %s", line_of(reader, at), cause);
}

static json_t *locate(text_reader *reader, const char *pointer, text_span value) {
    value = span_trimmed(value);
    json_object_set_new(reader->lines, pointer, json_real((double)line_of(reader, value.start)));
    return json_stringn_nocheck(value.start, value.end - value.start);
}

static bool check_unnumbered(text_reader *reader, text_span value) {
    return !span_is_numbered(value) || refuse(reader, value.start, "ambiguous",
                                              "the number at its start or end could be a label or "
                                              "a factor: leave it out, or write *.");
}

static bool set_key(text_reader *reader, const char *key, text_span value) {
    if (json_object_get(reader->problem, key) != NULL)
        return refuse(reader, value.start, "invalid_value", "this was given before; give it once.");
    char pointer[32];
    snprintf(pointer, sizeof pointer, "/%s", key);
    json_object_set_new(reader->problem, key, locate(reader, pointer, value));
    return true;
}

static bool add_constraint(text_reader *reader, text_span value) {
    size_t index = json_array_size(reader->constraints);
    if (index == LIMIT_POLYNOMIALS)
        return error_set(reader->error, "too_large",
                         "The problem is over the limit of %d polynomials.", LIMIT_POLYNOMIALS);
    char pointer[40];
    snprintf(pointer, sizeof pointer, "/constraints/%zu", index);
    json_array_append_new(reader->constraints, locate(reader, pointer, value));
    return true;
}

static bool is_name_byte(char byte) {
    return isalnum((unsigned char)byte) || byte == '_' || (unsigned char)byte >= 0x80;
}

static const char *after_name(const char *at) {
    while (is_name_byte(*at))
        at++;
    return at;
}

static const char *after_space(const char *at) {
    return at + strspn(at, " \t\n");
}

/* Whether the word before this must have been a variable. */
static bool follows_operand(const char *at) {
    return strspn(after_space(at), "<>=*/^") > 0;
}

/* Steps over the first of the words that stands at `*at` as a whole, in any case. */
static const char *take_word(const char **at, const char *const *words) {
    for (; *words != NULL; words++) {
        size_t length = strlen(*words);
        if (strncasecmp(*at, *words, length) == 0 && !isalnum((unsigned char)(*at)[length])) {
            *at += length;
            return *words;
        }
    }
    return NULL;
}

/* Steps over a label such as "budget: ". */
static const char *after_label(const char *at) {
    const char *colon = after_name(at);
    return colon > at && colon[0] == ':' && isspace((unsigned char)colon[1])
               ? after_space(colon + 1)
               : at;
}

/* The key of the goal that is named at `*at`, which it steps over; or NULL. */
static const char *take_goal(const char **at) {
    static const char *const fillers[] = {"find the", "find", NULL};
    static const char *const verbs[] = {
        "minimum of", "maximum of", "minimize",           "minimise",  "minimum", "min.",
        "min",        "nminimize",  "maximize",           "maximise",  "maximum", "max.",
        "max",        "nmaximize",  "critical points of", "objective", NULL};
    const char *next = *at;
    if (take_word(&next, fillers) != NULL)
        next = after_space(next);
    const char *verb = take_word(&next, verbs);
    /* As in max_load <= 5 and min = 3. */
    if (verb == NULL || (next[0] == '_' && next[1] != '{' && after_name(next) > next + 2) ||
        follows_operand(next))
        return NULL;
    *at = next;
    return strstr(verb, "min") != NULL   ? "minimize"
           : strstr(verb, "max") != NULL ? "maximize"
                                         : "objective";
}

static text_span inside_braces(text_span span) {
    span = span_trimmed(span);
    bool is_braced = *span.start == '{' && span_find(span, '}') == span.end - 1;
    return is_braced ? (text_span){span.start + 1, span.end - 1} : span;
}

/* The subscript of min_{x,y} lists the variables, and that of min_{x>0} is a constraint. */
static bool read_subscript(text_reader *reader, const char **at) {
    if (**at != '_')
        return true;
    text_span subscript = {*at + 1, after_name(*at)};
    if (*subscript.start == '{') {
        text_span line = {subscript.start, subscript.start + strcspn(subscript.start, "\n")};
        subscript.end = FLINT_MIN(span_find(line, '}') + 1, line.end);
    }
    *at = subscript.end;
    subscript = inside_braces(subscript);
    for (const char *next = subscript.start; next < subscript.end; next++)
        if (strchr("<>=", *next) != NULL || *next == '\xE2' ||
            (*next == '\\' && strchr("ilg", next[1]) != NULL))
            return add_constraint(reader, subscript);
    return set_key(reader, "variables", subscript);
}

/* Mathematica's Minimize[{f, constraints}, {x, y}]. */
static bool read_call(text_reader *reader, const char *key, text_span arguments) {
    const char *comma = span_find(arguments, ',');
    text_span problem = inside_braces((text_span){arguments.start, comma});
    text_span variables = {comma + 1, arguments.end};
    const char *first = span_find(problem, ',');
    if (span_find(variables, ',') < variables.end)
        return refuse(reader, comma, "unsupported",
                      "leave out the third argument, and write a domain among the constraints, as "
                      "in \"x integer\".");
    return set_key(reader, key, (text_span){problem.start, first}) &&
           (first == problem.end || add_constraint(reader, (text_span){first + 1, problem.end})) &&
           set_key(reader, "variables", inside_braces(variables));
}

/* Text has a few more words for "subject to" than a constraint has. */
static size_t lead_in_length(const char *text) {
    static const char *const words[] = {"for ", "over ", "given ", NULL};
    for (const char *const *word = words; *word != NULL; word++)
        if (strncasecmp(text, *word, strlen(*word)) == 0 &&
            strspn(after_space(text + strlen(*word)), "<>=*/^+") == 0)
            return strlen(*word);
    return constraint_lead_in(text);
}

/* Where a lead-in follows the objective; else its end. */
static const char *find_lead_in(text_span objective) {
    for (const char *at = objective.start + 1; at < objective.end; at++)
        if ((*at | 0x20) >= 'f' && (*at | 0x20) <= 'w' && !is_name_byte(at[-1]) &&
            lead_in_length(at) > 0)
            return at;
    return objective.end;
}

static bool is_used_after(text_span name) {
    size_t length = name.end - name.start;
    for (const char *at = name.end; (at = strchr(at, *name.start)) != NULL; at++)
        if (strncmp(at, name.start, length) == 0 && !is_name_byte(at[length]) &&
            !isalpha((unsigned char)at[-1]))
            return true;
    return false;
}

/* "z = 3x + y" and "f(x, y) = x*y" name the objective. If z is used again, it is a variable. */
static bool set_objective(text_reader *reader, const char *key, text_span objective) {
    text_span name = {objective.start, after_name(objective.start)};
    const char *sign = name.end + (*name.end == '(' ? strcspn(name.end, ")\n") : 0);
    sign = after_space(sign + (*name.end == '(' && *sign == ')'));
    sign += *sign == ':';
    if (name.end == name.start || isdigit((unsigned char)*name.start) ||
        name.end - name.start > LIMIT_NAME_BYTES || sign >= objective.end || *sign != '=' ||
        sign[1] == '=')
        return set_key(reader, key, objective);
    if (*name.end != '(' && is_used_after(name))
        return set_key(reader, key, name) && add_constraint(reader, objective);
    return set_key(reader, key, (text_span){sign + 1, objective.end});
}

static bool read_goal(text_reader *reader, const char *key, const char **at) {
    if (reader->has_goal)
        return refuse(reader, *at, "invalid_value",
                      "a problem has one objective, and this is a second.");
    reader->has_goal = true;
    if (**at == '[') {
        text_span rest = {*at, *at + strlen(*at)}, arguments = {*at + 1, span_find(rest, ']')};
        if (arguments.end < rest.end && span_find(arguments, ',') < arguments.end) {
            *at = arguments.end + 1;
            return read_call(reader, key, arguments);
        }
    }
    if (!read_subscript(reader, at))
        return false;
    const char *start = after_space(*at);
    start = after_label(after_space(start + (*start == ':')));
    if (*start == '\0' || constraint_lead_in(start) > 0)
        return refuse(reader, *at, "syntax_error", "the objective is missing.");
    text_span objective = statement_at(start, true).text;
    objective.end = find_lead_in(objective);
    objective.end = span_find(objective, ';');
    *at = objective.end = span_find(objective, ',');
    if (**at == ',' && isdigit((unsigned char)(*at)[1]) && isdigit((unsigned char)(*at)[-1]))
        return refuse(reader, *at, "syntax_error",
                      "a \",\" stands between digits: write decimals with a point, and numbers "
                      "without separators.");
    return check_unnumbered(reader, objective) && set_objective(reader, key, objective);
}

/* The key of a line such as "time_limit: 60", whose name it steps over; or NULL. */
static const char *take_setting(const char **at) {
    static const char *const lists[] = {"variables", "parameters", NULL};
    static const char *const keys[] = {"field",        "outputs",         "digits",    "gap",
                                       "certify",      "label",           "threads",   "time_limit",
                                       "memory_limit", "singular_points", "algorithm", NULL};
    const char *next = *at, *list = take_word(&next, lists);
    const char *key = list != NULL ? list : take_word(&next, keys),
               *value = next + strspn(next, " \t");
    if (key == NULL || (*value != ':' && (list == NULL || value == next || !is_name_byte(*value))))
        return NULL;
    *at = value + (*value == ':');
    return key;
}

static bool read_constraint(text_reader *reader, const char **at) {
    text_statement found = statement_at(after_label(*at), false);
    *at = found.text.end;
    reader->compares |= found.compares;
    if (found.joins_signed_line && !found.compares)
        return refuse(reader, found.text.start, "ambiguous",
                      "the next line could go on with this one or be its own equation: write = 0 "
                      "after each.");
    while (found.text.end > found.text.start && strchr(",;", found.text.end[-1]) != NULL)
        found.text.end--;
    if (reader->has_goal && !found.compares && after_name(found.text.start) == found.text.end)
        return error_set(
            reader->error, "syntax_error",
            "Line %ld: \"%.*s\" alone is no condition: compare it with something, or leave it out.",
            line_of(reader, found.text.start),
            (int)FLINT_MIN(found.text.end - found.text.start, LIMIT_NAME_BYTES), found.text.start);
    reader->dashes += strncmp(found.text.start, "- ", 2) == 0;
    return check_unnumbered(reader, found.text) && add_constraint(reader, found.text);
}

static bool read_statement(text_reader *reader, const char **at) {
    static const char *const fillers[] = {"solve", "and", "end", NULL};
    const char *key = take_setting(at), *next = *at;
    if (key != NULL) {
        next = *at;
        *at += strcspn(*at, "\n");
        return set_key(reader, key, (text_span){next, *at});
    }
    if ((key = take_goal(at)) != NULL)
        return read_goal(reader, key, at);
    const char *filler = take_word(&next, fillers);
    if (filler != NULL && *next != '_' && !follows_operand(next) &&
        (strcmp(filler, "end") != 0 || *after_space(next) == '\0')) {
        reader->compares |= strcmp(filler, "solve") == 0;
        *at = next + (*next == ':');
        return true;
    }
    size_t lead_in = lead_in_length(*at);
    *at += lead_in;
    return lead_in > 0 || read_constraint(reader, at);
}

static bool read_statements(text_reader *reader) {
    const char *at = reader->text, *end = at + strlen(at);
    while ((at = span_trimmed((text_span){at, end}).start) < end) {
        if (*at == ',' || *at == ';')
            at++;
        else if (!read_statement(reader, &at))
            return false;
    }
    if (reader->dashes > 0 && reader->dashes == json_array_size(reader->constraints))
        return error_set(reader->error, "ambiguous",
                         "Each constraint begins with \"- \", which could be a bullet or a minus: "
                         "leave out a bullet, and write a minus with no space after it.");
    return reader->has_goal || reader->compares ||
           error_set(
               reader->error, "invalid_json",
               "This is not a problem. One looks like " PROBLEM_EXAMPLE ", or like \"minimize x+y "
               "subject to x^2+y^2 = 1\".%s",
               strchr(reader->text, '\n') == NULL
                   ? " If it had several lines, curl -d may have joined them: use --data-binary."
                   : "");
}

json_t *plain_text_read(char *text, critd_error *error) {
    markup_remove(text);
    text_reader reader = {.text = text,
                          .problem = json_object(),
                          .constraints = json_array(),
                          .lines = json_object(),
                          .counted = text,
                          .line = 1,
                          .error = error};
    bool read = read_statements(&reader);
    json_object_set_new(reader.problem, "constraints", reader.constraints);
    json_object_set_new(reader.problem, IMPORT_SOURCE_KEY,
                        json_pack("{s:s, s:o}", "format", "text", "lines", reader.lines));
    if (read)
        return reader.problem;
    json_decref(reader.problem);
    return NULL;
}
