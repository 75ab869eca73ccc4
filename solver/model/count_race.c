#include "solver/model/count_race.h"

#include <stddef.h>

#include "solver/base/mix.h"
#include "solver/optimize/resumable.h"

static const double TURN_WORK = 3e7;

typedef struct {
    bounded_attempt attempt; /* the shortcut's */
    resumable rival;
    generic_count_task general;
    solver_environment environment;
    trial run;
    generic_count result;
    bool has_started, has_ended;
} race;

static void run_rival(void *context, work_budget *budget) {
    race *self = context;
    self->environment.budget = budget;
    self->general.count(&self->result, self->general.context, &self->run);
}

static void continue_rival(race *self) {
    self->has_started = true;
    self->has_ended = self->has_ended || resumable_continue(&self->rival, TURN_WORK);
}

/* A refusal of the model is an answer too. */
static bool has_answer(const race *self) {
    return self->has_ended &&
           !(self->run.space.failed && error_is_too_large(&self->run.space.error));
}

static bool give_turn(work_budget *budget) {
    race *self = (race *)((char *)budget - offsetof(race, attempt.budget));
    continue_rival(self);
    if (!has_answer(self))
        budget->left += 2 * TURN_WORK;
    return !has_answer(self);
}

void race_counts(generic_count *result, count_shortcut shortcut, generic_count_task general,
                 trial *run) {
    race self = {.rival = {.body = run_rival, .context = &self},
                 .general = general,
                 .environment = {.threads = run->space.environment->threads},
                 .run = {.state = mix_next(&run->state)}};
    geometry_init_like(&self.run.space, run->space.ring, &run->space);
    self.run.space.environment = &self.environment;
    self.run.space.characteristic = run->space.characteristic;
    attempt_begin(&self.attempt, &run->space, 2 * TURN_WORK);
    self.attempt.budget.await_more = give_turn;
    const bool is_counted = shortcut(result, general.context, run);
    attempt_end(&self.attempt, &run->space);
    if (is_counted) {
        resumable_abandon(&self.rival);
        if (self.has_started)
            algebra_answer_clear(&self.result.critical);
    } else if (self.has_started) {
        while (!self.has_ended)
            continue_rival(&self);
        *result = self.result;
        geometry_inherit(&run->space, &self.run.space);
    } else {
        general.count(result, general.context, run);
    }
    trial_clear(&self.run);
}
