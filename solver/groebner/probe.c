#include "solver/groebner/probe.h"

#include "solver/base/memory.h"

enum { LANE_UNIT = 16 };

void probe_init(degree_probe *probe, plan_options top_degree, size_t wanted) {
    *probe = (degree_probe){.top_degree = top_degree, .wanted = wanted};
    echelon_reset(&probe->form, top_degree.output_count, top_degree.output_count);
}

void probe_clear(degree_probe *probe) {
    row_list_clear(&probe->chosen);
    echelon_clear(&probe->form);
}

static void try_rows(degree_probe *probe, groebner_basis *basis, const row_list *candidates,
                     size_t first, size_t count) {
    uint32_t *lanes = array_new(count, sizeof *lanes);
    for (size_t i = 0; i < count; i++)
        lanes[i] = (uint32_t)(first + i);
    row_list rows = {0};
    row_list_select(&rows, candidates, lanes, count);

    echelon *form = &probe->form;
    size_t known = form->rank, seen = form->rows_seen;
    reduction_plan plan;
    plan_build(&plan, basis, &rows, probe->top_degree);
    plan_run(echelon_new_rows(form, count), &plan, basis, 0, count);
    echelon_absorb(form, count, &basis->mod);
    for (size_t i = known; i < form->rank; i++)
        lanes[i - known] = (uint32_t)(form->origins[i] - seen);
    row_list_select(&probe->chosen, &rows, lanes, form->rank - known);

    plan_clear(&plan);
    row_list_clear(&rows);
    flint_free(lanes);
}

bool probe_offer(degree_probe *probe, groebner_basis *basis, const row_list *candidates) {
    for (size_t tried = 0; tried < candidates->lanes && probe->form.rank < probe->wanted;) {
        /* Each round pays for a plan, so rounds grow when rows keep failing. */
        size_t count = FLINT_MAX(probe->wanted - probe->form.rank, tried / 2);
        count = (count + LANE_UNIT - 1) / LANE_UNIT * LANE_UNIT;
        count = FLINT_MIN(count, candidates->lanes - tried);
        try_rows(probe, basis, candidates, tried, count);
        tried += count;
    }
    return probe->form.rank == probe->wanted;
}
