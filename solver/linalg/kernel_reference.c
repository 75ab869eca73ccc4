/* The portable kernel, against which the others are tested. */
#include "solver/linalg/kernel.h"

enum { STRIP = 256 };

static void subtract_strip(const product *task, size_t i, size_t start, residue p) {
    size_t width = FLINT_MIN(STRIP, task->n - start);
    /* Sums stay below 2^63 by losing a multiple of p whenever they pass it. */
    uint64_t excess = (UINT64_C(1) << 63) / p * p;
    uint64_t sums[STRIP];
    for (size_t j = 0; j < width; j++)
        sums[j] = 0;
    for (size_t l = 0; l < task->k; l++) {
        uint64_t factor = row_at(task->a, l)[i];
        const residue *b = row_at(task->b, l) + start;
        for (size_t j = 0; j < width; j++) {
            uint64_t sum = sums[j] + factor * b[j];
            sums[j] = sum - (excess & -(sum >> 63));
        }
    }
    residue *c = row_at(task->c, i) + start;
    for (size_t j = 0; j < width; j++)
        c[j] = residue_subtract(c[j], (residue)(sums[j] % p), p);
}

static void subtract_product(const product *task, const modulus *mod) {
    for (size_t start = 0; start < task->n; start += STRIP)
        for (size_t i = 0; i < task->m; i++)
            subtract_strip(task, i, start, mod->p);
}

static void scale(residue *row, size_t length, residue factor, const modulus *mod) {
    for (size_t j = 0; j < length; j++)
        row[j] = residue_multiply(row[j], factor, mod->p);
}

static void subtract_multiple(residue *row, const residue *other, size_t length, residue factor,
                              const modulus *mod) {
    for (size_t j = 0; j < length; j++)
        row[j] = residue_subtract(row[j], residue_multiply(other[j], factor, mod->p), mod->p);
}

static bool supported(void) {
    return true;
}

const kernel kernel_reference = {.name = "reference",
                                 .lanes = 1,
                                 .supported = supported,
                                 .subtract_product = subtract_product,
                                 .scale = scale,
                                 .subtract_multiple = subtract_multiple};
