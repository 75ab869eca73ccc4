#include "solver/relaxation/lp.h"

#include <coin/Clp_C_Interface.h>
#include <dlfcn.h>
#include <stdlib.h>

#include "solver/base/memory.h"

static const char LIBRARY_FILE[] = "libClp.so.1";
static const double TOLERANCE = 1e-9;
static const double NEGLIGIBLE_WEIGHT = 1e-13;

enum { WORK_PER_MODEL = 60000, WORK_PER_SOLVE = 50000, WORK_PER_LINE = 500, WORK_PER_PIVOT = 2500 };

// clang-format off
#define CLP_FUNCTIONS(F) \
    F(newModel) F(deleteModel) F(setLogLevel) F(scaling) F(setPrimalTolerance) \
    F(setDualTolerance) F(setMaximumIterations) F(loadProblem) F(addRows) F(chgObjCoefficients) \
    F(columnLower) F(columnUpper) F(dual) F(primal) F(status) F(numberIterations) \
    F(getColSolution) F(getRowPrice) F(infeasibilityRay) F(freeRay)
// clang-format on

static struct {
#define DECLARE(name) __typeof__(Clp_##name) *(name);
    CLP_FUNCTIONS(DECLARE)
#undef DECLARE
    bool is_loaded;
} clp;

static void *find(void *library, const char *name, const char **missing) {
    void *function = dlsym(library, name);
    if (function == NULL)
        *missing = name;
    return function;
}

bool lp_load(critd_error *error) {
    if (clp.is_loaded)
        return true;
    /* Where OpenBLAS provides LAPACK, it would start threads that the simplex method never uses. */
    setenv("OPENBLAS_NUM_THREADS", "1", 1);
    void *library = dlopen(LIBRARY_FILE, RTLD_LAZY);
    if (library == NULL)
        return error_set(error, "internal", "The search needs CLP: %s.", dlerror());
    const char *missing = NULL;
#define FIND(name) clp.name = find(library, "Clp_" #name, &missing);
    CLP_FUNCTIONS(FIND)
#undef FIND
    clp.is_loaded = missing == NULL;
    return clp.is_loaded ||
           error_set(error, "internal", "%s is too old: it lacks %s.", LIBRARY_FILE, missing);
}

/* CLP asserts on huge finite bounds. Moving or dropping them only spoils a guess. */
static interval moderate(interval range) {
    const double huge = 1e15;
    return (interval){range.low > -huge ? lesser(range.low, huge) : -DBL_MAX,
                      range.high < huge ? greater(range.high, -huge) : DBL_MAX};
}

void lp_init(linear_program *lp, int columns, const interval *bounds) {
    *lp = (linear_program){.model = clp.newModel(), .columns = columns, .work = WORK_PER_MODEL};
    clp.setLogLevel(lp->model, 0);
    clp.scaling(lp->model, 0);
    int *starts = array_zeroed(columns + 1, sizeof *starts);
    clp.loadProblem(lp->model, columns, 0, starts, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    flint_free(starts);
    clp.setPrimalTolerance(lp->model, TOLERANCE);
    clp.setDualTolerance(lp->model, TOLERANCE);
    for (int c = 0; c < columns; c++)
        lp_set_bounds(lp, c, bounds[c]);
}

void lp_clear(linear_program *lp) {
    clp.deleteModel(lp->model);
    flint_free(lp->lows);
    flint_free(lp->highs);
    flint_free(lp->weights);
    flint_free(lp->starts);
    flint_free(lp->indices);
}

void lp_set_bounds(linear_program *lp, int column, interval bounds) {
    clp.columnLower(lp->model)[column] = moderate(bounds).low;
    clp.columnUpper(lp->model)[column] = moderate(bounds).high;
}

static void make_room_for_row(linear_program *lp) {
    if ((size_t)lp->pending + 2 > lp->row_capacity) {
        lp->starts = array_reserve(lp->starts, &lp->row_capacity, lp->pending + 64, sizeof(int));
        lp->lows = array_resize(lp->lows, lp->row_capacity, sizeof(double));
        lp->highs = array_resize(lp->highs, lp->row_capacity, sizeof(double));
    }
    if ((size_t)lp->entries + lp->columns >= lp->entry_capacity) {
        lp->indices = array_reserve(lp->indices, &lp->entry_capacity,
                                    lp->entries + lp->columns + 256, sizeof(int));
        lp->weights = array_resize(lp->weights, lp->entry_capacity, sizeof(double));
    }
}

void lp_add_row(linear_program *lp, const double *weights, interval range) {
    make_room_for_row(lp);
    lp->starts[lp->pending] = lp->entries;
    lp->lows[lp->pending] = moderate(range).low;
    lp->highs[lp->pending] = moderate(range).high;
    for (int c = 0; c < lp->columns; c++)
        if (fabs(weights[c]) > NEGLIGIBLE_WEIGHT && isfinite(weights[c])) {
            lp->indices[lp->entries] = c;
            lp->weights[lp->entries++] = weights[c];
        }
    lp->starts[++lp->pending] = lp->entries;
    lp->rows++;
}

void lp_set_costs(linear_program *lp, const double *costs) {
    clp.chgObjCoefficients(lp->model, costs);
}

lp_status lp_solve(linear_program *lp, bool by_primal) {
    if (lp->pending > 0)
        clp.addRows(lp->model, lp->pending, lp->lows, lp->highs, lp->starts, lp->indices,
                    lp->weights);
    lp->pending = lp->entries = 0;
    int lines = lp->rows + lp->columns;
    clp.setMaximumIterations(lp->model, 100 + 10 * lines);
    (by_primal ? clp.primal : clp.dual)(lp->model, 0);
    lp->work += WORK_PER_SOLVE + WORK_PER_LINE * lines +
                WORK_PER_PIVOT * (1 + lines / 150.0) * clp.numberIterations(lp->model);
    int status = clp.status(lp->model);
    return status >= LP_OPTIMAL && status < LP_FAILED ? (lp_status)status : LP_FAILED;
}

const double *lp_values(const linear_program *lp) {
    return clp.getColSolution(lp->model);
}

const double *lp_duals(const linear_program *lp) {
    return clp.getRowPrice(lp->model);
}

bool lp_infeasibility_ray(double *ray, const linear_program *lp) {
    double *found = clp.infeasibilityRay(lp->model);
    if (found == NULL)
        return false;
    memcpy(ray, found, lp->rows * sizeof *ray);
    clp.freeRay(lp->model, found);
    return true;
}
