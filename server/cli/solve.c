/* `critd solve` */
#include <stdlib.h>
#include <strings.h>

#include "api/export/export.h"
#include "api/input/batch.h"
#include "server/cli/commands.h"
#include "server/cli/local_job.h"
#include "server/cli/outcome.h"
#include "server/cli/remote_job.h"
#include "server/process/exit_status.h"

static const char HELP[] =
    "Usage: critd solve FILE [OPTION...]\n"
    "Solves the problem in FILE (- is stdin) and prints the result. A problem looks like\n"
    "  minimize x*y subject to x^2 + y^2 <= 2\n"
    "  {\"objective\": \"(x-7)^2 + (y-99)^2\", \"constraints\": [\"x^2 + 3*y^2 = 1\"]}\n"
    "FILE may also be an AMPL .nl, GAMS, LP, PIP, POEMA or msolve file, or a batch: a JSON list "
    "or\n"
    "JSON Lines, which gives one result a line.\n"
    "\n"
    "  --format F        json (default); text, a summary for a person; csv or latex, the points;\n"
    "                    or code for " EXPORT_SYSTEM_NAMES "\n"
    "  --ideal           print the critical ideal for that system, without solving it\n"
    "  --time-limit S    stop after S seconds, in place of the problem's `time_limit`\n"
    "  --memory-limit M  the same for `memory_limit`, in MiB\n"
    "  --threads N       use N threads (default: the problem's `threads`, else every core)\n"
    "  --server URL      solve on that daemon, with the token in CRITD_TOKEN (default: CRITD_URL)\n"
    "  --local           solve here, though CRITD_URL is set\n"
    "  --progress        report progress on stderr as lines of JSON";

static bool check_format(const problem_arguments *arguments, critd_error *error) {
    const export_format *format = export_format_named(arguments->format);
    if (format == NULL && strcasecmp(arguments->format, "json") != 0)
        return error_set(error, "usage",
                         "--format takes json, " EXPORT_FORMAT_NAMES ", not \"%s\".",
                         arguments->format);
    return !arguments->ideal || (format != NULL && !export_is_report(format)) ||
           error_set(error, "usage", "--ideal needs --format " EXPORT_SYSTEM_NAMES ".");
}

/* Each problem has a process of its own, which its limits may end. */
static int run_local_batch(const problem_arguments *arguments, const problem_batch *batch) {
    batch_output output = {.format = arguments->format};
    bool goes_on = true;
    for (size_t i = 0; i < batch->count && goes_on; i++) {
        critd_error error;
        FILE *result = scratch_file(&error);
        if (result == NULL) {
            batch_output_end(&output);
            return command_fail(&error);
        }
        const batch_item *item = batch->items + i;
        goes_on = batch_output_add(
            &output, result, local_job_run_apart(result, arguments, item->bytes, item->length));
        fclose(result);
    }
    return batch_output_end(&output);
}

static int run_remote_job(const problem_arguments *arguments, const char *bytes, size_t length) {
    critd_error error;
    json_t *failure = remote_job_run(stdout, arguments, bytes, length);
    if (failure != NULL)
        return outcome_fail(failure);
    return command_flush(stdout, &error) ? 0 : command_fail(&error);
}

static int run_problems(const problem_arguments *arguments, const char *bytes, size_t length) {
    critd_error error;
    problem_batch batch;
    if (!batch_split(&batch, bytes, length, &error))
        return command_fail(&error);
    bool is_remote = arguments->server != NULL && !arguments->ideal;
    if (batch.count == 0)
        return (is_remote ? run_remote_job : local_job_run)(arguments, bytes, length);
    int status =
        is_remote ? remote_batch_run(arguments, bytes, length) : run_local_batch(arguments, &batch);
    batch_clear(&batch);
    return status;
}

int command_solve(int argc, char **argv) {
    static const char *const options[] = {"threads", "time-limit", "memory-limit",
                                          "format",  "ideal",      "server",
                                          "local",   "progress",   NULL};
    problem_arguments arguments;
    critd_error error;
    if (!arguments_parse(&arguments, argc, argv, options, &error))
        return command_fail(&error);
    if (arguments.help) {
        puts(HELP);
        return 0;
    }
    size_t length = 0;
    char *bytes = check_format(&arguments, &error)
                      ? read_problem_file(&length, arguments.path, &error)
                      : NULL;
    int status = bytes != NULL ? run_problems(&arguments, bytes, length) : command_fail(&error);
    free(bytes);
    return status;
}
