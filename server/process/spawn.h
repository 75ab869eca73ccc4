/* Child processes of the daemon, which has threads and so must not fork. */
#ifndef CRITD_SERVER_PROCESS_SPAWN_H
#define CRITD_SERVER_PROCESS_SPAWN_H

#include <sys/types.h>

typedef struct {
    const char *program; /* looked up in PATH unless it has a slash */
    char *const *arguments;
    char *const *environment;
    int input;  /* becomes the child's stdin; -1 for none */
    int output; /* becomes its stdout and stderr */
} spawn_options;

/* The child has default signals, no other descriptors, and its own process group, which a
 * terminal's Ctrl-C does not reach. Returns -1, with errno set, on failure. */
pid_t spawn_child(const spawn_options *options);

/* Kills the child unless it has ended, and returns its wait status. */
int spawn_kill(pid_t child);

#endif
