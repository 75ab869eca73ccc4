#include "server/dispatch/turns.h"

#include <string.h>
#include <time.h>

#include "solver/base/assertion.h"

void turns_init(turn_line *line, turn_limits limits) {
    ASSERT(0 < limits.user_at_once && limits.user_at_once < limits.at_once);
    *line = (turn_line){.limits = limits};
    pthread_mutex_init(&line->lock, NULL);
    TAILQ_INIT(&line->running);
    TAILQ_INIT(&line->waiting);
}

static int count_of_user(const struct ticket_list *list, const char *user) {
    int count = 0;
    for (const ticket *at = TAILQ_FIRST(list); at != NULL; at = TAILQ_NEXT(at, others))
        count += strcmp(at->user, user) == 0;
    return count;
}

static ticket *next_in_turn(const turn_line *line) {
    ticket *best = NULL;
    int fewest = line->limits.user_at_once;
    for (ticket *at = TAILQ_FIRST(&line->waiting); at != NULL; at = TAILQ_NEXT(at, others)) {
        int running = count_of_user(&line->running, at->user);
        if (running < fewest) {
            best = at;
            fewest = running;
        }
    }
    return best;
}

static void give_free_turns(turn_line *line) {
    ticket *next = NULL;
    while (line->running_count < line->limits.at_once && (next = next_in_turn(line)) != NULL) {
        TAILQ_REMOVE(&line->waiting, next, others);
        TAILQ_INSERT_TAIL(&line->running, next, others);
        line->running_count++;
        next->has_turn = true;
        pthread_cond_signal(&next->called);
    }
}

static void send_to_back(turn_line *line, const char *user) {
    struct ticket_list own = TAILQ_HEAD_INITIALIZER(own);
    for (ticket *at = TAILQ_FIRST(&line->waiting), *next = NULL; at != NULL; at = next) {
        next = TAILQ_NEXT(at, others);
        if (strcmp(at->user, user) == 0) {
            TAILQ_REMOVE(&line->waiting, at, others);
            TAILQ_INSERT_TAIL(&own, at, others);
        }
    }
    TAILQ_CONCAT(&line->waiting, &own, others);
}

bool turns_join(turn_line *line, ticket *mine, const char *user) {
    *mine = (ticket){.user = user, .called = PTHREAD_COND_INITIALIZER};
    pthread_mutex_lock(&line->lock);
    bool has_room = count_of_user(&line->waiting, user) < line->limits.user_waiting;
    if (has_room) {
        TAILQ_INSERT_TAIL(&line->waiting, mine, others);
        give_free_turns(line);
    }
    pthread_mutex_unlock(&line->lock);
    return has_room;
}

bool turns_await(turn_line *line, ticket *mine, int milliseconds) {
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += milliseconds * 1000000L;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_mutex_lock(&line->lock);
    while (!mine->has_turn &&
           pthread_cond_clockwait(&mine->called, &line->lock, CLOCK_MONOTONIC, &until) == 0)
        continue;
    bool has_turn = mine->has_turn;
    pthread_mutex_unlock(&line->lock);
    return has_turn;
}

void turns_leave(turn_line *line, ticket *mine) {
    pthread_mutex_lock(&line->lock);
    TAILQ_REMOVE(mine->has_turn ? &line->running : &line->waiting, mine, others);
    if (mine->has_turn) {
        line->running_count--;
        send_to_back(line, mine->user);
        give_free_turns(line);
    }
    pthread_mutex_unlock(&line->lock);
    pthread_cond_destroy(&mine->called);
}
