#include "db/payload.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "db/files.h"
#include "db/memory.h"

payload payload_scratch(const char *path) {
    return (payload){.path = text_copy(path), .temporary = true};
}

static void append_in_memory(payload *data, const void *bytes, size_t size) {
    if (size == 0)
        return;
    data->bytes = allocated(realloc(data->bytes, data->size + size));
    memcpy(data->bytes + data->size, bytes, size);
    data->size += size;
}

payload payload_copy_of(const void *bytes, size_t size) {
    payload data = {0};
    append_in_memory(&data, bytes, size);
    return data;
}

static void rename_to(payload *data, const char *path) {
    char *copy = text_copy(path);
    free(data->path);
    data->path = copy;
}

bool payload_open(payload *data, const char *path, critd_error *error) {
    struct stat status;
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0 || fstat(file, &status) != 0) {
        file_error(error, path_format("read %s", path).text);
        if (file >= 0)
            close(file);
        return false;
    }
    rename_to(data, path);
    data->in_file = true;
    data->file = file;
    data->size = (size_t)status.st_size;
    return true;
}

void payload_clear(payload *data) {
    if (data->in_file)
        close(data->file);
    if (data->temporary)
        unlink(data->path);
    free(data->bytes);
    free(data->path);
    *data = (payload){0};
}

static bool write_at(int file, size_t offset, const char *bytes, size_t size, critd_error *error) {
    for (size_t done = 0; done < size;) {
        ssize_t count = pwrite(file, bytes + done, size - done, (off_t)(offset + done));
        if (count < 0 && errno != EINTR)
            return file_error(error, "write to the disk");
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

static bool move_to_file(payload *data, critd_error *error) {
    if (data->in_file)
        return true;
    int file = open(data->path, O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0)
        return file_error(error, "make a file");
    if (!write_at(file, 0, data->bytes, data->size, error)) {
        close(file);
        return false;
    }
    free(data->bytes);
    data->bytes = NULL;
    data->in_file = true;
    data->file = file;
    return true;
}

bool payload_append(payload *data, const void *bytes, size_t size, critd_error *error) {
    if (!data->in_file && data->size + size <= PAYLOAD_MEMORY_MAX) {
        append_in_memory(data, bytes, size);
        return true;
    }
    if (!move_to_file(data, error) || !write_at(data->file, data->size, bytes, size, error))
        return false;
    data->size += size;
    return true;
}

bool payload_append_part(payload *data, const payload *more, size_t offset, size_t size,
                         critd_error *error) {
    char block[PAYLOAD_MEMORY_MAX];
    for (size_t done = 0; done < size;) {
        size_t wanted = size - done < sizeof block ? size - done : sizeof block;
        size_t count = payload_read(more, offset + done, block, wanted);
        if (count == 0)
            return file_error(error, "read a file");
        if (!payload_append(data, block, count, error))
            return false;
        done += count;
    }
    return true;
}

bool payload_append_all(payload *data, const payload *more, critd_error *error) {
    return payload_append_part(data, more, 0, more->size, error);
}

static bool move_durably(payload *data, const char *path, critd_error *error) {
    if (!move_to_file(data, error))
        return false;
    if (fsync(data->file) != 0) {
        /* A second sync would succeed although bytes were lost, so there must be no second try. */
        file_error(error, "save a file");
        unlink(data->path);
        return false;
    }
    if (rename(data->path, path) != 0)
        return file_error(error, "save a file");
    rename_to(data, path);
    data->temporary = false;
    return folder_sync_parent(path, error);
}

bool payload_save(payload *data, const char *path, critd_error *error) {
    if (data->temporary)
        return move_durably(data, path, error);
    if (data->path != NULL && strcmp(data->path, path) == 0)
        return folder_sync_parent(path, error);
    payload copy = payload_scratch(path_format("%s.%d.partial", path, getpid()).text);
    bool saved = payload_append_all(&copy, data, error) && move_durably(&copy, path, error);
    payload_clear(&copy);
    return saved;
}

bool payload_is_lost(const payload *data) {
    return data->in_file && !file_exists(data->path);
}

size_t payload_read(const payload *data, size_t offset, void *buffer, size_t size) {
    if (offset >= data->size)
        return 0;
    if (size > data->size - offset)
        size = data->size - offset;
    if (!data->in_file) {
        memcpy(buffer, data->bytes + offset, size);
        return size;
    }
    size_t done = 0;
    while (done < size) {
        ssize_t count =
            pread(data->file, (char *)buffer + done, size - done, (off_t)(offset + done));
        if (count <= 0)
            break;
        done += (size_t)count;
    }
    return done;
}

char *payload_load(const payload *data, critd_error *error) {
    char *text = malloc(data->size + 1);
    if (text == NULL || payload_read(data, 0, text, data->size) != data->size) {
        file_error(error, "read a file");
        free(text);
        return NULL;
    }
    text[data->size] = '\0';
    return text;
}

char *payload_load_file(const char *path, size_t *size, critd_error *error) {
    payload data = {0};
    char *text = payload_open(&data, path, error) ? payload_load(&data, error) : NULL;
    if (size != NULL)
        *size = data.size;
    payload_clear(&data);
    return text;
}
