#include "api/export/script.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "api/base/version.h"
#include "solver/base/assertion.h"
#include "solver/parse/characters.h"

/* Interpreters that recurse on a sum get it in parts of about this many terms. */
enum { TERMS_PER_PART = 200, KEPT_LETTERS = 24 };

static const char DIGITS[] = "0123456789";

/* One letter and an optional index, as x, x12 or x_12, is no system's keyword. */
static bool is_safe(const export_script *script, const char *name) {
    if (!isalpha((unsigned char)name[0]) || strchr(script->format->reserved_letters, name[0]))
        return false;
    const char *index = name + 1 + (name[1] == '_');
    size_t digits = strspn(index, DIGITS);
    if (index[digits] != '\0')
        return false;
    if (name[1] != '_' || !script->format->underscore_subscripts)
        return true;
    bool plain_number = digits < 9 && (index[0] != '0' || digits == 1);
    return plain_number && variables_find(script->given, name, 1) < 0;
}

/* Such as v3lambda: the number makes it unique, and the letter after it tells it from a safe name.
 */
static void make_name(char *name, slong index, const char *given) {
    char *stem = name + sprintf(name, "v%ld", index + 1), *at = stem;
    for (; *given != '\0' && at - stem < KEPT_LETTERS; given++)
        if (isalpha((unsigned char)*given) || (at > stem && isdigit((unsigned char)*given)))
            *at++ = *given;
    if (at == stem)
        *at++ = 'x';
    *at = '\0';
}

/* In ASCII, since not every system reads more, even in a comment. */
static void comment_renaming(const export_script *script, slong index) {
    const char *given = script->given->names[index];
    fprintf(script->out, "%s %s stands for variable %ld, ", script->format->comment,
            script->names[index], index + 1);
    for (size_t size = 0; *given != '\0'; given += size) {
        uint32_t character = character_decode(given, &size);
        fprintf(script->out, size == 1 ? "%c" : "<U+%04X>", character);
    }
    fputs(".\n", script->out);
}

/* x_1 is a name only while x has no value, which the session may have given it. */
static void release_stems(const export_script *script) {
    bool released[UCHAR_MAX + 1] = {false};
    for (slong i = 0; i < script->name_count; i++) {
        unsigned char stem = script->names[i][0];
        if (script->names[i][1] == '_' && !released[stem]) {
            fprintf(script->out, "%c = symbol %c;\n", stem, stem);
            released[stem] = true;
        }
    }
}

static void comment_added_variables(const export_script *script, const critd_problem *problem) {
    static const char *const meanings[] = {[ADDED_QUOTIENT] = "a quotient",
                                           [ADDED_ROOT] = "a root, of either sign here",
                                           [ADDED_ABSOLUTE] =
                                               "an absolute value, of either sign here"};
    slong first = problem->stated_count + problem->parameter_count;
    for (slong i = 0; i < problem->added_count && script->format->comment != NULL; i++)
        fprintf(script->out, "%s %s was added for %s. The points leave it out.\n",
                script->format->comment, script->names[first + i],
                meanings[problem->added[i].kind]);
}

void script_begin(export_script *script, FILE *out, const export_format *format,
                  const critd_problem *problem, slong extra_variables) {
    variable_table *given = flint_calloc(1, sizeof *given);
    critd_error error;
    for (slong i = 0; i < fmpq_mpoly_ctx_nvars(problem->ring); i++) {
        bool is_added = variables_add(given, problem->variables[i], &error);
        ASSERT(is_added);
    }
    *script = (export_script){.out = out,
                              .format = format,
                              .given = given,
                              .characteristic = problem->characteristic,
                              .name_count = given->count + extra_variables};
    script->names = flint_malloc(script->name_count * sizeof *script->names);
    script_comment(script, "Written by critd " CRITD_VERSION ".");
    for (slong i = 0; i < script->name_count; i++) {
        if (i < given->count && is_safe(script, given->names[i])) {
            snprintf(script->names[i], sizeof *script->names, "%s", given->names[i]);
            continue;
        }
        make_name(script->names[i], i, i < given->count ? given->names[i] : "inverse");
        if (i < given->count && format->comment != NULL)
            comment_renaming(script, i);
    }
    comment_added_variables(script, problem);
    if (format->underscore_subscripts)
        release_stems(script);
}

