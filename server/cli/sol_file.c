#include "server/cli/sol_file.h"

#include <math.h>
#include <stdlib.h>

#include "api/base/version.h"
#include "api/report/cell.h"
#include "api/report/members.h"
#include "api/report/verdict_text.h"

/* AMPL's solve_result_num. Its ranges have none for an infimum that no point attains. Pyomo calls
 * all below 200 optimal, so that goes with the limits, where a feasible point is returned too. */
enum {
    SOLVED = 0,
    SOLVED_TO_GAP = 1,
    INFEASIBLE = 200,
    UNBOUNDED = 300,
    STOPPED_AT_LIMIT = 400,
    NOT_ATTAINED = 410,
    FAILED = 500,
};

static const json_t *verdict_in(const json_t *answer) {
    return member(answer, member(answer, "supremum") != NULL ? "supremum" : "infimum");
}

static bool is_within_gap(const json_t *verdict, double gap) {
    double lower = strtod(member_text(verdict, "lower"), NULL);
    double upper = strtod(member_text(verdict, "upper"), NULL);
    return gap > 0 && member(verdict, "point") != NULL && isfinite(upper - lower) &&
           upper - lower <= gap * (1 + fmax(fabs(lower), fabs(upper)));
}

static int result_number(const json_t *answer, double gap) {
    const json_t *verdict = verdict_in(answer);
    if (verdict == NULL)
        return member_is(answer, "code", "time_limit") || member_is(answer, "code", "memory_limit")
                   ? STOPPED_AT_LIMIT
                   : FAILED;
    if (member_is(verdict, "status", "enclosed"))
        return is_within_gap(verdict, gap) ? SOLVED_TO_GAP : STOPPED_AT_LIMIT;
    if (member_is(verdict, "status", "attained"))
        return SOLVED;
    if (member_is(verdict, "status", "not_attained"))
        return NOT_ATTAINED;
    return member_is(verdict, "status", "unbounded") ? UNBOUNDED : INFEASIBLE;
}

void sol_write_message(FILE *out, const json_t *answer) {
    const json_t *verdict = verdict_in(answer);
    fputs("critd " CRITD_VERSION ": ", out);
    if (verdict == NULL) {
        fprintf(out, "%s\n", member_text(answer, "detail"));
        return;
    }
    verdict_write_headline(out, verdict, member(answer, "supremum") != NULL);
    fprintf(out, "\n%s Certainty: %s.\n", member_text(verdict, "reason"),
            member_text(answer, "certainty"));
}

void sol_write(FILE *out, const nl_header *header, const json_t *answer, double gap) {
    const json_t *coordinates = member(member(verdict_in(answer), "point"), "coordinates");
    sol_write_message(out, answer);
    /* A second option of 3 would announce a tolerance, which is not kept. */
    fprintf(out, "\nOptions\n%ld\n", header->option_count);
    for (long i = 0; i < header->option_count; i++)
        fprintf(out, "%ld\n", i == 1 && header->options[i] == 3 ? 1 : header->options[i]);
    fprintf(out, "%ld\n0\n%ld\n%zu\n", header->constraints, header->variables,
            json_array_size(coordinates));
    for (size_t i = 0; i < json_array_size(coordinates); i++) {
        const json_t *number = json_array_get(coordinates, i), *approx = member(number, "approx");
        if (approx != NULL)
            fprintf(out, "%.17g\n", json_number_value(approx));
        else
            fprintf(out, "%s\n", number_digits(number));
    }
    fprintf(out, "objno 0 %d\n", result_number(answer, gap));
}
