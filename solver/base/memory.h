/* Arrays on FLINT's allocator, which a solver process hooks to report its memory limit. */
#ifndef CRITD_SOLVER_BASE_MEMORY_H
#define CRITD_SOLVER_BASE_MEMORY_H

#include <stddef.h>

/* None of these returns NULL, even for no items. Release with flint_free. */
void *array_new(size_t count, size_t item_size);
void *array_zeroed(size_t count, size_t item_size);
void *array_copy(const void *items, size_t count, size_t item_size);
void *array_resize(void *items, size_t count, size_t item_size);

/* Returns `items` with room for `count`, at least doubling `*capacity` when it grows. */
void *array_reserve(void *items, size_t *capacity, size_t count, size_t item_size);
/* The same for a large array, of which only the first `kept` items matter. realloc would copy all
 * of it, on one thread and into small pages. */
void *array_reserve_keeping(void *items, size_t kept, size_t *capacity, size_t count,
                            size_t item_size);

/* For a new array that threads are about to fill by columns. Each gets the system to clear other
 * pages; left to the first writes, they would all wait for the same ones. */
void array_fault_in(void *items, size_t bytes);

/* For a part of an array that will not be read again: hands its whole pages back to the system, so
 * that a large array is never there twice while it is copied. */
void array_discard(void *items, size_t bytes);

/* Hands freed memory back to the system. Worth calling only after megabytes were freed. */
void memory_give_back(void);

#endif
