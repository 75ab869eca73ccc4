/* `critd solve` */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "api/export/export.h"
#include "api/output/result_text.h"
#include "api/run/provisional.h"
#include "api/run/run.h"
#include "server/cli/commands.h"
#include "server/cli/problem_file.h"
#include "server/cli/progress_line.h"
#include "server/process/exit_status.h"
#include "server/process/guard.h"

static const char HELP[] =
    "Usage: critd solve FILE [--threads N] [--time-limit S] [--format F] [--ideal]\n"
    "Solves the problem in FILE (- is stdin) and prints the result. A problem looks like\n"
    "  {\"objective\": \"(x-7)^2 + (y-99)^2\", \"constraints\": [\"x^2 + 3*y^2 = 1\"]}\n"
    "\n"
    "  --threads N  use N threads (default: the problem's `threads`, else every core)\n"
    "  --time-limit S  stop after S seconds, in place of the problem's `time_limit`\n"
    "  --format F   json (default); text, a summary for a person; or the bases for singular,\n"
    "               macaulay2, sage, maple or msolve\n"
    "  --ideal      print the critical ideal for that system, without solving it";

enum { OUTPUT_BUFFER_BYTES = 1 << 16 };

typedef struct {
    problem_arguments arguments;
    const export_format *export; /* NULL for json and text */
    submission *sent;
    FILE *out;
    progress_line progress;
} solve_command;

static bool choose_format(solve_command *command, critd_error *error) {
    const char *name = command->arguments.format;
    command->export = export_format_named(name);
    if (command->export != NULL)
        return true;
    if (strcasecmp(name, "json") != 0 && strcasecmp(name, "text") != 0)
        return error_set(error, "usage",
                         "--format takes json, text, singular, macaulay2, sage, maple or msolve, "
                         "not \"%s\".",
                         name);
    return !command->arguments.ideal ||
           error_set(error, "usage",
                     "--ideal needs --format singular, macaulay2, sage, maple or msolve.");
}

static void report_fault(void *context, const critd_error *error) {
    solve_command *command = context;
    progress_line_erase(&command->progress);
    char *result = command->export == NULL ? provisional_result(error) : NULL;
    if (result != NULL && fputs(result, command->out) >= 0 && fflush(command->out) == 0)
        _exit(EXIT_SUCCESS);
    free(result);
    command_fail_on(command->out, error);
}

/* By way of the JSON result, so that the text is the same as the daemon's. */
static bool write_export(solve_command *command, const finished_run *run, critd_error *error) {
    FILE *result = tmpfile();
    if (result == NULL)
        return error_set(error, "write_failed", "Cannot make a temporary file: %s.",
                         strerror(errno));
    run_write_json(result, run);
    bool written = command_flush(result, error) && fseek(result, 0, SEEK_SET) == 0 &&
                   export_result(command->out, command->export, command->sent, result, error);
    fclose(result);
    return written;
}

static bool solve_and_write(solve_command *command, critd_error *error) {
    solver_environment environment = {.threads =
                                          problem_threads(&command->arguments, command->sent)};
    progress_line_attach(&command->progress, &environment);
    finished_run run;
    bool done = run_solve(&run, command->sent, &environment, error);
    /* A limit must not cut into a result that is half printed. */
    guard_stop();
    progress_line_erase(&command->progress);
    if (!done)
        return false;
    if (command->export != NULL)
        done = write_export(command, &run, error);
    else if (strcasecmp(command->arguments.format, "text") == 0)
        result_write_text(command->out, &run.problem, &run.solution);
    else
        run_write_json(command->out, &run);
    run_clear(&run);
    return done;
}

static int run_guarded(solve_command *command) {
    static char buffer[OUTPUT_BUFFER_BYTES];
    critd_error error;
    command->out = guard_take_stdout();
    if (command->out == NULL) {
        error_set(&error, "write_failed", "Standard output is closed.");
        return command_fail(&error);
    }
    setvbuf(command->out, buffer, _IOFBF, sizeof buffer);
    job_settings settings = submission_settings(command->sent);
    if (command->arguments.time_limit > 0)
        settings.time_limit = command->arguments.time_limit;
    guard_start(&(guard_options){.seconds = settings.time_limit,
                                 .memory_mib = settings.memory_limit,
                                 .fail = report_fault,
                                 .context = command});
    bool done = command->arguments.ideal
                    ? export_ideal(command->out, command->export, command->sent, &error)
                    : solve_and_write(command, &error);
    guard_stop();
    return done && command_flush(command->out, &error) ? 0 : command_fail_on(command->out, &error);
}

int command_solve(int argc, char **argv) {
    static const struct option options[] = {
        {"threads", required_argument, NULL, 't'}, {"time-limit", required_argument, NULL, 'l'},
        {"format", required_argument, NULL, 'f'},  {"ideal", no_argument, NULL, 'i'},
        {"help", no_argument, NULL, 'h'},          {0}};
    solve_command command = {0};
    critd_error error;
    if (!problem_arguments_parse(&command.arguments, argc, argv, options, &error))
        return command_fail(&error);
    if (command.arguments.help) {
        puts(HELP);
        return 0;
    }
    if (!choose_format(&command, &error))
        return command_fail(&error);
    command.sent = problem_file_read(command.arguments.path, submission_read, &error);
    if (command.sent == NULL)
        return command_fail(&error);
    int status = run_guarded(&command);
    submission_free(command.sent);
    return status;
}
