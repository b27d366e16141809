// The summary that ends a command on a run or a hunt, and the exit status that it calls for.
#ifndef FROBSCAN_CLI_SUMMARY_H
#define FROBSCAN_CLI_SUMMARY_H

#include "engine/cli/search_kind.h"

// For people, on stdout. After counterexamples in one file it suggests `explain`.
void print_summary(const Summary *summary);

// Fails with STATUS_STOPPED under --require-complete, unless `complete`. Otherwise fails with
// STATUS_COUNTEREXAMPLE if --fail-on or --fail-on-counterexample names a false claim, and otherwise
// with STATUS_STOPPED under --require-holds, unless each of the user's claims holds on the work
// that is done.
bool check_summary(const Summary *summary, const Options *options, bool complete, Error *error);

#endif
