/* The problems of a batch are pieces of its text, in order, and none is empty. */
#undef NDEBUG
#include <assert.h>
#include <stdint.h>
#include <string.h>

#include "api/input/batch.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    problem_batch batch;
    critd_error error;
    if (!batch_split(&batch, (const char *)data, size, &error))
        return 0;
    const char *earliest = batch.text;
    for (size_t i = 0; i < batch.count; i++) {
        const batch_item *item = batch.items + i;
        assert(item->bytes >= earliest && item->length > 0);
        assert(strnlen(item->bytes, item->length) == item->length);
        earliest = item->bytes + item->length;
    }
    batch_clear(&batch);
    return 0;
}
