/* The dividend is dense, by monomial, and a heap gives its greatest term. Modulo the guiding prime
 * the same sums hold residues, which FLINT keeps as plain words. */
#include "solver/exact/exact_basis.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

static const ulong GUIDING_PRIME = 2147483647;

enum { BASIS_WORK = 2000, ELEMENT_WORK = 700, TERM_WORK = 70, RESIDUE_WORK = 6 };

void exact_basis_init(exact_basis *basis, size_t variables, term_order order, work_meter *meter) {
    *basis = (exact_basis){.meter = meter};
    basis_init(&basis->leads, variables, order, (residue)GUIDING_PRIME);
    meter->spent += BASIS_WORK;
}

void exact_basis_clear(exact_basis *basis) {
    for (size_t e = 0; e < basis->leads.count; e++) {
        exact_poly_clear(&basis->elements[e].poly);
        flint_free(basis->elements[e].image);
    }
    flint_free(basis->elements);
    basis_clear(&basis->leads);
    ASSERT(basis->pending.heap_size == 0);
    flint_free(basis->pending.sums);
    flint_free(basis->pending.queued);
    flint_free(basis->pending.heap);
    flint_free(basis->pending.products);
    *basis = (exact_basis){0};
}

void exact_basis_append(exact_basis *basis, exact_poly *poly, uint32_t sugar) {
    ASSERT(poly->length > 0);
    exact_poly_make_primitive(poly, basis->meter);
    size_t count = basis->leads.count;
    basis->elements =
        array_reserve(basis->elements, &basis->capacity, count + 1, sizeof *basis->elements);
    basis->elements[count] = (exact_element){.poly = *poly, .sugar = sugar};
    basis_adopt_blocks(&basis->leads,
                       basis_add_block(&basis->leads, poly->monomials, 1, poly->monomials, 0));
    basis->meter->spent += ELEMENT_WORK + (double)(count * (30 + 5 * basis->leads.table->words));
    *poly = (exact_poly){0};
}

static void make_room(dividend *pending, size_t monomials) {
    size_t known = pending->capacity;
    if (monomials <= known)
        return;
    pending->sums = array_reserve(pending->sums, &pending->capacity, monomials, sizeof(fmpz));
    pending->queued = array_resize(pending->queued, pending->capacity, sizeof(bool));
    pending->heap = array_resize(pending->heap, pending->capacity, sizeof(monomial));
    memset(pending->sums + known, 0, (pending->capacity - known) * sizeof(fmpz));
    memset(pending->queued + known, 0, (pending->capacity - known) * sizeof(bool));
}

static void enqueue(dividend *pending, const monomial_table *table, monomial m) {
    pending->queued[m] = true;
    size_t place = pending->heap_size++;
    for (; place > 0 && monomial_greater(table, m, pending->heap[(place - 1) / 2]);
         place = (place - 1) / 2)
        pending->heap[place] = pending->heap[(place - 1) / 2];
    pending->heap[place] = m;
}

/* Moves the greatest term's coefficient, which may be zero, out of the dividend. */
static monomial take_greatest(fmpz_t coefficient, exact_basis *basis) {
    dividend *pending = &basis->pending;
    const monomial_table *table = basis->leads.table;
    monomial *heap = pending->heap;
    const monomial greatest = heap[0], last = heap[--pending->heap_size];
    size_t place = 0;
    for (size_t child = 1; child < pending->heap_size; place = child, child = 2 * child + 1) {
        child +=
            child + 1 < pending->heap_size && monomial_greater(table, heap[child + 1], heap[child]);
        if (!monomial_greater(table, heap[child], last))
            break;
        heap[place] = heap[child];
    }
    heap[place] = last;
    pending->queued[greatest] = false;
    fmpz_zero(coefficient);
    fmpz_swap(coefficient, pending->sums + greatest);
    basis->meter->spent += TERM_WORK + 10 * (double)table->words;
    return greatest;
}

static void discard(dividend *pending) {
    while (pending->heap_size > 0) {
        monomial m = pending->heap[--pending->heap_size];
        pending->queued[m] = false;
        fmpz_zero(pending->sums + m);
    }
}

