/* A problem as it was sent: decoded, checked and bounded. Reading one does no costly expansion, so
 * it is cheap enough for the daemon. Every function is thread-safe. */
#ifndef CRITD_API_INPUT_SUBMISSION_H
#define CRITD_API_INPUT_SUBMISSION_H

#include <jansson.h>
#include <stddef.h>

#include "api/input/options.h"
#include "solver/base/error.h"
#include "solver/estimate/estimate.h"
#include "solver/parse/statement.h"

typedef struct submission submission;

typedef struct {
    bool known; /* false where the shape has no generic cost */
    bool dense; /* the polynomials are dense, so the generic cost is the likely one */
    cost_estimate estimate;
} submission_cost;

/* Return NULL on bad input. The second also takes a bare shape, which can only be predicted. */
submission *submission_read(const char *bytes, size_t length, critd_error *error);
submission *submission_read_for_prediction(const char *bytes, size_t length, critd_error *error);
void submission_free(submission *sent);

const problem_statement *submission_statement(const submission *sent);
job_settings submission_settings(const submission *sent);
submission_cost submission_estimate(const submission *sent, int threads);
/* The limits on input, by name. */
json_t *submission_limits(void);

/* May take long and much memory, so only a solver process calls it. `problem` is initialised only
 * on success. */
bool submission_expand(critd_problem *problem, const submission *sent, critd_error *error);

#endif
