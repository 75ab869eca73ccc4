/* `critd predict` */
#include <stdlib.h>

#include "api/json/error_json.h"
#include "api/output/prediction_json.h"
#include "server/cli/commands.h"
#include "server/cli/outcome.h"
#include "server/cli/remote_job.h"
#include "server/process/exit_status.h"

static const char HELP[] =
    "Usage: critd predict FILE [OPTION...]\n"
    "Prints, as JSON, the number of critical points and the cost that a generic problem of the\n"
    "same degrees has. FILE (- is stdin) holds a problem, or a shape such as\n"
    "  {\"n\": 5, \"degrees\": [3, 3, 2]}\n"
    "\n"
    "  --threads N   estimate the time on N threads (default: as for `critd solve`)\n"
    "  --server URL  ask that daemon, for its own machine (default: CRITD_URL)\n"
    "  --local       predict here, though CRITD_URL is set";

static json_t *local_predict(FILE *out, const problem_arguments *arguments, const char *bytes,
                             size_t length) {
    critd_error error;
    submission *sent = submission_read_for_prediction(bytes, length, &error);
    if (sent == NULL)
        return error_to_json(&error, error_status(&error));
    json_t *document = submission_prediction(sent, arguments_settings(arguments, sent).threads);
    json_dumpf(document, out, JSON_ENCODE_ANY);
    fputc('\n', out);
    json_decref(document);
    submission_free(sent);
    return NULL;
}

int command_predict(int argc, char **argv) {
    static const char *const options[] = {"threads", "server", "local", NULL};
    problem_arguments arguments;
    critd_error error;
    if (!arguments_parse(&arguments, argc, argv, options, &error))
        return command_fail(&error);
    if (arguments.help) {
        puts(HELP);
        return 0;
    }
    size_t length = 0;
    char *bytes = read_problem_file(&length, arguments.path, &error);
    if (bytes == NULL)
        return command_fail(&error);
    json_t *failure = (arguments.server != NULL ? remote_predict
                                                : local_predict)(stdout, &arguments, bytes, length);
    free(bytes);
    if (failure != NULL)
        return outcome_fail(failure);
    return command_flush(stdout, &error) ? 0 : command_fail(&error);
}
