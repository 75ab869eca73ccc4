/* The points of a result as rows and columns. */
#ifndef CRITD_API_REPORT_TABLE_H
#define CRITD_API_REPORT_TABLE_H

#include <jansson.h>

typedef struct {
    json_t *headings;        /* distinct strings */
    json_t *rows;            /* arrays with a value of the result, or null, under each heading */
    size_t coordinate_count; /* the first columns, which have the user's names */
} point_table;

/* Columns that no point has a value for are left out, but for the coordinates and the value. */
point_table table_of_real_points(const json_t *result);
/* One row for each critical value. */
point_table table_of_critical_values(const json_t *result);
/* The complex points if the result has them. Else the real ones, or without those a point for each
 * critical value, and then the point of each verdict. */
point_table table_of_all_points(const json_t *result);

void table_clear(point_table *table);

#endif
