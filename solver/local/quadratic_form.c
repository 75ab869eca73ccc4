#include "solver/local/quadratic_form.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

void quadratic_form_init(quadratic_form *form, size_t size) {
    interval *all = array_zeroed(size * (size + 2), sizeof *all);
    *form = (quadratic_form){size, all, all + size, all + 2 * size};
}

void quadratic_form_clear(quadratic_form *form) {
    flint_free(form->ranges);
}

static interval *entry(const quadratic_form *form, size_t k, size_t l) {
    return form->matrix + k * form->size + l;
}

void quadratic_form_add(quadratic_form *form, size_t k, size_t l, interval coefficient) {
    if (interval_is_zero(coefficient))
        return;
    *entry(form, l, k) = *entry(form, k, l) =
        interval_add(*entry(form, k, l), k == l ? coefficient : interval_scale(coefficient, 0.5));
}

void quadratic_form_substitute(quadratic_form *form, size_t k, const interval *weights) {
    ASSERT(interval_is_zero(form->linear[k]));
    size_t n = form->size;
    interval *old = array_copy(entry(form, k, 0), n, sizeof *old), square = old[k];
    for (size_t l = 0; l < n; l++)
        *entry(form, k, l) = *entry(form, l, k) = interval_point(0);
    old[k] = interval_point(0);
    for (size_t a = 0; a < n; a++) {
        if (interval_is_zero(weights[a]))
            continue;
        interval twice = interval_scale(weights[a], 2);
        quadratic_form_add(form, a, a, interval_mul(square, interval_pow(weights[a], 2)));
        for (size_t b = 0; b < n; b++) {
            interval factor = old[b];
            if (b > a && !interval_is_zero(weights[b]))
                factor = interval_add(factor, interval_mul(square, weights[b]));
            if (!interval_is_zero(factor))
                quadratic_form_add(form, a, b, interval_mul(twice, factor));
        }
    }
    flint_free(old);
}

static bool has_sign(const quadratic_form *form, size_t k) {
    return form->ranges[k].low >= 0 || form->ranges[k].high <= 0;
}

/* Whether the terms with u[k] sum to no less than zero. If it `shares`, it takes only half of a
 * term with another signed coordinate. */
static bool outweighs_its_terms(const quadratic_form *form, const bool *is_left, size_t k,
                                bool shares) {
    interval slope = form->linear[k];
    for (size_t l = 0; l < form->size; l++) {
        if (!is_left[l] || interval_is_zero(*entry(form, k, l)))
            continue;
        interval term = interval_mul(*entry(form, k, l), form->ranges[l]);
        bool is_half = l == k || (shares && has_sign(form, l));
        slope = interval_add(slope, is_half ? term : interval_scale(term, 2));
    }
    return form->ranges[k].low >= 0 ? slope.low >= 0 : slope.high <= 0;
}

static void remove_signed(const quadratic_form *form, bool *is_left) {
    bool all_outweigh = true;
    for (size_t k = 0; k < form->size && all_outweigh; k++)
        if (is_left[k] && has_sign(form, k))
            all_outweigh = outweighs_its_terms(form, is_left, k, true);
    for (bool removed = true; removed;) {
        removed = false;
        for (size_t k = 0; k < form->size; k++)
            if (is_left[k] && has_sign(form, k) &&
                (all_outweigh || outweighs_its_terms(form, is_left, k, false))) {
                is_left[k] = false;
                removed = true;
            }
    }
}

/* Cholesky's method on the lower triangle. */
static bool is_positive_definite(interval *matrix, size_t n) {
    for (size_t k = 0; k < n; k++) {
        interval pivot = matrix[k * n + k];
        if (!(pivot.low > 0))
            return false;
        for (size_t i = k + 1; i < n; i++) {
            if (interval_is_zero(matrix[i * n + k]))
                continue;
            interval ratio = interval_div(matrix[i * n + k], pivot);
            for (size_t j = k + 1; j <= i; j++)
                matrix[i * n + j] =
                    interval_sub(matrix[i * n + j], interval_mul(ratio, matrix[j * n + k]));
        }
    }
    return true;
}

/* A lower bound of u[k]'s own terms, divided by its square. */
static double own_weight(const quadratic_form *form, size_t k) {
    double weight = entry(form, k, k)->low, reach = interval_magnitude(form->ranges[k]);
    if (interval_mul(form->linear[k], form->ranges[k]).low < 0)
        return -INFINITY;
    if (isfinite(reach)) {
        interval least = interval_point(fabs(interval_nearest(form->linear[k], 0)));
        weight = add_down(weight, interval_div(least, interval_point(reach)).low);
    }
    return weight;
}

/* The uncertain part r of an entry moves to the diagonal, as 2 r |a b| <= r (t a^2 + b^2 / t). */
static bool thin_matrix(interval *matrix, const quadratic_form *form, const size_t *kept,
                        const double *weights, size_t n) {
    for (size_t i = 0; i < n; i++) {
        matrix[i * n + i] = interval_point(weights[i]);
        for (size_t j = 0; j < i; j++) {
            interval value = *entry(form, kept[i], kept[j]);
            double balance = sqrt(weights[i] / weights[j]);
            if (!interval_is_bounded(value) || !isnormal(balance))
                return false;
            matrix[i * n + j] = interval_point(interval_middle(value));
            interval radius =
                interval_point(interval_magnitude(interval_sub(value, matrix[i * n + j])));
            if (!interval_is_bounded(radius))
                return false;
            matrix[i * n + i] = interval_sub(matrix[i * n + i], interval_scale(radius, balance));
            matrix[j * n + j] =
                interval_sub(matrix[j * n + j], interval_div(radius, interval_point(balance)));
        }
    }
    return true;
}

static bool rest_is_convex(const quadratic_form *form, const bool *is_left) {
    size_t *kept = array_new(form->size, sizeof *kept), n = 0;
    double *weights = array_new(form->size, sizeof *weights);
    bool is_convex = true;
    for (size_t k = 0; k < form->size && is_convex; k++) {
        if (!is_left[k])
            continue;
        bool is_coupled = false;
        for (size_t l = 0; l < form->size; l++)
            is_coupled |= l != k && is_left[l] && !interval_is_zero(*entry(form, k, l));
        weights[n] = own_weight(form, k);
        is_convex = is_coupled ? weights[n] > 0 : weights[n] >= 0;
        kept[n] = k;
        n += is_coupled;
    }
    interval *matrix = array_new(is_convex ? n * n : 0, sizeof *matrix);
    is_convex =
        is_convex && thin_matrix(matrix, form, kept, weights, n) && is_positive_definite(matrix, n);
    flint_free(matrix);
    flint_free(kept);
    flint_free(weights);
    return is_convex;
}

bool quadratic_form_is_not_negative(const quadratic_form *form) {
    bool *is_left = array_new(form->size, sizeof *is_left);
    for (size_t k = 0; k < form->size; k++)
        is_left[k] = !interval_is_zero(form->ranges[k]);
    remove_signed(form, is_left);
    bool holds = rest_is_convex(form, is_left);
    flint_free(is_left);
    return holds;
}
