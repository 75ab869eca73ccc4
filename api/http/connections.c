#include "api/http/connections.h"

#include <sys/socket.h>

#include "db/memory.h"

struct tracked_connection {
    int socket;
    connection_use use;
    TAILQ_ENTRY(tracked_connection) others;
};

void connection_table_init(connection_table *table, int limit) {
    *table = (connection_table){.limit = limit};
    pthread_mutex_init(&table->lock, NULL);
    for (int use = 0; use < CONNECTION_USE_COUNT; use++)
        TAILQ_INIT(&table->by_use[use]);
}

static void move_to(connection_table *table, tracked_connection *entry, connection_use use) {
    TAILQ_REMOVE(&table->by_use[entry->use], entry, others);
    entry->use = use;
    TAILQ_INSERT_TAIL(&table->by_use[use], entry, others);
}

static void displace_one(connection_table *table) {
    tracked_connection *entry = TAILQ_FIRST(&table->by_use[CONNECTION_IDLE]);
    if (entry == NULL)
        entry = TAILQ_FIRST(&table->by_use[CONNECTION_TRANSFER]);
    if (entry == NULL)
        return;
    shutdown(entry->socket, SHUT_RDWR);
    move_to(table, entry, CONNECTION_DISPLACED);
    table->count--;
}

tracked_connection *connection_opened(connection_table *table, int socket) {
    tracked_connection *entry = zeroed(sizeof *entry);
    entry->socket = socket;
    pthread_mutex_lock(&table->lock);
    if (table->count >= table->limit)
        displace_one(table);
    TAILQ_INSERT_TAIL(&table->by_use[CONNECTION_IDLE], entry, others);
    table->count++;
    pthread_mutex_unlock(&table->lock);
    return entry;
}

void connection_set_use(connection_table *table, tracked_connection *entry, connection_use use) {
    pthread_mutex_lock(&table->lock);
    if (entry->use != CONNECTION_DISPLACED)
        move_to(table, entry, use);
    pthread_mutex_unlock(&table->lock);
}

void connection_closed(connection_table *table, tracked_connection *entry) {
    pthread_mutex_lock(&table->lock);
    TAILQ_REMOVE(&table->by_use[entry->use], entry, others);
    table->count -= entry->use != CONNECTION_DISPLACED;
    pthread_mutex_unlock(&table->lock);
    free(entry);
}
