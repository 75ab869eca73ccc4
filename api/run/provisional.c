#include "api/run/provisional.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "api/output/result_json.h"
#include "solver/base/clock.h"

/* SOLUTION_STOP_CAUSE as the JSON writer escapes it. */
static const char PLACEHOLDER[] = "\\u0001";

static struct {
    pthread_mutex_t lock;
    char *opening; /* the document up to `observed` */
    double started;
} latest = {.lock = PTHREAD_MUTEX_INITIALIZER};

static void replace_opening(char *opening) {
    pthread_mutex_lock(&latest.lock);
    free(latest.opening);
    latest.opening = opening;
    if (opening == NULL)
        latest.started = clock_seconds();
    pthread_mutex_unlock(&latest.lock);
}

void provisional_reset(void) {
    replace_opening(NULL);
}

void provisional_update(const critd_problem *problem, const critd_solution *so_far) {
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    if (out == NULL)
        return;
    result_write_opening(out, &(result_parts){.problem = problem, .solution = so_far});
    if (fclose(out) == 0)
        replace_opening(text);
    else
        free(text);
}

static char *complete(const char *opening, const char *cause) {
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    if (out == NULL)
        return NULL;
    for (const char *at; (at = strstr(opening, PLACEHOLDER)) != NULL;) {
        fprintf(out, "%.*s%s", (int)(at - opening), opening, cause);
        opening = at + strlen(PLACEHOLDER);
    }
    fputs(opening, out);
    result_write_closing(out, clock_seconds() - latest.started);
    if (fclose(out) == 0)
        return text;
    free(text);
    return NULL;
}

char *provisional_result(const critd_error *cause) {
    if (strcmp(cause->code, "time_limit") != 0 && strcmp(cause->code, "memory_limit") != 0)
        return NULL;
    pthread_mutex_lock(&latest.lock);
    char *text = latest.opening != NULL ? complete(latest.opening, cause->detail) : NULL;
    pthread_mutex_unlock(&latest.lock);
    return text;
}
