// Checks a file from end to end, and says on stdout what it checked. Both fail with STATUS_FAILED
// at the first mismatch, naming its place. A negative `sample` asks for a few seconds' worth.
#ifndef FROBSCAN_VERIFY_VERIFY_H
#define FROBSCAN_VERIFY_VERIFY_H

#include "engine/work/job.h"

// `sample` is the share of the work to compute again.
bool verify_run(Store *store, const Job *job, double sample, Error *error);

// Confirms every stored case, then looks, with no boxes, for cases that the file lacks. `sample` is
// how long to look, as a share of the time that the hunt took or of 20 s if that is more.
bool verify_hunt(Store *store, const Job *job, double sample, Error *error);

#endif
