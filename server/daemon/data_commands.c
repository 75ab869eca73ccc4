/* `critd token` and `critd backup`, which work on the data whether or not a daemon is running. */
#include <getopt.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>

#include "db/backup.h"
#include "db/tokens.h"
#include "server/daemon/commands.h"
#include "server/daemon/data_folder.h"
#include "server/process/exit_status.h"

#define DATA_HELP                                                                                  \
    "  --data DIR     the daemon's data folder\n"                                                  \
    "  --config FILE  the daemon's settings, which name it\n"                                      \
    "Without either: the data of the service in " SERVICE_SETTINGS ", if you may\n"                \
    "change it, or else ~/.local/share/critd, if it holds data."

typedef struct {
    const char *data, *config; /* or NULL */
    bool admin, help;
    char **words; /* the arguments that are not flags */
    int word_count;
} data_arguments;

static bool read_arguments(data_arguments *read, int argc, char **argv, critd_error *error) {
    static const struct option flags[] = {{"data", required_argument, NULL, 'd'},
                                          {"config", required_argument, NULL, 'c'},
                                          {"admin", no_argument, NULL, 'a'},
                                          {"help", no_argument, NULL, 'h'},
                                          {0}};
    *read = (data_arguments){0};
    opterr = 0;
    for (int flag; (flag = getopt_long(argc, argv, "h", flags, NULL)) != -1;) {
        if (flag == '?')
            return error_set(error, "usage",
                             "\"%s\" is unknown or lacks its value; see `critd %s --help`.",
                             argv[optind - 1], argv[0]);
        if (flag == 'd')
            read->data = optarg;
        if (flag == 'c')
            read->config = optarg;
        read->admin |= flag == 'a';
        read->help |= flag == 'h';
    }
    read->words = argv + optind;
    read->word_count = argc - optind;
    umask(S_IRWXG | S_IRWXO);
    signal(SIGXFSZ, SIG_IGN);
    return true;
}

static bool add(database *db, const data_arguments *arguments, critd_error *error) {
    secret token;
    if (!token_add(db, &token, arguments->words[1], arguments->admin, error))
        return false;
    puts(token.text);
    return true;
}

static bool revoke_named(database *db, const data_arguments *arguments, critd_error *error) {
    return token_revoke(db, arguments->words[1], error);
}

static void print_token(const token_record *token) {
    printf("%s\t%s\tcreated %s", token->user.name, token->user.admin ? "admin" : "user",
           timestamp_format(token->created_at).text);
    if (token->revoked_at != 0)
        printf("\trevoked %s", timestamp_format(token->revoked_at).text);
    putchar('\n');
}

static bool list(database *db, const data_arguments *arguments, critd_error *error) {
    (void)arguments;
    return token_each(db, print_token, error);
}

static database *open_data(const data_arguments *arguments, database_mode mode,
                           critd_error *error) {
    file_path folder;
    if (!data_folder_find(&folder, arguments->data, arguments->config, error))
        return NULL;
    bool is_new = !data_folder_has_data(folder.text);
    database *db = database_open(folder.text, mode, error);
    if (db != NULL && is_new)
        fprintf(stderr, "critd: made new data in %s\n", database_folder(db));
    return db;
}

static bool run_token_action(const data_arguments *arguments, critd_error *error) {
    static const struct {
        const char *name;
        int word_count;
        database_mode mode;
        bool (*run)(database *, const data_arguments *, critd_error *);
    } actions[] = {{"add", 2, DATABASE_CREATE, add},
                   {"revoke", 2, DATABASE_EXISTING, revoke_named},
                   {"list", 1, DATABASE_EXISTING, list}};
    for (size_t i = 0; i < sizeof actions / sizeof *actions; i++) {
        if (arguments->word_count != actions[i].word_count ||
            strcmp(arguments->words[0], actions[i].name) != 0)
            continue;
        database *db = open_data(arguments, actions[i].mode, error);
        if (db == NULL)
            return false;
        bool done = actions[i].run(db, arguments, error);
        database_close(db);
        return done && command_flush(stdout, error);
    }
    return error_set(error, "usage", "token takes `add NAME`, `revoke NAME` or `list`.");
}

static bool run_backup(const data_arguments *arguments, critd_error *error) {
    if (arguments->word_count != 1 || arguments->admin)
        return error_set(error, "usage", "backup takes the name of a new folder.");
    file_path folder;
    return data_folder_find(&folder, arguments->data, arguments->config, error) &&
           backup_create(arguments->words[0], folder.text, error);
}

static int run_command(int argc, char **argv, bool (*run)(const data_arguments *, critd_error *),
                       const char *help) {
    data_arguments arguments;
    critd_error error;
    if (!read_arguments(&arguments, argc, argv, &error))
        return command_fail(&error);
    if (arguments.help)
        return puts(help) < 0;
    return run(&arguments, &error) ? 0 : command_fail(&error);
}

int command_token(int argc, char **argv) {
    return run_command(
        argc, argv, run_token_action,
        "Usage: critd token add NAME [--admin] [--data DIR | --config FILE]\n"
        "       critd token revoke NAME [--data DIR | --config FILE]\n"
        "       critd token list [--data DIR | --config FILE]\n"
        "`add` prints a new bearer token, which is never shown again. From the first one on,\n"
        "the daemon needs tokens. Changes take effect on a running daemon.\n\n"
        "  --admin        the user sees and controls everyone's jobs\n" DATA_HELP);
}

int command_backup(int argc, char **argv) {
    return run_command(
        argc, argv, run_backup,
        "Usage: critd backup FOLDER [--data DIR | --config FILE]\n"
        "Copies the jobs, results and tokens to a new folder, even while the daemon runs.\n"
        "To restore them, start the daemon with --data FOLDER.\n\n" DATA_HELP);
}
