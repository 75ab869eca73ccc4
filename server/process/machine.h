/* What this process may use of the machine. */
#ifndef CRITD_SERVER_PROCESS_MACHINE_H
#define CRITD_SERVER_PROCESS_MACHINE_H

/* The physical memory, or the control group's limit if that is lower. */
double machine_memory_bytes(void);

#endif
