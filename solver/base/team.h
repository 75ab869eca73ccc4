/* Threads that help each other: one that has to wait takes part in the jobs that others offer. */
#ifndef CRITD_SOLVER_BASE_TEAM_H
#define CRITD_SOLVER_BASE_TEAM_H

#include <pthread.h>
#include <stdatomic.h>
#include <stddef.h>

typedef struct team_job {
    /* Returns when nothing is left to start, so any one worker alone would finish the job. */
    void (*work)(struct team_job *job, int worker);
    int workers; /* at most */
    /* The rest is the team's. */
    size_t number; /* among the offers so far */
    int joined;
    atomic_int left; /* helpers that joined and are done */
    struct team_job *next;
} team_job;

typedef struct {
    _Alignas(64) atomic_int idle; /* threads that an offer would reach at once */
    char apart[60];               /* from the cache line that waiting threads poll */
    atomic_uint news;
    atomic_int sleepers, finished;
    team_job *_Atomic offers; /* the newest first */
    size_t offer_count;
    pthread_mutex_t lock;
    pthread_cond_t wake;
} team;

void team_init(team *peers);
void team_clear(team *peers);

/* Each of the `size` threads calls this once its own work is done, and helps until all have. */
void team_help(team *peers, int size);

/* Works on the job as worker 0, with whoever becomes idle meanwhile, until it is done. */
void team_run(team *peers, team_job *job);

/* For a wait that another thread at work is about to end. */
void spin_until(const atomic_size_t *value, size_t wanted);

#endif
