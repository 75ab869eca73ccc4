/* Over Q. One prime becomes the model: it fixes the structure of the answer and the steps that the
 * other primes replay. It is elected by a second prime that agrees with it, unless it proves itself
 * by meeting the forecast. If the lift later outvotes it, all starts again. */

#include "solver/algebra/fields.h"
#include "solver/algebra/image.h"
#include "solver/base/clock.h"
#include "solver/base/mix.h"
#include "solver/multimodular/lift.h"

enum { MAX_CANDIDATES = 16, MAX_MODELS = 8 };

typedef struct {
    modular_request request; /* with the model, for one output */
    uint64_t key;
    observations *observed;
    const solver_environment *environment;
} lift_context;

static uint64_t hash_polys(uint64_t hash, const fmpq_mpoly_struct *polys, slong count,
                           const fmpq_mpoly_ctx_t ring) {
    ulong exponents[fmpq_mpoly_ctx_nvars(ring)];
    for (slong i = 0; i < count; i++) {
        const fmpz_mpoly_struct *poly = polys[i].zpoly;
        hash = mix_hash(hash, poly->length);
        for (slong t = 0; t < poly->length; t++) {
            /* A modulus that depends on all before it cannot be aimed at. */
            hash = mix_hash(hash, fmpz_fdiv_ui(poly->coeffs + t, hash >> 1 | UINT64_C(1) << 62));
            fmpz_mpoly_get_term_exp_ui(exponents, poly, t, ring->zctx);
            for (size_t v = 0; v < sizeof exponents / sizeof *exponents; v++)
                hash = hash * 31 + exponents[v];
        }
    }
    return mix_hash(hash, count);
}

uint64_t system_fingerprint(const critical_system *system) {
    uint64_t hash = hash_polys(system->exclude_singular, system->objective, 1, system->ring);
    hash = hash_polys(hash, system->equations.items, system->equations.length, system->ring);
    return hash_polys(hash, system->nonzero.items, system->nonzero.length, system->ring);
}

/* Equal for all lucky primes. */
static uint64_t structure_hash(const modular_solution *solution) {
    const groebner_basis *basis = &solution->ideal.grevlex.basis;
    const modular_points *points = &solution->points;
    uint64_t hash = mix_hash(mix_hash(points->distinct, points->form), solution->shape_position);
    for (size_t e = 0; e < basis->count; e++)
        for (size_t w = 0; w < basis->table->words; w++)
            hash = mix_hash(hash, monomial_words(basis->table, basis->elements[e].lead)[w]);
    for (slong i = 0; i < points->multiplicities->num; i++)
        hash = mix_hash(mix_hash(hash, points->multiplicities->exp[i]),
                        points->multiplicities->p[i].length);
    return hash;
}

/* Meeting the forecast modulo p proves the generic series over Q, and points that are distinct
 * modulo p are distinct over Q. */
static bool counts_are_proved(const modular_solution *model) {
    return model->ideal.grevlex.as_forecast &&
           (model->points.distinct < 0 ||
            (size_t)model->points.distinct == model->ideal.stairs.monomials.count);
}

static bool needs_no_vote(const modular_solution *model, unsigned outputs) {
    bool lifts_quotient = outputs & (OUTPUT_LEX_BASIS | OUTPUT_PARAMETRIZATION);
    return counts_are_proved(model) &&
           (model->shape_position || model->ideal.grevlex.dimension < 0 || !lifts_quotient);
}

static bool no_agreement(critd_error *error) {
    return error_set(error, "internal", "The primes do not agree on the answer.");
}

static bool elect_model(modular_solution *model, modular_request request, prime_stream *primes,
                        critd_error *error) {
    uint64_t structures[MAX_CANDIDATES];
    for (size_t count = 0; count < MAX_CANDIDATES; count++) {
        request.basis.observed->step_count = request.basis.observed->max_degree = 0;
        request.basis.observed->primes++;
        bool solved = modular_solve(model, request, primes_next(primes), error);
        bool elected = solved && needs_no_vote(model, request.outputs);
        structures[count] = solved ? structure_hash(model) : 0;
        for (size_t i = 0; i < count && solved; i++)
            elected |= structures[i] == structures[count];
        if (elected)
            return true;
        modular_solution_clear(model);
        if (!solved)
            return false;
    }
    return no_agreement(error);
}

static const integer_basis *basis_of(const modular_solution *solution, unsigned output) {
    return output == OUTPUT_LEX_BASIS ? &solution->lex : &solution->grevlex;
}

static bool write_image(residue *image, const void *context, residue p, bool afresh) {
    modular_request request = ((const lift_context *)context)->request;
    const modular_solution *model = request.model;
    /* A replay of the forecast meets it again, and so proves itself. */
    request.replay = !afresh || model->ideal.grevlex.as_forecast;
    modular_solution other;
    critd_error ignored;
    bool fits = modular_solve(&other, request, p, &ignored);
    if (fits && request.outputs == OUTPUT_PARAMETRIZATION)
        fits = points_image_write(image, &model->points, &other.points,
                                  &other.ideal.grevlex.basis.mod);
    else if (fits)
        fits = basis_image_write(image, basis_of(model, request.outputs),
                                 basis_of(&other, request.outputs));
    modular_solution_clear(&other);
    return fits;
}

