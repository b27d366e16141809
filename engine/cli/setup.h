// From options, and the file that they name, to the search that is meant.
#ifndef FROBSCAN_CLI_SETUP_H
#define FROBSCAN_CLI_SETUP_H

#include "engine/cli/options.h"
#include "engine/search/job.h"

// Start with all zeros, and call setup_free also after a failure.
typedef struct {
    const char *path;
    Header header; // the file's, raised and with the new claims
    bool changes_header;
    Job job;
    Region added;   // the levels by which the file is raised: its share of them
    Region missing; // all that is to be done
    Region done;
} Setup;

const char *database_path(const Options *options);

// An option that is not given takes the file's value, and one that conflicts with it is refused.
// `store` is NULL where there is no file yet.
bool setup_search(Setup *setup, const Options *options, Store *store, Error *error);

// The same, only reading the file if there is one.
bool setup_without_writing(Setup *setup, const Options *options, const char *path, Error *error);

void setup_free(Setup *setup);

bool check_kernel(const Setup *setup, Error *error);

// Refuses a search if the file's disk has no room for that many copies of its missing results.
bool check_disk(const Setup *setup, int copies, Error *error);

#endif
