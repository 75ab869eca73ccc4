#include "solver/exact/completion.h"

#include <stdlib.h>

#include "solver/base/memory.h"
#include "solver/groebner/pairs.h"

void completion_init(completion *task, size_t variables, bool eliminates, work_meter *meter) {
    *task = (completion){.variables = variables};
    exact_basis_init(&task->work, variables + 1 + eliminates,
                     eliminates ? ORDER_ELIMINATE_LAST : ORDER_GREVLEX, meter);
    if (eliminates)
        task->eliminated = monomial_of_variable(completion_table(task), variables + 1);
}

static void completion_clear(completion *task) {
    for (size_t g = 0; g < task->count; g++)
        exact_poly_clear(task->generators + g);
    flint_free(task->generators);
    exact_basis_clear(&task->work);
}

exact_poly *completion_add(completion *task) {
    task->generators =
        array_reserve(task->generators, &task->capacity, task->count + 1, sizeof(exact_poly));
    task->generators[task->count] = (exact_poly){0};
    return task->generators + task->count++;
}

void completion_add_basis(completion *task, const exact_basis *basis, monomial multiplier) {
    for (size_t e = 0; e < basis->leads.count; e++)
        exact_poly_append_poly(completion_add(task), completion_table(task), multiplier, 1,
                               &basis->elements[e].poly, basis->leads.table);
}

/* A pair or a generator, in the order in which they are taken. */
typedef struct {
    uint32_t sugar;
    monomial lead;
    size_t index;
} candidate;

static void offer(candidate *best, candidate offered, const monomial_table *table) {
    if (offered.sugar < best->sugar ||
        (offered.sugar == best->sugar && monomial_greater(table, best->lead, offered.lead)))
        *best = offered;
}

static uint32_t pair_sugar(const exact_basis *basis, critical_pair pair) {
    const monomial_table *table = basis->leads.table;
    const exact_element *a = basis->elements + pair.older, *b = basis->elements + pair.newer;
    return monomial_degree(table, pair.lcm) +
           FLINT_MAX(a->sugar - monomial_degree(table, a->poly.monomials[0]),
                     b->sugar - monomial_degree(table, b->poly.monomials[0]));
}

static candidate next_pair(const pair_set *pairs, const exact_basis *basis) {
    candidate best = {.sugar = NO_INDEX};
    for (size_t i = 0; i < pairs->count; i++)
        offer(&best, (candidate){pair_sugar(basis, pairs->items[i]), pairs->items[i].lcm, i},
              basis->leads.table);
    basis->meter->spent += 6 * (double)pairs->count;
    return best;
}

static candidate next_generator(const completion *task) {
    const monomial_table *table = completion_table(task);
    candidate best = {.sugar = NO_INDEX};
    for (size_t g = 0; g < task->count; g++) {
        const exact_poly *poly = task->generators + g;
        if (poly->length > 0)
            offer(&best, (candidate){exact_poly_degree(poly, table), poly->monomials[0], g}, table);
        task->work.meter->spent += 4 + (double)poly->length;
    }
    return best;
}

static bool tail_has_multiple(const exact_poly *poly, const monomial_table *table, monomial lead) {
    for (size_t t = 1; t < poly->length && !monomial_greater(table, lead, poly->monomials[t]); t++)
        if (monomial_divides(table, lead, poly->monomials[t]))
            return true;
    return false;
}

/* Tails are kept reduced, since then the leading coefficients share most of their factors. */
static void insert(exact_basis *basis, pair_set *pairs, exact_poly *remainder, uint32_t sugar) {
    if (remainder->length == 0 || exact_basis_gave_up(basis)) {
        exact_poly_clear(remainder);
        return;
    }
    const monomial lead = remainder->monomials[0];
    exact_basis_append(basis, remainder, FLINT_MAX(sugar, basis->pending.sugar));
    pairs_update(pairs, &basis->leads);
    for (size_t e = 0; e + 1 < basis->leads.count; e++)
        if (!basis->leads.elements[e].redundant &&
            tail_has_multiple(&basis->elements[e].poly, basis->leads.table, lead))
            exact_basis_reduce_tail(basis, e);
}

