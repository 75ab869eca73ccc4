/* What holds for every reader of model files: its input is refused with a printable error that
 * says where, or becomes a problem in a notation that critd reads. */
#ifndef CRITD_TESTS_FUZZ_IMPORT_TARGET_H
#define CRITD_TESTS_FUZZ_IMPORT_TARGET_H

#undef NDEBUG
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "api/import/import.h"
#include "api/import/readers.h"
#include "api/input/submission.h"
#include "api/json/error_json.h"

static void check_problem(const json_t *problem, bool is_quoted_verbatim) {
    char *text = json_dumps(problem, 0);
    if (text == NULL) { /* only a verbatim text can hold bytes that are not UTF-8 */
        assert(is_quoted_verbatim);
        return;
    }
    critd_error error;
    submission *sent = submission_read(text, strlen(text), &error);
    assert(sent != NULL || error_is_refusal(&error));
    assert(sent != NULL || is_quoted_verbatim ||
           (strcmp(error.code, "syntax_error") != 0 && strcmp(error.code, "ambiguous") != 0 &&
            strcmp(error.code, "unknown_variable") != 0));
    submission_free(sent);
    free(text);
}

/* Input of other formats is kept out of the corpus. */
static int fuzz_reader(bool (*recognises)(const char *text), const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    bool is_own = recognises(text);
    free(text);
    json_t *problem = NULL;
    critd_error error;
    if (!is_own || !import_file(&problem, (const char *)data, size, &error))
        return -1;
    if (problem != NULL)
        check_problem(problem, json_object_get(problem, "field") != NULL);
    else
        assert(error_is_refusal(&error) && strstr(error.detail, " file") != NULL);
    json_decref(problem);
    return 0;
}

#endif
