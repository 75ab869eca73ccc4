/* Over Q, by Gröbner traces [Traverso88]. One prime is the reference: it fixes the structure of the
 * answer and the steps that the other primes replay. Unless it proves itself by meeting the generic
 * Hilbert series, a random prime must arrive at the same without it. */

#include "solver/algebra/fields.h"
#include "solver/algebra/fingerprint.h"
#include "solver/algebra/height_bound.h"
#include "solver/algebra/image.h"
#include "solver/algebra/lex_images.h"
#include "solver/algebra/point_images.h"
#include "solver/algebra/substitution.h"
#include "solver/base/assertion.h"
#include "solver/base/clock.h"
#include "solver/base/mix.h"

enum {
    MAX_DISSENTS = 3,     /* of random primes, each of which may be unlucky itself */
    FIRST_PRIME_COST = 5, /* in primes that replay it */
    LONG_INPUT_BITS = 3000,
};

typedef struct {
    modular_request request; /* with the reference, for one output */
    /* Where the output has a quicker way to its images than the request; else NULL. */
    const point_images *points;
    const lex_images *lex;
    rational_attempt attempt;
    uint64_t key;
    double image_work;
    algebra_answer *answer;
    const solver_environment *environment;
} lift_context;

/* Meeting the forecast modulo p proves the generic series over Q, and points that are distinct
 * modulo p are distinct over Q. */
static bool counts_are_proved(const modular_solution *reference) {
    return reference->ideal.grevlex.as_forecast &&
           (reference->points.distinct < 0 ||
            (size_t)reference->points.distinct == reference->ideal.stairs.monomials.count);
}

/* Long coefficients leave room for more unlucky primes. */
static int confirmations_for(const prime_filter *filter) {
    double bits = 0;
    for (size_t i = 0; i < filter->count; i++)
        bits += (double)fmpz_bits(filter->integers + i);
    return bits > LONG_INPUT_BITS ? 2 : 1;
}

/* Of one replay. The change of order is counted as for a generic staircase. */
static double image_work(const modular_solution *reference, const observations *observed) {
    double size = (double)reference->ideal.stairs.monomials.count;
    double chains = (double)reference->ideal.stairs.chain_count;
    double work = 5000 + size * (700 + size * (5 + 0.15 * chains));
    for (long i = 0; i < observed->step_count; i++) {
        matrix_step step = observed->steps[i];
        double rows = (double)step.new_elements, columns = (double)step.columns;
        if (rows > 0)
            work += 1000 + columns * (60 + 0.02 * (rows + 8) * ((double)step.reducers + rows));
    }
    return modular_basis_can_replay(&reference->ideal.grevlex) ? work : FIRST_PRIME_COST * work;
}

/* Only the primes that agree are counted and charged, which keeps the run the same whatever is
 * drawn. */
static lift_outcome confirm_structure(const lift_context *context, unsigned outputs) {
    modular_request request = {.basis = context->request.basis, .outputs = outputs};
    const uint64_t expected = structure_hash(context->request.reference);
    const int needed = confirmations_for(context->attempt.filter);
    critd_error ignored;
    if (!environment_spend(context->environment, needed * context->image_work, &ignored))
        return LIFT_OVER_BUDGET;
    for (int agreed = 0, dissents = 0; agreed < needed;) {
        modular_solution other;
        bool agrees =
            modular_solve(&other, request, prime_at_random(context->attempt.filter), &ignored) &&
            structure_hash(&other) == expected;
        modular_solution_clear(&other);
        if (!agrees && ++dissents == MAX_DISSENTS)
            return LIFT_REFUTED;
        agreed += agrees;
        context->answer->observed.primes += agrees;
    }
    return LIFT_CONFIRMED;
}

static const integer_basis *basis_of(const modular_solution *solution, unsigned output) {
    return output == OUTPUT_LEX_BASIS ? &solution->lex : &solution->grevlex;
}

static bool write_image(residue *image, const void *context, residue p, bool afresh) {
    const lift_context *lift = context;
    if (lift->points != NULL && (!afresh || lift->request.reference->points.cyclic))
        return point_images_write(image, lift->points, p, afresh);
    if (lift->lex != NULL)
        return lex_images_write(image, lift->lex, p);
    modular_request request = lift->request;
    const modular_solution *reference = request.reference;
    /* A replay of the forecast meets it again, and so proves itself. */
    request.replay = !afresh || reference->ideal.grevlex.as_forecast;
    modular_solution other;
    critd_error ignored;
    bool fits = modular_solve(&other, request, p, &ignored);
    if (fits && request.outputs == OUTPUT_PARAMETRIZATION)
        fits = points_image_write(image, &reference->points, &other.points,
                                  &other.ideal.grevlex.basis.mod);
    else if (fits)
        fits = basis_image_write(image, basis_of(reference, request.outputs),
                                 basis_of(&other, request.outputs));
    modular_solution_clear(&other);
    return fits;
}

