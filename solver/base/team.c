#include "solver/base/team.h"

#include <sched.h>
#include <stdbool.h>

#include "solver/base/assertion.h"
#include "solver/base/clock.h"

enum { LOOKS_PER_YIELD = 256 };

/* Most waits are shorter than this, and waking a thread that sleeps takes long. */
static const double SECONDS_BEFORE_SLEEP = 0.004;

void team_init(team *peers) {
    *peers = (team){.lock = PTHREAD_MUTEX_INITIALIZER, .wake = PTHREAD_COND_INITIALIZER};
}

void team_clear(team *peers) {
    ASSERT(peers->offers == NULL && peers->sleepers == 0);
    pthread_cond_destroy(&peers->wake);
    pthread_mutex_destroy(&peers->lock);
}

static void relax(void) {
#if defined(__x86_64__)
    __builtin_ia32_pause();
#endif
}

void spin_until(const atomic_size_t *value, size_t wanted) {
    for (unsigned look = 1; *value != wanted; look++, relax())
        if (look % LOOKS_PER_YIELD == 0)
            sched_yield();
}

/* The lock is held for a few instructions, which is not worth sleeping for. */
static void lock(team *peers) {
    for (int look = 0; look < LOOKS_PER_YIELD; look++, relax())
        if (pthread_mutex_trylock(&peers->lock) == 0)
            return;
    pthread_mutex_lock(&peers->lock);
}

static void announce(team *peers) {
    peers->news++;
    if (peers->sleepers == 0)
        return;
    lock(peers);
    pthread_cond_broadcast(&peers->wake);
    pthread_mutex_unlock(&peers->lock);
}

static void await_news(team *peers, unsigned seen) {
    for (double bedtime = clock_seconds() + SECONDS_BEFORE_SLEEP; clock_seconds() < bedtime;
         sched_yield())
        for (int look = 0; look < LOOKS_PER_YIELD; look++, relax())
            if (peers->news != seen)
                return;
    lock(peers);
    peers->sleepers++;
    while (peers->news == seen)
        pthread_cond_wait(&peers->wake, &peers->lock);
    peers->sleepers--;
    pthread_mutex_unlock(&peers->lock);
}

/* Takes the oldest offer with room, since inner jobs are smaller, and says whether there was one.
 * The owner of offer `after` must not go back to an older job: it may be inside a piece of it. */
static bool take_offer(team *peers, size_t after) {
    if (peers->offers == NULL)
        return false;
    team_job *chosen = NULL;
    int worker = 0;
    lock(peers);
    for (team_job *job = peers->offers; job != NULL && job->number > after; job = job->next)
        if (job->joined < job->workers)
            chosen = job;
    if (chosen != NULL)
        worker = chosen->joined++;
    pthread_mutex_unlock(&peers->lock);
    if (chosen == NULL)
        return false;
    peers->idle--;
    chosen->work(chosen, worker);
    peers->idle++;
    chosen->left++;
    announce(peers);
    return true;
}

static void help_until(team *peers, const atomic_int *count, int goal, size_t after) {
    if (*count == goal)
        return;
    peers->idle++;
    for (unsigned seen = peers->news; *count < goal; seen = peers->news)
        if (!take_offer(peers, after))
            await_news(peers, seen);
    peers->idle--;
}

void team_help(team *peers, int size) {
    if (++peers->finished == size)
        announce(peers);
    help_until(peers, &peers->finished, size, 0);
}

static void withdraw(team *peers, const team_job *job) {
    lock(peers);
    team_job *before = peers->offers;
    if (before == job) {
        peers->offers = job->next;
    } else {
        while (before->next != job)
            before = before->next;
        before->next = job->next;
    }
    pthread_mutex_unlock(&peers->lock);
}

void team_run(team *peers, team_job *job) {
    job->joined = 1;
    atomic_init(&job->left, 0);
    lock(peers);
    job->number = ++peers->offer_count;
    job->next = peers->offers;
    peers->offers = job;
    pthread_mutex_unlock(&peers->lock);
    announce(peers);
    job->work(job, 0);
    withdraw(peers, job);
    help_until(peers, &job->left, job->joined - 1, job->number);
}
