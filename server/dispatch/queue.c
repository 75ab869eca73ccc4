#include "server/dispatch/queue.h"

#include <math.h>
#include <stdio.h>
#include <sys/queue.h>

#include "db/memory.h"

/* A job whose generic cost is below this is likely to pass its trial. */
#define QUICK_SECONDS 0.25
/* Displacing a job can lose its work, so the other must first have waited this part of it. */
#define DISPLACED_WORK_SHARE 0.1

/* A waiting job is in the lane of its home, and until its trial perhaps in one of the last two. A
 * job on trial keeps its place at home. */
typedef enum { LANE_LOCAL, LANE_CLUSTER, LANE_QUICK, LANE_DOUBTFUL, LANE_COUNT } lane;

/* By increasing number. */
typedef struct {
    queued_job **items;
    long count, room;
} job_list;

struct queue_user {
    char name[USER_NAME_MAX + 1];
    long unfinished; /* with reservations; the user is forgotten at 0 */
    job_list lanes[LANE_COUNT];
    resources used[PLACE_COUNT];
    double served[PLACE_COUNT]; /* thread-seconds, counted from the queue's `served` on arrival */
    TAILQ_ENTRY(queue_user) others;
};

struct job_queue {
    queue_limits limits;
    job_list all, running_locally;
    long unfinished;
    TAILQ_HEAD(, queue_user) users; /* least recently started first */
    resources used[PLACE_COUNT];
    double served[PLACE_COUNT]; /* of the user whose job started last */
    double unfair_since;        /* from when a job could have been displaced; NaN if none can */
};