static bool lift_output(algebra_answer *answer, lift_context context, unsigned output) {
    const modular_solution *model = context.request.model;
    context.request.outputs = output;
    bool points = output == OUTPUT_PARAMETRIZATION;
    lift_task task = {.length = points ? points_image_length(&model->points)
                                       : basis_image_length(basis_of(model, output)),
                      .key = mix_hash(context.key, output),
                      .image = write_image,
                      .context = &context,
                      .environment = context.environment,
                      .observed = context.observed};
    rational_vector lifted;
    bool agreed = lift_vector(&lifted, &task);
    if (agreed && points)
        points_image_read(&answer->points, &model->points, &lifted);
    else if (agreed)
        basis_image_read(output == OUTPUT_LEX_BASIS ? &answer->lex : &answer->grevlex,
                         basis_of(model, output), &lifted);
    rational_vector_clear(&lifted);
    return agreed;
}

static bool leave_out_large_lex(algebra_answer *answer, const modular_solution *model,
                                const problem_options *options) {
    if (!options->outputs_by_default || !answer->points.present || answer->dimension != 0)
        return false;
    bool as_predicted =
        options->predicted_height > 0 && model->ideal.grevlex.as_forecast && model->shape_position;
    double height = as_predicted
                        ? options->predicted_height
                        : (double)FLINT_ABS(fmpz_poly_max_bits(answer->points.denominator));
    double degree = (double)fmpz_mpoly_total_degree_si(model->lex.elements, model->lex.ring);
    double bytes = lex_basis_bytes((double)basis_image_length(&model->lex), degree, height);
    if (bytes > DEFAULT_LEX_BYTES)
        (void)snprintf(
            answer->lex_omitted, sizeof answer->lex_omitted,
            "It would take about %.0f MB. List \"lex_basis\" in \"outputs\" to compute it.",
            bytes / 1e6);
    return bytes > DEFAULT_LEX_BYTES;
}

static bool lift_outputs(algebra_answer *answer, modular_request request,
                         const modular_solution *model) {
    uint64_t key = mix_hash(system_fingerprint(request.basis.ideal->system), structure_hash(model));
    lift_context context = {
        {.basis = {.ideal = request.basis.ideal, .options = request.basis.options}, .model = model},
        mix_hash(key, model->ideal.grevlex.basis.mod.p),
        request.basis.observed,
        request.basis.environment};
    bool agreed = true;
    if ((request.outputs & OUTPUT_PARAMETRIZATION) && model->points.separated)
        agreed = lift_output(answer, context, OUTPUT_PARAMETRIZATION);
    if (agreed && model->grevlex.present)
        agreed = lift_output(answer, context, OUTPUT_GREVLEX_BASIS);
    if (agreed && model->lex.present && !leave_out_large_lex(answer, model, request.basis.options))
        agreed = lift_output(answer, context, OUTPUT_LEX_BASIS);
    return agreed;
}

static void state_certainty(algebra_answer *answer, const modular_solution *model) {
    bool lifted = answer->dimension == 0 &&
                  (answer->points.present || answer->lex.present || answer->grevlex.present);
    answer->counts_proved = counts_are_proved(model);
    answer->proved = answer->counts_proved && !lifted;
    if (answer->proved)
        answer->certainty_reason =
            "One prime met the generic Hilbert series, which proves the counts.";
    else if (answer->counts_proved)
        answer->certainty_reason =
            "The counts are proved; the coefficients were confirmed at fresh primes.";
    else
        answer->certainty_reason = "Independent primes agree on the answer.";
}

bool solve_over_rationals(algebra_answer *answer, modular_request request, prime_stream primes,
                          critd_error *error) {
    request.basis.record = outputs_need_lifting(request.outputs);
    for (int round = 0; round < MAX_MODELS; round++) {
        modular_solution model;
        if (!elect_model(&model, request, &primes, error))
            return false;
        answer_take_structure(answer, &model, request);
        double started = clock_seconds();
        modular_basis *grevlex = &model.ideal.grevlex;
        if (request.basis.record && grevlex->saturated && grevlex->dimension >= 0 &&
            request.basis.options->algorithm == ALGORITHM_F4)
            grevlex->saturation = saturation_trace_new(request.basis.ideal, &grevlex->basis);
        bool agreed = lift_outputs(answer, request, &model);
        answer->observed.seconds.lift += clock_seconds() - started;
        state_certainty(answer, &model);
        modular_solution_clear(&model);
        if (agreed)
            return true;
        algebra_answer_restart(answer);
    }
    return no_agreement(error);
}
