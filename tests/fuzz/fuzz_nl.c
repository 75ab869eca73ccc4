/* The reader of AMPL's .nl files, text and binary. */
#include "tests/fuzz/import_target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_reader(nl_recognises, data, size);
}
