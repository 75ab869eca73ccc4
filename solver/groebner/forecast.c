#include "solver/groebner/forecast.h"

#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/groebner/foresight.h"

/* Planning a column takes about as long as this many multiplications. */
static const double COLUMN_COST = 500;

enum { MANY_ROWS = 64 };

typedef struct {
    f4_run *run;
    uint32_t degree;
    monomial_list staircase;
    size_t level;  /* where its monomials of `degree` begin */
    size_t newest; /* where the elements of the degree before begin */
    enum { PLANNED, UNPROBED, DEFERRED, MISSED, COMPLETE } state;
    row_list candidates;
    /* While a step is planned: */
    monomial *tops; /* the level, decreasing */
    degree_probe probe;
    reduction_plan plan;
    foreseen_step previous;
} forecast_run;

/* Each variable times the elements from `first` on, where that is not itself a reducer. With a
 * generic staircase these are all the critical pairs. The last variables come first: their
 * reducers have few multipliers, and so make few and large products. */
static void list_variable_multiples(row_list *rows, groebner_basis *basis, size_t first) {
    for (size_t variable = basis->table->variables; variable-- > 0;) {
        monomial multiplier = monomial_of_variable(basis->table, variable);
        for (size_t e = basis->count; e-- > first;) {
            basis_element element = basis->elements[e];
            monomial lead = monomial_multiply(basis->table, element.lead, multiplier);
            if (basis_reducer(basis, lead) != e)
                row_list_begin(
                    rows,
                    (row_part){.place = element.place, .multiplier = multiplier, .coefficient = 1});
        }
    }
}

/* Offers the probe every pair of the degree. They stay in the set, in case it still falls short. */
static bool offer_pairs(degree_probe *probe, f4_run *run, uint32_t degree) {
    pairs_update(&run->pairs, run->basis);
    if (degree > 0)
        pairs_take(NULL, &run->pairs, run->basis, degree - 1);
    pair_set copy = run->pairs;
    copy.items = array_copy(copy.items, copy.count, sizeof *copy.items);
    row_list rows = {0};
    pairs_take(&rows, &copy, run->basis, degree);
    bool met = probe_offer(probe, run->basis, &rows);
    row_list_clear(&rows);
    pairs_clear(&copy);
    return met;
}

static void end_probe(forecast_run *self) {
    probe_clear(&self->probe);
    flint_free(self->tops);
}

/* Plans rows that give `wanted` elements of the degree, if they exist. */
static bool plan_rank(forecast_run *self, size_t wanted) {
    groebner_basis *basis = self->run->basis;
    size_t present = self->staircase.count - self->level;
    self->tops = array_copy(self->staircase.items + self->level, present, sizeof(monomial));
    monomials_sort_decreasing(self->tops, present, basis->table);
    probe_init(&self->probe, (plan_options){self->tops, present, self->degree}, wanted);
    bool met = probe_offer(&self->probe, basis, &self->candidates) ||
               offer_pairs(&self->probe, self->run, self->degree);
    row_list_clear(&self->candidates);
    if (met)
        plan_build(&self->plan, basis, &self->probe.chosen, (plan_options){0});
    else
        end_probe(self);
    return met;
}

/* With no candidate to spare there is nothing to choose, and where most terms have the top degree a
 * probe would nearly double the work. */
static bool probe_pays(const forecast_run *self, size_t wanted) {
    return self->candidates.lanes != wanted || wanted < MANY_ROWS ||
           2 * self->level > self->staircase.count;
}

static void choose_rows(forecast_run *self, size_t wanted) {
    f4_run_list_generators(&self->candidates, self->run, self->degree);
    list_variable_multiples(&self->candidates, self->run->basis, self->newest);
    if (probe_pays(self, wanted))
        self->state = plan_rank(self, wanted) ? PLANNED : MISSED;
    else
        self->state = UNPROBED;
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

static void leave_degree(forecast_run *self) {
    drop_reducible(&self->staircase, self->level, self->run->basis);
    size_t next_level = self->staircase.count;
    basis_extend_staircase(&self->staircase, self->level, self->run->basis);
    self->level = next_level;
    self->degree++;
}

/* Goes on to the first degree that needs new elements. It stops short of deferred generators, since
 * the step before may still be computing. */
static void plan_step(forecast_run *self) {
    if (self->run->over_budget) {
        self->state = MISSED;
        return;
    }
    const fmpz_poly_struct *series = self->run->options.forecast;
    self->state = COMPLETE;
    for (; self->degree <= series->length; leave_degree(self)) {
        size_t wanted =
            self->staircase.count - self->level - fmpz_poly_get_coeff_ui(series, self->degree);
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

static void plan_next_or_compute(void *context, work_piece item) {
    forecast_run *self = context;
    if (item.first == 0) {
        leave_degree(self);
        plan_step(self);
    } else {
        foreseen_step_compute(&self->previous);
    }
}

static void run_step_and_plan_next(forecast_run *self) {
    f4_run *run = self->run;
    const matrix_step size = step_size(&self->plan);
    f4_run_report_degree(run, self->degree);
    f4_run_record_step(run, size, self->degree);
    bool foreseen = foreseen_step_begin(&self->previous, run->basis, &self->plan, &self->probe);
    end_probe(self);
    if (foreseen) {
        run_items(threads_for(COLUMN_COST * (double)size.columns), 2, plan_next_or_compute, self);
        foreseen_step_finish(&self->previous, run->basis, run->options.trace);
    } else {
        step_reduce_planned(run->basis, &self->plan, run->options.trace);
        leave_degree(self);
        plan_step(self);
    }
}

static void run_unprobed_step_and_plan_next(forecast_run *self) {
    f4_run *run = self->run;
    groebner_basis *basis = run->basis;
    f4_run_report_degree(run, self->degree);
    const matrix_step size = step_reduce_rows(basis, &self->candidates, run->options.trace);
    f4_run_record_step(run, size, self->degree);
    row_list_clear(&self->candidates);
    if (size.new_elements < size.rows || basis->table->overflowed ||
        monomial_degree(basis->table, basis->elements[basis->count - 1].lead) < self->degree) {
        self->state = MISSED;
        return;
    }
    leave_degree(self);
    plan_step(self);
}

static void add_deferred_and_plan(forecast_run *self) {
    f4_run_report_degree(self->run, self->degree);
    f4_run_add_deferred(self->run, self->degree);
    plan_step(self);
}

bool follow_forecast(f4_run *run) {
    forecast_run self = {.run = run};
    monomial_list_append(&self.staircase, MONOMIAL_ONE);
    for (plan_step(&self); self.state != MISSED && self.state != COMPLETE;)
        if (self.state == PLANNED)
            run_step_and_plan_next(&self);
        else if (self.state == UNPROBED)
            run_unprobed_step_and_plan_next(&self);
        else
            add_deferred_and_plan(&self);
    monomial_list_clear(&self.staircase);
    return self.state == COMPLETE;
}
