#include "server/process/heap.h"

#include <malloc.h>
#include <stdatomic.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    /* Each prime frees and asks for the same memory, so it is not handed back in between. */
    KEPT_FREE_BYTES = 64 << 20,
    LEAST_MAPPED_BYTES = 32 << 20,
    /* A huge page needs its whole range in the heap before any of it is touched. */
    GROWTH_BYTES = 16 << 20,
    /* A small job would hold much more memory in huge pages, and gain little. */
    SMALL_PAGE_BYTES = 6 << 20,
};

static char *huge_start;
static char *_Atomic known_end;

void heap_configure(void) {
    mallopt(M_TRIM_THRESHOLD, KEPT_FREE_BYTES);
    mallopt(M_MMAP_THRESHOLD, LEAST_MAPPED_BYTES);
    mallopt(M_TOP_PAD, GROWTH_BYTES);
    huge_start = (char *)sbrk(0) + SMALL_PAGE_BYTES;
    huge_start += -(uintptr_t)huge_start % (uintptr_t)getpagesize();
}

void heap_follow_growth(void) {
    char *end = sbrk(0);
    if (end == known_end)
        return;
    known_end = end;
    if (end > huge_start)
        (void)madvise(huge_start, end - huge_start, MADV_HUGEPAGE);
}
