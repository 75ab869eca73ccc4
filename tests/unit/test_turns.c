#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "server/dispatch/turns.h"

static void test_one_user_never_holds_every_turn(void **state) {
    (void)state;
    turn_line line;
    ticket alice[4], bob;
    turns_init(&line, (turn_limits){.at_once = 3, .user_at_once = 2, .user_waiting = 1});
    for (int i = 0; i < 3; i++) {
        assert_true(turns_join(&line, &alice[i], "alice"));
        assert_int_equal(turns_await(&line, &alice[i], 1), i < 2);
    }
    assert_false(turns_join(&line, &alice[3], "alice"));
    assert_true(turns_join(&line, &bob, "bob"));
    assert_true(bob.has_turn);
    turns_leave(&line, &bob);
    assert_false(alice[2].has_turn);
    turns_leave(&line, &alice[0]);
    assert_true(alice[2].has_turn);
}

static void test_a_newcomer_passes_the_backlog_of_others(void **state) {
    (void)state;
    turn_line line;
    ticket alice[3], bob[3], carol;
    turns_init(&line, (turn_limits){.at_once = 2, .user_at_once = 1, .user_waiting = 9});
    for (int i = 0; i < 3; i++) {
        turns_join(&line, &alice[i], "alice");
        turns_join(&line, &bob[i], "bob");
    }
    turns_join(&line, &carol, "carol");
    assert_false(carol.has_turn);
    turns_leave(&line, &alice[1]);
    assert_false(carol.has_turn);
    turns_leave(&line, &alice[0]);
    assert_true(carol.has_turn);
    assert_false(alice[2].has_turn);
    turns_leave(&line, &carol);
    assert_true(alice[2].has_turn);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_one_user_never_holds_every_turn),
        cmocka_unit_test(test_a_newcomer_passes_the_backlog_of_others),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
