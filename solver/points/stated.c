#include "solver/points/stated.h"

#include "solver/base/memory.h"

bool *stated_tightness(const critd_problem *problem, const bool *is_tight) {
    bool *is_active = array_zeroed(problem->stated_constraints, sizeof *is_active);
    for (slong i = 0; i < problem->constraints.length; i++)
        if (is_tight[i] && problem->details[i].stated != NOT_STATED)
            is_active[problem->details[i].stated] = true;
    return is_active;
}

const certified_number **stated_multipliers(const critd_problem *problem,
                                            const certified_number *multipliers,
                                            const certified_number *zero) {
    const certified_number **chosen =
        array_new(problem->stated_constraints, sizeof(const certified_number *));
    for (slong i = 0; i < problem->stated_constraints; i++)
        chosen[i] = zero;
    for (slong i = 0; i < problem->constraints.length; i++) {
        slong stated = problem->details[i].stated;
        bool vanishes = multipliers[i].is_rational && fmpq_is_zero(multipliers[i].exact);
        if (stated != NOT_STATED && !vanishes)
            chosen[stated] = chosen[stated] == zero ? multipliers + i : NULL;
    }
    return chosen;
}
