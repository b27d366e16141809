// Where a run or a hunt stands, from one file or from a set of shards.
#ifndef FROBSCAN_DB_SUMMARY_H
#define FROBSCAN_DB_SUMMARY_H

#include "db/hunt/trend.h"
#include "db/run/tally.h"

// How many of the smallest cases of each kind a hunt's summary holds.
#define SUMMARY_CASES 10

typedef struct {
    HuntState state;
    CaseList smallest[LIST_KINDS];
    Spans swept;
    Trend trend;
    int64_t boxes, triples;
    double seconds;
} HuntedClaim;

typedef struct {
    Claim *claim;
    const char *source; // the paper's number for a built-in claim, or NULL
    const char *verdict;
    bool has_case[LIST_KINDS]; // whether or not one is stored
    int64_t stored[LIST_KINDS];
    Case first[LIST_KINDS]; // of those stored; the key is KEY_NONE if there is none
    Ranked top;             // the ratio is 0 if there is none

    HuntedClaim hunted; // of a hunt; the rest is of a run
    Counts counts;
    int64_t first_gap; // the first level on which work is missing, or the one after the last
    bool complete;
    MeasureSums measure; // of a measure, over all levels
    Histogram histogram; // of a histogram
} ClaimSummary;

typedef struct FileSummary {
    const char *path;
    int64_t shard, shards;
    double share; // of its own work that is done
    bool finished;
    bool counted; // false if it is left out of the sums, since an earlier file has some of its work
} FileSummary;

typedef struct Summary {
    ClaimSummary claims[CLAIM_LIMIT];
    Header header; // its levels span those of all the files
    LIST(FileSummary) files;
    bool complete; // nothing of the whole search is missing; one finished shard is not complete

    int k_max; // these are of a run
    Key first_at_k_max;
    LevelSums sums;
    Region done, missing; // statistics that are past a limit do not count as missing
} Summary;

// The summary starts as all zeros, and the paths must outlive it. Both refuse a file that differs
// from its digests, and files of different searches. Work that several files hold counts once.
bool summarise_store(Summary *summary, Store *store, const char *path, Error *error);
bool summarise_files(Summary *summary, char *const *paths, size_t count, Error *error);
void summary_free(Summary *summary);

// A file may have the claims in another order than the summary.
static inline ClaimSummary *summary_of(Summary *summary, const Store *store, int claim) {
    return &summary->claims[header_find(&summary->header, store_header(store)->claims[claim].name)];
}

// The operations of each FileKind, in run/summary.c and hunt/summary.c.
void summarise_run(Summary *summary, Store *store, FileSummary *file);
void summarise_hunt(Summary *summary, Store *store, FileSummary *file);
void conclude_run(Summary *summary);
void conclude_hunt(Summary *summary);

#endif