static double work_so_far(const lift_context *context) {
    return context->image_work * (double)(context->answer->observed.primes + FIRST_PRIME_COST);
}

static bool wants_proof_by_height(const void *context, double images, slong height) {
    const lift_context *lift = context;
    double work = images * lift->image_work;
    if (work > proof_allowance(lift->attempt.effort, work_so_far(lift)))
        return false;
    const ideal_definition *ideal = lift->request.basis.ideal;
    poly_view generators = poly_view_of_list(&ideal->generators, ideal->system->ring->zctx);
    double otherwise = substitution_work(generators, lift->answer->distinct, height,
                                         lift->answer->points.linear_form);
    flint_free(generators.items);
    return work <= otherwise;
}

/* A replay that meets the generic series has a quotient that is free over the integers localised at
 * its prime, so its points are the image of the true ones. */
static bool has_only_true_images(const modular_solution *reference) {
    const modular_basis *with_form = &reference->with_form.grevlex;
    return counts_are_proved(reference) && reference->points.cyclic &&
           (with_form->as_forecast || !with_form->has_trace);
}

static lift_task task_for(const lift_context *context, size_t length) {
    return (lift_task){.length = length,
                       .key = mix_hash(context->key, context->request.outputs),
                       .image = write_image,
                       .context = context,
                       .environment = context->environment,
                       .observed = &context->answer->observed,
                       .filter = context->attempt.filter,
                       .image_work = context->image_work,
                       .afresh_confirmations = confirmations_for(context->attempt.filter)};
}

static lift_outcome lift_basis(lift_context context, unsigned output) {
    const integer_basis *shape = basis_of(context.request.reference, output);
    context.request.outputs = output;
    lift_task task = task_for(&context, basis_image_length(shape));
    rational_vector lifted;
    lift_outcome outcome = lift_vector(&lifted, &task);
    if (outcome >= LIFT_CONFIRMED)
        basis_image_read(output == OUTPUT_LEX_BASIS ? &context.answer->lex
                                                    : &context.answer->grevlex,
                         shape, &lifted);
    rational_vector_clear(&lifted);
    return outcome;
}

static lift_outcome lift_lex(lift_context context) {
    const modular_solution *reference = context.request.reference;
    const algebra_answer *answer = context.answer;
    if (!reference->shape_position || !answer->points.present ||
        !fmpz_equal_si(answer->degree, answer->distinct))
        return lift_basis(context, OUTPUT_LEX_BASIS);
    lex_images images;
    lex_images_init(&images, &answer->points, &reference->lex);
    context.lex = &images;
    context.image_work = (double)images.size * (400 + (double)images.points.length);
    lift_outcome outcome = lift_basis(context, OUTPUT_LEX_BASIS);
    lex_images_clear(&images);
    return outcome;
}

static lift_outcome lift_points(lift_context context) {
    const modular_solution *reference = context.request.reference;
    algebra_answer *answer = context.answer;
    context.request.outputs = OUTPUT_PARAMETRIZATION;
    lift_task task = task_for(&context, points_image_length(&reference->points));
    bool provable = has_only_true_images(reference);
    point_images images;
    if (point_images_init(&images, reference, context.request.basis)) {
        context.points = &images;
        if (!provable || context.attempt.effort == EFFORT_SLIGHT)
            point_images_lift_matrix(&images, &task);
        provable &= images.lifted.digits == NULL;
    }
    if (provable) {
        task.height_bound = parametrization_height_bound(context.request.basis.ideal->system,
                                                         answer->points.linear_form);
        task.wants_proof = wants_proof_by_height;
    }
    rational_vector lifted;
    lift_outcome outcome = lift_vector(&lifted, &task);
    if (outcome >= LIFT_CONFIRMED)
        points_image_read(&answer->points, &reference->points, &lifted);
    answer->points_proved = outcome == LIFT_PROVED;
    rational_vector_clear(&lifted);
    point_images_clear(&images);
    return outcome;
}

