#include "solver/multimodular/lift.h"

#include <math.h>
#include <stdatomic.h>

#include "solver/base/clock.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/multimodular/checkpoint.h"
#include "solver/multimodular/probes.h"

enum {
    MAX_REFUSALS_IN_A_ROW = 3,
    AFRESH_COST = 5, /* in images that follow the reference prime */
};

/* Shorter runs are not worth a file. */
static const double CHECKPOINT_AFTER_SECONDS = 0.25;

/* The files of other tasks are looked at no more often, and for a small part of the time. */
static const double LEAST_RESCAN_SECONDS = 0.1, PAUSE_PER_SCAN = 30;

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
    size_t most_primes;
    double image_seconds; /* of a recent one */

    image_slot *slots; /* of this round; they are started, and taken, in order */
    size_t slot_count;
    atomic_size_t next_slot;

    /* Slots finished since the taker last looked. Whoever raises it from 0 becomes the taker, and
     * owns all below. */
    atomic_int arrivals;
    size_t taken;
    int refusals;     /* in a row */
    atomic_bool over; /* by too many refusals, by the budget, or with the result */
    bool found;
    double work;       /* not yet charged */
    double proof_bits; /* that the modulus must reach to prove the result; 0 with no such aim */
    reconstruction state;
    checkpoint saved;
    size_t unsaved; /* the first image that is in no file */
    double started, next_rescan;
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

static void aim_at_proof(lift_run *run) {
    const lift_task *task = run->task;
    if (task->wants_proof == NULL)
        return;
    const slong height = rational_vector_height(run->result);
    const slong probes = run->state.lattice_serves ? (slong)run->state.lattice.dimension - 1 : 1;
    const double likely_bits = task->height_bound + (double)height / (double)probes;
    if (task->wants_proof(task->context, fmax(0, likely_bits - run->state.bits) / PRIME_BITS,
                          height))
        run->proof_bits =
            task->height_bound + (double)margin_for_uniqueness(run->result, &run->state.lattice);
}

static void take_image(lift_run *run, residue *image, residue p) {
    run->task->observed->primes++;
    run->work += ceil(run->task->image_work + reconstruction_work(&run->state));
    if (run->found) {
        reconstruction_keep(&run->state, image, p);
    } else if (reconstruction_add(run->result, &run->state, image, p)) {
        run->found = true;
        aim_at_proof(run);
    }
    run->over = run->work > environment_work_left(run->task->environment) ||
                run->state.count == run->most_primes ||
                (run->found && run->state.bits >= run->proof_bits);
}

static void save_progress(lift_run *run) {
    if (clock_seconds() - run->started < CHECKPOINT_AFTER_SECONDS && run->unsaved == 0)
        return;
    for (; run->unsaved < run->state.count; run->unsaved++)
        checkpoint_append(&run->saved, (residue)run->state.primes[run->unsaved],
                          run->state.images[run->unsaved]);
}

/* Takes what earlier runs and other tasks have left. */
static void read_checkpoint(lift_run *run) {
    residue *image = NULL, p = 0;
    while (!run->over && (image = checkpoint_read(&p, &run->saved)) != NULL) {
        if (reconstruction_image(&run->state, p) != NULL) {
            flint_free(image);
            continue;
        }
        run->task->observed->resumed_primes++;
        take_image(run, image, p);
        run->unsaved = run->state.count;
        report_primes(run->task);
    }
}

static void look_for_other_tasks(lift_run *run) {
    double now = clock_seconds();
    if (run->over || run->unsaved < run->state.count || now < run->next_rescan)
        return;
    checkpoint_rescan(&run->saved);
    run->next_rescan = now + fmax(LEAST_RESCAN_SECONDS, PAUSE_PER_SCAN * (clock_seconds() - now));
    read_checkpoint(run);
}

static residue next_unused_prime(lift_run *run) {
    residue p = 0;
    do
        p = primes_next(&run->primes);
    while (run->task->observed->resumed_primes > 0 && reconstruction_image(&run->state, p) != NULL);
    return p;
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
        run->slots[i] = (image_slot){.prime = next_unused_prime(run)};
    run->next_slot = run->taken = 0;
    run_items(threads, threads, fill_slots, run);
    for (size_t i = run->taken; i < run->slot_count; i++)
        flint_free(run->slots[i].image);
    flint_free(run->slots);
    report_primes(run->task);
}

/* A prime that is refused counts for nothing, not even against the budget, which keeps the run the
 * same whatever is drawn. */
static lift_outcome confirm(const rational_vector *result, const lift_task *task) {
    critd_error ignored;
    double work = task->image_work * (1 + AFRESH_COST * task->afresh_confirmations);
    if (!environment_spend(task->environment, work, &ignored))
        return LIFT_OVER_BUDGET;
    for (int agreed = 0, refused = 0; agreed <= task->afresh_confirmations;) {
        residue p = prime_at_random(task->filter);
        residue *image = compute_image(task, p, agreed > 0);
        bool fits = image != NULL, matches = fits && rational_vector_matches(result, image, p);
        flint_free(image);
        if (fits ? !matches : ++refused == MAX_REFUSALS_IN_A_ROW)
            return LIFT_REFUTED;
        agreed += fits;
        task->observed->primes += fits;
    }
    return LIFT_CONFIRMED;
}

static lift_outcome conclude(const lift_run *run) {
    if (!environment_affords(run->task->environment, 0))
        return LIFT_OVER_BUDGET;
    if (run->refusals == MAX_REFUSALS_IN_A_ROW)
        return LIFT_REFUTED;
    if (run->proof_bits > 0)
        return reconstruction_fits(run->result, &run->state) ? LIFT_PROVED : LIFT_REFUTED;
    return confirm(run->result, run->task);
}

/* The caller clears the run's state. */
static void run_lift(lift_run *run, rational_vector *result, const lift_task *task,
                     size_t most_primes) {
    const solver_environment *environment = task->environment;
    *run = (lift_run){.task = task,
                      .result = result,
                      .primes = primes_from_seed(task->key + environment->task, task->filter),
                      .most_primes = most_primes,
                      .over = task->length == 0 || most_primes == 0,
                      .started = clock_seconds()};
    rational_vector_init(result, task->length);
    reconstruction_init(&run->state, task->length);
    checkpoint_open(&run->saved, environment->checkpoint_directory, task->key + task->stage,
                    task->length, environment->task);
    read_checkpoint(run);
    while (!run->over) {
        run_round(run);
        look_for_other_tasks(run);
        if (!environment_affords(environment, run->work))
            run->over = true;
        run->work = 0;
    }
    checkpoint_close(&run->saved);
    environment_affords(environment, run->work);
}

lift_outcome lift_vector(rational_vector *result, const lift_task *task) {
    lift_run run;
    run_lift(&run, result, task, SIZE_MAX);
    lift_outcome outcome = conclude(&run);
    reconstruction_clear(&run.state);
    return outcome;
}

bool lift_within(rational_vector *result, reconstruction *images, const lift_task *task,
                 size_t most_primes) {
    lift_run run;
    run_lift(&run, result, task, most_primes);
    *images = run.state;
    return run.found;
}
