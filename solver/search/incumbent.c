#include "solver/search/incumbent.h"

#include "solver/base/memory.h"
#include "solver/verified/order.h"

static const double SAME_POINT = 1e-6, SAME_VALUE = 1e-6;
static const double NEAR_ENOUGH = 4;

enum { CERTIFICATES_FOR_A_BOX = 3, MOST_TIES = 4096 };

void incumbent_init(incumbent *in, const program *p) {
    *in = (incumbent){.p = p, .cutoff = INFINITY};
    verdict_init(&in->shown, p->problem);
    fmpq_init(in->exact_cutoff);
}

static void candidate_free(candidate near) {
    flint_free(near.x);
    flint_free(near.is_fixed);
}

static void drop_ties_above(incumbent *in, double value) {
    size_t kept = 0;
    for (size_t k = 0; k < in->tie_count; k++)
        if (in->ties[k]->value.low >= value)
            witness_free(in->ties[k]);
        else
            in->ties[kept++] = in->ties[k];
    in->tie_count = kept;
}

void incumbent_clear(incumbent *in) {
    witness_free(in->best);
    drop_ties_above(in, -INFINITY);
    flint_free(in->ties);
    verdict_clear(&in->shown);
    fmpq_clear(in->exact_cutoff);
    for (size_t k = 0; k < MOST_CERTIFICATES; k++)
        certificate_free(in->certificates[k]);
    for (size_t k = 0; k < REMEMBERED_CANDIDATES; k++)
        candidate_free(in->tried[k]);
}

static bool was_tried(const incumbent *in, candidate near, const double *units) {
    int n = in->p->variable_count;
    for (size_t k = 0; k < FLINT_MIN(in->tried_count, REMEMBERED_CANDIDATES); k++) {
        int j = 0;
        while (j < n && near.is_fixed[j] == in->tried[k].is_fixed[j] &&
               fabs(near.x[j] - in->tried[k].x[j]) <=
                   (near.is_fixed[j] ? 0 : SAME_POINT * greater(fabs(near.x[j]), units[j])))
            j++;
        if (j == n && (in->was_certified[k] || in->tried[k].is_urgent || !near.is_urgent))
            return true;
    }
    return false;
}

static bool describe(verdict *shown, witness *w, const program *p) {
    slong digits = p->problem->options.digits;
    verdict_point *point = verdict_new_point(shown);
    bool is_described = verified_number(point->value, &w->point, &p->objective, digits);
    for (int j = 0; j < p->variable_count && is_described; j++) {
        sparse_poly coordinate = {0};
        sparse_append_variable(&coordinate, NULL, j);
        is_described = verified_number(point->coordinates + j, &w->point, &coordinate, digits);
        sparse_clear(&coordinate);
    }
    memcpy(point->is_tight, w->is_tight, shown->constraint_count * sizeof(bool));
    return is_described;
}

/* Where values come in steps, a better one is a whole step lower. */
static void set_cutoff(incumbent *in, const double *units) {
    const program *p = in->p;
    const certified_number *value = in->shown.point.value;
    in->cutoff = in->best->value.high;
    in->has_exact_cutoff = value->is_rational;
    fmpq_set(in->exact_cutoff, value->exact);
    fmpq_t step;
    fmpq_init(step);
    if (value->is_rational && program_objective_step(step, p)) {
        fmpq_sub(in->exact_cutoff, in->exact_cutoff, step);
        fmpq_div_2exp(step, step, 10);
        fmpq_add(in->exact_cutoff, in->exact_cutoff, step);
    }
    fmpq_clear(step);
    if (value->is_rational)
        in->cutoff = interval_from_fraction(in->exact_cutoff).high;
    double *sizes = array_new(p->variable_count, sizeof *sizes);
    for (int j = 0; j < p->variable_count; j++)
        sizes[j] = greater(fabs(in->shown.point.coordinates[j].approx), units[j]);
    in->margin = SAME_VALUE * sparse_size(&p->objective, sizes) + 1e-14 * fabs(in->cutoff);
    flint_free(sizes);
}