static long list_rank(const job_list *list, int64_t number) {
    long low = 0, high = list->count;
    while (low < high) {
        long middle = (low + high) / 2;
        if (list->items[middle]->number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void list_set(job_list *list, queued_job *job, bool member) {
    long rank = list_rank(list, job->number);
    if (member == (rank < list->count && list->items[rank] == job))
        return;
    if (list->count == list->room) {
        list->room = 2 * list->room + 4;
        list->items = allocated(realloc(list->items, (size_t)list->room * sizeof(queued_job *)));
    }
    queued_job **at = list->items + rank;
    if (member) {
        memmove(at + 1, at, (size_t)(list->count++ - rank) * sizeof(queued_job *));
        *at = job;
    } else {
        memmove(at, at + 1, (size_t)(--list->count - rank) * sizeof(queued_job *));
    }
}

static lane home_lane(const queued_job *job) {
    return job->plan.on_cluster ? LANE_CLUSTER : LANE_LOCAL;
}

/* A sparse problem can be tiny whatever its generic cost. */
static void file_in_lanes(queued_job *job, bool present) {
    double seconds = job->plan.estimated_seconds;
    bool quick = seconds >= 0 && seconds < QUICK_SECONDS && !job->plan.on_cluster;
    bool wants_trial = present && !job->active && !job->had_trial;
    job_list *lanes = job->user->lanes;
    list_set(&lanes[home_lane(job)], job, present && (!job->active || job->place == PLACE_EXPRESS));
    list_set(&lanes[LANE_QUICK], job, wants_trial && quick);
    list_set(&lanes[LANE_DOUBTFUL], job, wants_trial && !quick && !job->plan.dense);
}

static queue_user *user_named(job_queue *queue, const char *name) {
    queue_user *user = NULL;
    TAILQ_FOREACH(user, &queue->users, others)
    if (strcmp(user->name, name) == 0)
        return user;
    user = zeroed(sizeof *user);
    snprintf(user->name, sizeof user->name, "%s", name);
    memcpy(user->served, queue->served, sizeof user->served);
    TAILQ_INSERT_HEAD(&queue->users, user, others);
    return user;
}

static void count_unfinished(job_queue *queue, queue_user *user, long change) {
    queue->unfinished += change;
    user->unfinished += change;
    if (user->unfinished > 0)
        return;
    TAILQ_REMOVE(&queue->users, user, others);
    for (lane each = 0; each < LANE_COUNT; each++)
        free(user->lanes[each].items);
    free(user);
}

job_queue *queue_new(const queue_limits *limits) {
    job_queue *queue = zeroed(sizeof *queue);
    queue->limits = *limits;
    queue->unfair_since = NAN;
    TAILQ_INIT(&queue->users);
    return queue;
}

void queue_free(job_queue *queue) {
    while (queue->all.count > 0)
        queue_remove(queue, queue->all.items[queue->all.count - 1]);
    free(queue->all.items);
    free(queue->running_locally.items);
    free(queue);
}

bool queue_reserve(job_queue *queue, const char *owner, critd_error *error) {
    queue_user *user = user_named(queue, owner);
    bool room = true;
    if (user->unfinished >= queue->limits.user_capacity)
        room = error_set(error, "quota_exceeded",
                         "You have %ld unfinished jobs, which is the limit for one user.",
                         user->unfinished);
    else if (queue->unfinished >= queue->limits.capacity)
        room =
            error_set(error, "server_busy", "The queue is full, with %ld jobs.", queue->unfinished);
    count_unfinished(queue, user, room);
    return room;
}

void queue_unreserve(job_queue *queue, const char *owner) {
    count_unfinished(queue, user_named(queue, owner), -1);
}

queued_job *queue_add(job_queue *queue, const char *owner, int64_t number, const job_plan *plan) {
    queued_job *job = zeroed(sizeof *job);
    *job = (queued_job){.number = number, .plan = *plan, .user = user_named(queue, owner)};
    list_set(&queue->all, job, true);
    file_in_lanes(job, true);
    count_unfinished(queue, job->user, 1);
    return job;
}

queued_job *queue_find(const job_queue *queue, int64_t number) {
    long rank = list_rank(&queue->all, number);
    bool found = rank < queue->all.count && queue->all.items[rank]->number == number;
    return found ? queue->all.items[rank] : NULL;
}

void queue_remove(job_queue *queue, queued_job *job) {
    file_in_lanes(job, false);
    list_set(&queue->all, job, false);
    count_unfinished(queue, job->user, -1);
    free(job);
}

static void count_use(resources *used, const queued_job *job, int sign) {
    used->jobs += sign;
    used->threads += sign * job->plan.threads;
    /* Rounded, so that the sum comes back to exactly zero. */
    used->memory += sign * ceil(job->plan.memory_limit);
}

static void set_active(job_queue *queue, queued_job *job, bool active) {
    job->active = active;
    count_use(&queue->used[job->place], job, active ? 1 : -1);
    count_use(&job->user->used[job->place], job, active ? 1 : -1);
    list_set(&queue->running_locally, job, active && job->place == PLACE_LOCAL);
    file_in_lanes(job, true);
}

void queue_start(job_queue *queue, queued_job *job, job_place place, double now) {
    queue_user *user = job->user;
    job->place = place;
    job->started = now;
    job->had_trial = true;
    set_active(queue, job, true);
    /* Time not used while others ran is not saved up. */
    user->served[place] = queue->served[place] = fmax(user->served[place], queue->served[place]);
    TAILQ_REMOVE(&queue->users, user, others);
    TAILQ_INSERT_TAIL(&queue->users, user, others);
}

void queue_stop(job_queue *queue, queued_job *job, double now) {
    job->user->served[job->place] += (now - job->started) * job->plan.threads;
    set_active(queue, job, false);
}

/* The user's next job for this place. A sparse job has its trial before it goes to the cluster. */
static queued_job *next_of_user(const queue_user *user, job_place place) {
    lane from = place == PLACE_LOCAL ? LANE_LOCAL : LANE_CLUSTER;
    if (place == PLACE_EXPRESS)
        from = user->lanes[LANE_QUICK].count > 0 ? LANE_QUICK : LANE_DOUBTFUL;
    const job_list *list = &user->lanes[from];
    for (long i = 0; i < list->count; i++) {
        queued_job *job = list->items[i];
        if (!job->active)
            return place == PLACE_CLUSTER && !job->plan.dense && !job->had_trial ? NULL : job;
    }
    return NULL;
}

static bool goes_before(const queue_user *a, const queue_user *b, job_place place) {
    if (a->used[place].threads != b->used[place].threads)
        return a->used[place].threads < b->used[place].threads;
    return a->served[place] < b->served[place];
}

static bool fits_beside(const job_queue *queue, const resources *used, const queued_job *job) {
    const resources *budget = &queue->limits.local;
    /* A job accepted under a larger budget still runs, alone. */
    return used->jobs == 0 || (used->threads + job->plan.threads <= budget->threads &&
                               used->memory + job->plan.memory_limit <= budget->memory);
}

static bool fits_locally(const job_queue *queue, const queued_job *job) {
    return fits_beside(queue, &queue->used[PLACE_LOCAL], job);
}

static double longest_seconds(const job_plan *plan) {
    return plan->dense ? fmin(ESTIMATE_MARGIN * plan->estimated_seconds, plan->time_limit)
                       : plan->time_limit;
}

/* The job whose turn it is. With `within` finite, only one that fits and ends in so many seconds.
 */
static queued_job *next_in_turn(const job_queue *queue, job_place place, double within) {
    queued_job *best = NULL;
    const queue_user *user = NULL;
    TAILQ_FOREACH(user, &queue->users, others) {
        queued_job *job = next_of_user(user, place);
        if (job == NULL ||
            (place == PLACE_LOCAL && user->used[place].jobs >= queue->limits.user_jobs))
            continue;
        if (isfinite(within) && (!fits_locally(queue, job) || longest_seconds(&job->plan) > within))
            continue;
        if (best == NULL || goes_before(user, best->user, place))
            best = job;
    }
    return best;
}

/* A job too large for what is free keeps its turn. Another may pass it only by ending before those
 * now running do, so passing never puts off the moment at which everything is free. */
static queued_job *next_local(const job_queue *queue, double now) {
    queued_job *job = next_in_turn(queue, PLACE_LOCAL, INFINITY);
    if (job == NULL || fits_locally(queue, job))
        return job;
    double all_free = now;
    for (long i = 0; i < queue->running_locally.count; i++) {
        const queued_job *running = queue->running_locally.items[i];
        all_free = fmax(all_free, running->started + longest_seconds(&running->plan));
    }
    return next_in_turn(queue, PLACE_LOCAL, all_free - now);
}

queued_job *queue_start_next(job_queue *queue, double now) {
    const int slots[PLACE_COUNT] = {queue->limits.local.jobs, queue->limits.cluster_jobs, 1};
    for (job_place place = 0; place < PLACE_COUNT; place++) {
        if (queue->used[place].jobs >= slots[place])
            continue;
        queued_job *job =
            place == PLACE_LOCAL ? next_local(queue, now) : next_in_turn(queue, place, INFINITY);
        if (job != NULL) {
            queue_start(queue, job, place, now);
            return job;
        }
    }
    return NULL;
}

int queue_loan(const job_queue *queue, const queued_job *job) {
    const job_list *running = &queue->running_locally;
    long idle = queue->limits.local.threads - queue->used[PLACE_LOCAL].threads;
    long share = idle / running->count + (list_rank(running, job->number) < idle % running->count);
    long most = job->refuses_loans ? 0 : queue->limits.job_threads - job->plan.threads;
    return (int)fmax(0, fmin((double)share, (double)most));
}

/* Its user must keep more threads than the other has, so that the two cannot displace each other in
 * turn. */
static bool could_give_way(const job_queue *queue, const queued_job *running,
                           const queued_job *waiting) {
    resources rest = queue->used[PLACE_LOCAL];
    count_use(&rest, running, -1);
    return running->user->used[PLACE_LOCAL].threads - running->plan.threads >
               waiting->user->used[PLACE_LOCAL].threads &&
           fits_beside(queue, &rest, waiting);
}

queued_job *queue_next_displaced(job_queue *queue, double now) {
    const queued_job *waiting = next_in_turn(queue, PLACE_LOCAL, INFINITY);
    queued_job *youngest = NULL;
    for (long i = 0; waiting != NULL && i < queue->running_locally.count; i++) {
        queued_job *running = queue->running_locally.items[i];
        if (could_give_way(queue, running, waiting) &&
            (youngest == NULL || running->started >= youngest->started))
            youngest = running;
    }
    if (youngest == NULL || queue->limits.displace_after == 0) {
        queue->unfair_since = NAN;
        return NULL;
    }
    queue->unfair_since = fmin(queue->unfair_since, now);
    if (now - queue->unfair_since <
        fmax(queue->limits.displace_after, DISPLACED_WORK_SHARE * (now - youngest->started)))
        return NULL;
    queue->unfair_since = NAN;
    return youngest;
}

long queue_position(const job_queue *queue, const queued_job *job) {
    lane home = home_lane(job);
    job_place place = job->plan.on_cluster ? PLACE_CLUSTER : PLACE_LOCAL;
    long own = list_rank(&job->user->lanes[home], job->number);
    long position = own + 1;
    bool passed_own = false;
    const queue_user *user = NULL;
    TAILQ_FOREACH(user, &queue->users, others) {
        if (user == job->user) {
            passed_own = true;
            continue;
        }
        bool first =
            passed_own ? goes_before(user, job->user, place) : !goes_before(job->user, user, place);
        long turns = own + first;
        position += user->lanes[home].count < turns ? user->lanes[home].count : turns;
    }
    return position;
}

long queue_length(const job_queue *queue) {
    return queue->all.count;
}

resources queue_in_use(const job_queue *queue, job_place place) {
    return queue->used[place];
}
