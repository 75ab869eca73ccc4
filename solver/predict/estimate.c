#include "solver/predict/estimate.h"

#include <math.h>

/* Multiply-adds a second of the modular matrix product, with the work around it. */
static const double OPERATIONS_PER_SECOND = 1e10;
static const double BITS_PER_PRIME = 30;
static const double BASE_SECONDS = 0.002;
static const double BASE_MEMORY_BYTES = 8e6;

cost_estimate estimate_cost(const estimate_input *input) {
    fmpz_poly_t series;
    fmpz_poly_init(series);
    shape_hilbert_series(series, &input->shape);
    double degree = 0, widest = 0, n = (double)input->shape.n;
    for (slong i = 0; i < series->length; i++) {
        double dimension = fmpz_get_d(series->coeffs + i);
        degree += dimension;
        widest = fmax(widest, dimension);
    }
    fmpz_poly_clear(series);

    bool lifted = input->characteristic == 0 && input->options.outputs != OUTPUT_COUNT;
    double bits = lifted ? n * degree * (input->coefficient_bits + 2) / 2 : 0;
    double primes = 1 + bits / BITS_PER_PRIME;
    double operations = widest * degree * (degree + n * widest);
    double result_bytes = (n + 1) * degree * (16 + bits * log10(2));
    return (cost_estimate){
        .seconds = BASE_SECONDS + primes * operations / OPERATIONS_PER_SECOND / input->threads,
        .memory_bytes = BASE_MEMORY_BYTES + 16 * widest * degree + 2 * result_bytes,
        .result_bytes = result_bytes,
    };
}
