/* `critd STUB -AMPL`: the way in which AMPL, Pyomo and JuMP call a solver [Gay97]. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>

#include "api/input/document.h"
#include "api/input/values.h"
#include "api/json/error_json.h"
#include "api/report/members.h"
#include "server/cli/commands.h"
#include "server/cli/local_job.h"
#include "server/cli/outcome.h"
#include "server/cli/remote_job.h"
#include "server/cli/sol_file.h"
#include "server/process/exit_status.h"

typedef struct {
    char nl_path[PATH_MAX], sol_path[PATH_MAX];
    nl_header header;
    json_t *problem;
} ampl_call;

/* The key of a problem for each option; NULL for those that callers pass to every solver. */
static bool set_option(json_t *problem, const char *name, const char *value, critd_error *error) {
    static const char *const keys[][2] = {{"time_limit", "time_limit"},
                                          {"timelimit", "time_limit"},
                                          {"timelim", "time_limit"},
                                          {"gap", "gap"},
                                          {"mipgap", "gap"},
                                          {"threads", "threads"},
                                          {"certify", "certify"},
                                          {"memory_limit", "memory_limit"},
                                          {"label", "label"},
                                          {"outlev", NULL},
                                          {"wantsol", NULL}};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        if (strcasecmp(name, keys[i][0]) != 0)
            continue;
        if (value == NULL)
            return error_set(error, "usage", "The option %s needs a value.", name);
        if (keys[i][1] != NULL)
            json_object_set_new(problem, keys[i][1], json_string(value));
        return true;
    }
    return error_set(error, "usage",
                     "The options are time_limit, memory_limit, gap, threads, certify and label; "
                     "there is no \"%s\".",
                     name);
}

/* Names and values, with spaces or = between them, and double quotes around a value with spaces. */
static bool read_options(json_t *problem, const char *given, critd_error *error) {
    static const char SEPARATORS[] = " \t\n=";
    char *text = strdup(given != NULL ? given : ""), *rest = text;
    bool are_known = text != NULL || error_set(error, "memory_limit", "There is no memory left.");
    for (char *name; are_known && (name = strtok_r(rest, SEPARATORS, &rest)) != NULL;) {
        rest += strspn(rest, SEPARATORS);
        const char *value = strtok_r(rest, *rest == '"' ? "\"" : SEPARATORS, &rest);
        are_known = set_option(problem, name, value, error);
    }
    free(text);
    return are_known;
}

static bool read_arguments(json_t *problem, int argc, char **argv, critd_error *error) {
    bool are_known = read_options(problem, getenv("critd_options"), error);
    for (int i = 1; i < argc && are_known; i++) {
        char *value = strchr(argv[i], '=');
        if (value != NULL)
            *value++ = '\0';
        are_known = strcmp(argv[i], "-AMPL") == 0 || set_option(problem, argv[i], value, error);
    }
    return are_known;
}

static bool read_stub(ampl_call *call, const char *stub, critd_error *error) {
    size_t length = strlen(stub);
    int stem = (int)(length >= 3 && strcmp(stub + length - 3, ".nl") == 0 ? length - 3 : length);
    snprintf(call->nl_path, sizeof call->nl_path, "%.*s.nl", stem, stub);
    snprintf(call->sol_path, sizeof call->sol_path, "%.*s.sol", stem, stub);
    char *bytes = read_problem_file(&length, call->nl_path, error);
    if (bytes == NULL)
        return false;
    if (nl_header_of(&call->header, bytes, length, error))
        call->problem = document_read(bytes, length, error);
    free(bytes);
    return call->problem != NULL;
}

/* The result, or an error object. */
static json_t *solve(const json_t *problem) {
    critd_error error;
    problem_arguments arguments = arguments_default();
    FILE *result = scratch_file(&error);
    if (result == NULL)
        return error_to_json(&error, error_status(&error));
    char *text = json_dumps(problem, JSON_COMPACT);
    json_t *answer = NULL;
    if (text != NULL)
        answer = (arguments.server != NULL ? remote_job_run : local_job_run_apart)(
            result, &arguments, text, strlen(text));
    rewind(result);
    if (answer == NULL)
        answer = json_loadf(result, JSON_DECODE_INT_AS_REAL, NULL);
    free(text);
    fclose(result);
    error_set(&error, "internal", "The result cannot be read back.");
    return answer != NULL ? answer : error_to_json(&error, error_status(&error));
}

static bool write_solution(const ampl_call *call, const json_t *answer, critd_error *error) {
    FILE *file = fopen(call->sol_path, "we");
    if (file == NULL)
        return error_set(error, "write_failed", "Cannot write %s: %s.", call->sol_path,
                         strerror(errno));
    double gap = 0;
    value_as_number(&gap, member(call->problem, "gap"));
    sol_write(file, &call->header, answer, gap);
    bool written = command_flush(file, error);
    fclose(file);
    return written;
}

/* A refusal ends without a .sol file: then Pyomo shows the cause, and otherwise only "bad status".
 */
static int answer_call(const ampl_call *call) {
    critd_error error;
    json_t *answer = solve(call->problem);
    if (error_is_refusal(&(critd_error){.code = member_text(answer, "code")}))
        return outcome_fail(answer);
    sol_write_message(stdout, answer);
    bool written = write_solution(call, answer, &error);
    json_decref(answer);
    return written ? 0 : command_fail(&error);
}

int command_ampl(int argc, char **argv) {
    critd_error error;
    ampl_call call = {0};
    bool is_read =
        read_stub(&call, argv[0], &error) && read_arguments(call.problem, argc, argv, &error);
    int status = is_read ? answer_call(&call) : command_fail(&error);
    json_decref(call.problem);
    return status;
}
