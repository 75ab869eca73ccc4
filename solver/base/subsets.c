#include "solver/base/subsets.h"

double subset_count(size_t n, size_t k) {
    if (k > n)
        return 0;
    if (k > n - k)
        k = n - k;
    double count = 1;
    for (size_t i = 1; i <= k; i++)
        count = count * (double)(n - k + i) / (double)i;
    return count;
}

void subset_first(size_t *subset, size_t k) {
    for (size_t i = 0; i < k; i++)
        subset[i] = i;
}

void subset_next(size_t *subset, size_t k) {
    size_t i = 0;
    for (; i + 1 < k && subset[i] + 1 == subset[i + 1]; i++)
        subset[i] = i;
    subset[i]++;
}

void subset_ranks_without(size_t *ranks, const size_t *subset, size_t k) {
    size_t before = 0, after = 0;
    for (size_t i = 1; i < k; i++)
        after += (size_t)subset_count(subset[i], i);
    for (size_t i = 0; i < k; i++) {
        ranks[i] = before + after;
        before += (size_t)subset_count(subset[i], i + 1);
        if (i + 1 < k)
            after -= (size_t)subset_count(subset[i + 1], i + 1);
    }
}