void script_clear(export_script *script) {
    variables_clear(script->given);
    flint_free(script->given);
    flint_free(script->names);
}

void script_comment(export_script *script, const char *text) {
    if (script->format->comment != NULL)
        fprintf(script->out, "%s %s\n", script->format->comment, text);
}

static void fill_in(const export_script *script, char placeholder) {
    FILE *out = script->out;
    switch (placeholder) {
    case 'V':
        for (slong i = 0; i < script->name_count; i++)
            fprintf(out, "%s%s", i > 0 ? "," : "", script->names[i]);
        break;
    case 'N':
        fprintf(out, "%ld", script->name_count);
        break;
    case 'P':
        fprintf(out, "%lu", script->characteristic);
        break;
    case 'F':
        if (script->characteristic == 0)
            fputs(script->format->rationals, out);
        else
            fprintf(out, "(%s(%lu))", script->format->prime_field, script->characteristic);
        break;
    default:
        fputs(placeholder == 'R'   ? script->ring
              : placeholder == 'O' ? script->order
                                   : script->list,
              out);
    }
}

void script_code(export_script *script, const char *pattern) {
    for (const char *at = pattern; *at != '\0'; at++) {
        if (*at == '$')
            fill_in(script, *++at);
        else
            fputc(*at, script->out);
    }
}

void script_ring(export_script *script, const char *name, const char *order) {
    script->ring = name;
    script->order = order;
    script_code(script, script->format->ring);
}

void script_open_list(export_script *script, const char *name) {
    script->list = name;
    script->list_length = 0;
    script_code(script, script->format->list_open);
}

/* Copies the term at `text`, its sign included, and returns what follows it. */
static const char *put_term(const export_script *script, const char *text) {
    do {
        if (strchr("+-*^", *text) != NULL)
            fputc_unlocked(*text++, script->out);
        size_t length = strcspn(text, "+-*^");
        slong index =
            isdigit((unsigned char)*text) ? -1 : variables_find(script->given, text, length);
        if (index >= 0)
            fputs_unlocked(script->names[index], script->out);
        else
            fwrite_unlocked(text, 1, length, script->out);
        text += length;
    } while (*text == '*' || *text == '^');
    return text;
}

static bool is_long_sum(const char *text) {
    int signs = 0;
    for (text = strpbrk(text, "+-"); text != NULL && signs < TERMS_PER_PART; signs++)
        text = strpbrk(text + 1, "+-");
    return text != NULL;
}

static void begin_item(export_script *script) {
    if (script->list_length++ > 0)
        fputs(",\n", script->out);
}

void script_add(export_script *script, const char *text) {
    begin_item(script);
    bool in_parts = script->format->sum_open != NULL && is_long_sum(text);
    if (in_parts)
        fputs(script->format->sum_open, script->out);
    for (slong terms = 0; *text != '\0'; terms++) {
        if (in_parts && terms > 0 && terms % TERMS_PER_PART == 0) {
            fputs(",\n", script->out);
            text += *text == '+';
        }
        text = put_term(script, text);
    }
    if (in_parts)
        fputs(script->format->sum_close, script->out);
}

void script_add_inverse(export_script *script, const char *text, slong extra) {
    begin_item(script);
    bool is_zero = strcmp(text, "0") == 0;
    while (!is_zero && *text != '\0') {
        text = put_term(script, text);
        fprintf(script->out, "*%s", script->names[script->given->count + extra]);
    }
    fputs("-1", script->out);
}

void script_close_list(export_script *script) {
    if (script->list_length == 0)
        fputc('0', script->out);
    script_code(script, script->format->list_close);
}
