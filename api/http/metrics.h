/* Counts of requests, and the Prometheus text that reports them with the backend's load. */
#ifndef CRITD_API_HTTP_METRICS_H
#define CRITD_API_HTTP_METRICS_H

#include <stdatomic.h>
#include <stdio.h>

#include "api/http/backend.h"

enum { HTTP_STATUS_END = 600, DURATION_BUCKETS = 7 };

typedef struct {
    atomic_long by_status[HTTP_STATUS_END];
    atomic_long by_duration[DURATION_BUCKETS];
    atomic_long microseconds;
} request_counts;

void metrics_count_request(request_counts *counts, unsigned status, double seconds);
void metrics_write(FILE *out, const request_counts *counts, const backend_load *load, int waits);

#endif
