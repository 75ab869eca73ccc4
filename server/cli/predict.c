/* `critd predict` */
#include "api/output/prediction_json.h"
#include "server/cli/commands.h"
#include "server/cli/problem_file.h"
#include "server/process/exit_status.h"

static const char HELP[] =
    "Usage: critd predict FILE [--threads N]\n"
    "Prints, as JSON, the number of critical points and the cost that a generic problem of the\n"
    "same degrees has. FILE holds a problem, or a shape such as {\"n\": 5, \"degrees\": [3, 3, "
    "2]};\n"
    "- is stdin.\n"
    "\n"
    "  --threads N  estimate the time on N threads (default: as for `critd solve`)";

int command_predict(int argc, char **argv) {
    static const struct option options[] = {
        {"threads", required_argument, NULL, 't'}, {"help", no_argument, NULL, 'h'}, {0}};
    problem_arguments arguments;
    critd_error error;
    if (!problem_arguments_parse(&arguments, argc, argv, options, &error))
        return command_fail(&error);
    if (arguments.help) {
        puts(HELP);
        return 0;
    }
    submission *sent = problem_file_read(arguments.path, submission_read_for_prediction, &error);
    if (sent == NULL)
        return command_fail(&error);
    json_t *document = submission_prediction(sent, problem_threads(&arguments, sent));
    json_dumpf(document, stdout, 0);
    putchar('\n');
    json_decref(document);
    submission_free(sent);
    return command_flush(stdout, &error) ? 0 : command_fail(&error);
}