/* Queues the monomials of the element's tail, times what its lead lacks of `m`. Returns them. */
static const monomial *queue_tail(exact_basis *basis, const exact_element *element, monomial m) {
    dividend *pending = &basis->pending;
    monomial_table *table = basis->leads.table;
    const size_t count = element->poly.length - 1;
    monomial multiplier = monomial_divide(table, m, element->poly.monomials[0]);
    pending->sugar = FLINT_MAX(pending->sugar, element->sugar + monomial_degree(table, multiplier));
    pending->products =
        array_reserve(pending->products, &pending->product_capacity, count + 1, sizeof(monomial));
    monomials_multiply(pending->products, table, element->poly.monomials + 1, count, multiplier);
    make_room(pending, table->capacity);
    for (size_t t = 0; t < count; t++)
        if (!pending->queued[pending->products[t]])
            enqueue(pending, table, pending->products[t]);
    return pending->products;
}

static void subtract_tail(exact_basis *basis, size_t element, monomial m, const fmpz_t factor) {
    const exact_poly *poly = &basis->elements[element].poly;
    const monomial *products = queue_tail(basis, basis->elements + element, m);
    for (size_t t = 1; t < poly->length; t++)
        fmpz_submul(basis->pending.sums + products[t - 1], factor, poly->coefficients + t);
    meter_products(basis->meter, poly->length, limbs_of(factor),
                   limbs_of(poly->coefficients + poly->length / 2));
}

static void scale_all(exact_poly *finished, exact_basis *basis, const fmpz_t factor, double limbs) {
    const dividend *pending = &basis->pending;
    for (size_t i = 0; i < pending->heap_size; i++)
        fmpz_mul(pending->sums + pending->heap[i], pending->sums + pending->heap[i], factor);
    for (size_t t = 0; t < finished->length; t++)
        fmpz_mul(finished->coefficients + t, finished->coefficients + t, factor);
    meter_products(basis->meter, pending->heap_size + finished->length, limbs, limbs_of(factor));
}

/* Divides both by their gcd, and leaves the quotient of `lead` in `factor`. */
static void cancel(fmpz_t coefficient, fmpz_t factor, const fmpz_t lead, work_meter *meter) {
    fmpz_gcd(factor, coefficient, lead);
    fmpz_divexact(coefficient, coefficient, factor);
    fmpz_divexact(factor, lead, factor);
    meter_gcd(meter, limbs_of(factor));
    meter_products(meter, 4, limbs_of(coefficient), limbs_of(lead));
}

/* Appends the dividend's remainder to `finished`, which is scaled along with it. */
static void divide(exact_poly *finished, fmpz_t scale, exact_basis *basis) {
    fmpz_t coefficient, factor;
    fmpz_init(coefficient), fmpz_init(factor);
    while (basis->pending.heap_size > 0 && !exact_basis_gave_up(basis)) {
        monomial m = take_greatest(coefficient, basis);
        if (fmpz_is_zero(coefficient))
            continue;
        uint32_t reducer = basis_reducer(&basis->leads, m);
        if (reducer == NO_INDEX) {
            fmpz_swap(exact_poly_append(finished, m), coefficient);
            continue;
        }
        double limbs = limbs_of(coefficient);
        cancel(coefficient, factor, basis->elements[reducer].poly.coefficients, basis->meter);
        if (!fmpz_is_one(factor))
            scale_all(finished, basis, factor, limbs);
        if (scale != NULL)
            fmpz_mul(scale, scale, factor);
        subtract_tail(basis, reducer, m, coefficient);
    }
    discard(&basis->pending);
    fmpz_clear(coefficient), fmpz_clear(factor);
}

/* Moves the terms from `first` on to the dividend. */
static void load(exact_basis *basis, exact_poly *poly, size_t first) {
    dividend *pending = &basis->pending;
    make_room(pending, basis->leads.table->capacity);
    pending->sugar = 0;
    for (size_t t = first; t < poly->length; t++) {
        if (!pending->queued[poly->monomials[t]])
            enqueue(pending, basis->leads.table, poly->monomials[t]);
        fmpz_swap(pending->sums + poly->monomials[t], poly->coefficients + t);
        fmpz_clear(poly->coefficients + t);
    }
    poly->length = first;
}

