/* Any bytes are either refused with a printable error object, or have a prediction. */
#undef NDEBUG
#include <assert.h>
#include <stdint.h>

#include "api/input/submission.h"
#include "api/json/error_json.h"
#include "api/output/prediction_json.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    critd_error error;
    submission *sent = submission_read_for_prediction((const char *)data, size, &error);
    json_t *reply =
        sent != NULL ? submission_prediction(sent, 1) : error_to_json(&error, error_status(&error));
    assert(json_dumpb(reply, NULL, 0, 0) > 0);
    assert(sent != NULL ? json_is_array(json_object_get(reply, "notes"))
                        : error_is_refusal(&error));
    json_decref(reply);
    submission_free(sent);
    return 0;
}
