#include "solver/multimodular/checkpoint.h"

#include <inttypes.h>
#include <string.h>

#include "solver/base/memory.h"
#include "solver/base/mix.h"

enum { FORMAT = 1 };

static uint32_t checksum(const checkpoint *saved, residue prime, const residue *image) {
    uint64_t hash = mix_hash(mix_hash(saved->key, FORMAT), prime);
    for (size_t i = 0; i < saved->length; i++)
        hash = mix_hash(hash, image[i]);
    return (uint32_t)hash;
}

void checkpoint_open(checkpoint *saved, const char *directory, uint64_t key, size_t length) {
    *saved = (checkpoint){.key = key, .length = length};
    if (directory == NULL)
        return;
    size_t size = strlen(directory) + 32;
    saved->path = array_new(size, 1);
    (void)snprintf(saved->path, size, "%s/%016" PRIx64 ".primes", directory, key);
    saved->file = fopen(saved->path, "r+be");
}

void checkpoint_close(checkpoint *saved) {
    if (saved->file != NULL)
        (void)fclose(saved->file);
    flint_free(saved->path);
    *saved = (checkpoint){0};
}

residue *checkpoint_read(residue *prime, checkpoint *saved) {
    if (saved->file == NULL)
        return NULL;
    residue *image = array_new(saved->length, sizeof *image);
    uint32_t sum = 0;
    if (fread(prime, sizeof *prime, 1, saved->file) == 1 &&
        fread(image, sizeof *image, saved->length, saved->file) == saved->length &&
        fread(&sum, sizeof sum, 1, saved->file) == 1 && sum == checksum(saved, *prime, image)) {
        saved->count++;
        return image;
    }
    flint_free(image);
    return NULL;
}

void checkpoint_append(checkpoint *saved, residue prime, const residue *image) {
    if (saved->path == NULL)
        return;
    if (saved->file == NULL)
        saved->file = fopen(saved->path, "w+be");
    uint32_t sum = checksum(saved, prime, image);
    off_t end = (off_t)(saved->count++ * (saved->length + 2) * sizeof(residue));
    bool written = saved->file != NULL && fseeko(saved->file, end, SEEK_SET) == 0 &&
                   fwrite(&prime, sizeof prime, 1, saved->file) == 1 &&
                   fwrite(image, sizeof *image, saved->length, saved->file) == saved->length &&
                   fwrite(&sum, sizeof sum, 1, saved->file) == 1 && fflush(saved->file) == 0;
    if (!written)
        checkpoint_close(saved);
}
