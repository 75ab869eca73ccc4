#include "server/dispatch/admission.h"

#include <math.h>

#include "db/memory.h"

enum {
    BASE_MIB = 256,
    /* Nodes may be slower than the machine that made the estimate. */
    CLUSTER_TIME_MARGIN = 10,
    CLUSTER_BASE_SECONDS = 600,
};

static bool check_asked(double asked, double most, const char *key, const char *unit,
                        critd_error *error) {
    if (asked <= most)
        return true;
    error_set(error, "over_limit", "%s is above this server's maximum of %.10g %s.", key, most,
              unit);
    snprintf(error->pointer, sizeof error->pointer, "/%s", key);
    return false;
}

/* Only a dense problem is refused for its estimate, since a sparse one may cost far less. */
static bool check_fits(const server_config *config, const submission_cost *cost,
                       critd_error *error) {
    double memory = ceil(cost->estimate.memory_bytes / MIB);
    if (cost->dense && memory > config->max_memory_limit)
        return error_set(error, "too_large",
                         "The problem is predicted to need %.6g MiB of memory and %.3g s; this "
                         "server gives a job at most %.10g MiB.",
                         memory, cost->estimate.seconds, config->max_memory_limit);
    if (cost->dense && cost->estimate.seconds > ESTIMATE_MARGIN * config->max_time_limit)
        return error_set(
            error, "too_large",
            "The problem is predicted to need %.3g s; this server gives a job at most %.10g s.",
            cost->estimate.seconds, config->max_time_limit);
    return true;
}

/* The job is refused only where the estimate leaves no doubt. Its time limit is not checked: a user
 * who sets a low one may want to see how far the job gets. */
static bool check_own_limit(const job_plan *plan, const submission_cost *cost, critd_error *error) {
    double memory = ceil(cost->estimate.memory_bytes / MIB);
    if (!cost->dense || memory <= ESTIMATE_MARGIN * plan->memory_limit)
        return true;
    error_set(error, "too_large",
              "The problem is predicted to need %.6g MiB of memory and %.3g s; its memory_limit is "
              "%.10g MiB.",
              memory, cost->estimate.seconds, plan->memory_limit);
    snprintf(error->pointer, sizeof error->pointer, "/memory_limit");
    return false;
}

static bool belongs_on_cluster(const server_config *config, const job_settings *asked,
                               const submission_cost *cost) {
    double memory = asked->memory_limit > 0 ? asked->memory_limit : config->memory_limit;
    if (asked->memory_limit == 0 && cost->dense)
        memory = cost->estimate.memory_bytes / MIB;
    /* With no estimate, a long time limit is the only sign of a long job. */
    double seconds = cost->known ? cost->estimate.seconds : asked->time_limit;
    return config->use_slurm && (memory > config->memory || asked->threads > config->threads ||
                                 seconds >= config->slurm_min_seconds);
}

/* On the cluster a smaller request starts sooner, so there the estimate also lowers the defaults.
 */
static double default_memory(const server_config *config, const submission_cost *cost,
                             bool on_cluster) {
    double most =
        on_cluster ? config->max_memory_limit : fmin(config->max_memory_limit, config->memory);
    if (!cost->dense || config->memory_limit_is_fixed)
        return fmin(config->memory_limit, most);
    double need = ceil(ESTIMATE_MARGIN * cost->estimate.memory_bytes / MIB) + BASE_MIB;
    return fmin(on_cluster ? need : fmax(need, config->memory_limit), most);
}

static double default_time(const server_config *config, const submission_cost *cost,
                           bool on_cluster) {
    if (!cost->dense || !on_cluster)
        return config->time_limit;
    return fmin(ceil(CLUSTER_TIME_MARGIN * cost->estimate.seconds) + CLUSTER_BASE_SECONDS,
                config->max_time_limit);
}

bool admission_plan(job_plan *plan, const server_config *config, const job_settings *asked,
                    const submission_cost *cost, critd_error *error) {
    if (!check_asked(asked->time_limit, config->max_time_limit, "time_limit", "s", error) ||
        !check_asked(asked->memory_limit, config->max_memory_limit, "memory_limit", "MiB", error) ||
        !check_fits(config, cost, error))
        return false;
    bool on_cluster = belongs_on_cluster(config, asked, cost);
    *plan = (job_plan){.threads = asked->threads,
                       .time_limit = asked->time_limit > 0 ? asked->time_limit
                                                           : default_time(config, cost, on_cluster),
                       .memory_limit = asked->memory_limit > 0
                                           ? asked->memory_limit
                                           : default_memory(config, cost, on_cluster),
                       .estimated_seconds = cost->known ? cost->estimate.seconds : -1,
                       .dense = cost->dense,
                       .on_cluster = on_cluster};
    return check_own_limit(plan, cost, error);
}
