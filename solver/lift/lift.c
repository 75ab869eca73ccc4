#include "solver/lift/lift.h"

#include "solver/base/clock.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/lift/checkpoint.h"
#include "solver/lift/primes.h"

enum {
    MAX_REFUSALS_IN_A_ROW = 3,
    CONFIRMATIONS = 2,
    MAX_BATCH_PER_THREAD = 4,
};

/* Shorter runs are not worth a file. */
static const double CHECKPOINT_AFTER_SECONDS = 0.25;

/* Low, so that only an image of some tenths of a millisecond wakes other threads. */
static const double MULTIPLICATIONS_PER_SECOND = 5e9;

typedef struct {
    residue prime;
    residue *image; /* NULL if the prime was refused */
} prime_image;

typedef struct {
    const lift_task *task;
    prime_stream primes;
    prime_image *batch; /* computed ahead, and handed out in order */
    size_t batch_size, batch_next;

    double image_seconds; /* of a recent one */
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

static void compute_item(void *context, work_piece item) {
    lift_run *run = context;
    double started = clock_seconds();
    run->batch[item.first].image = compute_image(run->task, run->batch[item.first].prime, false);
    if (item.first == 0)
        run->image_seconds = clock_seconds() - started;
}

static void compute_batch(lift_run *run) {
    size_t threads = threads_for(run->image_seconds * MULTIPLICATIONS_PER_SECOND);
    /* Larger batches wait less for each other, and waste more at the end. */
    size_t per_thread = FLINT_MIN(MAX_BATCH_PER_THREAD, 1 + run->state.count / (16 * threads));
    run->batch_size = threads > 1 ? threads * per_thread : 1;
    run->batch_next = 0;
    run->batch = array_resize(run->batch, run->batch_size, sizeof *run->batch);
    for (size_t i = 0; i < run->batch_size; i++)
        run->batch[i].prime = primes_next(&run->primes);
    run_items((int)threads, run->batch_size, compute_item, run);
}

/* The next image that fits the model; none if several in a row do not. */
static prime_image next_image(lift_run *run) {
    for (int refused = 0; refused < MAX_REFUSALS_IN_A_ROW; refused++) {
        if (run->batch_next == run->batch_size)
            compute_batch(run);
        prime_image next = run->batch[run->batch_next++];
        if (next.image != NULL)
            return next;
    }
    return (prime_image){0};
}

static bool take_image(rational_vector *result, lift_run *run, prime_image taken) {
    run->task->observed->primes++;
    environment_report(
        run->task->environment,
        (solver_progress){.phase = "lift", .primes = run->task->observed->primes, .fraction = -1});
    return reconstruction_add(result, &run->state, taken.image, taken.prime);
}

static bool resume(rational_vector *result, lift_run *run) {
    prime_image saved = {0};
    while ((saved.image = checkpoint_read(&saved.prime, &run->saved)) != NULL) {
        run->primes.last = saved.prime;
        run->task->observed->resumed_primes++;
        if (take_image(result, run, saved))
            return true;
    }
    return false;
}

static void save_progress(lift_run *run) {
    if (clock_seconds() - run->started < CHECKPOINT_AFTER_SECONDS && run->saved.count == 0)
        return;
    while (run->saved.path != NULL && run->saved.count < run->state.count)
        checkpoint_append(&run->saved, (residue)run->state.primes[run->saved.count],
                          run->state.images[run->saved.count]);
}

static bool reconstruct(rational_vector *result, lift_run *run) {
    for (bool done = resume(result, run); !done; save_progress(run)) {
        prime_image next = next_image(run);
        if (next.image == NULL)
            return false;
        done = take_image(result, run, next);
    }
    return true;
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
    lift_run run = {
        .task = task, .primes = primes_from_seed(task->key), .started = clock_seconds()};
    reconstruction_init(&run.state, task->length);
    checkpoint_open(&run.saved, task->environment->checkpoint_directory, task->key, task->length);
    bool lifted = reconstruct(result, &run) &&
                  confirm(result, task, (residue)run.state.primes[run.state.count - 1]);
    while (run.batch_next < run.batch_size)
        flint_free(run.batch[run.batch_next++].image);
    flint_free(run.batch);
    checkpoint_close(&run.saved);
    reconstruction_clear(&run.state);
    return lifted;
}
