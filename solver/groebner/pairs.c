#include "solver/groebner/pairs.h"

#include <stdlib.h>
#include <string.h>

#include "solver/base/memory.h"

/* A possible pair of the new element. */
typedef struct {
    uint32_t partner;
    uint32_t degree;
} candidate;

typedef struct {
    candidate *items;
    size_t count;
    uint64_t *lcms; /* packed, by partner */
} candidate_list;

static bool lcm_equals(const monomial_table *table, monomial a, monomial b, monomial lcm) {
    uint64_t packed[table->words];
    packed_lcm(packed, table, a, b);
    return memcmp(packed, monomial_words(table, lcm), sizeof packed) == 0;
}

/* An old pair is not needed if the new element's pairs with its two halves are of lower lcm. */
static void drop_bridged_pairs(pair_set *pairs, const groebner_basis *basis, monomial lead) {
    const monomial_table *table = basis->table;
    size_t kept = 0;
    for (size_t i = 0; i < pairs->count; i++) {
        critical_pair pair = pairs->items[i];
        if (!monomial_divides(table, lead, pair.lcm) ||
            lcm_equals(table, basis->elements[pair.older].lead, lead, pair.lcm) ||
            lcm_equals(table, basis->elements[pair.newer].lead, lead, pair.lcm))
            pairs->items[kept++] = pair;
    }
    pairs->count = kept;
}

/* Keeps the list minimal: no lcm divides another. */
static void offer_candidate(candidate_list *list, candidate offered, size_t words) {
    const uint64_t *lcm = list->lcms + offered.partner * words;
    for (size_t i = 0; i < list->count; i++) {
        candidate *other = list->items + i;
        if (other->degree <= offered.degree &&
            packed_divides(list->lcms + other->partner * words, lcm, words)) {
            /* What covers one candidate is likely to cover the next. */
            candidate covering = *other;
            *other = list->items[0];
            list->items[0] = covering;
            return;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (!packed_divides(lcm, list->lcms + list->items[i].partner * words, words))
            list->items[kept++] = list->items[i];
    list->items[kept] = offered;
    list->count = kept + 1;
}

/* A pair of coprime leads reduces to zero. Since no partner's lead divides another's, its lcm
 * divides that of no other pair either, so it is passed over. */
static void pair_element(pair_set *pairs, groebner_basis *basis, candidate_list *list,
                         uint32_t newer) {
    monomial_table *table = basis->table;
    monomial lead = basis->elements[newer].lead;
    drop_bridged_pairs(pairs, basis, lead);
    list->count = 0;
    for (uint32_t older = 0; older < newer; older++) {
        basis_element *partner = basis->elements + older;
        const bool disjoint = (table->masks[partner->lead] & table->masks[lead]) == 0;
        if (partner->redundant || (disjoint && lead != MONOMIAL_ONE))
            continue;
        uint64_t *lcm = list->lcms + older * table->words;
        packed_lcm(lcm, table, partner->lead, lead);
        uint32_t degree = (uint32_t)(lcm[0] >> 48), own = monomial_degree(table, partner->lead);
        if (degree < own + monomial_degree(table, lead))
            offer_candidate(list, (candidate){older, degree}, table->words);
        partner->redundant = degree == own;
    }
    for (size_t i = 0; i < list->count; i++) {
        uint32_t older = list->items[i].partner;
        pairs->items =
            array_reserve(pairs->items, &pairs->capacity, pairs->count + 1, sizeof(critical_pair));
        pairs->items[pairs->count++] =
            (critical_pair){older, newer, monomial_lcm(table, basis->elements[older].lead, lead)};
    }
}

void pairs_update(pair_set *pairs, groebner_basis *basis) {
    candidate_list list = {.items = array_new(basis->count, sizeof(candidate)),
                           .lcms = array_new(basis->count * basis->table->words, sizeof(uint64_t))};
    for (; pairs->paired < basis->count; pairs->paired++)
        pair_element(pairs, basis, &list, (uint32_t)pairs->paired);
    flint_free(list.items);
    flint_free(list.lcms);
}

double pairs_update_work(const pair_set *pairs, const groebner_basis *basis) {
    const double added = (double)(basis->count - pairs->paired);
    const double partners = (double)pairs->paired + added / 2;
    return added * (partners * (20 + 4 * (double)basis->table->words) + 2 * (double)pairs->count);
}

uint32_t pairs_least_degree(const pair_set *pairs, const groebner_basis *basis) {
    uint32_t least = NO_INDEX;
    for (size_t i = 0; i < pairs->count; i++)
        least = FLINT_MIN(least, monomial_degree(basis->table, pairs->items[i].lcm));
    return least;
}

static int by_increasing_lcm(const void *left, const void *right, void *table) {
    const critical_pair *a = left, *b = right;
    if (a->lcm != b->lcm)
        return monomial_greater(table, a->lcm, b->lcm) ? 1 : -1;
    if (a->newer != b->newer)
        return a->newer > b->newer ? 1 : -1;
    return (a->older > b->older) - (a->older < b->older);
}

static row_part pair_half(groebner_basis *basis, uint32_t element, monomial lcm, int32_t sign) {
    return (row_part){.place = basis->elements[element].place,
                      .multiplier =
                          monomial_divide(basis->table, lcm, basis->elements[element].lead),
                      .coefficient = sign,
                      .tail_only = true};
}

void pairs_take(row_list *rows, pair_set *pairs, groebner_basis *basis, uint32_t degree) {
    critical_pair *taken = array_new(pairs->count, sizeof *taken);
    size_t kept = 0, count = 0;
    for (size_t i = 0; i < pairs->count; i++)
        if (monomial_degree(basis->table, pairs->items[i].lcm) > degree)
            pairs->items[kept++] = pairs->items[i];
        else if (rows != NULL)
            taken[count++] = pairs->items[i];
    pairs->count = kept;
    /* Neighbouring rows then need the same reducers. */
    qsort_r(taken, count, sizeof *taken, by_increasing_lcm, basis->table);
    for (size_t i = 0; i < count; i++) {
        row_list_begin(rows, pair_half(basis, taken[i].newer, taken[i].lcm, 1));
        row_list_extend(rows, pair_half(basis, taken[i].older, taken[i].lcm, -1));
    }
    flint_free(taken);
}

void pairs_clear(pair_set *pairs) {
    flint_free(pairs->items);
    *pairs = (pair_set){0};
}
