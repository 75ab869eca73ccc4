#include "api/input/encoding.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "solver/parse/characters.h"

static const char UTF8_MARK[] = "\xEF\xBB\xBF";

static bool starts_with(const char *bytes, size_t length, const char *mark, size_t mark_length) {
    return length >= mark_length && memcmp(bytes, mark, mark_length) == 0;
}

/* JSON begins with an ASCII character, so the zero bytes around it show the width and order. */
static const char *wide_encoding(const char *bytes, size_t length) {
    if (length < 4)
        return NULL;
    if (bytes[0] == 0 && bytes[1] == 0)
        return "UTF-32BE";
    if (bytes[2] == 0 && bytes[3] == 0)
        return "UTF-32LE";
    if (bytes[0] == 0 || starts_with(bytes, length, "\xFE\xFF", 2))
        return "UTF-16BE";
    return bytes[1] == 0 || starts_with(bytes, length, "\xFF\xFE", 2) ? "UTF-16LE" : NULL;
}

/* Writes at most 3 bytes for each one read. */
static bool convert(char *text, size_t *text_length, const char *bytes, size_t length,
                    const char *encoding, critd_error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (converter == (iconv_t)-1)
        return error_set(error, "invalid_encoding",
                         "This machine cannot decode %s: save the problem as UTF-8.", encoding);
    char *in = (char *)bytes, *out = text;
    size_t in_left = length, out_left = 3 * length;
    bool converted = iconv(converter, &in, &in_left, &out, &out_left) != (size_t)-1;
    iconv_close(converter);
    *text_length = out - text;
    return converted || error_set(error, "invalid_encoding",
                                  "Byte %zu is not valid in %s: save the problem as UTF-8.",
                                  length - in_left + 1, encoding);
}

typedef struct {
    size_t first_invalid; /* from 1; 0 if there is none */
    bool has_multibyte;
} utf8_survey;

static utf8_survey survey_utf8(const char *text, size_t length) {
    utf8_survey survey = {0};
    for (size_t at = 0, size = 1; at < length; at += size) {
        size = 1;
        if ((unsigned char)text[at] < 0x80)
            continue;
        character_decode(text + at, &size);
        survey.has_multibyte |= size > 1;
        if (size == 1 && survey.first_invalid == 0)
            survey.first_invalid = at + 1;
    }
    return survey;
}

static bool decode(char *text, size_t *text_length, const char *bytes, size_t length,
                   critd_error *error) {
    const char *wide = wide_encoding(bytes, length);
    if (wide != NULL)
        return convert(text, text_length, bytes, length, wide, error);
    if (length > 0)
        memcpy(text, bytes, length);
    text[length] = '\0';
    *text_length = length;
    utf8_survey survey = survey_utf8(text, length);
    if (survey.first_invalid == 0)
        return true;
    /* Read as Windows-1252, damaged UTF-8 would turn into other characters unnoticed. */
    if (survey.has_multibyte)
        return error_set(error, "invalid_encoding",
                         "The text is UTF-8 but for byte %zu: save the problem as UTF-8.",
                         survey.first_invalid);
    return convert(text, text_length, bytes, length, "WINDOWS-1252", error);
}

char *encoding_to_utf8(size_t *text_length, const char *bytes, size_t length, critd_error *error) {
    char *text = malloc(3 * length + 1);
    if (text == NULL) {
        error_set(error, "memory_limit", "There is not enough memory to read the problem.");
        return NULL;
    }
    if (!decode(text, text_length, bytes, length, error)) {
        free(text);
        return NULL;
    }
    size_t mark = 0;
    while (starts_with(text + mark, *text_length - mark, UTF8_MARK, strlen(UTF8_MARK)))
        mark += strlen(UTF8_MARK);
    *text_length -= mark;
    memmove(text, text + mark, *text_length);
    text[*text_length] = '\0';
    return text;
}
