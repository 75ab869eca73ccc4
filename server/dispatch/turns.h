/* Turns at something of which only a few may run at once, shared fairly between users: a free turn
 * goes to the user with the fewest running, and then to the one who has waited longest since their
 * last. Thread-safe. */
#ifndef CRITD_SERVER_DISPATCH_TURNS_H
#define CRITD_SERVER_DISPATCH_TURNS_H

#include <pthread.h>
#include <stdbool.h>
#include <sys/queue.h>

typedef struct {
    int at_once;
    int user_at_once; /* below `at_once`, so that one user never holds every turn */
    int user_waiting;
} turn_limits;

typedef struct ticket {
    const char *user;
    bool has_turn;
    pthread_cond_t called;
    TAILQ_ENTRY(ticket) others;
} ticket;

typedef struct {
    turn_limits limits;
    pthread_mutex_t lock;
    TAILQ_HEAD(ticket_list, ticket) running, waiting;
    int running_count;
} turn_line;

void turns_init(turn_line *line, turn_limits limits);

/* False if too many of this user's tickets wait. Otherwise turns_leave must follow, and `user` must
 * last until then. */
bool turns_join(turn_line *line, ticket *mine, const char *user);
/* Whether the turn has come, after waiting up to so long for it. */
bool turns_await(turn_line *line, ticket *mine, int milliseconds);
void turns_leave(turn_line *line, ticket *mine);

#endif
