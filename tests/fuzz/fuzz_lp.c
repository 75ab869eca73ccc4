/* The reader of LP and PIP files. */
#include "tests/fuzz/import_target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_reader(lp_recognises, data, size);
}
