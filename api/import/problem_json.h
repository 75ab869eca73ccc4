/* From what a reader found to the JSON problem that says the same. */
#ifndef CRITD_API_IMPORT_PROBLEM_JSON_H
#define CRITD_API_IMPORT_PROBLEM_JSON_H

#include "api/import/model.h"

/* A new object, as import.h describes it; NULL if the source fails. */
json_t *model_to_problem(const file_model *model);

#endif