/* Uses up the generators. */
static void run_buchberger(completion *task, bool guided) {
    exact_basis *basis = &task->work;
    pair_set pairs = {0};
    pairs_update(&pairs, &basis->leads);
    candidate generator = next_generator(task);
    while (!basis_is_unit(&basis->leads) && !exact_basis_gave_up(basis)) {
        candidate chosen = next_pair(&pairs, basis);
        if (generator.sugar != NO_INDEX && generator.sugar <= chosen.sugar) {
            exact_basis_reduce(task->generators + generator.index, NULL, basis);
            insert(basis, &pairs, task->generators + generator.index, generator.sugar);
            generator = next_generator(task);
            continue;
        }
        if (chosen.sugar == NO_INDEX)
            break;
        critical_pair pair = pairs.items[chosen.index];
        pairs.items[chosen.index] = pairs.items[--pairs.count];
        if (guided && exact_basis_pair_seems_redundant(basis, pair.older, pair.newer, pair.lcm))
            continue;
        exact_poly remainder = exact_basis_reduce_pair(basis, pair.older, pair.newer, pair.lcm);
        insert(basis, &pairs, &remainder, chosen.sugar);
    }
    pairs_clear(&pairs);
}

static int by_increasing_lead(const void *left, const void *right, void *table) {
    monomial a = ((const exact_poly *)left)->monomials[0];
    monomial b = ((const exact_poly *)right)->monomials[0];
    return monomial_greater(table, a, b) - monomial_greater(table, b, a);
}

/* Fills the empty `result` with the reduced basis, from those elements of a Gröbner basis whose
 * variables it has. The homogenising one is set to 1. */
static void take_reduced(exact_basis *result, const completion *task) {
    monomial_table *table = result->leads.table;
    const groebner_basis *leads = &task->work.leads;
    exact_poly *polys = array_zeroed(leads->count, sizeof *polys);
    const bool drops = task->eliminated != MONOMIAL_ONE && table->variables == task->variables;
    size_t count = 0;
    for (size_t e = 0; e < leads->count; e++) {
        if (leads->elements[e].redundant ||
            (drops && monomial_divides(leads->table, task->eliminated, leads->elements[e].lead)))
            continue;
        exact_poly_append_poly(polys + count++, table, MONOMIAL_ONE, 1,
                               &task->work.elements[e].poly, leads->table);
        if (table->variables > task->variables)
            exact_poly_dehomogenise(polys + count - 1, table, task->variables);
    }
    qsort_r(polys, count, sizeof *polys, by_increasing_lead, table);
    for (size_t i = 0; i < count; i++) {
        if (basis_reducer(&result->leads, polys[i].monomials[0]) == NO_INDEX) {
            exact_basis_reduce(polys + i, NULL, result);
            if (!exact_basis_gave_up(result))
                exact_basis_append(result, polys + i, exact_poly_degree(polys + i, table));
        }
        exact_poly_clear(polys + i);
    }
    flint_free(polys);
}

static void init_like(completion *task, const completion *other) {
    completion_init(task, other->variables, other->eliminated != MONOMIAL_ONE, other->work.meter);
}

static bool run_homogenised(completion *homogeneous, const completion *task) {
    monomial_table *table = completion_table(homogeneous);
    for (size_t g = 0; g < task->count; g++) {
        exact_poly *poly = completion_add(homogeneous);
        exact_poly_append_poly(poly, table, MONOMIAL_ONE, 1, task->generators + g,
                               completion_table(task));
        exact_poly_homogenise(poly, table, task->variables);
    }
    run_buchberger(homogeneous, true);
    return !exact_basis_gave_up(&homogeneous->work);
}

bool completion_finish(exact_basis *result, completion *task, completion_method method) {
    exact_basis_init(result, task->variables, ORDER_GREVLEX, task->work.meter);
    bool done = !exact_basis_gave_up(&task->work);
    if (done && method != COMPLETE_PLAINLY) {
        completion homogeneous;
        init_like(&homogeneous, task);
        done = run_homogenised(&homogeneous, task);
        if (done)
            take_reduced(method == COMPLETE_GUIDED ? &task->work : result, &homogeneous);
        completion_clear(&homogeneous);
    }
    if (done && method != COMPLETE_UNCHECKED) {
        run_buchberger(task, false);
        done = !exact_basis_gave_up(&task->work);
        if (done)
            take_reduced(result, task);
    }
    completion_clear(task);
    return done && !exact_basis_gave_up(result);
}
