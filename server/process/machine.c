#include "server/process/machine.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "db/files.h"

/* What follows `prefix` on the first line that has it; empty if none does. */
static file_path line_after(const char *path, const char *prefix) {
    file_path line;
    file_path rest = {""};
    FILE *file = fopen(path, "re");
    if (file == NULL)
        return rest;
    while (rest.text[0] == '\0' && fgets(line.text, sizeof line.text, file) != NULL) {
        line.text[strcspn(line.text, "\n")] = '\0';
        if (strncmp(line.text, prefix, strlen(prefix)) == 0)
            rest = path_format("%s", line.text + strlen(prefix));
    }
    fclose(file);
    return rest;
}

double machine_memory_bytes(void) {
    double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    file_path group = path_format("/%s/", line_after("/proc/self/cgroup", "0::").text);
    /* Each enclosing group may have a limit; one without says "max". */
    for (char *end = strrchr(group.text, '/'); end != NULL; end = strrchr(group.text, '/')) {
        *end = '\0';
        file_path file = path_format("/sys/fs/cgroup%s/memory.max", group.text);
        double limit = strtod(line_after(file.text, "").text, NULL);
        if (limit > 0)
            bytes = fmin(bytes, limit);
    }
    return bytes;
}
