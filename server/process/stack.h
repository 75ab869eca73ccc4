/* Gives every thread the same stack, whatever `ulimit -s` says, so that the limits on the nesting
 * of input can be set to fit it. */
#ifndef CRITD_SERVER_PROCESS_STACK_H
#define CRITD_SERVER_PROCESS_STACK_H

enum { STACK_BYTES = 8 << 20 };

/* Runs `command` on the calling thread, with a stack of at least STACK_BYTES, and returns its
 * status. Threads that any library starts from then on, OpenMP included, get that size too. */
int stack_run(int (*command)(int argc, char **argv), int argc, char **argv);

#endif
