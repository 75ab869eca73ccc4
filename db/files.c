#include "db/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <libgen.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OPEN_FOLDERS = 8 };

file_path path_format(const char *format, ...) {
    file_path path;
    va_list arguments;
    va_start(arguments, format);
    if (vsnprintf(path.text, sizeof path.text, format, arguments) >= (int)sizeof path.text)
        path.text[0] = '\0';
    va_end(arguments);
    return path;
}

bool file_error(critd_error *error, const char *action) {
    int cause = errno;
    bool full = cause == ENOSPC || cause == EDQUOT || cause == EFBIG;
    error_set(error, full ? "storage_full" : "storage_error", "Cannot %s: %s.", action,
              strerror(cause));
    errno = cause;
    return false;
}

bool error_is_storage_full(const critd_error *error) {
    return strcmp(error->code, "storage_full") == 0;
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

static file_path parent_of(const char *path) {
    file_path copy = path_format("%s", path);
    return path_format("%s", dirname(copy.text));
}

bool folder_make(const char *path, critd_error *error) {
    if (mkdir(path, S_IRWXU) == 0 || errno == EEXIST)
        return true;
    if (errno == ENOENT && folder_make(parent_of(path).text, error) &&
        (mkdir(path, S_IRWXU) == 0 || errno == EEXIST))
        return true;
    return file_error(error, path_format("make the folder %s", path).text);
}

bool folder_resolve(file_path *absolute, const char *path, critd_error *error) {
    return folder_make(path, error) && (realpath(path, absolute->text) != NULL ||
                                        file_error(error, path_format("open %s", path).text));
}

bool folder_sync_parent(const char *path, critd_error *error) {
    int folder = open(parent_of(path).text, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0)
        return file_error(error, "open a folder");
    /* Some network file systems cannot sync a folder, and have no need to. */
    bool synced = fsync(folder) == 0 || errno == EINVAL || file_error(error, "sync a folder");
    close(folder);
    return synced;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    remove(path);
    return 0;
}

void tree_remove(const char *path) {
    nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

void folder_sweep(const char *path, bool (*keep)(void *context, const char *name), void *context) {
    DIR *folder = opendir(path);
    if (folder == NULL)
        return;
    for (struct dirent *entry = readdir(folder); entry != NULL; entry = readdir(folder))
        if (entry->d_name[0] != '.' && (keep == NULL || !keep(context, entry->d_name)))
            tree_remove(path_format("%s/%s", path, entry->d_name).text);
    closedir(folder);
}
