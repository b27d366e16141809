// A summary for people, and for scripts.
#ifndef FROBSCAN_REPORT_STATUS_H
#define FROBSCAN_REPORT_STATUS_H

#include <stdio.h>

#include "db/summary.h"
#include "engine/claims/claim.h"

// Fails only if a stored claim does not parse.
bool print_status(FILE *out, const Summary *summary, Error *error);
void print_status_json(FILE *out, const Summary *summary);

// The pieces that the HTML page shares with them.

// "false", "undecided", "holds", "holds so far" or "not applied".
const char *verdict_word(Counts counts, bool complete);

// Whether nothing of the whole search is missing for that claim.
bool claim_is_complete(const Region *missing, int claim);

// The search's range, such as "3 <= a3 <= 1,000". Release with free().
char *range_text(const Search *search);

// "(21, 23, 24), g = 169, k = 3: G = 237 is not < 234". Release with free().
char *case_text(const Claim *claim, Case found);

// The numbers of the shards that have no finished file. Release `items` with free().
typedef struct {
    int64_t *items;
    size_t count, capacity;
} ShardNumbers;

ShardNumbers unfinished_shards(const Summary *summary);

#endif
