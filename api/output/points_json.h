/* The members of a result that hold points. */
#ifndef CRITD_API_OUTPUT_POINTS_JSON_H
#define CRITD_API_OUTPUT_POINTS_JSON_H

#include "api/output/number_json.h"
#include "solver/solution.h"

/* The members `coordinates` and `active` of a point, without what critd added to the problem. */
void write_coordinates(json_writer *writer, const critd_problem *problem,
                       const certified_number *coordinates);
void write_active(json_writer *writer, const critd_problem *problem, const bool *is_tight);

/* `image`, unless it is NULL. */
void write_image(json_writer *writer, const certified_number *image, slong count);
/* Unless it is absent. */
void write_value_polynomial(json_writer *writer, const critd_problem *problem,
                            const integer_basis *polynomial);

/* `lowest` and `highest`. */
void write_extremes(json_writer *writer, const critd_solution *solution);
void write_real_points(json_writer *writer, const critd_problem *problem,
                       const real_point_list *points);
void write_complex_points(json_writer *writer, const critd_problem *problem,
                          const complex_point_list *points);
void write_active_sets(json_writer *writer, const critd_problem *problem,
                       const active_set_list *sets);

#endif
