/* Keeps idle and slow clients from using up the connections: at the limit, each new connection
 * displaces the one that is least in use. */
#ifndef CRITD_API_HTTP_CONNECTIONS_H
#define CRITD_API_HTTP_CONNECTIONS_H

#include <pthread.h>
#include <sys/queue.h>

/* In the order in which they are displaced; within each, the one longest in that state goes. */
typedef enum {
    CONNECTION_IDLE,     /* has no request that was allowed in */
    CONNECTION_TRANSFER, /* is sending a body or reading a reply */
    CONNECTION_SERVED,   /* is waiting for us, and is never displaced */
    CONNECTION_DISPLACED,
    CONNECTION_USE_COUNT
} connection_use;

typedef struct tracked_connection tracked_connection;

typedef struct {
    pthread_mutex_t lock;
    TAILQ_HEAD(, tracked_connection) by_use[CONNECTION_USE_COUNT];
    int count; /* without the displaced */
    int limit;
} connection_table;

void connection_table_init(connection_table *table, int limit);
tracked_connection *connection_opened(connection_table *table, int socket);
void connection_set_use(connection_table *table, tracked_connection *entry, connection_use use);
/* Must come before the socket is closed. */
void connection_closed(connection_table *table, tracked_connection *entry);

#endif
