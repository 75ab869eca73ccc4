#include "api/http/watch.h"

#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/eventfd.h>
#include <sys/queue.h>
#include <unistd.h>

#include "db/memory.h"

struct watch {
    watch_list *list;
    int64_t job;
    const char *user;
    int signal; /* an eventfd, so that it can be polled together with the client's socket */
    LIST_ENTRY(watch) others;
};

struct watch_list {
    pthread_mutex_t lock;
    LIST_HEAD(, watch) watches;
    atomic_int count;
    int capacity, user_capacity;
    atomic_bool closed;
};

watch_list *watch_list_new(int capacity, int user_capacity) {
    watch_list *list = zeroed(sizeof *list);
    pthread_mutex_init(&list->lock, NULL);
    list->capacity = capacity;
    list->user_capacity = user_capacity;
    return list;
}

void watch_list_free(watch_list *list) {
    free(list);
}

void watch_list_notify(watch_list *list, int64_t job) {
    pthread_mutex_lock(&list->lock);
    for (watch *at = LIST_FIRST(&list->watches); at != NULL; at = LIST_NEXT(at, others))
        if (at->job == job || list->closed)
            eventfd_write(at->signal, 1);
    pthread_mutex_unlock(&list->lock);
}

void watch_list_close(watch_list *list) {
    list->closed = true;
    watch_list_notify(list, 0);
}

int watch_list_count(watch_list *list) {
    return list->count;
}

static bool has_room(const watch_list *list, const char *user, critd_error *error) {
    if (list->closed)
        return error_set(error, "server_busy", "The server is stopping.");
    int own = 0;
    for (watch *at = LIST_FIRST(&list->watches); at != NULL; at = LIST_NEXT(at, others))
        own += strcmp(at->user, user) == 0;
    if (own >= list->user_capacity)
        return error_set(error, "quota_exceeded",
                         "You have %d waits and event streams open, which is the limit.", own);
    if (list->count >= list->capacity)
        return error_set(error, "server_busy", "Too many waits and event streams are open.");
    return true;
}

watch *watch_start(watch_list *list, int64_t job, const char *user, critd_error *error) {
    int signal = eventfd(0, EFD_CLOEXEC);
    if (signal < 0) {
        error_set(error, "server_busy", "The server has run out of file descriptors.");
        return NULL;
    }
    watch *self = NULL;
    pthread_mutex_lock(&list->lock);
    if (has_room(list, user, error)) {
        self = zeroed(sizeof *self);
        *self = (watch){.list = list, .job = job, .user = user, .signal = signal};
        LIST_INSERT_HEAD(&list->watches, self, others);
        list->count++;
    }
    pthread_mutex_unlock(&list->lock);
    if (self == NULL)
        close(signal);
    return self;
}

watch_outcome watch_sleep(watch *self, int client_socket, double seconds) {
    struct pollfd sources[] = {{.fd = self->signal, .events = POLLIN},
                               {.fd = client_socket, .events = POLLRDHUP}};
    poll(sources, 2, (int)ceil(1000 * seconds));
    if (self->list->closed || sources[1].revents != 0)
        return WATCH_ABANDONED;
    return sources[0].revents != 0 ? WATCH_NOTIFIED : WATCH_TIMED_OUT;
}

void watch_stop(watch *self) {
    if (self == NULL)
        return;
    pthread_mutex_lock(&self->list->lock);
    LIST_REMOVE(self, others);
    self->list->count--;
    pthread_mutex_unlock(&self->list->lock);
    close(self->signal);
    free(self);
}
