#include "api/report/table.h"

#include "api/report/members.h"

static bool has_heading(const point_table *table, const char *heading) {
    for (size_t i = 0; i < json_array_size(table->headings); i++)
        if (strcmp(json_string_value(json_array_get(table->headings, i)), heading) == 0)
            return true;
    return false;
}

/* A variable may have the name of one of our columns, which then gives way. */
static void add_heading(point_table *table, const char *stem, const char *suffix) {
    json_t *heading = json_sprintf("%s%s", stem, suffix);
    while (has_heading(table, json_string_value(heading))) {
        json_t *longer = json_sprintf("%s_", json_string_value(heading));
        json_decref(heading);
        heading = longer;
    }
    json_array_append_new(table->headings, heading);
}

enum { WHOLE_MEMBER = -1 };

typedef struct {
    const char *key;  /* in a point */
    long index;       /* in that member, or WHOLE_MEMBER */
    const char *part; /* "re" or "im" of a complex number; else NULL */
} column;

static void add_column(point_table *table, const json_t *points, const char *heading, column of) {
    char suffix[8] = "";
    if (of.part != NULL)
        snprintf(suffix, sizeof suffix, "_%s", of.part);
    add_heading(table, heading, suffix);
    for (size_t i = 0; i < json_array_size(points); i++) {
        json_t *value = member(json_array_get(points, i), of.key);
        if (of.index != WHOLE_MEMBER)
            value = json_array_get(value, of.index);
        if (of.part != NULL)
            value = member(value, of.part);
        json_array_append(json_array_get(table->rows, i), value != NULL ? value : json_null());
    }
}

static void add_number_column(point_table *table, const json_t *points, const char *heading,
                              const char *key, long index) {
    bool is_complex = member(member(json_array_get(points, 0), "value"), "im") != NULL;
    add_column(table, points, heading, (column){key, index, is_complex ? "re" : NULL});
    if (is_complex)
        add_column(table, points, heading, (column){key, index, "im"});
}

static bool some_point_has(const json_t *points, const char *key) {
    for (size_t i = 0; i < json_array_size(points); i++) {
        const json_t *value = member(json_array_get(points, i), key);
        if (value != NULL && (!json_is_array(value) || json_array_size(value) > 0))
            return true;
    }
    return false;
}

/* Elsewhere `local` says no more than the type. */
static bool local_tells_more(const json_t *points) {
    for (size_t i = 0; i < json_array_size(points); i++) {
        const json_t *point = json_array_get(points, i);
        if (member(point, "local") != NULL &&
            (member_is(point, "type", "degenerate") || member_is(point, "type", "singular")))
            return true;
    }
    return false;
}

static void add_remark_columns(point_table *table, const json_t *points, const json_t *result) {
    const struct {
        const char *key;
        bool is_shown;
    } remarks[] = {
        {"type", some_point_has(points, "type")},
        {"local", local_tells_more(points)},
        {"multiplicity", some_point_has(points, "multiplicity")},
        {"active",
         some_point_has(points, "active") || (member(result, "active_sets") != NULL &&
                                              member(json_array_get(points, 0), "active") != NULL)},
    };
    for (size_t i = 0; i < sizeof remarks / sizeof *remarks; i++)
        if (remarks[i].is_shown)
            add_column(table, points, remarks[i].key, (column){remarks[i].key, WHOLE_MEMBER, NULL});
}

static point_table table_of(const json_t *points, const json_t *result) {
    point_table table = {json_array(), json_array(), 0};
    for (size_t i = 0; i < json_array_size(points); i++)
        json_array_append_new(table.rows, json_array());
    const json_t *variables = member(result, "variables");
    for (size_t i = 0; i < json_array_size(variables); i++)
        add_number_column(&table, points, text_or_empty(json_array_get(variables, i)),
                          "coordinates", (long)i);
    table.coordinate_count = json_array_size(table.headings);
    for (size_t i = 0; i < json_array_size(member(json_array_get(points, 0), "image")); i++) {
        char heading[32];
        snprintf(heading, sizeof heading, "image_%zu", i);
        add_number_column(&table, points, heading, "image", (long)i);
    }
    add_number_column(&table, points, "value", "value", WHOLE_MEMBER);
    add_remark_columns(&table, points, result);
    return table;
}

point_table table_of_real_points(const json_t *result) {
    return table_of(member(result, "real_points"), result);
}

/* A shallow copy of the point of a verdict or of a critical value; empty if it has none. */
static json_t *copy_of_point(const json_t *holder) {
    json_t *point = member(holder, "point");
    return json_is_object(point) ? json_copy(point) : json_object();
}

static json_t *points_of_critical_values(const json_t *result) {
    const json_t *values = member(result, "critical_values");
    json_t *points = json_array();
    for (size_t i = 0; i < json_array_size(values); i++) {
        json_t *point = copy_of_point(json_array_get(values, i));
        json_object_set(point, "value", member(json_array_get(values, i), "value"));
        json_array_append_new(points, point);
    }
    return points;
}

point_table table_of_critical_values(const json_t *result) {
    json_t *points = points_of_critical_values(result);
    point_table table = table_of(points, result);
    json_decref(points);
    return table;
}

static void add_verdict_point(json_t *points, const json_t *verdict, const char *if_attained) {
    if (member(verdict, "point") == NULL)
        return;
    json_t *point = copy_of_point(verdict);
    bool attained = member_is(verdict, "status", "attained");
    json_object_set_new(point, "type", json_string(attained ? if_attained : "feasible"));
    json_array_append_new(points, point);
}

point_table table_of_all_points(const json_t *result) {
    if (member(result, "complex_points") != NULL)
        return table_of(member(result, "complex_points"), result);
    json_t *real = member(result, "real_points");
    json_t *points = real != NULL ? json_copy(real) : points_of_critical_values(result);
    add_verdict_point(points, member(result, "infimum"), "global minimum");
    add_verdict_point(points, member(result, "supremum"), "global maximum");
    point_table table = table_of(points, result);
    json_decref(points);
    return table;
}

void table_clear(point_table *table) {
    json_decref(table->headings);
    json_decref(table->rows);
}
