#include "server/worker/channel.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static bool send_message(int channel, char kind, const char *bytes, size_t size) {
    struct iovec parts[] = {{&kind, 1}, {(char *)bytes, size}};
    struct msghdr header = {.msg_iov = parts, .msg_iovlen = 2};
    return TEMP_FAILURE_RETRY(sendmsg(channel, &header, MSG_NOSIGNAL)) > 0;
}

bool channel_send_text(int channel, message_kind kind, const char *text) {
    return send_message(channel, (char)kind, text, strlen(text));
}

bool channel_send_pieces(int channel, message_kind kind, const char *text) {
    for (size_t size; (size = strnlen(text, PAYLOAD_MEMORY_MAX)) > 0; text += size)
        if (!send_message(channel, (char)kind, text, size))
            return false;
    return true;
}

bool channel_send_payload(int channel, const payload *data) {
    return data->in_file ? channel_send_text(channel, MESSAGE_FILE, data->path)
                         : send_message(channel, MESSAGE_BYTES, data->bytes, data->size);
}

bool channel_receive(int channel, message *received) {
    struct iovec parts[] = {{&received->kind, 1}, {received->text, sizeof received->text - 1}};
    struct msghdr header = {.msg_iov = parts, .msg_iovlen = 2};
    ssize_t size = TEMP_FAILURE_RETRY(recvmsg(channel, &header, 0));
    if (size <= 0)
        return false;
    received->size = (size_t)size - 1;
    received->text[received->size] = '\0';
    return true;
}

bool message_to_payload(payload *data, const message *received, critd_error *error) {
    return received->kind == MESSAGE_FILE
               ? payload_open(data, received->text, error)
               : payload_append(data, received->text, received->size, error);
}
