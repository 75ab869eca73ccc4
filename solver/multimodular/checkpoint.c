#include "solver/multimodular/checkpoint.h"

#include <dirent.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/mix.h"

enum { FORMAT = 1, KEY_DIGITS = 16, NAME_SIZE = 48 };

static uint32_t checksum(const checkpoint *saved, residue prime, const residue *image) {
    uint64_t hash = mix_hash(mix_hash(saved->key, FORMAT), prime);
    for (size_t i = 0; i < saved->length; i++)
        hash = mix_hash(hash, image[i]);
    return (uint32_t)hash;
}

static void name_file(char name[NAME_SIZE], uint64_t key, int task) {
    if (task == 0)
        (void)snprintf(name, NAME_SIZE, "%016" PRIx64 ".primes", key);
    else
        (void)snprintf(name, NAME_SIZE, "%016" PRIx64 ".%d.primes", key, task);
}

/* At the end of its good records; NULL on failure. */
static FILE *open_file(const checkpoint *saved, checkpoint_file file, bool for_writing) {
    char name[NAME_SIZE], path[PATH_MAX];
    name_file(name, saved->key, file.task);
    if (snprintf(path, sizeof path, "%s/%s", saved->directory, name) >= (int)sizeof path)
        return NULL;
    int descriptor = open(path, O_CLOEXEC | (for_writing ? O_WRONLY | O_CREAT : O_RDONLY), 0666);
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, for_writing ? "wb" : "rb");
    off_t end = (off_t)(file.records * (saved->length + 2) * sizeof(residue));
    if (stream == NULL || fseeko(stream, end, SEEK_SET) == 0)
        return stream;
    (void)fclose(stream);
    return NULL;
}

static void close_file(FILE **stream) {
    if (*stream != NULL)
        (void)fclose(*stream);
    *stream = NULL;
}

static void note_file(checkpoint *saved, int task) {
    for (size_t i = 0; i < saved->file_count; i++)
        if (saved->files[i].task == task)
            return;
    saved->files = array_reserve(saved->files, &saved->file_capacity, saved->file_count + 1,
                                 sizeof *saved->files);
    saved->files[saved->file_count++] = (checkpoint_file){.task = task};
}

static void list_files(checkpoint *saved) {
    DIR *folder = opendir(saved->directory);
    if (folder == NULL)
        return;
    for (const struct dirent *entry = readdir(folder); entry != NULL; entry = readdir(folder)) {
        if (strlen(entry->d_name) <= KEY_DIGITS)
            continue;
        int task = (int)strtol(entry->d_name + KEY_DIGITS + 1, NULL, 10);
        char name[NAME_SIZE];
        name_file(name, saved->key, task);
        if (strcmp(name, entry->d_name) == 0)
            note_file(saved, task);
    }
    closedir(folder);
}

void checkpoint_open(checkpoint *saved, const char *directory, uint64_t key, size_t length,
                     int task) {
    *saved = (checkpoint){
        .directory = directory, .key = key, .length = length, .unwritable = directory == NULL};
    if (directory == NULL)
        return;
    note_file(saved, task);
    list_files(saved);
}

void checkpoint_close(checkpoint *saved) {
    close_file(&saved->reader);
    close_file(&saved->writer);
    flint_free(saved->files);
    *saved = (checkpoint){0};
}

void checkpoint_rescan(checkpoint *saved) {
    ASSERT(saved->next_file == saved->file_count);
    if (saved->directory == NULL)
        return;
    list_files(saved);
    saved->next_file = 1;
}

static bool read_record(residue *prime, residue *image, const checkpoint *saved) {
    uint32_t sum = 0;
    return fread(prime, sizeof *prime, 1, saved->reader) == 1 &&
           fread(image, sizeof *image, saved->length, saved->reader) == saved->length &&
           fread(&sum, sizeof sum, 1, saved->reader) == 1 && sum == checksum(saved, *prime, image);
}

/* A file is opened anew at each rescan, since only then must a network file system show its end. */
residue *checkpoint_read(residue *prime, checkpoint *saved) {
    for (; saved->next_file < saved->file_count; saved->next_file++) {
        checkpoint_file *file = saved->files + saved->next_file;
        if (saved->reader == NULL)
            saved->reader = open_file(saved, *file, false);
        residue *image = array_new(saved->length, sizeof *image);
        if (saved->reader != NULL && read_record(prime, image, saved)) {
            file->records++;
            return image;
        }
        flint_free(image);
        close_file(&saved->reader);
    }
    return NULL;
}

void checkpoint_append(checkpoint *saved, residue prime, const residue *image) {
    if (saved->unwritable)
        return;
    if (saved->writer == NULL)
        saved->writer = open_file(saved, saved->files[0], true);
    FILE *writer = saved->writer;
    uint32_t sum = checksum(saved, prime, image);
    saved->unwritable = writer == NULL || fwrite(&prime, sizeof prime, 1, writer) != 1 ||
                        fwrite(image, sizeof *image, saved->length, writer) != saved->length ||
                        fwrite(&sum, sizeof sum, 1, writer) != 1 || fflush(writer) != 0;
    saved->files[0].records++;
}
