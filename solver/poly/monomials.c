#include "solver/poly/monomials.h"

#include <math.h>

double monomials_up_to(double variables, double degree) {
    double count = degree < 0 ? 0 : 1, larger = fmax(variables, degree);
    for (int i = 1; i <= fmin(variables, degree) && isfinite(count); i++)
        count = count * (larger + i) / i;
    return count;
}
