#include "server/process/stack.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

enum { GUARD_BYTES = 1 << 20 };

static struct {
    int (*command)(int argc, char **argv);
    int argc;
    char **argv;
    int status;
} call;

static void make_call(void) {
    call.status = call.command(call.argc, call.argv);
}

static void set_default_for_threads(void) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_setattr_default_np(&attributes);
    pthread_attr_destroy(&attributes);
}

/* A new thread would not do: only the first one allocates from the heap that heap.c tunes. */
static int call_on_own_stack(void) {
    char *region = mmap(NULL, GUARD_BYTES + STACK_BYTES, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
    ucontext_t caller, callee;
    if (region == MAP_FAILED || mprotect(region, GUARD_BYTES, PROT_NONE) != 0 ||
        getcontext(&callee) != 0) {
        perror("critd: cannot make a stack");
        return EXIT_FAILURE;
    }
    callee.uc_stack = (stack_t){.ss_sp = region + GUARD_BYTES, .ss_size = STACK_BYTES};
    callee.uc_link = &caller;
    makecontext(&callee, make_call, 0);
    swapcontext(&caller, &callee);
    return call.status;
}

int stack_run(int (*command)(int argc, char **argv), int argc, char **argv) {
    set_default_for_threads();
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur >= STACK_BYTES)
        return command(argc, argv);
    call.command = command;
    call.argc = argc;
    call.argv = argv;
    return call_on_own_stack();
}
