/* `critd node-worker`: a solver process on a node of the cluster. */
#ifndef CRITD_SERVER_SLURM_NODE_WORKER_H
#define CRITD_SERVER_SLURM_NODE_WORKER_H

int command_node_worker(int argc, char **argv);

#endif
