/* Two methods for one count, of which either can be a thousand times as slow as the other. */
#ifndef CRITD_SOLVER_MODEL_COUNT_RACE_H
#define CRITD_SOLVER_MODEL_COUNT_RACE_H

#include "solver/model/generic_count.h"

/* Returns false if it does not apply; only otherwise is `result` set. */
typedef bool (*count_shortcut)(generic_count *result, const void *context, trial *run);

/* As `general.count`, whose context both get. The shortcut starts, and has twice the work. */
void race_counts(generic_count *result, count_shortcut shortcut, generic_count_task general,
                 trial *run);

#endif
