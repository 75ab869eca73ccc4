/* Invariants. A broken one ends the job with an "internal" error, never with a wrong answer. */
#ifndef CRITD_SOLVER_BASE_ASSERTION_H
#define CRITD_SOLVER_BASE_ASSERTION_H

#include <stdbool.h>

/* Always checked. */
#define ASSERT(condition) ((condition) ? (void)0 : assertion_fail(#condition, __FILE__, __LINE__))

/* Checked only where CRITD_CHECKED is defined, as it is for the sanitized tests. */
#ifdef CRITD_CHECKED
#define ASSERT_COSTLY(condition) ASSERT(condition)
#else
#define ASSERT_COSTLY(condition) ((void)(false && (condition)))
#endif

/* Prints the invariant on stderr, keeps it for assertion_message, and aborts. */
_Noreturn void assertion_fail(const char *condition, const char *file, int line);

/* The first invariant that failed in this process, or NULL. */
const char *assertion_message(void);

#endif
