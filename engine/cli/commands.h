// The commands. Each returns false with an error whose status is the exit status.
#ifndef FROBSCAN_CLI_COMMANDS_H
#define FROBSCAN_CLI_COMMANDS_H

#include "engine/cli/options.h"

typedef bool CommandFunction(const Options *options, Error *error);

CommandFunction command_search, command_plan, command_submit, command_solve, command_sql;
CommandFunction command_prove, command_family, command_formula, command_explain;
CommandFunction command_merge, command_verify, command_status, command_report, command_export;

typedef struct {
    const char *name;
    CommandSet set;
    CommandFunction *function;
    size_t least_words, most_words; // besides the options
    const char *usage, *purpose, *examples;
} Command;

extern const Command commands[];
extern const size_t command_count;

// NULL, with a suggestion, if there is none of that name.
const Command *find_command(const char *name, Error *error);

// For --help, without a command and with one.
void print_overview(FILE *out);
void print_help(FILE *out, const Command *command);

// The script by which bash completes commands, options and their values. In completion.c.
void print_bash_completion(FILE *out);

// The views that `export` prints, with spaces and newlines between.
extern const char view_names[];

// The version with its commit.
extern const char version_text[];

#endif
