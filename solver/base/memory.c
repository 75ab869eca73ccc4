#include "solver/base/memory.h"

#include <malloc.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "solver/base/flint_compat.h"
#include "solver/base/parallel.h"

static const size_t HUGE_PAGE = (size_t)2 << 20;

/* An overflowing size becomes one that no allocator grants. */
static size_t array_bytes(size_t count, size_t item_size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, item_size, &bytes))
        return PTRDIFF_MAX;
    return bytes > 0 ? bytes : 1;
}

/* Large matrices are walked by columns, and small pages make that slow. */
static void *with_huge_pages(void *items, size_t bytes) {
    const size_t skipped = -(uintptr_t)items % HUGE_PAGE;
    if (bytes >= 2 * HUGE_PAGE)
        (void)madvise((char *)items + skipped, (bytes - skipped) / HUGE_PAGE * HUGE_PAGE,
                      MADV_HUGEPAGE);
    return items;
}

void *array_new(size_t count, size_t item_size) {
    size_t bytes = array_bytes(count, item_size);
    return with_huge_pages(flint_malloc(bytes), bytes);
}

void *array_zeroed(size_t count, size_t item_size) {
    size_t bytes = array_bytes(count, item_size);
    return with_huge_pages(flint_calloc(bytes, 1), bytes);
}

void *array_copy(const void *items, size_t count, size_t item_size) {
    void *copy = array_new(count, item_size);
    if (count > 0)
        memcpy(copy, items, count * item_size);
    return copy;
}

void *array_resize(void *items, size_t count, size_t item_size) {
    return items == NULL ? array_new(count, item_size)
                         : flint_realloc(items, array_bytes(count, item_size));
}

void *array_reserve(void *items, size_t *capacity, size_t count, size_t item_size) {
    if (count <= *capacity && items != NULL)
        return items;
    *capacity = FLINT_MAX(count, 2 * *capacity);
    return array_resize(items, *capacity, item_size);
}

void array_discard(void *items, size_t bytes) {
    const size_t page = (size_t)getpagesize(), skipped = -(uintptr_t)items % page;
    if (bytes >= skipped + page)
        (void)madvise((char *)items + skipped, (bytes - skipped) / page * page, MADV_DONTNEED);
}

typedef struct {
    char *to, *from;
    size_t bytes;
} move_task;

/* The old pages go as the new ones come, so that the array is never there twice. */
static void move_pages(void *context, work_piece page) {
    const move_task *task = context;
    const size_t first = page.first * HUGE_PAGE, bytes = FLINT_MIN(HUGE_PAGE, task->bytes - first);
    memcpy(task->to + first, task->from + first, bytes);
    array_discard(task->from + first, bytes);
}

void *array_reserve_keeping(void *items, size_t kept, size_t *capacity, size_t count,
                            size_t item_size) {
    if (count <= *capacity || array_bytes(count, item_size) < 2 * HUGE_PAGE)
        return array_reserve(items, capacity, count, item_size);
    *capacity = FLINT_MAX(count, 2 * *capacity);
    move_task task = {array_new(*capacity, item_size), items, kept * item_size};
    run_items(threads_for((double)task.bytes), (task.bytes + HUGE_PAGE - 1) / HUGE_PAGE, move_pages,
              &task);
    flint_free(items);
    return task.to;
}

static void touch_pages(void *items, work_piece pages) {
    for (size_t page = pages.first; page < pages.end; page++)
        ((volatile char *)items)[page * HUGE_PAGE] = 0;
}

void array_fault_in(void *items, size_t bytes) {
    int threads = threads_for((double)bytes);
    if (threads > 1 && bytes >= 2 * HUGE_PAGE)
        run_ranges(threads, bytes / HUGE_PAGE, 1, touch_pages, items);
}

void memory_give_back(void) {
    malloc_trim(0);
}
