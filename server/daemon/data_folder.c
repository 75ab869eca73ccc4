#include "server/daemon/data_folder.h"

#include <unistd.h>

#include "db/database.h"
#include "server/settings/config.h"

bool data_folder_has_data(const char *folder) {
    return file_exists(path_format("%s/" DATABASE_FILE, folder).text);
}

static bool folder_in_settings(file_path *folder, const char *settings, critd_error *error) {
    server_config config;
    bool read = config_read_file(&config, settings, error);
    if (read)
        *folder = path_format("%s", config.data);
    config_clear(&config);
    return read;
}

static bool find_unnamed(file_path *folder, critd_error *error) {
    bool is_installed = file_exists(SERVICE_SETTINGS);
    if (is_installed && access(SERVICE_SETTINGS, R_OK) == 0) {
        if (!folder_in_settings(folder, SERVICE_SETTINGS, error))
            return false;
        if (geteuid() == 0 || access(folder->text, W_OK) == 0)
            return true;
    }
    *folder = config_default_data();
    if (data_folder_has_data(folder->text))
        return true;
    if (is_installed)
        return error_set(error, "usage",
                         "The data of the service in " SERVICE_SETTINGS " is not yours to change. "
                         "Use sudo, or name other data with --data or --config.");
    return error_set(error, "usage",
                     "There is no data in %s. Name the daemon's folder with --data, which may be a "
                     "new one, or its settings with --config.",
                     folder->text);
}

bool data_folder_find(file_path *folder, const char *named, const char *settings,
                      critd_error *error) {
    if (named != NULL) {
        *folder = path_format("%s", named);
        return true;
    }
    if (settings != NULL)
        return folder_in_settings(folder, settings, error);
    if (!find_unnamed(folder, error))
        return false;
    fprintf(stderr, "critd: using the data in %s\n", folder->text);
    return true;
}
