#include "solver/estimate/profile.h"

#include <math.h>

#include "solver/estimate/dimensions.h"
#include "solver/generic/prediction.h"
#include "solver/poly/monomials.h"

static const double DENSE_SHARE = 0.75;
/* JSON has no infinity. */
static const double GREATEST_ESTIMATE = 1e300;

void profile_init(problem_profile *profile, const problem_statement *statement, int threads) {
    slong n = statement->variables.count, p = 0, counted = 0;
    double bits = 0;
    *profile = (problem_profile){
        .degrees = flint_calloc(statement->source_count + 1, sizeof(slong)),
        .dense = true,
        .is_saturated = statement->options.exclude_singular,
    };
    for (slong i = 0; i < statement->source_count; i++) {
        const source_polynomial *next = statement->sources + i;
        const poly_size *size = &next->measure.size;
        if (next->role == ROLE_NONZERO) {
            profile->is_saturated = true;
        } else if (next->measure.relation.kind == RELATION_NONNEGATIVE) {
            profile->has_inequality = true;
        } else if (size->degree == 0) {
            profile->has_constant_equation |= next->role == ROLE_CONSTRAINT;
        } else {
            profile->degrees[next->role == ROLE_OBJECTIVE ? 0 : ++p] = size->degree;
            profile->dense &=
                size->terms >= DENSE_SHARE * monomials_up_to((double)n, (double)size->degree);
            bits += size->coefficient_bits;
            counted++;
        }
    }
    profile->dense &= !profile->has_constant_equation;
    profile->input = (estimate_input){
        .shape = {n, p, profile->degrees},
        .characteristic = statement->characteristic,
        .coefficient_bits = bits / (double)FLINT_MAX(counted, 1),
        .options = statement->options,
        .threads = FLINT_MAX(threads, 1),
    };
}

void profile_clear(problem_profile *profile) {
    flint_free(profile->degrees);
}

bool profile_estimate(cost_estimate *estimate, const problem_profile *profile) {
    const problem_shape *shape = &profile->input.shape;
    if (shape_classify(shape) != SHAPE_FINITE || !shape_series_is_affordable(shape))
        return false;
    cost_estimate cost = estimate_cost(&profile->input);
    *estimate = (cost_estimate){.seconds = fmin(cost.seconds, GREATEST_ESTIMATE),
                                .memory_bytes = fmin(cost.memory_bytes, GREATEST_ESTIMATE),
                                .result_bytes = fmin(cost.result_bytes, GREATEST_ESTIMATE)};
    return true;
}

double profile_height(const problem_profile *profile) {
    const estimate_input *input = &profile->input;
    if (!profile->dense || profile->has_inequality || shape_classify(&input->shape) != SHAPE_FINITE)
        return 0;
    return shape_height(&input->shape, input->coefficient_bits);
}
