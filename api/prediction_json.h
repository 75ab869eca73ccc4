/* The prediction document. */
#ifndef CRITD_API_PREDICTION_JSON_H
#define CRITD_API_PREDICTION_JSON_H

#include <jansson.h>

#include "solver/predict/profile.h"

/* A new reference. Every field is present; one that is null has its reason in `notes`. */
json_t *prediction_to_json(const problem_profile *profile);

#endif
