#include "solver/multimodular/lift.h"

#include <math.h>
#include <stdatomic.h>

#include "solver/base/clock.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/multimodular/checkpoint.h"
#include "solver/multimodular/primes.h"

enum { MAX_REFUSALS_IN_A_ROW = 3, CONFIRMATIONS = 2 };

/* Shorter runs are not worth a file. */
static const double CHECKPOINT_AFTER_SECONDS = 0.25;

/* Low, so that only an image of some tenths of a millisecond wakes other threads. */
static const double MULTIPLICATIONS_PER_SECOND = 5e9;

/* Threads wait for each other only between rounds, where their number may change too. */
static const double ROUND_SECONDS = 0.2, LEAST_IMAGES = 4, MOST_IMAGES = 32; /* for each thread */

typedef struct {
    residue prime;
    residue *image; /* NULL if the prime was refused */
    atomic_bool ready;
} image_slot;

typedef struct {
    const lift_task *task;
    rational_vector *result;
    prime_stream primes;
    double image_seconds; /* of a recent one */

    image_slot *slots; /* of this round; they are started, and taken, in order */
    size_t slot_count;
    atomic_size_t next_slot;

    /* Slots finished since the taker last looked. Whoever raises it from 0 becomes the taker, and
     * owns all below. */
    atomic_int arrivals;
    size_t taken;
    int refusals;     /* in a row */
    atomic_bool over; /* by too many refusals, or with the result */
    reconstruction state;
    checkpoint saved;
    double started;
} lift_run;

static residue *compute_image(const lift_task *task, residue p, bool afresh) {
    residue *image = array_new(task->length, sizeof *image);
    if (task->image(image, task->context, p, afresh))
        return image;
    flint_free(image);
    return NULL;
}

static void report_primes(const lift_task *task) {
    environment_report(
        task->environment,
        (solver_progress){.phase = "lift", .primes = task->observed->primes, .fraction = -1});
}

static void take_image(lift_run *run, residue *image, residue p) {
    run->task->observed->primes++;
    run->over = reconstruction_add(run->result, &run->state, image, p);
}

static void resume(lift_run *run) {
    residue *image = NULL, p = 0;
    while (!run->over && (image = checkpoint_read(&p, &run->saved)) != NULL) {
        run->primes.last = p;
        run->task->observed->resumed_primes++;
        take_image(run, image, p);
        report_primes(run->task);
    }
}

static void save_progress(lift_run *run) {
    if (clock_seconds() - run->started < CHECKPOINT_AFTER_SECONDS && run->saved.count == 0)
        return;
    while (run->saved.path != NULL && run->saved.count < run->state.count)
        checkpoint_append(&run->saved, (residue)run->state.primes[run->saved.count],
                          run->state.images[run->saved.count]);
}

static void take_ready_slots(lift_run *run) {
    while (!run->over && run->taken < run->slot_count && run->slots[run->taken].ready) {
        const image_slot *slot = run->slots + run->taken++;
        if (slot->image == NULL) {
            run->over = ++run->refusals == MAX_REFUSALS_IN_A_ROW;
            continue;
        }
        run->refusals = 0;
        take_image(run, slot->image, slot->prime);
        save_progress(run);
    }
}

static void fill_slots(void *context, work_piece turn) {
    (void)turn;
    lift_run *run = context;
    for (size_t i = run->next_slot++; i < run->slot_count && !run->over; i = run->next_slot++) {
        double started = clock_seconds();
        run->slots[i].image = compute_image(run->task, run->slots[i].prime, false);
        if (i == 0)
            run->image_seconds = clock_seconds() - started;
        run->slots[i].ready = true;
        for (int seen = run->arrivals++ == 0; seen > 0;
             seen = atomic_fetch_sub(&run->arrivals, seen) - seen)
            take_ready_slots(run);
    }
}

static void run_round(lift_run *run) {
    int threads = threads_for(run->image_seconds * MULTIPLICATIONS_PER_SECOND);
    run->slot_count = 1;
    if (threads > 1)
        run->slot_count =
            threads * (size_t)fmin(MOST_IMAGES, LEAST_IMAGES + ROUND_SECONDS / run->image_seconds);
    run->slots = array_new(run->slot_count, sizeof *run->slots);
    for (size_t i = 0; i < run->slot_count; i++)
        run->slots[i] = (image_slot){.prime = primes_next(&run->primes)};
    run->next_slot = run->taken = 0;
    run_items(threads, threads, fill_slots, run);
    for (size_t i = run->taken; i < run->slot_count; i++)
        flint_free(run->slots[i].image);
    flint_free(run->slots);
    report_primes(run->task);
}

/* The last confirmation is computed afresh. A prime that is refused counts for nothing. */
static bool confirm(const rational_vector *result, const lift_task *task, residue last_used) {
    prime_stream fresh = {last_used};
    for (int agreed = 0, refused = 0; agreed < CONFIRMATIONS;) {
        residue p = primes_next(&fresh);
        residue *image = compute_image(task, p, agreed == CONFIRMATIONS - 1);
        bool fits = image != NULL, matches = fits && rational_vector_matches(result, image, p);
        flint_free(image);
        if (fits ? !matches : ++refused == MAX_REFUSALS_IN_A_ROW)
            return false;
        agreed += fits;
        task->observed->primes += fits;
    }
    return true;
}

bool lift_vector(rational_vector *result, const lift_task *task) {
    rational_vector_init(result, task->length);
    if (task->length == 0)
        return confirm(result, task, primes_from_seed(task->key).last);
    lift_run run = {.task = task,
                    .result = result,
                    .primes = primes_from_seed(task->key),
                    .started = clock_seconds()};
    reconstruction_init(&run.state, task->length);
    checkpoint_open(&run.saved, task->environment->checkpoint_directory, task->key, task->length);
    resume(&run);
    while (!run.over)
        run_round(&run);
    bool lifted = run.refusals < MAX_REFUSALS_IN_A_ROW &&
                  confirm(result, task, (residue)run.state.primes[run.state.count - 1]);
    checkpoint_close(&run.saved);
    reconstruction_clear(&run.state);
    return lifted;
}
