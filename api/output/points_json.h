/* The members of a result that hold points. */
#ifndef CRITD_API_OUTPUT_POINTS_JSON_H
#define CRITD_API_OUTPUT_POINTS_JSON_H

#include "api/json/json_writer.h"
#include "solver/solution.h"

/* `lowest` and `highest`. */
void write_extremes(json_writer *writer, const critd_solution *solution);
void write_real_points(json_writer *writer, const real_point_list *points);
void write_complex_points(json_writer *writer, const complex_point_list *points);
void write_active_sets(json_writer *writer, const active_set_list *sets);

#endif
