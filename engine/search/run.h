// Runs what a file still lacks on OpenMP workers, and saves it as they go.
#ifndef FROBSCAN_SEARCH_RUN_H
#define FROBSCAN_SEARCH_RUN_H

#include "db/write.h"
#include "engine/search/job.h"

// The seconds that a unit takes, once a run is some minutes old.
#define USUAL_UNIT 15.0

// Waits for readers to let go of the file, and starts to write. False if asked to stop meanwhile.
bool begin_patiently(Store *store);

// Keeps `log` up to date, in the file too. Fails with STATUS_STOPPED if asked to stop before the
// end. Whatever the outcome, the file holds whole units only, and a later run goes on from it.
bool run_search(const Job *job, Store *store, const Region *work, RunLog *log, bool quiet,
                Error *error);

#endif
