#include "server/cli/progress_line.h"

#include <stdio.h>
#include <unistd.h>

#include "solver/base/clock.h"

static const double SECONDS_BETWEEN_UPDATES = 0.1;
#define ERASE_LINE "\r\033[K"

static void show(void *context, const solver_progress *progress) {
    progress_line *line = context;
    double now = clock_seconds();
    if (now - line->last_shown < SECONDS_BETWEEN_UPDATES)
        return;
    line->last_shown = now;
    line->visible = true;
    fprintf(stderr, ERASE_LINE "%.1f s  %s", now - line->started, progress->phase);
    if (progress->degree > 0)
        fprintf(stderr, ", degree %ld", progress->degree);
    if (progress->degree > 0 && progress->predicted_degree > 0)
        fprintf(stderr, " of %ld", progress->predicted_degree);
    if (progress->primes > 0)
        fprintf(stderr, ", %ld primes", progress->primes);
    if (progress->fraction > 0)
        fprintf(stderr, ", %.0f%%", 100 * progress->fraction);
}

void progress_line_attach(progress_line *line, solver_environment *environment) {
    line->started = line->last_shown = clock_seconds();
    line->visible = false;
    if (isatty(STDERR_FILENO)) {
        environment->report = show;
        environment->context = line;
    }
}

void progress_line_erase(progress_line *line) {
    if (atomic_exchange(&line->visible, false))
        fputs(ERASE_LINE, stderr);
}
