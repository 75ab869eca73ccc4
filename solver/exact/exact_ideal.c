/* I : g^infinity is what I + <z g - 1> has without z, and the intersection of I and J what
 * z I + (1 - z) J has. Saturating by an ideal intersects the results for each of its generators.
 * Each step keeps elements inside the true ideal even if those before it were not complete. */
#include "solver/exact/exact_ideal.h"

#include "solver/base/assertion.h"

enum { IMPORT_WORK = 12 /* of one exponent */ };

typedef struct {
    const fmpz_mpoly_ctx_struct *ring;
    completion_method method;
    work_meter *meter;
} saturator;

static void begin(completion *task, const saturator *how, bool eliminates) {
    completion_init(task, fmpz_mpoly_ctx_nvars(how->ring), eliminates, how->meter);
}

static void add_polys(completion *task, const poly_list *polys, const saturator *how) {
    for (slong i = 0; i < polys->length; i++)
        how->meter->spent += IMPORT_WORK * (double)polys->items[i].zpoly->length *
                             (double)completion_table(task)->variables;
    for (slong i = 0; i < polys->length && !meter_ran_out(how->meter); i++)
        exact_poly_append_mpoly(completion_add(task), completion_table(task), MONOMIAL_ONE,
                                polys->items[i].zpoly, how->ring);
}

static bool finish_in_place(exact_basis *basis, completion *task, const saturator *how) {
    exact_basis_clear(basis);
    return completion_finish(basis, task, how->method);
}

static void add_inverse(completion *task, const fmpz_mpoly_t poly, const saturator *how) {
    exact_poly *inverse = completion_add(task);
    exact_poly_append_mpoly(inverse, completion_table(task), task->eliminated, poly, how->ring);
    fmpz_set_si(exact_poly_append(inverse, MONOMIAL_ONE), -1);
}

static bool saturate_by_one(exact_basis *result, const exact_basis *basis, const fmpz_mpoly_t poly,
                            const saturator *how) {
    completion task;
    begin(&task, how, true);
    completion_add_basis(&task, basis, MONOMIAL_ONE);
    add_inverse(&task, poly, how);
    return completion_finish(result, &task, how->method);
}

static bool intersect(exact_basis *basis, const exact_basis *other, const saturator *how) {
    completion task;
    begin(&task, how, true);
    completion_add_basis(&task, basis, task.eliminated);
    size_t first = task.count;
    completion_add_basis(&task, other, task.eliminated);
    for (size_t e = 0; e < other->leads.count; e++)
        exact_poly_append_poly(task.generators + first + e, completion_table(&task), MONOMIAL_ONE,
                               -1, &other->elements[e].poly, other->leads.table);
    return finish_in_place(basis, &task, how);
}

static bool contains(exact_basis *larger, const exact_basis *smaller) {
    bool inside = true;
    for (size_t e = 0; inside && e < smaller->leads.count; e++) {
        exact_poly copy = {0};
        exact_poly_append_poly(&copy, larger->leads.table, MONOMIAL_ONE, 1,
                               &smaller->elements[e].poly, smaller->leads.table);
        inside = exact_basis_absorbs(larger, &copy);
    }
    return inside;
}

static bool saturate(exact_basis *basis, const poly_list *polys, const saturator *how) {
    if (basis_is_unit(&basis->leads))
        return true;
    exact_basis result;
    fmpz_mpoly_t zero;
    fmpz_mpoly_init(zero, how->ring);
    bool done =
        saturate_by_one(&result, basis, polys->length > 0 ? polys->items->zpoly : zero, how);
    fmpz_mpoly_clear(zero, how->ring);
    /* The result only shrinks, and never below the ideal itself. */
    for (slong i = 1; done && i < polys->length && !contains(basis, &result); i++) {
        exact_basis next;
        done = saturate_by_one(&next, basis, polys->items[i].zpoly, how) &&
               (contains(&next, &result) || intersect(&result, &next, how));
        exact_basis_clear(&next);
    }
    exact_basis_clear(basis);
    *basis = result;
    return done;
}

bool exact_ideal_basis(exact_basis *basis, const ideal_definition *ideal, completion_method method,
                       work_meter *meter) {
    const critical_system *system = ideal->system;
    ASSERT(system->characteristic == 0 && ideal->dense.rows == 0);
    ASSERT(fmpq_mpoly_ctx_ord(system->ring) == ORD_DEGREVLEX);
    const saturator how = {system->ring->zctx, method, meter};
    completion task;
    begin(&task, &how, false);
    add_polys(&task, &ideal->generators, &how);
    bool done = completion_finish(basis, &task, method);
    for (slong i = 0; done && i < system->nonzero.length; i++)
        done = saturate(basis, &(poly_list){.items = system->nonzero.items + i, .length = 1}, &how);
    if (done && system->exclude_singular)
        done = saturate(basis, &ideal->singular_minors, &how);
    return done && !exact_basis_gave_up(basis);
}

void exact_basis_export(integer_basis *to, const exact_basis *basis) {
    integer_basis_init(to, (slong)basis->leads.table->variables, ORD_DEGREVLEX);
    for (size_t e = 0; e < basis->leads.count; e++)
        exact_poly_get_mpoly(integer_basis_append(to), to->ring, &basis->elements[e].poly,
                             basis->leads.table);
}
