// Where a search stands, from one file or from a set of shards.
#ifndef FROBSCAN_DB_SUMMARY_H
#define FROBSCAN_DB_SUMMARY_H

#include "db/store.h"

typedef struct {
    Counts counts;
    int64_t stored[LIST_KINDS];
    Case first[LIST_KINDS]; // of those stored; the key is KEY_NONE if there is none
    Ranked top;             // the ratio is 0 if there is none
} ClaimSummary;

typedef struct {
    const char *path;
    int64_t shard, shards;
    double share; // of its own work that is done
    bool finished;
    bool counted; // not if an earlier file holds some of the same work
} FileSummary;

typedef struct {
    Header header; // its levels span those of all the files
    LevelSums sums;
    int k_max;
    Key first_at_k_max;
    ClaimSummary claims[CLAIM_LIMIT];
    Region done;
    struct {
        FileSummary *items;
        size_t count, capacity;
    } files;
} Summary;

// The summary starts as all zeros, and `path` must outlive it. Refuses a file of another search.
bool summary_add(Summary *summary, Store *store, const char *path, Error *error);
void summary_free(Summary *summary);

// What the whole search lacks. Release `items` with free().
Region summary_missing(const Summary *summary);

#endif