static bool leave_out_large_lex(algebra_answer *answer, const modular_solution *reference,
                                const problem_options *options) {
    if (!options->outputs_by_default || !answer->points.present || answer->dimension != 0)
        return false;
    bool as_predicted = options->predicted_height > 0 && reference->ideal.grevlex.as_forecast &&
                        reference->shape_position;
    double height = as_predicted
                        ? options->predicted_height
                        : (double)FLINT_ABS(fmpz_poly_max_bits(answer->points.denominator));
    double degree =
        (double)fmpz_mpoly_total_degree_si(reference->lex.elements, reference->lex.ring);
    double bytes = lex_basis_bytes((double)basis_image_length(&reference->lex), degree, height);
    if (bytes > DEFAULT_LEX_BYTES)
        (void)snprintf(
            answer->lex_omitted, sizeof answer->lex_omitted,
            "It would take about %.0f MB. List \"lex_basis\" in \"outputs\" to compute it.",
            bytes / 1e6);
    return bytes > DEFAULT_LEX_BYTES;
}

static lift_outcome lift_outputs(const lift_context *context, modular_request request) {
    const modular_solution *reference = context->request.reference;
    const bool lifts_points =
        (request.outputs & OUTPUT_PARAMETRIZATION) && reference->points.separated;
    const bool lifts_basis = reference->grevlex.present || reference->lex.present;
    /* Whatever is lifted is confirmed, but a basis says nothing of the distinct points. */
    const bool lift_confirms = lifts_points || (lifts_basis && reference->points.distinct <= 0);
    lift_outcome outcome = LIFT_CONFIRMED;
    if (!lift_confirms && !counts_are_proved(reference))
        outcome = confirm_structure(context, request.outputs);
    if (outcome >= LIFT_CONFIRMED && lifts_points)
        outcome = lift_points(*context);
    if (outcome >= LIFT_CONFIRMED && reference->grevlex.present)
        outcome = lift_basis(*context, OUTPUT_GREVLEX_BASIS);
    if (outcome >= LIFT_CONFIRMED && reference->lex.present &&
        !leave_out_large_lex(context->answer, reference, request.basis.options))
        outcome = lift_lex(*context);
    return outcome;
}

static void state_certainty(algebra_answer *answer, const modular_solution *reference) {
    bool unproved_coefficients =
        answer->dimension == 0 && ((answer->points.present && !answer->points_proved) ||
                                   answer->lex.present || answer->grevlex.present);
    answer->counts_proved = counts_are_proved(reference);
    ASSERT(answer->counts_proved || !answer->points_proved);
    answer->proved = answer->counts_proved && !unproved_coefficients;
    if (answer->proved && answer->points_proved)
        answer->certainty_reason = "One prime met the generic Hilbert series, which proves the "
                                   "counts, and the primes outweigh a bound on the coefficients.";
    else if (answer->proved)
        answer->certainty_reason =
            "One prime met the generic Hilbert series, which proves the counts.";
    else if (answer->counts_proved)
        answer->certainty_reason =
            "The counts are proved; the coefficients were confirmed at random primes.";
    else
        answer->certainty_reason = "Random primes confirm the answer.";
}

static lift_outcome lift_from(algebra_answer *answer, modular_solution *reference,
                              modular_request request, rational_attempt attempt) {
    const ideal_definition *ideal = request.basis.ideal;
    modular_basis *grevlex = &reference->ideal.grevlex;
    if (request.basis.record && grevlex->saturated && grevlex->dimension >= 0 &&
        request.basis.options->algorithm == ALGORITHM_F4)
        grevlex->saturation = saturation_trace_new(ideal, &grevlex->basis);
    uint64_t key = mix_hash(system_fingerprint(ideal->system), structure_hash(reference));
    lift_context context = {.request = {.basis = {.ideal = ideal, .options = request.basis.options},
                                        .reference = reference},
                            .attempt = attempt,
                            .key = mix_hash(key, attempt.reference_prime),
                            .image_work = image_work(reference, &answer->observed),
                            .answer = answer,
                            .environment = request.basis.environment};
    lift_outcome outcome = lift_outputs(&context, request);
    answer->work = work_so_far(&context);
    return outcome;
}

attempt_outcome solve_over_rationals(algebra_answer *answer, modular_request request,
                                     rational_attempt attempt, critd_error *error) {
    request.basis.record = outputs_need_lifting(request.outputs);
    answer->observed.primes++;
    modular_solution reference;
    attempt_outcome outcome = ATTEMPT_FAILED;
    if (modular_solve(&reference, request, attempt.reference_prime, error)) {
        answer_take_structure(answer, &reference, request);
        double started = clock_seconds();
        lift_outcome lifted = lift_from(answer, &reference, request, attempt);
        answer->observed.seconds.lift += clock_seconds() - started;
        state_certainty(answer, &reference);
        if (environment_spend(request.basis.environment, 0, error))
            outcome = lifted >= LIFT_CONFIRMED ? ATTEMPT_STANDS : ATTEMPT_REFUTED;
    }
    modular_solution_clear(&reference);
    return outcome;
}
