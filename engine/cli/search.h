// What `run` and `hunt` both do around the search itself: hold the options against the file, log
// the command, and print the summary.
#ifndef FROBSCAN_CLI_SEARCH_H
#define FROBSCAN_CLI_SEARCH_H

#include "db/run/write.h"
#include "engine/cli/options.h"
#include "engine/work/job.h"

// This command's row of the `runs` view. Lowers the job's threads to those that OpenMP grants.
bool run_log_begin(RunLog *log, Job *job, const Options *options, Error *error);

#endif
