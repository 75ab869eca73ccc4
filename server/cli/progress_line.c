#include "server/cli/progress_line.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "api/report/members.h"
#include "solver/base/clock.h"

static const double SECONDS_BETWEEN_UPDATES = 0.1;
#define ERASE_LINE "\r\033[K"

void progress_line_start(progress_line *line, bool as_json) {
    line->started = line->last_shown = clock_seconds();
    line->as_json = as_json;
    line->is_wanted = as_json || isatty(STDERR_FILENO);
    line->visible = false;
}

static void write_json(const solver_progress *progress, double seconds) {
    fprintf(stderr, "{\"phase\": \"%s\", \"seconds_elapsed\": %.3f", progress->phase, seconds);
    if (progress->degree > 0)
        fprintf(stderr, ", \"degree\": %ld", progress->degree);
    if (progress->predicted_degree > 0)
        fprintf(stderr, ", \"predicted_degree\": %ld", progress->predicted_degree);
    if (progress->primes > 0)
        fprintf(stderr, ", \"primes\": %ld", progress->primes);
    if (progress->fraction > 0)
        fprintf(stderr, ", \"fraction\": %.3f", progress->fraction);
    if (progress->has_bounds)
        fprintf(stderr, ", \"lower\": \"%.17g\", \"upper\": \"%.17g\"", progress->lower,
                progress->upper);
    fputs("}\n", stderr);
}

static void write_line(const solver_progress *progress, double seconds) {
    fprintf(stderr, ERASE_LINE "%.1f s  %s", seconds, progress->phase);
    if (progress->degree > 0)
        fprintf(stderr, ", degree %ld", progress->degree);
    if (progress->degree > 0 && progress->predicted_degree > 0)
        fprintf(stderr, " of %ld", progress->predicted_degree);
    if (progress->primes > 0)
        fprintf(stderr, ", %ld primes", progress->primes);
    if (progress->fraction > 0)
        fprintf(stderr, ", %.0f%%", 100 * progress->fraction);
    if (progress->has_bounds)
        fprintf(stderr, ", between %.8g and %.8g", progress->lower, progress->upper);
}

void progress_line_show(void *context, const solver_progress *progress) {
    progress_line *line = context;
    double now = clock_seconds();
    if (!line->is_wanted || now - line->last_shown < SECONDS_BETWEEN_UPDATES)
        return;
    line->last_shown = now;
    line->visible = !line->as_json;
    (line->as_json ? write_json : write_line)(progress, now - line->started);
}

void progress_line_show_job(void *line, const json_t *progress) {
    if (progress == NULL) {
        progress_line_erase(line);
        return;
    }
    /* What a server sends must not steer the terminal. */
    char phase[32];
    const char *sent = member_text(progress, "phase");
    snprintf(phase, sizeof phase, "%.*s", (int)strspn(sent, "abcdefghijklmnopqrstuvwxyz_"), sent);
    progress_line_show(
        line, &(solver_progress){.phase = phase,
                                 .degree = json_integer_value(member(progress, "degree")),
                                 .predicted_degree =
                                     json_integer_value(member(progress, "predicted_degree")),
                                 .primes = json_integer_value(member(progress, "primes")),
                                 .fraction = json_number_value(member(progress, "fraction")),
                                 .has_bounds = member(progress, "lower") != NULL,
                                 .lower = strtod(member_text(progress, "lower"), NULL),
                                 .upper = strtod(member_text(progress, "upper"), NULL)});
}

void progress_line_erase(progress_line *line) {
    if (atomic_exchange(&line->visible, false))
        fputs(ERASE_LINE, stderr);
}
