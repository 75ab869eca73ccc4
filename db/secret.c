#include "db/secret.h"

#include <sodium.h>
#include <string.h>

void random_digits(char *text, size_t count) {
    unsigned char bytes[SECRET_DIGITS / 2];
    randombytes_buf(bytes, count / 2);
    sodium_bin2hex(text, count + 1, bytes, count / 2);
}

secret secret_new(void) {
    secret fresh = {"critd_"};
    random_digits(fresh.text + strlen(fresh.text), SECRET_DIGITS);
    return fresh;
}

digest digest_of_payload(const payload *data) {
    unsigned char block[4096];
    unsigned char hash[SECRET_DIGITS / 2];
    crypto_generichash_state state;
    crypto_generichash_init(&state, NULL, 0, sizeof hash);
    for (size_t offset = 0; offset < data->size; offset += sizeof block)
        crypto_generichash_update(&state, block, payload_read(data, offset, block, sizeof block));
    crypto_generichash_final(&state, hash, sizeof hash);
    digest result;
    sodium_bin2hex(result.text, sizeof result.text, hash, sizeof hash);
    return result;
}

digest digest_of_text(const char *text) {
    return digest_of_payload(&(payload){.bytes = (char *)text, .size = strlen(text)});
}
