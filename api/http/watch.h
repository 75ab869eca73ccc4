/* Lets requests sleep until a job ends. Waits and event streams both count against its limits. */
#ifndef CRITD_API_HTTP_WATCH_H
#define CRITD_API_HTTP_WATCH_H

#include <stdint.h>

#include "solver/base/error.h"

typedef struct watch_list watch_list;
typedef struct watch watch;

typedef enum {
    WATCH_TIMED_OUT,
    WATCH_NOTIFIED,
    WATCH_ABANDONED, /* the client has gone, or the daemon is stopping */
} watch_outcome;

watch_list *watch_list_new(int capacity, int user_capacity);
void watch_list_free(watch_list *list);
/* Wakes those who watch this job, which has ended or was deleted. */
void watch_list_notify(watch_list *list, int64_t job);
/* Wakes everyone, and refuses new watches. */
void watch_list_close(watch_list *list);
int watch_list_count(watch_list *list);

/* Read the job only after this, or its end may be missed. `user` must outlive the watch. Returns
 * NULL if there are too many. */
watch *watch_start(watch_list *list, int64_t job, const char *user, critd_error *error);
watch_outcome watch_sleep(watch *self, int client_socket, double seconds);
/* NULL is allowed. */
void watch_stop(watch *self);

#endif
