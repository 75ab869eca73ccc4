/* `critd worker`: a solver process of the daemon. */
#ifndef CRITD_SERVER_WORKER_LOCAL_WORKER_H
#define CRITD_SERVER_WORKER_LOCAL_WORKER_H

int command_worker(int argc, char **argv);

#endif
