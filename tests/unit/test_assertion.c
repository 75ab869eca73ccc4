#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "server/process/guard.h"
#include "solver/base/assertion.h"
#include "solver/linalg/modulus.h"

static void write_error(void *out, const critd_error *error) {
    fprintf(out, "%s: %s", error->code, error->detail);
    fflush(out);
}

/* What a guarded process reports when it runs `work`. */
static const char *report_of(void (*work)(void)) {
    static char report[1000];
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        close(STDERR_FILENO);
        guard_start(&(guard_options){.fail = write_error, .context = fdopen(ends[1], "w")});
        work();
        _exit(EXIT_SUCCESS);
    }
    close(ends[1]);
    waitpid(child, NULL, 0);
    memset(report, 0, sizeof report);
    assert_true(read(ends[0], report, sizeof report - 1) >= 0);
    close(ends[0]);
    return report;
}

static void invert_zero(void) {
    modulus mod = modulus_of(7);
    residue_inverse(0, &mod);
}

static void break_a_costly_invariant(void) {
    ASSERT_COSTLY(getpid() == 0);
}

static void a_broken_invariant_is_an_internal_error_that_names_its_place(void **state) {
    (void)state;
    const char *report = report_of(invert_zero);
    assert_memory_equal(report, "internal: ", strlen("internal: "));
    assert_non_null(strstr(report, "solver/linalg/modulus.c:"));
}

static void costly_invariants_are_checked_in_the_sanitized_build_alone(void **state) {
    (void)state;
    const char *report = report_of(break_a_costly_invariant);
#ifdef __SANITIZE_ADDRESS__
    assert_non_null(strstr(report, "getpid() == 0"));
#else
    assert_string_equal(report, "");
#endif
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_broken_invariant_is_an_internal_error_that_names_its_place),
        cmocka_unit_test(costly_invariants_are_checked_in_the_sanitized_build_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