static bool replace_best(incumbent *in, witness *w, const double *units) {
    verdict shown;
    verdict_init(&shown, in->p->problem);
    if (!describe(&shown, w, in->p)) {
        verdict_clear(&shown);
        return false;
    }
    verdict_bound_by_point(&shown);
    verdict_clear(&in->shown);
    in->shown = shown;
    witness_free(in->best);
    in->best = w;
    set_cutoff(in, units);
    return true;
}

static void keep_certificate(incumbent *in, witness *w) {
    certificate **slot = in->certificates + in->certificate_count++ % MOST_CERTIFICATES;
    certificate_free(*slot);
    *slot = w->proof;
    w->proof = NULL;
}

static void collect_work(double *work, witness *w) {
    *work += w->point.work;
    w->point.work = 0;
}

static bool admit(incumbent *in, witness *w, const double *units, double *work) {
    int order = -1;
    if (in->best != NULL) {
        order = verified_order_cheaply(&w->point, &in->best->point, &in->p->objective);
        collect_work(work, in->best);
    }
    bool is_best = order == -1 && replace_best(in, w, units);
    if (is_best)
        drop_ties_above(in, w->value.high);
    collect_work(work, w);
    bool is_tie = order == SIGN_UNKNOWN && w->proof != NULL && in->tie_count < MOST_TIES;
    if (w->proof != NULL && (is_best || is_tie || order == 0 || order == 1))
        keep_certificate(in, w);
    if (is_tie) {
        in->ties = array_resize(in->ties, in->tie_count + 1, sizeof(witness *));
        in->ties[in->tie_count++] = w;
    } else if (!is_best) {
        witness_free(w);
    }
    return is_best;
}

bool incumbent_break_ties(incumbent *in, const double *units) {
    bool is_proved = true;
    while (in->tie_count > 0) {
        witness *w = in->ties[--in->tie_count];
        int order = verified_order(&w->point, &in->best->point, &in->p->objective);
        if (order == -1 && replace_best(in, w, units))
            continue;
        is_proved &= order == 0 || order == 1;
        witness_free(w);
    }
    return is_proved;
}

bool incumbent_consider(incumbent *in, candidate near, const double *units, double *work) {
    if (!(sparse_evaluate(&in->p->objective, near.x, NULL) <= in->cutoff + in->margin) ||
        was_tried(in, near, units)) {
        candidate_free(near);
        return false;
    }
    size_t slot = in->tried_count++ % REMEMBERED_CANDIDATES;
    candidate_free(in->tried[slot]);
    in->tried[slot] = near;
    witness *w = witness_new(in->p, near, units, work);
    in->was_certified[slot] = w != NULL && w->proof != NULL;
    return w != NULL && admit(in, w, units, work);
}

cover_outcome incumbent_covers(const incumbent *in, const factorable *f, const interval *box,
                               double *work) {
    int count = (int)FLINT_MIN(in->certificate_count, MOST_CERTIFICATES);
    double distances[MOST_CERTIFICATES];
    for (int k = 0; k < count; k++)
        distances[k] = certificate_distance(in->certificates[k], box);
    *work += 3.0 * count * f->objective;
    cover_outcome outcome = COVER_NONE_NEAR;
    for (int attempt = 0; attempt < CERTIFICATES_FOR_A_BOX && attempt < count; attempt++) {
        int nearest = 0;
        for (int k = 1; k < count; k++)
            if (distances[k] <= distances[nearest])
                nearest = k;
        if (distances[nearest] > NEAR_ENOUGH)
            break;
        if (certificate_covers(in->certificates[nearest], f, box, work))
            return COVER_PROVED;
        outcome = COVER_FAILED;
        distances[nearest] = INFINITY;
    }
    return outcome;
}
