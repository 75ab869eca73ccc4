/* Prints the cost model's terms, before their weights, for the problem in its argument. */
#include <string.h>

#include "api/input/submission.h"
#include "solver/estimate/profile.h"
#include "solver/estimate/work.h"
#include "solver/ideal/definition.h"

static void print_line(const double *terms, size_t count) {
    for (size_t i = 0; i < count; i++)
        printf("%g%c", terms[i], i + 1 < count ? ' ' : '\n');
}

int main(int argc, char **argv) {
    critd_error error = {.detail = "Usage: work_terms PROBLEM"};
    submission *sent = argc == 2 ? submission_read(argv[1], strlen(argv[1]), &error) : NULL;
    if (sent == NULL) {
        fprintf(stderr, "%s\n", error.detail);
        return 2;
    }
    problem_profile profile;
    profile_init(&profile, submission_statement(sent), 1);
    run_dimensions size = shape_dimensions(
        &profile.input.shape, run_may_defer(profile.input.characteristic, &profile.input.options));
    work_terms terms = work_of(&profile.input, &size, machine_speed_measured());
    print_line(terms.seconds, TIME_TERM_COUNT);
    print_line(terms.bytes, MEMORY_TERM_COUNT);
    profile_clear(&profile);
    submission_free(sent);
    return 0;
}
