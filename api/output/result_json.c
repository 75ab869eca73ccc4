#include "api/output/result_json.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "api/output/points_json.h"
#include "api/output/verdict_json.h"
#include "solver/base/memory.h"
#include "solver/poly/print.h"

static void write_ring(json_writer *writer, const critd_problem *problem) {
    writer_open(writer, "variables", '[');
    for (slong i = 0; i < problem->stated_count; i++)
        writer_string(writer, NULL, problem->variables[i]);
    writer_close(writer, ']');
    if (problem->characteristic == 0)
        writer_string(writer, "field", "Q");
    else
        writer_long(writer, "field", (slong)problem->characteristic);
}

static void write_count(json_writer *writer, const critd_solution *solution) {
    if (solution->algebra.dimension > 0) {
        writer_null(writer, "count");
    } else if (solution_distinct(solution) >= 0) {
        writer_open(writer, "count", '{');
        writer_fmpz(writer, "with_multiplicity", solution->algebra.degree);
        writer_long(writer, "distinct", solution_distinct(solution));
        if (solution->real_points.present)
            writer_long(writer, "real", solution->real_points.length);
        writer_close(writer, '}');
    }
}

static void write_remarks(json_writer *writer, const critd_solution *solution) {
    writer_string(writer, "certainty", solution->proved ? "proved" : "probable");
    writer_string(writer, "certainty_reason", solution->certainty_reason);
    writer_open(writer, "omitted", '{');
    for (slong i = 0; i < solution->omission_count; i++)
        writer_string(writer, solution->omissions[i].output, solution->omissions[i].reason);
    writer_close(writer, '}');
    writer_open(writer, "notes", '[');
    for (slong i = 0; i < solution->note_count; i++)
        writer_string(writer, NULL, solution->notes[i]);
    writer_close(writer, ']');
}

static void write_seconds(json_writer *writer, const critd_solution *solution) {
    const phase_seconds *algebra = &solution->algebra.observed.seconds;
    const struct {
        const char *phase;
        double seconds;
    } phases[] = {
        {"ideal", algebra->ideal},
        {"grevlex", algebra->grevlex},
        {"fglm", algebra->fglm},
        {"lift", algebra->lift},
        {"certify", algebra->certify},
        {"active_sets", solution->seconds.active_sets},
        {"real_points", solution->seconds.real_points},
        {"complex_points", solution->seconds.complex_points},
        {"total", solution->seconds.total},
    };
    writer_open(writer, "seconds", '{');
    for (size_t i = 0; i < sizeof phases / sizeof *phases; i++)
        writer_double(writer, phases[i].phase, round(phases[i].seconds * 1e6) / 1e6);
    writer_close(writer, '}');
}

static void write_steps(json_writer *writer, const observations *observed) {
    writer_open(writer, "steps", '[');
    for (long i = 0; i < observed->step_count; i++) {
        const matrix_step *step = observed->steps + i;
        writer_open(writer, NULL, '{');
        writer_long(writer, "degree", step->degree);
        writer_long(writer, "rows", step->rows);
        writer_long(writer, "reducers", step->reducers);
        writer_long(writer, "columns", step->columns);
        writer_long(writer, "new_elements", step->new_elements);
        writer_close(writer, '}');
    }
    writer_close(writer, ']');
}

/* getrusage would include the peak of the parent, and of a worker's earlier jobs. */
static slong peak_memory_bytes(void) {
    FILE *status = fopen("/proc/self/status", "re");
    if (status == NULL)
        return 0;
    char line[128];
    slong kibibytes = 0;
    while (kibibytes == 0 && fgets(line, sizeof line, status) != NULL)
        if (strncmp(line, "VmHWM:", strlen("VmHWM:")) == 0)
            kibibytes = strtol(line + strlen("VmHWM:"), NULL, 10);
    fclose(status);
    return kibibytes * 1024;
}

static void write_observed(json_writer *writer, const critd_solution *solution) {
    const observations *observed = &solution->algebra.observed;
    const fmpz_poly_struct *series = observed->hilbert_numerator;
    writer_open(writer, "observed", '{');
    writer_bool(writer, "generic", observed->generic);
    writer_open(writer, "hilbert_series", '[');
    for (slong i = 0; i < series->length; i++)
        writer_fmpz(writer, NULL, series->coeffs + i);
    writer_close(writer, ']');
    if (solution->algebra.dimension > 0)
        writer_null(writer, "degree_of_regularity");
    else
        writer_long(writer, "degree_of_regularity", series->length);
    writer_long(writer, "max_degree", observed->max_degree);
    if (observed->witness_degree >= 0)
        writer_long(writer, "witness_degree", observed->witness_degree);
    writer_long(writer, "primes", observed->primes);
    if (observed->resumed_primes > 0)
        writer_long(writer, "resumed_primes", observed->resumed_primes);
    write_seconds(writer, solution);
    writer_long(writer, "peak_memory_bytes", peak_memory_bytes());
    write_steps(writer, observed);
    writer_close(writer, '}');
}

static bool is_variable(const critd_problem *problem, const char *name) {
    for (slong i = 0; i < fmpq_mpoly_ctx_nvars(problem->ring); i++)
        if (strcmp(problem->variables[i], name) == 0)
            return true;
    return false;
}

