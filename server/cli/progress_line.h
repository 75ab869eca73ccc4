/* One line of progress on stderr, rewritten in place, when that is a terminal. */
#ifndef CRITD_SERVER_CLI_PROGRESS_LINE_H
#define CRITD_SERVER_CLI_PROGRESS_LINE_H

#include <stdatomic.h>
#include <stdbool.h>

#include "solver/base/environment.h"

typedef struct {
    double started, last_shown;
    atomic_bool visible;
} progress_line;

/* Makes `environment` report to `line`, if stderr is a terminal. */
void progress_line_attach(progress_line *line, solver_environment *environment);
/* Any thread may call it. */
void progress_line_erase(progress_line *line);

#endif
