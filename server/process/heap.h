/* Settings of the C library's heap for a process that solves, where page faults can take a tenth of
 * the time and do not run in parallel. */
#ifndef CRITD_SERVER_PROCESS_HEAP_H
#define CRITD_SERVER_PROCESS_HEAP_H

void heap_configure(void);

/* Asks for huge pages where the main heap has grown. Cheap if it has not; any thread may call. */
void heap_follow_growth(void);

#endif