static void write_univariate(json_writer *writer, const char *key, const fmpz_poly_t poly,
                             const char *name, int threads) {
    fputc('"', writer_value(writer, key));
    poly_print_univariate(writer->out, poly, name, threads);
    fputc('"', writer->out);
}

static void write_mpoly(json_writer *writer, const char *key, const fmpz_mpoly_t poly,
                        const fmpz_mpoly_ctx_t ring, const result_parts *parts) {
    fputc('"', writer_value(writer, key));
    poly_print_mpoly(writer->out, poly, parts->problem->variables, ring, parts->threads);
    fputc('"', writer->out);
}

static void write_linear_form(json_writer *writer, const result_parts *parts) {
    const parametrization *points = &parts->solution->algebra.points;
    const fmpz_mpoly_ctx_struct *ring = parts->problem->ring->zctx;
    ulong *exponents = array_zeroed(points->variable_count, sizeof *exponents);
    fmpz_mpoly_t form;
    fmpz_mpoly_init(form, ring);
    for (slong i = 0; i < points->variable_count; i++) {
        exponents[i] = 1;
        fmpz_mpoly_set_coeff_si_ui(form, points->linear_form[i], exponents, ring);
        exponents[i] = 0;
    }
    write_mpoly(writer, "linear_form", form, ring, parts);
    fmpz_mpoly_clear(form, ring);
    flint_free(exponents);
}

static void write_parametrization(json_writer *writer, const result_parts *parts) {
    const parametrization *points = &parts->solution->algebra.points;
    char name[32] = "T";
    for (long suffix = 1; is_variable(parts->problem, name); suffix++)
        snprintf(name, sizeof name, "T%ld", suffix);
    writer_open(writer, "parametrization", '{');
    writer_string(writer, "variable", name);
    write_linear_form(writer, parts);
    write_univariate(writer, "polynomial", points->polynomial, name, parts->threads);
    write_univariate(writer, "denominator", points->denominator, name, parts->threads);
    writer_open(writer, "numerators", '[');
    for (slong i = 0; i < points->variable_count; i++)
        write_univariate(writer, NULL, points->numerators + i, name, parts->threads);
    writer_close(writer, ']');
    writer_close(writer, '}');
}

static void write_basis(json_writer *writer, const char *key, const integer_basis *basis,
                        const result_parts *parts) {
    writer_open(writer, key, '[');
    for (slong i = 0; i < basis->length; i++)
        write_mpoly(writer, NULL, basis->elements + i, basis->ring, parts);
    writer_close(writer, ']');
}

static void write_polynomials(json_writer *writer, const result_parts *parts) {
    const algebra_answer *algebra = &parts->solution->algebra;
    unsigned outputs = parts->problem->options.outputs;
    if (algebra->points.present &&
        ((outputs & OUTPUT_PARAMETRIZATION) || parts->problem->options.outputs_by_default))
        write_parametrization(writer, parts);
    if (algebra->grevlex.present && ((outputs & OUTPUT_GREVLEX_BASIS) || algebra->dimension > 0))
        write_basis(writer, "grevlex_basis", &algebra->grevlex, parts);
    if (algebra->lex.present && (outputs & OUTPUT_LEX_BASIS))
        write_basis(writer, "lex_basis", &algebra->lex, parts);
}

void result_write_opening(FILE *out, const result_parts *parts) {
    const critd_solution *solution = parts->solution;
    json_writer writer = {.out = out};
    writer_open(&writer, NULL, '{');
    write_ring(&writer, parts->problem);
    write_verdicts(&writer, parts->problem, solution);
    if (solution->has_ideal) {
        writer_long(&writer, "dimension", solution->algebra.dimension);
        writer_fmpz(&writer, "degree", solution->algebra.degree);
        write_count(&writer, solution);
        if (solution->map_degree > 0)
            writer_long(&writer, "map_degree", solution->map_degree);
        if (parts->problem->options.outputs & OUTPUT_REAL_POINTS)
            write_extremes(&writer, solution);
    }
    write_value_polynomial(&writer, parts->problem, &solution->value_polynomial);
    write_remarks(&writer, solution);
    json_dumpf(parts->prediction != NULL ? parts->prediction : json_null(),
               writer_value(&writer, "prediction"), JSON_COMPACT | JSON_ENCODE_ANY);
}

void result_write_closing(FILE *out, double seconds) {
    json_writer writer = {.out = out, .after_value = true};
    writer_open(&writer, "observed", '{');
    writer_open(&writer, "seconds", '{');
    writer_double(&writer, "total", round(seconds * 1e6) / 1e6);
    writer_close(&writer, '}');
    writer_long(&writer, "peak_memory_bytes", peak_memory_bytes());
    fputs("}}\n", out);
}

void result_write_json(FILE *out, const result_parts *parts) {
    const critd_solution *solution = parts->solution;
    result_write_opening(out, parts);
    if (!solution->has_ideal) {
        result_write_closing(out, solution->seconds.total);
        return;
    }
    json_writer writer = {.out = out, .after_value = true};
    write_observed(&writer, solution);
    if (solution->active_sets.has_inequality)
        write_active_sets(&writer, parts->problem, &solution->active_sets);
    if (solution->real_points.present)
        write_real_points(&writer, parts->problem, &solution->real_points);
    if (solution->complex_points.present)
        write_complex_points(&writer, parts->problem, &solution->complex_points);
    write_polynomials(&writer, parts);
    writer_close(&writer, '}');
    fputc('\n', out);
}
