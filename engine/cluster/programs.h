// Finding and running other programs, with no shell between.
#ifndef FROBSCAN_CLUSTER_PROGRAMS_H
#define FROBSCAN_CLUSTER_PROGRAMS_H

#include "engine/base/error.h"
#include "engine/base/memory.h"

// The absolute path of this program, and of the folder in which PATH finds another; or NULL.
// The caller frees both.
char *own_path(void);
char *folder_of_program(const char *name);

typedef struct {
    char *output; // what it wrote to its standard output; the caller frees it
    int status;   // 128 and the number of the signal, if one ended it
} ProgramResult;

// False, with no output, only if the program could not be started. Its errors go to ours.
bool run_program(const WordList *words, ProgramResult *result, Error *error);

// The same command, for a person to paste. The caller frees it.
char *command_text(const WordList *words);

#endif
