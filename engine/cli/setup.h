// From options, and the file that they name, to the search that is meant.
#ifndef FROBSCAN_CLI_SETUP_H
#define FROBSCAN_CLI_SETUP_H

#include "engine/cli/search_kind.h"

// Start with all zeros, and call setup_free also after a failure.
struct Setup {
    const char *path;
    Header header;       // the file's, with the new bound and the new claims
    bool changes_header; // true also for a file of an earlier format
    bool writes;         // a search will follow, so its warnings are printed
    Layers dropped;      // by --drop, numbered as in the file
    // The measures and histograms that this command adds, and that are refused if they pass a
    // limit. A shard refuses none, since it must have those of the other shards.
    Layers new_statistics;
    Job job;
    Region added;   // this shard's share of the levels above the file's old bound
    Region missing; // all that this run is to do
    Region done;    // what the file already holds
};

// The value of --db, or else frobscan.db. A run and a hunt cannot share a file, so where that one
// holds the other kind, frobscan-run.db or frobscan-hunt.db.
const char *database_path(const Options *options);

// The header, the job and the work. `store` is NULL where there is no file yet.
bool setup_search(Setup *setup, const Options *options, Store *store, Error *error);

// The same, only reading the file if there is one.
bool setup_without_writing(Setup *setup, const Options *options, const char *path, Error *error);

void setup_free(Setup *setup);

bool check_kernel(const Setup *setup, Error *error);

// Refuses a search if the file's disk has no room for that many copies of its missing results.
bool check_disk(const Setup *setup, int copies, Error *error);

#endif
