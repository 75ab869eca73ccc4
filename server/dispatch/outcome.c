/* A result may be far too large to parse, so one pass over its bytes first makes an outline: the
 * same JSON, with null for the members that the line does not need, and nothing nested deeply. */
#include "server/dispatch/outcome.h"

#include "api/report/cell.h"
#include "api/report/members.h"
#include "api/report/verdict_text.h"
#include "db/memory.h"

enum { OUTLINE_BYTES_MAX = 1 << 20, KEY_BYTES = 32 };

typedef struct {
    FILE *out;
    size_t size;
    int depth;      /* brackets that are open */
    int kept_depth; /* within the present member */
    bool in_string, escaped, in_value;
    char key[KEY_BYTES];
    size_t key_length;
} outliner;

/* Depth 1 is the result's own object. */
static int depth_wanted(const char *key) {
    static const struct {
        const char *key;
        int depth;
    } wanted[] = {{"infimum", 3}, {"supremum", 3},    {"dimension", 1},   {"degree", 1},
                  {"count", 2},   {"real_points", 2}, {"active_sets", 1}, {"critical_values", 2}};
    for (size_t i = 0; i < sizeof wanted / sizeof *wanted; i++)
        if (strcmp(key, wanted[i].key) == 0)
            return wanted[i].depth;
    return 0;
}

static void follow_syntax(outliner *self, char byte) {
    if (self->in_string) {
        self->in_string = self->escaped || byte != '"';
        self->escaped = !self->escaped && byte == '\\';
        if (self->in_string && !self->in_value && self->key_length < KEY_BYTES - 1)
            self->key[self->key_length++] = byte;
        return;
    }
    self->in_string = byte == '"';
    self->depth += (byte == '{' || byte == '[') - (byte == '}' || byte == ']');
    if (self->depth == 0 || (self->depth == 1 && byte == ','))
        self->in_value = false;
}

static void take_byte(outliner *self, char byte) {
    int depth_before = self->depth;
    follow_syntax(self, byte);
    int depth = depth_before < self->depth ? depth_before : self->depth;
    if ((!self->in_value || depth <= self->kept_depth) && self->size++ < OUTLINE_BYTES_MAX)
        fputc(byte, self->out);
    if (byte != ':' || self->in_value || self->in_string)
        return;
    self->key[self->key_length] = '\0';
    self->key_length = 0;
    self->in_value = true;
    self->kept_depth = depth_wanted(self->key);
    if (self->kept_depth == 0)
        fputs("null", self->out);
}

static json_t *outline_of(const payload *result) {
    char *text = NULL;
    size_t size = 0;
    outliner state = {.out = allocated(open_memstream(&text, &size))};
    char block[PAYLOAD_MEMORY_MAX];
    for (size_t done = 0, count; (count = payload_read(result, done, block, sizeof block)) > 0;
         done += count)
        for (size_t i = 0; i < count; i++)
            take_byte(&state, block[i]);
    fclose(state.out);
    json_t *outline = json_loadb(text, size, JSON_DECODE_INT_AS_REAL, NULL);
    free(text);
    return outline;
}

static void write_quantity(FILE *out, size_t count, const char *thing) {
    fprintf(out, "%zu %s%s", count, thing, count == 1 ? "" : "s");
}

static void write_counts(FILE *out, const json_t *outline) {
    const json_t *real = member(outline, "real_points"), *count = member(outline, "count");
    const json_t *total = member(count, "distinct");
    if (total == NULL)
        total = count != NULL ? member(count, "with_multiplicity") : member(outline, "degree");
    double dimension = json_number_value(member(outline, "dimension"));
    if (real != NULL && member(outline, "active_sets") != NULL) {
        write_quantity(out, json_array_size(real), "feasible critical point");
    } else if (dimension > 0) {
        fprintf(out, "Infinitely many critical points (dimension %.0f)", dimension);
    } else if (dimension < 0) {
        fputs("No critical point", out);
    } else if (total != NULL) {
        cell shown = cell_of(total);
        fprintf(out, "%s critical point%s", shown.text, strcmp(shown.text, "1") == 0 ? "" : "s");
        if (real != NULL)
            fprintf(out, ", %zu real", json_array_size(real));
    }
}

static void write_outcome(FILE *out, const json_t *outline) {
    const json_t *infimum = member(outline, "infimum"), *supremum = member(outline, "supremum");
    const json_t *values = member(outline, "critical_values");
    if (infimum != NULL)
        verdict_write_headline(out, infimum, false);
    if (infimum != NULL && supremum != NULL)
        fputs("; ", out);
    if (supremum != NULL)
        verdict_write_headline(out, supremum, true);
    if (infimum != NULL || supremum != NULL)
        return;
    if (values != NULL)
        write_quantity(out, json_array_size(values), "real critical value");
    else
        write_counts(out, outline);
}

short_line outcome_line(const payload *result) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = allocated(open_memstream(&text, &size));
    json_t *outline = outline_of(result);
    write_outcome(out, outline);
    json_decref(outline);
    fclose(out);
    short_line line = {0};
    short_line_add(&line, text);
    free(text);
    return line;
}
