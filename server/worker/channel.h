/* Messages between the daemon and a local worker, over a socket that keeps their boundaries.
 * To the worker: ORDER, CHECKPOINT, OUTPUT, the problem, and the result to export (or no bytes).
 * From the worker: any number of REPORTs, then the output, a REFUSAL or a FAILURE. */
#ifndef CRITD_SERVER_WORKER_CHANNEL_H
#define CRITD_SERVER_WORKER_CHANNEL_H

#include "db/payload.h"

typedef enum {
    MESSAGE_ORDER = 'O',
    MESSAGE_CHECKPOINT = 'C', /* a folder's path, or nothing */
    MESSAGE_OUTPUT = 'W',     /* the path to use if the output is large */
    MESSAGE_BYTES = 'B',      /* a small payload */
    MESSAGE_FILE = 'F',       /* a large payload's path */
    MESSAGE_REPORT = 'R',
    MESSAGE_PROVISIONAL = 'P', /* before a failure: the next piece of a provisional result */
    MESSAGE_FAILURE = 'E',
    MESSAGE_REFUSAL = 'N',  /* a failure of the input, after which the worker goes on */
    MESSAGE_RETIRING = 'X', /* before the output: this worker takes no further order */
} message_kind;

typedef struct {
    char kind;
    size_t size;
    char text[PAYLOAD_MEMORY_MAX + 1]; /* ends with a NUL */
} message;

/* These return false once the other end has gone. */
bool channel_send_text(int channel, message_kind kind, const char *text);
/* In as many messages as it takes. */
bool channel_send_pieces(int channel, message_kind kind, const char *text);
bool channel_send_payload(int channel, const payload *data);
bool channel_receive(int channel, message *received);

/* `data` is empty. */
bool message_to_payload(payload *data, const message *received, critd_error *error);

#endif
