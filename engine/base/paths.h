// Questions about the names of files.
#ifndef FROBSCAN_BASE_PATHS_H
#define FROBSCAN_BASE_PATHS_H

#include <stdbool.h>

#include "engine/base/memory.h"

// Whether both paths lead to one existing file.
bool is_same_file(const char *a, const char *b);

// The paths that begin with `start`, letter for letter, and go on as the shell's pattern does.
WordList paths_matching(const char *start, const char *pattern);

#endif
