// Reading a hunt's file back. Check store_ok afterwards.
#ifndef FROBSCAN_DB_HUNT_READ_H
#define FROBSCAN_DB_HUNT_READ_H

#include "db/handle.h"
#include "db/hunt/state.h"

// One claim searched on whole levels, and what that took.
typedef struct {
    int claim;
    Span levels;
    int64_t run;
    bool swept;             // by the sweep of `run`, and not by boxes
    int64_t boxes, triples; // the triples are those that were judged one by one
    double seconds;         // of one processor
} HuntUnit;

typedef LIST(HuntUnit) HuntUnits;

// By their first levels. The caller frees it.
HuntUnits hunt_read_units(Store *store, int claim);
Spans hunt_read_searched(Store *store, int claim);

HuntState hunt_read_state(Store *store, int claim);

// What the shard that `header` describes still lacks up to level `last`, and what its file holds,
// as whole levels with each claim in the layer of its own index. The header is the file's, perhaps
// with a larger bound and more claims. `store` is NULL where there is no hunt yet.
void hunt_read_work(Store *store, const Header *header, int64_t last, Region *missing,
                    Region *done);

// Appends the smallest `most` cases of a list that are not below `from`, in order.
void hunt_read_cases(Store *store, int claim, ListKind kind, Key from, int64_t most,
                     CaseList *cases);

// A row of hunt_lists. The digest is a sum, so that a case is added or dropped without reading the
// others.
typedef struct {
    int64_t stored, digest;
} ListSum;

ListSum hunt_read_list_sum(Store *store, int claim, ListKind kind);

// The sum of the stored cases that are not below `from`.
ListSum hunt_sum_cases(Store *store, int claim, ListKind kind, Key from);

void list_sum_add(ListSum *sum, Case found);

#endif
