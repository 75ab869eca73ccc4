#include "api/output/prediction_json.h"

#include <math.h>
#include <stdlib.h>

#include "solver/generic/prediction.h"
#include "solver/model/formulas.h"
#include "solver/poly/monomials.h"
#include "solver/poly/print.h"

enum {
    EXACT_DOUBLE_BITS = 53,
    /* Longer listings are left out. */
    MAX_COEFFICIENTS = 5000,
    MAX_SUMMANDS = 2000,
    MAX_GROTHENDIECK_FACTORS = 10000,
    MAX_EXPANDED_OPERATIONS = 10000000,
};

static void note(json_t *document, const char *text) {
    json_array_append_new(json_object_get(document, "notes"), json_string(text));
}

static void note_left_out(json_t *document, const char *key) {
    json_array_append_new(json_object_get(document, "notes"),
                          json_sprintf("`%s` is left out: it is too long to print.", key));
}

static json_t *integer_json(const fmpz_t value) {
    if (fmpz_bits(value) <= EXACT_DOUBLE_BITS)
        return json_integer(fmpz_get_si(value));
    char *digits = fmpz_get_str(NULL, 10, value);
    json_t *string = json_string_nocheck(digits);
    flint_free(digits);
    return string;
}

static json_t *real_json(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *bytes_json(double bytes) {
    return bytes < 0x1p53 ? json_integer((json_int_t)ceil(bytes)) : json_real(bytes);
}

static void set_series(json_t *document, const char *key, const problem_shape *shape,
                       void (*compute)(fmpz_poly_t, const problem_shape *)) {
    fmpz_poly_t series;
    fmpz_poly_init(series);
    bool affordable = shape_series_is_affordable(shape);
    if (affordable)
        compute(series, shape);
    if (affordable && series->length <= MAX_COEFFICIENTS) {
        json_t *list = json_array();
        for (slong i = 0; i < series->length; i++)
            json_array_append_new(list, integer_json(series->coeffs + i));
        json_object_set_new(document, key, list);
    } else {
        note_left_out(document, key);
    }
    fmpz_poly_clear(series);
}

typedef struct {
    json_t *modules;
    slong summands;
} complex_listing;

static bool list_module(void *context, slong index, const fmpz_poly_t ranks) {
    (void)index;
    complex_listing *listing = context;
    json_t *module = json_array();
    json_array_append_new(listing->modules, module);
    for (slong shift = 0; shift < ranks->length; shift++) {
        if (fmpz_is_zero(ranks->coeffs + shift))
            continue;
        if (++listing->summands > MAX_SUMMANDS)
            return false;
        json_array_append_new(module, json_pack("{s:I, s:o}", "shift", (json_int_t)shift, "rank",
                                                integer_json(ranks->coeffs + shift)));
    }
    return true;
}

static void set_complex(json_t *document, const problem_shape *shape) {
    complex_listing listing = {.modules = json_array()};
    if (shape_series_is_affordable(shape) && shape_visit_modules(shape, list_module, &listing))
        json_object_set(document, "eagon_northcott", listing.modules);
    else
        note_left_out(document, "eagon_northcott");
    json_decref(listing.modules);
}

static json_t *grothendieck_json(const problem_shape *shape) {
    variable_table names = {.count = 0};
    critd_error unused;
    variables_add_numbered(&names, 't', 0, shape->p, &unused);
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t poly;
    fmpz_mpoly_ctx_init(ring, names.count, ORD_DEGLEX);
    fmpz_mpoly_init(poly, ring);
    shape_grothendieck_polynomial(poly, shape, ring);
    char *text = poly_to_text(poly, names.names, ring);
    json_t *string = json_string(text);
    free(text);
    fmpz_mpoly_clear(poly, ring);
    fmpz_mpoly_ctx_clear(ring);
    variables_clear(&names);
    return string;
}

static void set_grothendieck(json_t *document, const problem_shape *shape) {
    const char *key = "grothendieck_polynomial";
    double rows = (double)shape->p + 1;
    if (shape->p == shape->n)
        json_object_set_new(document, key, json_string("1"));
    else if (rows * monomials_up_to(rows, (double)shape->n - rows) <= MAX_GROTHENDIECK_FACTORS)
        json_object_set_new(document, key, grothendieck_json(shape));
    else
        note_left_out(document, key);
}

static json_t *regimes_json(const prediction *predicted) {
    json_t *list = json_array();
    for (int i = 0; i < predicted->regime_count; i++) {
        const complexity_regime *regime = predicted->regimes[i];
        json_array_append_new(list, json_pack("{s:s, s:s, s:s}", "name", regime->name, "bound",
                                              regime->bound, "condition", regime->condition));
    }
    return list;
}

static void set_closed_forms(json_t *document, const problem_shape *shape) {
    prediction predicted;
    prediction_init(&predicted, shape);
    json_int_t regularity = predicted.degree_of_regularity;
    json_object_update_new(
        document,
        json_pack("{s:o, s:I, s:I, s:o, s:o, s:o, s:{s:o, s:o}, s:{s:o, s:o, s:f}, s:o}",
                  "algebraic_degree", integer_json(predicted.algebraic_degree),
                  "degree_of_regularity", regularity, "witness_degree_bound", regularity,
                  "arithmetic_mean", real_json(predicted.arithmetic_mean), "geometric_mean",
                  real_json(predicted.geometric_mean), "exponent", real_json(predicted.exponent),
                  "macaulay_matrix", "rows", integer_json(predicted.macaulay_rows), "columns",
                  integer_json(predicted.macaulay_columns), "log10_operations", "grevlex",
                  real_json(predicted.log10_grevlex), "fglm", real_json(predicted.log10_fglm),
                  "omega", PREDICTION_OMEGA, "regimes", regimes_json(&predicted)));
    if (isnan(predicted.exponent))
        note(document, "`exponent` is undefined, because the geometric mean is 0 or 1.");
    if (fmpz_is_zero(predicted.algebraic_degree))
        note(document, "Everything is linear, so a generic problem has no critical point.");
    if (predicted.regime_count == 0)
        note(document, "`regimes` is empty: the paper's asymptotic bounds need at least one "
                       "constraint, fewer constraints than variables, and none linear.");
    prediction_clear(&predicted);
}

static void set_estimate(json_t *document, const problem_profile *profile) {
    cost_estimate cost;
    if (!profile_estimate(&cost, profile)) {
        note(document, "There is no `estimate`: a generic problem this large is out of reach.");
        return;
    }
    bool special = !profile->dense || profile->has_inequality || profile->is_saturated;
    json_object_set_new(document, "estimate",
                        json_pack("{s:f, s:o, s:o, s:b}", "seconds", cost.seconds, "memory_bytes",
                                  bytes_json(cost.memory_bytes), "result_bytes",
                                  bytes_json(cost.result_bytes), "special", special));
}

static void note_departures(json_t *document, const problem_profile *profile) {
    if (!profile->dense)
        note(document, "This problem is sparse or special, and these are the count and the generic "
                       "cost for dense polynomials of its degrees. Its own are often far lower.");
    if (profile->has_constant_equation)
        note(document, "Constant equations are left out of `p` and `degrees`.");
    if (profile->has_inequality)
        note(document, "This is the generic cost with no inequality active. Each active set adds a "
                       "problem of its own.");
    if (profile->is_saturated)
        note(document, "This is the generic cost of the plain critical ideal. Excluding singular "
                       "points or the zeros of `nonzero` takes more work and may remove points.");
}

static json_t *blank_document(const problem_shape *shape) {
    static const char *const keys[] = {"algebraic_degree",
                                       "degree_of_regularity",
                                       "witness_degree_bound",
                                       "hilbert_series",
                                       "k_polynomial",
                                       "eagon_northcott",
                                       "grothendieck_polynomial",
                                       "arithmetic_mean",
                                       "geometric_mean",
                                       "exponent",
                                       "macaulay_matrix",
                                       "log10_operations",
                                       "estimate"};
    json_t *degrees = json_array();
    for (slong j = 0; j <= shape->p; j++)
        json_array_append_new(degrees, json_integer(shape->degrees[j]));
    json_t *document = json_pack("{s:I, s:I, s:o}", "n", (json_int_t)shape->n, "p",
                                 (json_int_t)shape->p, "degrees", degrees);
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        json_object_set_new(document, keys[i], json_null());
    json_object_set_new(document, "regimes", json_array());
    json_object_set_new(document, "notes", json_array());
    return document;
}

json_t *prediction_to_json(const problem_profile *profile) {
    const problem_shape *shape = &profile->input.shape;
    json_t *document = blank_document(shape);
    note_departures(document, profile);
    switch (shape_classify(shape)) {
    case SHAPE_FINITE:
        set_closed_forms(document, shape);
        set_series(document, "hilbert_series", shape, shape_hilbert_series);
        set_series(document, "k_polynomial", shape, shape_k_polynomial);
        set_complex(document, shape);
        set_grothendieck(document, shape);
        set_estimate(document, profile);
        break;
    case SHAPE_OVERDETERMINED:
        json_object_set_new(document, "algebraic_degree", json_integer(0));
        note(document, "With more equations than variables, a generic problem has no point, and "
                       "the other formulas do not apply.");
        break;
    case SHAPE_UNDERDETERMINED:
        note(document, "With a constant objective and fewer equations than variables, a generic "
                       "problem has infinitely many points, and the formulas do not apply.");
    }
    return document;
}

static json_t *no_prediction(const problem_shape *shape) {
    json_t *document = blank_document(shape);
    note(document,
         "There is no count and no `estimate`: the cost of a verdict, a map, or a problem "
         "with parameters, quotients or roots does not follow from its degrees.");
    return document;
}

static bool is_implicit_model(const problem_statement *statement) {
    for (slong i = 0; i < statement->source_count; i++)
        if (statement->sources[i].role == ROLE_MAP)
            return false;
    return (statement->goal == GOAL_DISTANCE || statement->goal == GOAL_LIKELIHOOD) &&
           statement->parameters.count == 0 && statement->cost.added_variables == 0;
}

/* False also where it would take long to tell. */
static bool is_cone(const problem_statement *statement) {
    critd_problem problem;
    critd_error unused;
    if (statement->cost.operations > MAX_EXPANDED_OPERATIONS ||
        !statement_expand(&problem, statement, &unused))
        return false;
    bool is_homogeneous = has_homogeneous_equations(&problem);
    problem_clear(&problem);
    return is_homogeneous;
}

static json_t *model_prediction(const problem_statement *statement, const problem_shape *shape) {
    json_t *document = blank_document(shape);
    const bool is_distance = statement->goal == GOAL_DISTANCE;
    if (shape->p > shape->n - !is_distance) {
        note(document, "There is no count and no `estimate`: these equations are too many for a "
                       "complete intersection.");
        return document;
    }
    const bool as_cone = is_distance && shape->p < shape->n && is_cone(statement);
    fmpz_t degree;
    fmpz_init(degree);
    if (is_distance)
        generic_distance_degree(degree, shape, as_cone);
    else
        generic_likelihood_degree(degree, shape);
    json_object_set_new(document, "algebraic_degree", integer_json(degree));
    fmpz_clear(degree);
    json_array_append_new(
        json_object_get(document, "notes"),
        json_sprintf(
            "This is the %s degree of a generic complete intersection of %s of these degrees. A "
            "special one has at most as many critical points, and the formula does not apply if "
            "there are more equations than the codimension. There is no `estimate`.",
            is_distance ? "Euclidean distance" : "maximum likelihood",
            as_cone ? "homogeneous equations" : "equations"));
    return document;
}

json_t *submission_prediction(const submission *sent, int threads) {
    const problem_statement *statement = submission_statement(sent);
    problem_profile profile;
    profile_init(&profile, statement, threads);
    json_t *document = NULL;
    if (statement_is_plain(statement))
        document = prediction_to_json(&profile);
    else if (is_implicit_model(statement))
        document = model_prediction(statement, &profile.input.shape);
    else
        document = no_prediction(&profile.input.shape);
    profile_clear(&profile);
    return document;
}
