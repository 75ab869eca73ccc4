#include "solver/algebra/point_ring.h"

#include <string.h>

#include "solver/base/memory.h"

void point_ring_write_multiplication(row_set matrix, const residue *element,
                                     const point_ring *ring) {
    for (size_t i = 0; i < ring->size; i++)
        matrix.data[i] = residue_negate(element[i], ring->mod->p);
    for (size_t k = 1; k < ring->size; k++) {
        residue *before = row_at(matrix, k - 1), *row = row_at(matrix, k);
        row[0] = 0;
        memcpy(row + 1, before, (ring->size - 1) * sizeof *row);
        kernel_in_use()->subtract_multiple(row, ring->tail, ring->size, before[ring->size - 1],
                                           ring->mod);
    }
}

/* In the extended Euclidean algorithm: the remainder is the cofactor times the element. */
typedef struct {
    residue *remainder, *cofactor;
    size_t length;
} euclid_row;

static void trim(euclid_row *row) {
    while (row->length > 0 && row->remainder[row->length - 1] == 0)
        row->length--;
}

/* The divisor's cofactor has the degree that the dividend has lost since the start. */
static void divide(euclid_row *dividend, const euclid_row *divisor, const point_ring *ring) {
    const kernel *vectors = kernel_in_use();
    const size_t cofactor_length = ring->size + 2 - dividend->length;
    const residue inverse = residue_inverse(divisor->remainder[divisor->length - 1], ring->mod);
    for (; dividend->length >= divisor->length; trim(dividend)) {
        size_t shift = dividend->length - divisor->length;
        residue factor =
            residue_multiply(dividend->remainder[dividend->length - 1], inverse, ring->mod->p);
        vectors->subtract_multiple(dividend->remainder + shift, divisor->remainder, divisor->length,
                                   factor, ring->mod);
        vectors->subtract_multiple(dividend->cofactor + shift, divisor->cofactor, cofactor_length,
                                   factor, ring->mod);
    }
}

bool point_ring_invert(residue *inverse, const residue *element, const point_ring *ring) {
    const size_t size = ring->size, room = size + 1;
    residue *storage = array_zeroed(4 * room, sizeof *storage);
    euclid_row longer = {storage, storage + room, room};
    euclid_row shorter = {storage + 2 * room, storage + 3 * room, size};
    memcpy(longer.remainder, ring->tail, size * sizeof *storage);
    memcpy(shorter.remainder, element, size * sizeof *storage);
    longer.remainder[size] = shorter.cofactor[0] = 1;
    trim(&shorter);
    while (shorter.length > 1) {
        divide(&longer, &shorter, ring);
        euclid_row rest = longer;
        longer = shorter;
        shorter = rest;
    }
    const bool coprime = shorter.length == 1;
    if (coprime) {
        memcpy(inverse, shorter.cofactor, size * sizeof *inverse);
        kernel_in_use()->scale(inverse, size, residue_inverse(shorter.remainder[0], ring->mod),
                               ring->mod);
    }
    flint_free(storage);
    return coprime;
}
