/* Texts are cut into the problems that they hold, whatever is wrong with one of them. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/input/batch.h"

/* `expected` has a bar after each item. */
static void check_split(const char *text, const char *expected) {
    problem_batch batch;
    critd_error error;
    char found[256] = "";
    assert_true(batch_split(&batch, text, strlen(text), &error));
    for (size_t i = 0, used = 0; i < batch.count; i++)
        used += snprintf(found + used, sizeof found - used, "%.*s|", (int)batch.items[i].length,
                         batch.items[i].bytes);
    batch_clear(&batch);
    assert_string_equal(found, expected);
}

static void lists(void **state) {
    (void)state;
    check_split("[{\"a\": [1, 2]}]", "{\"a\": [1, 2]}|");
    check_split("\xEF\xBB\xBF[{\"a\": \"],\\\"\"},\r\n 7, {},]", "{\"a\": \"],\\\"\"}|7|{}|");
    check_split("```json\n[{'a': '}'}, // two\n {'b': 1}]\n```\n", "{'a': '}'}|{'b': 1}|");
    check_split("[{}, {\"cut\": [", "{}|{\"cut\": [|");
    check_split("[{}, {},\n", "{}|{}|[|");
    check_split("[{}] rest", "{}|rest|");
}

static void lines(void **state) {
    (void)state;
    check_split("{\"a\": 1}\r\n\r\n{\"b\": 2}", "{\"a\": 1}|{\"b\": 2}|");
    check_split("{\"a\": 1},{\"b\": 2} {\"c\": 3}", "{\"a\": 1}|{\"b\": 2}|{\"c\": 3}|");
    check_split("{\n \"a\":\n{\"n\": 1}\n}\n{\n \"b\": 2\n}\n",
                "{\n \"a\":\n{\"n\": 1}\n}|{\n \"b\": 2\n}|");
}

static void a_bad_line_spoils_no_other(void **state) {
    (void)state;
    check_split("{\"a\": [\"x\n{\"b\": 2}\n{\"c\": 3}", "{\"a\": [\"x|{\"b\": 2}|{\"c\": 3}|");
    check_split("{\"a\": 1\n{\"b\": 2}\n", "{\"a\": 1|{\"b\": 2}|");
    check_split("{\"a\":\n{\"b\": 2}\n{\"c\": 3}", "{\"a\":|{\"b\": 2}|{\"c\": 3}|");
    check_split("oops\n{\"b\": 2}}\n{}\n{\"c\": 3}", "oops|{\"b\": 2}}|{}|{\"c\": 3}|");
}

static void single_problems_are_left_alone(void **state) {
    (void)state;
    const char *const texts[] = {"",
                                 "[]",
                                 "[1, 2]",
                                 "{\"a\": 1}\n",
                                 "{\"a\": 1}\nmore",
                                 "{\n\"a\": [\n{\"b\": 1},\n{\"c\": 2}\n]\n}",
                                 "minimize\n{x}^2 +\n{y}^2"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        check_split(texts[i], "");
}

static void the_limit(void **state) {
    (void)state;
    size_t length = 3 * ((size_t)LIMIT_BATCH_PROBLEMS + 1);
    char *text = malloc(length);
    for (size_t i = 0; i < length; i++)
        text[i] = "{}\n"[i % 3];
    problem_batch batch;
    critd_error error;
    assert_false(batch_split(&batch, text, length, &error));
    assert_string_equal(error.code, "too_large");
    assert_true(batch_split(&batch, text, length - 3, &error));
    assert_int_equal(batch.count, LIMIT_BATCH_PROBLEMS);
    batch_clear(&batch);
    free(text);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(lists), cmocka_unit_test(lines),
                                       cmocka_unit_test(a_bad_line_spoils_no_other),
                                       cmocka_unit_test(single_problems_are_left_alone),
                                       cmocka_unit_test(the_limit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
