/* Progress on stderr: one line that is rewritten in place on a terminal, or lines of JSON. */
#ifndef CRITD_SERVER_CLI_PROGRESS_LINE_H
#define CRITD_SERVER_CLI_PROGRESS_LINE_H

#include <jansson.h>
#include <stdatomic.h>
#include <stdbool.h>

#include "solver/base/environment.h"

typedef struct {
    double started, last_shown;
    bool is_wanted, as_json;
    atomic_bool visible;
} progress_line;

void progress_line_start(progress_line *line, bool as_json);
/* As the `report` of a solver_environment, with the line as its context. */
void progress_line_show(void *context, const solver_progress *progress);
/* The same for the `progress` of a job on a daemon. NULL erases the line. */
void progress_line_show_job(void *line, const json_t *progress);
/* Any thread may call it. */
void progress_line_erase(progress_line *line);

#endif
