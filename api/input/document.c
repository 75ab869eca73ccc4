#include "api/input/document.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "api/import/import.h"
#include "api/input/encoding.h"
#include "api/input/lenient_json.h"
#include "api/input/plain_text.h"

enum { PATH_BYTES = 200 };

/* Such as problem.json, @problem or models/hs71: one word that no problem could be. */
static bool is_file_name(const char *text) {
    size_t length = strcspn(text, " \t\r\n=<>{}[]\"");
    bool is_one_word =
        length <= PATH_BYTES && text[length + strspn(text + length, " \t\r\n")] == '\0';
    return is_one_word && length > 0 && strpbrk(text, "+*^(") == NULL;
}

/* What is sent in place of a problem by a slip on the command line. */
static bool check_delivery(const char *text, size_t length, critd_error *error) {
    if (strlen(text) < length)
        return error_set(error, "invalid_json",
                         "Byte %zu is zero, so this is not text. Unpack a compressed file, and "
                         "save a document as plain text.",
                         strlen(text) + 1);
    if (*lenient_json_skip(text) == '\0')
        return error_set(
            error, "invalid_json",
            "The input is empty%s. A problem looks like " PROBLEM_EXAMPLE ".",
            text[strspn(text, " \t\r\n")] == '\0'
                ? ""
                : " but for comments (curl -d drops line ends; --data-binary keeps them)");
    if (strncmp(text, "--", 2) == 0 && strcasestr(text, "\nContent-Disposition: form-data") != NULL)
        return error_set(error, "invalid_json",
                         "This is a multipart form, as curl -F sends. Send the problem itself as "
                         "the body: curl --data-binary @FILE.");
    if (strncasecmp(text, "%7B", 3) == 0 ||
        (strpbrk(text, " \n") == NULL && strstr(text, "%5E") != NULL))
        return error_set(
            error, "invalid_json",
            "This is URL-encoded. Send the problem as it is: curl --data-binary @FILE.");
    if (is_file_name(text))
        return error_set(
            error, "invalid_json",
            "\"%.*s\" looks like the name of a file, not its content. With curl, put @ "
            "before the name: --data-binary @FILE. A problem looks like " PROBLEM_EXAMPLE ".",
            (int)strcspn(text, " \t\r\n"), text);
    return true;
}

/* The shell of Windows passes on the single quotes around an argument. */
static const char *unquoted(char *text) {
    char *last = strrchr(text, '\'');
    if (text[0] != '\'' || text[1] != '{' || last == text || last[-1] != '}' ||
        *lenient_json_skip(last + 1) != '\0')
        return text;
    *last = '\0';
    return text + 1;
}

static json_t *parse(char *text, size_t length, critd_error *error) {
    if (!check_delivery(text, length, error))
        return NULL;
    if (strchr("{[\"'", *lenient_json_skip(text)) == NULL)
        return plain_text_read(text, error);
    json_t *root = lenient_json_read(unquoted(text), error);
    if (root == NULL || json_is_object(root))
        return root;
    json_decref(root);
    error_set(error, "invalid_json", "A problem is a JSON object, such as " PROBLEM_EXAMPLE ".");
    return NULL;
}

json_t *document_read(const char *bytes, size_t length, critd_error *error) {
    if (length > LIMIT_BODY_BYTES) {
        error_set(error, "too_large", "The problem is over the limit of %d MiB.",
                  LIMIT_BODY_BYTES >> 20);
        return NULL;
    }
    json_t *root = NULL;
    if (import_is_binary(bytes, length) && import_file(&root, bytes, length, error))
        return root;
    size_t text_length = 0;
    char *text = encoding_to_utf8(&text_length, bytes, length, error);
    if (text != NULL && !import_file(&root, text, text_length, error))
        root = parse(text, text_length, error);
    free(text);
    return root;
}
