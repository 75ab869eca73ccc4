/* The entry point: picks a subcommand. */
#include <stdio.h>
#include <string.h>

#include "api/base/version.h"
#include "server/cli/commands.h"
#include "server/daemon/commands.h"
#include "server/process/exit_status.h"
#include "server/process/stack.h"
#include "server/slurm/node_worker.h"
#include "server/worker/local_worker.h"

typedef struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary; /* NULL keeps an internal command out of the help */
} command;

static const command commands[] = {
    {"solve", command_solve, "solve a problem, a model file or a batch, and print the result"},
    {"predict", command_predict, "predict the number of critical points and the cost"},
    {"convert", command_convert, "print the JSON problem that a file is read as"},
    {"serve", command_serve, "run the daemon, with its HTTP API and web page"},
    {"token", command_token, "add, list or revoke the daemon's tokens"},
    {"backup", command_backup, "copy the daemon's data, even while it runs"},
    {"worker", command_worker, NULL},
    {"node-worker", command_node_worker, NULL},
    {NULL, NULL, NULL},
};

static void print_help(void) {
    puts("Usage: critd COMMAND [OPTION...]\n"
         "Computes, exactly, the optima and critical points of polynomials under constraints.\n"
         "\nCommands:");
    for (const command *entry = commands; entry->name != NULL; entry++)
        if (entry->summary != NULL)
            printf("  %-9s %s\n", entry->name, entry->summary);
    puts("\n`critd COMMAND --help` describes a command, and `critd --version` prints the version.\n"
         "`critd STUB -AMPL` solves STUB.nl for AMPL or Pyomo, and writes STUB.sol.\n"
         "Exit status: 0 done, 2 the input was refused, 1 anything else.");
}

int main(int argc, char **argv) {
    critd_error error;
    if (argc < 2) {
        error_set(&error, "usage", "A command is missing; `critd --help` lists them.");
        return command_fail(&error);
    }
    const char *name = argv[1];
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
        print_help();
        return 0;
    }
    if (strcmp(name, "--version") == 0 || strcmp(name, "-v") == 0) {
        puts("critd " CRITD_VERSION);
        return 0;
    }
    if (argc > 2 && strcmp(argv[2], "-AMPL") == 0)
        return stack_run(command_ampl, argc - 1, argv + 1);
    for (const command *entry = commands; entry->name != NULL; entry++)
        if (strcmp(name, entry->name) == 0)
            return stack_run(entry->run, argc - 1, argv + 1);
    error_set(&error, "usage", "There is no command \"%s\"; `critd --help` lists them.", name);
    return command_fail(&error);
}
