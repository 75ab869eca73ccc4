#include "server/slurm/spool.h"

#include <string.h>

#include "db/payload.h"

file_path spool_file(const char *folder, const char *name) {
    return path_format("%s/%s", folder, name);
}

bool spool_write(const char *folder, const char *name, const char *text, critd_error *error) {
    return payload_save(&(payload){.bytes = (char *)text, .size = strlen(text)},
                        spool_file(folder, name).text, error);
}

char *spool_read(const char *folder, const char *name) {
    critd_error ignored;
    return payload_load_file(spool_file(folder, name).text, NULL, &ignored);
}
