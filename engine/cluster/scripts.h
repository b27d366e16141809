// The two batch scripts of a search on Slurm: one for each shard, and one to merge them.
#ifndef FROBSCAN_CLUSTER_SCRIPTS_H
#define FROBSCAN_CLUSTER_SCRIPTS_H

#include <stdint.h>

#include "engine/base/error.h"

typedef struct {
    const char *program, *folder, *database; // absolute paths; the folder is that of the shards
    const char *command;                     // "run" or "hunt"
    const char *search_flags, *merge_flags;  // quoted for sh, each flag after a space
    int claim_count;                         // that the merged file must have
    int64_t shards;
    int64_t threads;   // left to Slurm unless above 0
    double time_limit; // in seconds; none unless above 0
} Scripts;

// A task's shard is its index in the array, plus the script's argument if it has one.
#define SHARD_SCRIPT "shard.sh"
#define MERGE_SCRIPT "merge.sh"

void print_scripts(const Scripts *scripts);

// Makes the folder too.
bool write_scripts(const Scripts *scripts, Error *error);

#endif
