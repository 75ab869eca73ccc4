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
#include "solver/base/flint_compat.h"

enum { LIMIT_MIB = 200, BLOCK_BYTES = 64 * 1024, BLOCKS_PAST_LIMIT = 32 * LIMIT_MIB };

static void print_code(void *out, const critd_error *error) {
    fputs(error->code, out);
    fflush(out);
}

/* Runs `work` in a guarded child, and compares all that it printed on stdout. */
static void expect_output(const char *expected, double seconds, void (*work)(void)) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDOUT_FILENO);
        guard_start(&(guard_options){seconds, LIMIT_MIB, print_code, guard_take_stdout()});
        work();
        _exit(EXIT_SUCCESS);
    }
    close(ends[1]);
    waitpid(child, NULL, 0);
    char output[256] = "";
    assert_true(read(ends[0], output, sizeof output - 1) >= 0);
    close(ends[0]);
    assert_string_equal(output, expected);
}

static void linger(void) {
    sleep(30);
}

static void ask_flint_for_much(void) {
    flint_free(flint_calloc((size_t)1 << 40, 1));
}

static void ask_gmp_for_much(void) {
    mpz_t number;
    mpz_init2(number, (mp_bitcnt_t)1 << 34);
}

static void grow_in_small_steps(void) {
    for (int i = 0; i < BLOCKS_PAST_LIMIT; i++)
        memset(flint_malloc(BLOCK_BYTES), 1, BLOCK_BYTES);
    linger();
}

static void divide_by_zero(void) {
    fmpz_t zero = {0};
    fmpz_divexact(zero, zero, zero);
}

static void stop_in_time(void) {
    guard_stop();
    flint_free(flint_malloc((size_t)2 * LIMIT_MIB << 20));
}

static void test_each_way_to_fail_has_its_code(void **state) {
    (void)state;
    expect_output("time_limit", 0.02, linger);
    expect_output("memory_limit", 0, ask_flint_for_much);
    expect_output("memory_limit", 0, ask_gmp_for_much);
    expect_output("memory_limit", 0, grow_in_small_steps);
    expect_output("crashed", 0, divide_by_zero);
    expect_output("", 0, stop_in_time);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_each_way_to_fail_has_its_code)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