void exact_basis_reduce(exact_poly *poly, fmpz_t scale, exact_basis *basis) {
    if (scale != NULL)
        fmpz_one(scale);
    load(basis, poly, 0);
    divide(poly, scale, basis);
}

bool exact_basis_absorbs(exact_basis *basis, exact_poly *poly) {
    exact_basis_reduce(poly, NULL, basis);
    bool vanishes = poly->length == 0 && !exact_basis_gave_up(basis);
    exact_poly_clear(poly);
    return vanishes;
}

/* No term of a tail is a multiple of its own lead, so the element is not used while it is apart. */
void exact_basis_reduce_tail(exact_basis *basis, size_t element) {
    exact_element *changed = basis->elements + element;
    load(basis, &changed->poly, 1);
    divide(&changed->poly, NULL, basis);
    exact_poly_make_primitive(&changed->poly, basis->meter);
    flint_free(changed->image);
    changed->image = NULL;
}

exact_poly exact_basis_reduce_pair(exact_basis *basis, size_t a, size_t b, monomial lcm) {
    fmpz_t for_a, for_b;
    fmpz_init(for_a), fmpz_init(for_b);
    fmpz_neg(for_b, basis->elements[a].poly.coefficients);
    cancel(for_b, for_a, basis->elements[b].poly.coefficients, basis->meter);
    basis->pending.sugar = 0;
    subtract_tail(basis, a, lcm, for_a);
    subtract_tail(basis, b, lcm, for_b);
    fmpz_clear(for_a), fmpz_clear(for_b);
    exact_poly remainder = {0};
    divide(&remainder, NULL, basis);
    return remainder;
}

/* If the prime divides the leading coefficient, the image is useless, and so is the guess. */
static const residue *image_of(exact_element *element, work_meter *meter) {
    const exact_poly *poly = &element->poly;
    if (element->image == NULL) {
        ulong lead = fmpz_fdiv_ui(poly->coefficients, GUIDING_PRIME);
        ulong inverse = lead == 0 ? 0 : n_invmod(lead, GUIDING_PRIME);
        element->image = array_new(poly->length, sizeof(residue));
        for (size_t t = 0; t < poly->length; t++)
            element->image[t] = (residue)(fmpz_fdiv_ui(poly->coefficients + t, GUIDING_PRIME) *
                                          inverse % GUIDING_PRIME);
        meter_products(meter, poly->length, limbs_of(poly->coefficients), 1);
    }
    return element->image;
}

static void add_tail_image(exact_basis *basis, size_t index, monomial m, ulong factor) {
    exact_element *element = basis->elements + index;
    const residue *image = image_of(element, basis->meter);
    const monomial *products = queue_tail(basis, element, m);
    for (size_t t = 1; t < element->poly.length; t++) {
        fmpz *sum = basis->pending.sums + products[t - 1];
        *sum = (slong)(((ulong)*sum + factor * image[t]) % GUIDING_PRIME);
    }
    basis->meter->spent += RESIDUE_WORK * (double)element->poly.length;
}

bool exact_basis_pair_seems_redundant(exact_basis *basis, size_t a, size_t b, monomial lcm) {
    add_tail_image(basis, a, lcm, 1);
    add_tail_image(basis, b, lcm, GUIDING_PRIME - 1);
    bool vanishes = true;
    while (vanishes && basis->pending.heap_size > 0 && !exact_basis_gave_up(basis)) {
        fmpz_t coefficient = {0};
        monomial m = take_greatest(coefficient, basis);
        if (fmpz_is_zero(coefficient))
            continue;
        uint32_t reducer = basis_reducer(&basis->leads, m);
        vanishes = reducer != NO_INDEX;
        if (vanishes)
            add_tail_image(basis, reducer, m, GUIDING_PRIME - fmpz_get_ui(coefficient));
    }
    discard(&basis->pending);
    return vanishes;
}
