#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "db/schema.h"

static const char *const SCRIPTS[] = {
    "CREATE TABLE notes (size INTEGER); INSERT INTO notes VALUES (7)",
    "ALTER TABLE notes ADD COLUMN twice INTEGER; UPDATE notes SET twice = 2 * size",
    "UPDATE notes SET size = size + 1",
    "UPDATE absent SET size = 0",
};

static bool migrate(sql_session *session, int format) {
    schema_migrate(session, &(schema_history){SCRIPTS, format});
    bool migrated = !session->failed;
    session->failed = false;
    return migrated;
}

static void assert_holds(sql_session *session, int format, int size) {
    assert_int_equal(sql_integer(session, "PRAGMA user_version", ""), format);
    assert_int_equal(sql_integer(session, "SELECT sum(size) FROM notes", ""), size);
    sql_reset_all(session->handle);
}

static void test_each_missing_step_runs_once(void **state) {
    (void)state;
    critd_error error;
    sql_session session = sql_open(":memory:", &error);
    assert_true(migrate(&session, 1));
    assert_holds(&session, 1, 7);
    assert_true(migrate(&session, 3));
    assert_true(migrate(&session, 3));
    assert_int_equal(sql_integer(&session, "SELECT twice FROM notes", ""), 14);
    assert_holds(&session, 3, 8);
    assert_false(migrate(&session, 2));
    assert_string_equal(error.code, "newer_data");
    sql_close(session.handle);
}

static void test_a_step_that_fails_undoes_those_before_it(void **state) {
    (void)state;
    critd_error error;
    sql_session session = sql_open(":memory:", &error);
    assert_true(migrate(&session, 1));
    assert_false(migrate(&session, 4));
    assert_holds(&session, 1, 7);
    assert_true(migrate(&session, 3));
    assert_holds(&session, 3, 8);
    sql_close(session.handle);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_each_missing_step_runs_once),
        cmocka_unit_test(test_a_step_that_fails_undoes_those_before_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
