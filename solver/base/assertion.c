#include "solver/base/assertion.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

static const char *_Atomic first_message;

_Noreturn void assertion_fail(const char *condition, const char *file, int line) {
    static _Thread_local char message[300];
    snprintf(message, sizeof message, "%s:%d: %s", file, line, condition);
    const char *none = NULL;
    atomic_compare_exchange_strong(&first_message, &none, message);
    fprintf(stderr, "critd: an invariant failed at %s\n", message);
    abort();
}

const char *assertion_message(void) {
    return first_message;
}
