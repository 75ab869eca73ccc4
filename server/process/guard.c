/* A watchdog thread samples the clock and the resident size, which sees every allocator and costs
 * the solver nothing. The allocation hooks only catch what sampling would see too late: one large
 * request, or one that the system refuses. */
#include "server/process/guard.h"

#include <fcntl.h>
#include <malloc.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "db/memory.h"
#include "server/process/heap.h"
#include "solver/base/assertion.h"
#include "solver/base/clock.h"
#include "solver/base/flint_compat.h"

enum {
    SAMPLE_NANOSECONDS = 10 * 1000 * 1000,
    LARGE_REQUEST = 1 << 20,
    REPORT_SECONDS = 3,
    SUSPENSION_SECONDS = 1,
    /* Faults other than these two are signal numbers. */
    FAULT_OVER_LIMIT = -1,
    FAULT_NO_MEMORY = -2,
};

static struct {
    pthread_mutex_t lock; /* for the next three; held for good once a failure begins */
    guard_options options;
    double deadline, sampled;
    sem_t wake;
    atomic_bool active;
    atomic_int fault;
    _Atomic double limit_bytes;
} guard = {.lock = PTHREAD_MUTEX_INITIALIZER};

double guard_resident_bytes(void) {
    char text[128] = "";
    int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return 0;
    ssize_t length = read(file, text, sizeof text - 1);
    close(file);
    char *rest = strchr(text, ' ');
    if (length <= 0 || rest == NULL)
        return 0;
    double resident = strtod(rest, &rest);
    double shared = strtod(rest, NULL);
    return (resident - shared) * (double)sysconf(_SC_PAGESIZE);
}

static bool would_pass_limit(size_t more) {
    double limit = guard.limit_bytes;
    return limit > 0 && guard_resident_bytes() + (double)more > limit;
}

/* Hands a fault to the watchdog, using only what a signal handler may. The alarm ends the process
 * if the watchdog is stuck on a lock that this thread holds. */
static _Noreturn void raise_fault(int fault) {
    if (!guard.active)
        _exit(EXIT_FAILURE);
    int none = 0;
    if (atomic_compare_exchange_strong(&guard.fault, &none, fault))
        alarm(REPORT_SECONDS);
    sem_post(&guard.wake);
    for (;;)
        pause();
}

static void on_fatal_signal(int number) {
    if (guard.active)
        raise_fault(number);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void check_request(size_t size) {
    if (size >= LARGE_REQUEST && would_pass_limit(size))
        raise_fault(FAULT_OVER_LIMIT);
}

static void *check_granted(void *block) {
    if (block == NULL)
        raise_fault(FAULT_NO_MEMORY);
    heap_follow_growth();
    return block;
}

static void *guarded_malloc(size_t size) {
    check_request(size);
    return check_granted(malloc(size > 0 ? size : 1));
}

static void *guarded_calloc(size_t count, size_t size) {
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total))
        total = SIZE_MAX;
    check_request(total);
    return check_granted(calloc(total > 0 ? total : 1, 1));
}

static void *guarded_realloc(void *block, size_t size) {
    size_t held = size >= LARGE_REQUEST ? malloc_usable_size(block) : size;
    check_request(size > held ? size - held : 0);
    return check_granted(realloc(block, size > 0 ? size : 1));
}

static void *guarded_gmp_realloc(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return guarded_realloc(block, size);
}

static bool within_limits(critd_error *error) {
    int fault = guard.fault;
    if (fault > 0 && assertion_message() != NULL)
        return error_set(error, "internal", "The solver stopped because an invariant failed at %s.",
                         assertion_message());
    if (fault > 0)
        return error_set(error, "crashed", "The solver crashed: %s.", strsignal(fault));
    if (fault == FAULT_OVER_LIMIT || would_pass_limit(0))
        return error_set(error, "memory_limit",
                         "The job needs more than its memory_limit of %g MiB.",
                         guard.options.memory_mib);
    if (fault == FAULT_NO_MEMORY)
        return error_set(error, "memory_limit",
                         "The job needs more memory than this machine will give it.");
    if (guard.options.seconds > 0 && guard.sampled > guard.deadline)
        return error_set(error, "time_limit", "The job ran past its time_limit of %g s.",
                         guard.options.seconds);
    return true;
}

static void await_next_sample(void) {
    if (!guard.active) {
        sem_wait(&guard.wake);
        return;
    }
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += SAMPLE_NANOSECONDS;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    sem_clockwait(&guard.wake, CLOCK_MONOTONIC, &until);
}

/* So long a gap between two samples means that the process was stopped, as Slurm does to suspend a
 * job. */
static void discount_suspension(void) {
    double now = clock_seconds();
    if (now - guard.sampled > SUSPENSION_SECONDS)
        guard.deadline += now - guard.sampled;
    guard.sampled = now;
}

static void *watch(void *unused) {
    (void)unused;
    for (;;) {
        await_next_sample();
        pthread_mutex_lock(&guard.lock);
        discount_suspension();
        critd_error error;
        if (guard.active && !within_limits(&error)) {
            guard.options.fail(guard.options.context, &error);
            _exit(EXIT_FAILURE);
        }
        pthread_mutex_unlock(&guard.lock);
    }
}

static void install(void) {
    static const int fatal[] = {SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL};
    sem_init(&guard.wake, 0, 0);
    pthread_t watchdog;
    if (pthread_create(&watchdog, NULL, watch, NULL) != 0) {
        (void)fputs("critd: cannot start the thread that enforces limits\n", stderr);
        _exit(EXIT_FAILURE);
    }
    pthread_detach(watchdog);
    heap_configure();
    __flint_set_memory_functions(guarded_malloc, guarded_calloc, guarded_realloc, free);
    mp_set_memory_functions(guarded_malloc, guarded_gmp_realloc, NULL);
    struct sigaction action = {.sa_handler = on_fatal_signal};
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
        sigaction(fatal[i], &action, NULL);
}

FILE *guard_take_stdout(void) {
    int real = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    (void)setvbuf(stdout, NULL, _IONBF, 0);
    return real < 0 ? NULL : fdopen(real, "w");
}

void guard_start(const guard_options *options) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install);
    pthread_mutex_lock(&guard.lock);
    guard.options = *options;
    guard.sampled = clock_seconds();
    guard.deadline = guard.sampled + options->seconds;
    guard.limit_bytes = options->memory_mib * MIB;
    guard.active = true;
    pthread_mutex_unlock(&guard.lock);
    sem_post(&guard.wake);
}

void guard_stop(void) {
    pthread_mutex_lock(&guard.lock);
    guard.active = false;
    guard.limit_bytes = 0;
    pthread_mutex_unlock(&guard.lock);
}
