#include "server/cli/local_job.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "api/export/export.h"
#include "api/json/error_json.h"
#include "api/run/provisional.h"
#include "api/run/run.h"
#include "server/cli/outcome.h"
#include "server/cli/progress_line.h"
#include "server/process/exit_status.h"
#include "server/process/guard.h"

enum { OUTPUT_BUFFER_BYTES = 1 << 16 };

typedef struct {
    const problem_arguments *arguments;
    const export_format *export; /* NULL for JSON */
    bool is_child;               /* whose parent tells the user of an error */
    submission *sent;
    FILE *out;
    progress_line progress;
} local_job;

static int fail(const local_job *job, const critd_error *error) {
    if (!job->is_child)
        return command_fail_on(job->out, error);
    json_t *object = error_to_json(error, error_status(error));
    json_dumpf(object, job->out, 0);
    fflush(job->out);
    json_decref(object);
    return EXIT_FAILURE;
}

/* Code for another system would need FLINT, which is barred here. */
static bool write_provisional(const local_job *job, char *result) {
    critd_error error;
    if (job->export == NULL)
        return fputs(result, job->out) >= 0;
    FILE *stream = export_is_report(job->export) ? fmemopen(result, strlen(result), "r") : NULL;
    bool written = stream != NULL && export_result(job->out, job->export, NULL, stream, &error);
    if (stream != NULL)
        fclose(stream);
    return written;
}

static void end_at_limit(void *context, const critd_error *error) {
    local_job *job = context;
    progress_line_erase(&job->progress);
    char *result = provisional_result(error);
    if (result != NULL && write_provisional(job, result) && fflush(job->out) == 0)
        _exit(EXIT_SUCCESS);
    free(result);
    fail(job, error);
}

/* By way of the JSON result, so that the text is the same as the daemon's. */
static bool write_export(local_job *job, finished_run *run, critd_error *error) {
    FILE *result = scratch_file(error);
    if (result == NULL)
        return false;
    if (export_is_report(job->export))
        run_drop_polynomials(run);
    run_write_json(result, run);
    bool written = command_flush(result, error) && fseek(result, 0, SEEK_SET) == 0 &&
                   export_result(job->out, job->export, job->sent, result, error);
    fclose(result);
    return written;
}

static bool solve_and_write(local_job *job, int threads, critd_error *error) {
    progress_line_start(&job->progress, job->arguments->progress_as_json);
    solver_environment environment = {.threads = threads,
                                      .report = job->progress.is_wanted ? progress_line_show : NULL,
                                      .context = &job->progress};
    finished_run run;
    bool done = run_solve(&run, job->sent, &environment, error);
    /* A limit must not cut into a result that is half printed. */
    guard_stop();
    progress_line_erase(&job->progress);
    if (!done)
        return false;
    if (job->export != NULL)
        done = write_export(job, &run, error);
    else
        run_write_json(job->out, &run);
    run_clear(&run);
    return done;
}

static int run_guarded(local_job *job) {
    static char buffer[OUTPUT_BUFFER_BYTES];
    critd_error error;
    job->out = guard_take_stdout();
    if (job->out == NULL) {
        error_set(&error, "write_failed", "Standard output is closed.");
        return command_fail(&error);
    }
    setvbuf(job->out, buffer, _IOFBF, sizeof buffer);
    job_settings settings = arguments_settings(job->arguments, job->sent);
    guard_start(&(guard_options){.seconds = settings.time_limit,
                                 .memory_mib = settings.memory_limit,
                                 .fail = end_at_limit,
                                 .context = job});
    bool done = job->arguments->ideal ? export_ideal(job->out, job->export, job->sent, &error)
                                      : solve_and_write(job, settings.threads, &error);
    guard_stop();
    return done && command_flush(job->out, &error) ? 0 : fail(job, &error);
}

static int run(const problem_arguments *arguments, const char *bytes, size_t length,
               bool is_child) {
    critd_error error;
    local_job job = {.arguments = arguments,
                     .export = export_format_named(arguments->format),
                     .is_child = is_child,
                     .sent = submission_read(bytes, length, &error),
                     .out = stdout};
    int status = job.sent != NULL ? run_guarded(&job) : fail(&job, &error);
    submission_free(job.sent);
    return status;
}

int local_job_run(const problem_arguments *arguments, const char *bytes, size_t length) {
    return run(arguments, bytes, length, false);
}

json_t *local_job_run_apart(FILE *out, const problem_arguments *arguments, const char *bytes,
                            size_t length) {
    critd_error error;
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        dup2(fileno(out), STDOUT_FILENO);
        _exit(run(arguments, bytes, length, true));
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0) {
        error_set(&error, "crashed", "Cannot run a solver process: %s.", strerror(errno));
        return error_to_json(&error, error_status(&error));
    }
    if (status == 0)
        return NULL;
    rewind(out);
    json_t *failure = WIFEXITED(status) ? json_loadf(out, 0, NULL) : NULL;
    error_set(&error, "crashed", "The solver process ended without a result: %s.",
              WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it could not write one");
    return failure != NULL ? failure : error_to_json(&error, error_status(&error));
}
