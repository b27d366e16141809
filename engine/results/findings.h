// What checking a claim yields: counts, lists of cases, and a ranking. None of them depends on the
// order in which triples are offered, which is what makes a file independent of threads and shards.
#ifndef FROBSCAN_RESULTS_FINDINGS_H
#define FROBSCAN_RESULTS_FINDINGS_H

#include <stdbool.h>
#include <stddef.h>

#include "engine/solver/triple.h"

// The claims that every search checks, first and in this order.
typedef enum { ERDOS_GRAHAM, UPPER_BOUND, ITERATION_BOUND, BUILTIN_COUNT } Builtin;

// `checked` counts the triples to which a claim applies, undecided ones included. Equal sides
// violate a strict inequality, and then count under both names.
typedef struct {
    int64_t checked, violated, equal, undecided;
} Counts;

// "false", "undecided", "holds", "holds so far" or "not applied".
const char *verdict_word(Counts counts, bool complete);

typedef struct {
    Key key;
    int64_t g;
    int k;
} Case;

// The values are stored in databases.
typedef enum { LIST_VIOLATED, LIST_EQUAL, LIST_UNDECIDED, LIST_KINDS } ListKind;

static inline int64_t count_of(Counts counts, ListKind kind) {
    return kind == LIST_VIOLATED ? counts.violated
           : kind == LIST_EQUAL  ? counts.equal
                                 : counts.undecided;
}

// The view that holds such a list.
const char *list_name(ListKind kind);

// The smallest `limit` cases offered. A caller may skip every triple whose key is not below
// `cutoff`, which only falls.
typedef struct {
    Case *items;
    size_t count, capacity, limit;
    Key cutoff;
} CaseList;

void case_list_add(CaseList *list, Case found);

// Sorts the list and cuts it to its limit.
void case_list_settle(CaseList *list);

// A ratio is the exact one rounded to the nearest double. The greater ranks higher, and of two
// equal ones the smaller triple.
typedef struct {
    Case found;
    double ratio;
} Ranked;

#define RANKING_SIZE 100

// The best cases offered, best first. A caller may skip whatever does not outrank `bar`, which
// only rises. All zeros is an empty ranking that takes every positive ratio.
typedef struct {
    Ranked items[RANKING_SIZE];
    int count;
    Ranked bar;
} Ranking;

static inline bool outranks(double ratio, Key key, const Ranked *other) {
    return ratio > other->ratio || (ratio == other->ratio && key < other->found.key);
}

// A triple offered twice is kept once.
void ranking_add(Ranking *ranking, Ranked entry);

// The first triple of `some` that `all` lacks, or has out of order; or KEY_NONE.
Key ranking_lacks(const Ranking *all, const Ranking *some);

typedef struct {
    CaseList lists[LIST_KINDS];
    Ranking ranking;
} Findings;

// What one claim says of one triple.
typedef struct {
    bool applies, violated, equal, undecided;
    double ratio; // the side claimed smaller over the other; 0 where the triple is not ranked
} Verdict;

void findings_free(Findings *findings);

// Counts, lists and ranks one triple. Leaves `checked` to the caller, who counts in bulk.
void findings_record(Findings *findings, Counts *counts, Case found, Verdict verdict);

#endif
