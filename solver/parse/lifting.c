#include "solver/parse/lifting.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/poly/modulo.h"

void lifting_begin(critd_problem *problem, const variable_table *table, slong parameter_count,
                   slong room, ulong characteristic) {
    enum { NAME_BYTES = 24 };
    char **names = array_new(table->count + room, sizeof *names);
    char *spelt = array_new(room, NAME_BYTES);
    memcpy(names, table->names, table->count * sizeof *names);
    for (slong i = 0, number = 1; i < room; number++) {
        char *name = names[table->count + i] = spelt + i * NAME_BYTES;
        i += variables_find(table, name, snprintf(name, NAME_BYTES, "aux%ld", number)) < 0;
    }
    problem_init(problem, names, table->count + room, characteristic);
    problem->stated_count = table->count - parameter_count;
    problem->parameter_count = parameter_count;
    problem->added = array_new(room, sizeof *problem->added);
    flint_free(spelt);
    flint_free(names);
}

slong lifting_variable(critd_problem *problem, added_kind kind, ulong index,
                       const fmpq_mpoly_t operand, expr written) {
    slong first = problem->stated_count + problem->parameter_count;
    bool divides = kind == ADDED_QUOTIENT;
    for (slong i = 0; i < problem->added_count; i++) {
        const added_variable *known = problem->added + i;
        if (known->kind == kind && known->index == index &&
            fmpq_mpoly_equal(divides ? known->divisor : known->argument, operand, problem->ring))
            return first + i;
    }
    if (first + problem->added_count == fmpq_mpoly_ctx_nvars(problem->ring))
        return -1;
    added_variable *added = problem->added + problem->added_count;
    *added = (added_variable){.kind = kind,
                              .index = index,
                              .written_argument = divides ? EXPR_NONE : written,
                              .written_divisor = divides ? written : EXPR_NONE};
    fmpq_mpoly_init(added->argument, problem->ring);
    fmpq_mpoly_init(added->divisor, problem->ring);
    fmpq_mpoly_set(divides ? added->divisor : added->argument, operand, problem->ring);
    fmpq_mpoly_one(divides ? added->argument : added->divisor, problem->ring);
    return first + problem->added_count++;
}

static fmpq_mpoly_struct *add_unstated(critd_problem *problem, bool is_inequality, bool is_strict) {
    fmpq_mpoly_struct *poly = problem_add_constraint(problem, is_inequality);
    problem->stated_constraints--;
    problem->details[problem->constraints.length - 1] =
        (constraint_detail){.is_strict = is_strict, .stated = NOT_STATED, .written = EXPR_NONE};
    return poly;
}

/* t d = 1, t^k = g, or t^2 = g^2. */
static void write_equation(fmpq_mpoly_t equation, const added_variable *added, slong variable,
                           const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_t right;
    fmpq_mpoly_init(right, ring);
    fmpq_mpoly_gen(equation, variable, ring);
    if (added->kind == ADDED_QUOTIENT)
        fmpq_mpoly_mul(equation, equation, added->divisor, ring);
    else
        fmpq_mpoly_pow_ui(equation, equation, added->kind == ADDED_ROOT ? added->index : 2, ring);
    fmpq_mpoly_pow_ui(right, added->argument, added->kind == ADDED_ABSOLUTE ? 2 : 1, ring);
    fmpq_mpoly_sub(equation, equation, right, ring);
    fmpq_mpoly_clear(right, ring);
}

void lifting_define(critd_problem *problem) {
    for (slong i = 0; i < problem->added_count; i++) {
        const added_variable *added = problem->added + i;
        slong variable = problem->stated_count + problem->parameter_count + i;
        fmpq_mpoly_struct *equation = add_unstated(problem, false, false);
        write_equation(equation, added, variable, problem->ring);
        if (problem->characteristic != 0)
            poly_reduce_modulo(equation, problem->characteristic, problem->ring);
        if (added->kind == ADDED_QUOTIENT || added->index % 2 == 1)
            continue;
        /* t = 0 is where the kink or the edge of the domain is. A constant has neither. */
        bool is_constant = fmpq_mpoly_is_fmpq(added->argument, problem->ring);
        fmpq_mpoly_gen(add_unstated(problem, true, is_constant), variable, problem->ring);
    }
}
