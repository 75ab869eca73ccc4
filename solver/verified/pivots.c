#include "solver/verified/pivots.h"

#include "solver/base/memory.h"

static const double SMALLEST_PIVOT = 1e-7;

static double *scaled_jacobian(const sparse_poly *polys, int count, const double *x,
                               const double *scales, size_t n) {
    double *matrix = array_zeroed(count * n, sizeof *matrix);
    double *sizes = array_new(n, sizeof *sizes);
    for (size_t j = 0; j < n; j++)
        sizes[j] = greater(scales[j], fabs(x[j]));
    for (int i = 0; i < count; i++) {
        sparse_evaluate(polys + i, x, matrix + i * n);
        double size = sparse_size(polys + i, sizes);
        for (size_t j = 0; j < n; j++)
            matrix[i * n + j] *= scales[j] / size;
    }
    flint_free(sizes);
    return matrix;
}

int choose_pivots(int *rows, int *columns, const sparse_poly *polys, int count, const double *x,
                  const double *scales, int variable_count) {
    size_t n = variable_count;
    double *matrix = scaled_jacobian(polys, count, x, scales, n);
    int rank = 0;
    for (; rank < count && rank < variable_count; rank++) {
        size_t at = 0;
        for (size_t e = 1; e < count * n; e++)
            if (fabs(matrix[e]) > fabs(matrix[at]))
                at = e;
        if (!(fabs(matrix[at]) > SMALLEST_PIVOT))
            break;
        int row = rows[rank] = (int)(at / n), column = columns[rank] = (int)(at % n);
        for (int i = 0; i < count; i++) {
            double ratio = matrix[i * n + column] / matrix[at];
            for (size_t j = 0; j < n && i != row && ratio != 0; j++)
                matrix[i * n + j] -= ratio * matrix[row * n + j];
        }
        for (int i = 0; i < count; i++)
            matrix[i * n + column] = 0;
        memset(matrix + row * n, 0, n * sizeof *matrix);
    }
    flint_free(matrix);
    return rank;
}
