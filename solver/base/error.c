#include "solver/base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A cut may have fallen inside a character, which would make the text invalid UTF-8. */
static void drop_last_character(char *text) {
    size_t end = strlen(text);
    while (end > 0 && ((unsigned char)text[end - 1] & 0xC0) == 0x80)
        end--;
    text[end > 0 ? end - 1 : 0] = '\0';
}

bool error_set(critd_error *error, const char *code, const char *format, ...) {
    char detail[sizeof error->detail];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(detail, sizeof detail, format, arguments);
    va_end(arguments);
    if (length >= (int)sizeof detail)
        drop_last_character(detail);
    *error = (critd_error){.code = code};
    memcpy(error->detail, detail, strlen(detail) + 1);
    return false;
}

bool error_is_too_large(const critd_error *error) {
    return strcmp(error->code, "too_large") == 0;
}
