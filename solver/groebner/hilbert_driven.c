#include "solver/groebner/hilbert_driven.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/groebner/lookahead.h"

/* Preparing a column takes about as long as this many multiplications. */
static const double COLUMN_COST = 500;

enum { MANY_ROWS = 64 };

typedef struct {
    f4_run *run;
    uint32_t degree;
    monomial_list staircase;
    size_t level;  /* where its monomials of `degree` begin */
    size_t newest; /* where the elements of the degree before begin */
    enum { PREPARED, UNSELECTED, DEFERRED, MISSED, COMPLETE } state;
    row_list candidates;
    /* While a step is prepared: */
    monomial *tops; /* the level, decreasing */
    row_selection selection;
    symbolic_matrix symbolic;
    lookahead_step previous;
} driven_run;

/* Each variable times the elements from `first` on, where that is not itself a reducer. With a
 * generic staircase these are all the critical pairs. The last variables come first: their
 * reducers have few multipliers, and so make few and large products. A linear element is coprime to
 * all others, so it has no pair. */
static void list_variable_multiples(row_list *rows, groebner_basis *basis, size_t first) {
    for (size_t variable = basis->table->variables; variable-- > 0;) {
        monomial multiplier = monomial_of_variable(basis->table, variable);
        if (basis_reducer(basis, multiplier) != NO_INDEX)
            continue;
        for (size_t e = basis->count; e-- > first;) {
            basis_element element = basis->elements[e];
            if (monomial_degree(basis->table, element.lead) == 1)
                continue;
            monomial lead = monomial_multiply(basis->table, element.lead, multiplier);
            if (basis_reducer(basis, lead) != e)
                row_list_begin(
                    rows,
                    (row_part){.place = element.place, .multiplier = multiplier, .coefficient = 1});
        }
    }
}

/* Offers the row selection every pair of the degree. They stay in the set, in case it still falls
 * short. */
static bool offer_pairs(row_selection *selection, f4_run *run, uint32_t degree) {
    pairs_update(&run->pairs, run->basis);
    if (degree > 0)
        pairs_take(NULL, &run->pairs, run->basis, degree - 1);
    pair_set copy = run->pairs;
    copy.items = array_copy(copy.items, copy.count, sizeof *copy.items);
    row_list rows = {0};
    pairs_take(&rows, &copy, run->basis, degree);
    bool met = row_selection_offer(selection, run->basis, &rows);
    row_list_clear(&rows);
    pairs_clear(&copy);
    return met;
}

static void end_selection(driven_run *self) {
    row_selection_clear(&self->selection);
    flint_free(self->tops);
}

/* Prepares rows that give `wanted` elements of the degree, if they exist. */
static bool prepare_rank(driven_run *self, size_t wanted) {
    groebner_basis *basis = self->run->basis;
    size_t present = self->staircase.count - self->level;
    self->tops = array_copy(self->staircase.items + self->level, present, sizeof(monomial));
    monomials_sort_decreasing(self->tops, present, basis->table);
    row_selection_init(&self->selection, (symbolic_options){self->tops, present, self->degree},
                       wanted);
    bool met = row_selection_offer(&self->selection, basis, &self->candidates) ||
               offer_pairs(&self->selection, self->run, self->degree);
    row_list_clear(&self->candidates);
    if (met)
        symbolic_matrix_init(&self->symbolic, basis, &self->selection.chosen,
                             (symbolic_options){0});
    else
        end_selection(self);
    return met;
}

/* With no candidate to spare there is nothing to choose, and where most terms have the top degree a
 * row selection would nearly double the work. */
static bool selection_pays(const driven_run *self, size_t wanted) {
    return self->candidates.lanes != wanted || wanted < MANY_ROWS ||
           2 * self->level > self->staircase.count;
}

static void choose_rows(driven_run *self, size_t wanted) {
    f4_run_list_generators(&self->candidates, self->run, self->degree);
    list_variable_multiples(&self->candidates, self->run->basis, self->newest);
    if (selection_pays(self, wanted))
        self->state = prepare_rank(self, wanted) ? PREPARED : MISSED;
    else
        self->state = UNSELECTED;
}

