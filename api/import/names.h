/* Names that critd can read, for the variables of a file. */
#ifndef CRITD_API_IMPORT_NAMES_H
#define CRITD_API_IMPORT_NAMES_H

#include "api/import/model.h"

/* A new array of distinct names. One that is fit already is kept; x(1,2) becomes x_1_2. */
json_t *model_names(const file_model *model);

#endif
