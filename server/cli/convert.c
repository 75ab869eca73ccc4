/* `critd convert` */
#include <stdlib.h>

#include "api/import/import.h"
#include "api/input/document.h"
#include "server/cli/arguments.h"
#include "server/cli/commands.h"
#include "server/process/exit_status.h"

static const char HELP[] =
    "Usage: critd convert FILE\n"
    "Prints the JSON problem that a model file or a plain text is read as, to be checked or\n"
    "given further keys. - is stdin.";

int command_convert(int argc, char **argv) {
    static const char *const no_options[] = {NULL};
    problem_arguments arguments;
    critd_error error;
    if (!arguments_parse(&arguments, argc, argv, no_options, &error))
        return command_fail(&error);
    if (arguments.help) {
        puts(HELP);
        return 0;
    }
    size_t length = 0;
    char *bytes = read_problem_file(&length, arguments.path, &error);
    submission *checked =
        bytes != NULL ? submission_read_for_prediction(bytes, length, &error) : NULL;
    json_t *problem = checked != NULL ? document_read(bytes, length, &error) : NULL;
    submission_free(checked);
    free(bytes);
    if (problem == NULL)
        return command_fail(&error);
    json_object_del(problem, IMPORT_SOURCE_KEY);
    json_dumpf(problem, stdout, JSON_INDENT(2));
    putchar('\n');
    json_decref(problem);
    return command_flush(stdout, &error) ? 0 : command_fail(&error);
}
