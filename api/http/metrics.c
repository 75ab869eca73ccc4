#include "api/http/metrics.h"

#include <math.h>

#include "api/base/version.h"
#include "db/memory.h"

static const double bucket_ends[DURATION_BUCKETS] = {0.001, 0.005, 0.02, 0.1, 1, 10, INFINITY};

void metrics_count_request(request_counts *counts, unsigned status, double seconds) {
    int bucket = 0;
    while (seconds > bucket_ends[bucket])
        bucket++;
    counts->by_duration[bucket]++;
    counts->microseconds += (long)(1e6 * seconds);
    counts->by_status[status % HTTP_STATUS_END]++;
}

static void introduce(FILE *out, const char *name, const char *type, const char *help) {
    fprintf(out, "# HELP critd_%s %s\n# TYPE critd_%s %s\n", name, help, name, type);
}

static void gauge(FILE *out, const char *name, const char *help, double value) {
    introduce(out, name, "gauge", help);
    fprintf(out, "critd_%s %.0f\n", name, value);
}

static void write_requests(FILE *out, const request_counts *counts) {
    introduce(out, "http_requests_total", "counter", "Requests by status; 0 means no reply.");
    for (int status = 0; status < HTTP_STATUS_END; status++)
        if (counts->by_status[status] > 0)
            fprintf(out, "critd_http_requests_total{status=\"%d\"} %ld\n", status,
                    counts->by_status[status]);
    introduce(out, "http_request_seconds", "histogram", "Time of requests, waits included.");
    long total = 0;
    for (int i = 0; i < DURATION_BUCKETS; i++) {
        total += counts->by_duration[i];
        if (isinf(bucket_ends[i]))
            fprintf(out, "critd_http_request_seconds_bucket{le=\"+Inf\"} %ld\n", total);
        else
            fprintf(out, "critd_http_request_seconds_bucket{le=\"%g\"} %ld\n", bucket_ends[i],
                    total);
    }
    fprintf(out, "critd_http_request_seconds_sum %.6f\ncritd_http_request_seconds_count %ld\n",
            1e-6 * (double)counts->microseconds, total);
}

void metrics_write(FILE *out, const request_counts *counts, const backend_load *load, int waits) {
    introduce(out, "build_info", "gauge", "The version, as a label.");
    fputs("critd_build_info{version=\"" CRITD_VERSION "\"} 1\n", out);
    gauge(out, "jobs_queued", "Jobs that wait for their turn.", (double)load->queued);
    gauge(out, "jobs_running", "Jobs given to a worker or to Slurm.", (double)load->running);
    introduce(out, "jobs_ended_total", "counter", "Jobs that ended, by state.");
    for (job_state state = JOB_SUCCEEDED; state < JOB_STATE_COUNT; state++)
        fprintf(out, "critd_jobs_ended_total{state=\"%s\"} %ld\n", job_state_name(state),
                load->ended[state]);
    introduce(out, "worker_crashes_total", "counter", "Workers that died during a job.");
    fprintf(out, "critd_worker_crashes_total %ld\n", load->crashes);
    gauge(out, "workers", "Jobs that can run here at once.", (double)load->workers);
    gauge(out, "workers_busy", "Jobs running here.", (double)load->workers_busy);
    gauge(out, "threads", "The budget of threads.", (double)load->threads);
    gauge(out, "threads_used", "Threads granted to running jobs.", (double)load->threads_used);
    gauge(out, "memory_bytes", "The budget of memory.", load->memory * MIB);
    gauge(out, "memory_used_bytes", "Memory granted to running jobs.", load->memory_used * MIB);
    gauge(out, "http_waits", "Open waits and event streams.", waits);
    write_requests(out, counts);
}