static void drop_reducible(monomial_list *list, size_t first, groebner_basis *basis) {
    size_t count = list->count - first;
    monomial *level = array_copy(list->items + first, count, sizeof *level);
    monomial_list_truncate(list, first);
    for (size_t i = 0; i < count; i++)
        if (basis_reducer(basis, level[i]) == NO_INDEX)
            monomial_list_append(list, level[i]);
    flint_free(level);
}

static void leave_degree(driven_run *self) {
    drop_reducible(&self->staircase, self->level, self->run->basis);
    size_t next_level = self->staircase.count;
    basis_extend_staircase(&self->staircase, self->level, self->run->basis);
    self->level = next_level;
    self->degree++;
}

/* Goes on to the first degree that needs new elements. It stops short of deferred generators, since
 * the step before may still be computing. */
static void prepare_step(driven_run *self) {
    if (!environment_affords(self->run->options.environment, 0)) {
        self->state = MISSED;
        return;
    }
    const fmpz_poly_struct *series = self->run->options.forecast;
    self->state = COMPLETE;
    for (; self->degree <= series->length; leave_degree(self)) {
        const size_t present = self->staircase.count - self->level;
        const size_t generic = fmpz_poly_get_coeff_ui(series, self->degree);
        ASSERT(present >= generic || self->run->basis->table->overflowed);
        const size_t wanted = present - generic;
        if (wanted > 0 && f4_run_has_deferred(self->run, self->degree)) {
            self->state = DEFERRED;
            return;
        }
        if (wanted > 0)
            choose_rows(self, wanted);
        self->newest = self->run->basis->count;
        if (wanted > 0)
            return;
    }
}

static void prepare_next_or_compute(void *context, work_piece item) {
    driven_run *self = context;
    if (item.first == 0) {
        leave_degree(self);
        prepare_step(self);
    } else {
        lookahead_compute(&self->previous);
    }
}

static void run_step_and_prepare_next(driven_run *self) {
    f4_run *run = self->run;
    const matrix_step size = step_size(&self->symbolic);
    f4_run_report_degree(run, self->degree);
    if (!step_is_affordable(&self->symbolic, run->basis, run->options.environment)) {
        symbolic_matrix_clear(&self->symbolic);
        end_selection(self);
        self->state = MISSED;
        return;
    }
    f4_run_record_step(run, size, self->degree);
    bool foreseen = lookahead_begin(&self->previous, run->basis, &self->symbolic, &self->selection);
    end_selection(self);
    if (foreseen) {
        run_items(threads_for(COLUMN_COST * (double)size.columns), 2, prepare_next_or_compute,
                  self);
        lookahead_finish(&self->previous, run->basis, run->options.trace);
    } else {
        step_reduce_matrix(run->basis, &self->symbolic, run->options.trace);
        leave_degree(self);
        prepare_step(self);
    }
}

static void run_all_rows_and_prepare_next(driven_run *self) {
    f4_run *run = self->run;
    groebner_basis *basis = run->basis;
    f4_run_report_degree(run, self->degree);
    const matrix_step size = step_reduce_rows(basis, &self->candidates, f4_run_steps(run));
    f4_run_record_step(run, size, self->degree);
    row_list_clear(&self->candidates);
    if (size.new_elements < size.rows || basis->table->overflowed ||
        monomial_degree(basis->table, basis->elements[basis->count - 1].lead) < self->degree) {
        self->state = MISSED;
        return;
    }
    leave_degree(self);
    prepare_step(self);
}

static void add_deferred_and_prepare(driven_run *self) {
    f4_run_report_degree(self->run, self->degree);
    f4_run_add_deferred(self->run, self->degree);
    prepare_step(self);
}

bool f4_hilbert_driven(f4_run *run) {
    driven_run self = {.run = run};
    monomial_list_append(&self.staircase, MONOMIAL_ONE);
    for (prepare_step(&self); self.state != MISSED && self.state != COMPLETE;)
        if (self.state == PREPARED)
            run_step_and_prepare_next(&self);
        else if (self.state == UNSELECTED)
            run_all_rows_and_prepare_next(&self);
        else
            add_deferred_and_prepare(&self);
    monomial_list_clear(&self.staircase);
    return self.state == COMPLETE;
}
