/* The subcommands for one problem. Each takes its own name as argv[0] and returns the exit status.
 */
#ifndef CRITD_SERVER_CLI_COMMANDS_H
#define CRITD_SERVER_CLI_COMMANDS_H

int command_solve(int argc, char **argv);
int command_predict(int argc, char **argv);
int command_convert(int argc, char **argv);
/* Here argv[0] is the stub. */
int command_ampl(int argc, char **argv);

#endif
