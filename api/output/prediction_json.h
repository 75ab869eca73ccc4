/* The prediction document. */
#ifndef CRITD_API_OUTPUT_PREDICTION_JSON_H
#define CRITD_API_OUTPUT_PREDICTION_JSON_H

#include <jansson.h>

#include "api/input/submission.h"
#include "solver/estimate/profile.h"

/* A new reference. Every field is present; one that is null has its reason in `notes`. */
json_t *prediction_to_json(const problem_profile *profile);
json_t *submission_prediction(const submission *sent, int threads);

#endif
