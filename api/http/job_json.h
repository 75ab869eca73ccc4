/* A job as clients see it. */
#ifndef CRITD_API_HTTP_JOB_JSON_H
#define CRITD_API_HTTP_JOB_JSON_H

#include "api/http/request.h"

/* Each includes those before it; what is left out is null. */
typedef enum { JOB_BRIEF, JOB_WITH_PREDICTION, JOB_WITH_RESULT } job_detail;

/* From ?result=. */
bool job_detail_asked(const http_request *request, job_detail *detail, critd_error *error);

/* Adds `request->job` to the reply, in six parts; on failure, in none. */
bool reply_add_job(http_request *request, job_detail detail, critd_error *error);

/* How many times as fast as planned the job runs, with its loan and its further tasks. */
double progress_pace(const job_progress *progress, const job_plan *plan);

/* An integer where the value is whole. */
json_t *json_quantity(double value);

json_t *job_limits_json(int threads, double time_limit, double memory_limit);

#endif
