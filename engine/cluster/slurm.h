// Puts a search in Slurm's queue: its unfinished shards as job arrays, and a merge behind them.
// If a part is refused, the rest is cancelled, or the error says how to complete or cancel it.
#ifndef FROBSCAN_CLUSTER_SLURM_H
#define FROBSCAN_CLUSTER_SLURM_H

#include "engine/cluster/sbatch_options.h"
#include "engine/cluster/scripts.h"
#include "engine/results/spans.h"

typedef struct {
    Scripts scripts;
    const SbatchOptions *sbatch;
    Spans unfinished; // the numbers of those shards
    int64_t throttle; // how many may run at a time, if above 0
    bool dry_run;     // print the scripts and the commands, and do nothing
} Submission;

// Under sbatch's --wait it returns when the merge has ended, with that job's status.
bool submit_to_slurm(const Submission *submission, Error *error);

#endif
