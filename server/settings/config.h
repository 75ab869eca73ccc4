/* The daemon's settings. Each has one name, as a flag and in the file; docs/server.md lists them.
 */
#ifndef CRITD_SERVER_SETTINGS_CONFIG_H
#define CRITD_SERVER_SETTINGS_CONFIG_H

#include <stdio.h>

#include "db/files.h"

enum { TEXT_LIST_MAX = 64, SLURM_TASKS_MAX = 1000 };

typedef struct {
    char *items[TEXT_LIST_MAX + 1]; /* ends with NULL */
    int count;
} text_list;

/* Memory is in MiB and time in seconds. */
typedef struct {
    char *listen, *data;
    char *tls_cert, *tls_key;
    text_list allow_origin;
    int max_connections, idle_timeout;

    int workers, threads;
    double memory;
    int user_workers, max_queue, user_queue;
    double displace_after; /* 0 never displaces a job */

    int job_threads, max_job_threads;
    double time_limit, max_time_limit;
    double memory_limit, max_memory_limit;
    bool memory_limit_is_fixed; /* the default was set, and so does not follow the estimate */

    double retention_days; /* 0 keeps jobs for ever */
    double disk_wait;

    char *executor;
    bool use_slurm;
    char *slurm_spool, *slurm_program;
    text_list slurm_option;
    double slurm_min_seconds, slurm_poll;
    int slurm_jobs, slurm_tasks;

    bool help;
} server_config;

/* Reads the flags, over the file that --config names, over the defaults. Clear `config` either way.
 */
bool config_read(server_config *config, int argc, char **argv, critd_error *error);
bool config_read_file(server_config *config, const char *path, critd_error *error);
void config_clear(server_config *config);
void config_print_flags(FILE *out);

file_path config_default_data(void);

#endif
