/* The subcommands of the daemon and its data. Each takes its own name as argv[0] and returns the
 * exit status. */
#ifndef CRITD_SERVER_DAEMON_COMMANDS_H
#define CRITD_SERVER_DAEMON_COMMANDS_H

int command_serve(int argc, char **argv);
int command_token(int argc, char **argv);
int command_backup(int argc, char **argv);

#endif
