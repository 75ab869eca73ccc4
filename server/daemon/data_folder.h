/* Which data folder a command means. */
#ifndef CRITD_SERVER_DAEMON_DATA_FOLDER_H
#define CRITD_SERVER_DAEMON_DATA_FOLDER_H

#include "db/files.h"

#define SERVICE_SETTINGS "/etc/critd/critd.conf"

/* The first of: the folder `named`; the one in the file `settings`; the installed service's, if
 * this user may write to it; and this user's own, if it holds data. Either argument may be NULL. A
 * folder that was not named by one of them is printed on stderr. */
bool data_folder_find(file_path *folder, const char *named, const char *settings,
                      critd_error *error);

bool data_folder_has_data(const char *folder);

#endif
