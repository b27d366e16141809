// Where the hunt for one claim stands, and what follows from that.
//
// A finished hunt is a function of the claim and the options alone. Its *horizon* is the level of
// the counterexample that fills the list, or --max if none does or under --extremal. Each list
// holds the smallest cases up to the horizon, as many as its limit allows.
//
// A level counts as searched once every case that the finished hunt has on it is known. That stays
// true whatever else is found, or merged in from lower levels, so work adds up in any order. A
// stopped unit also leaves its counterexamples, on levels that do not count as searched.
#ifndef FROBSCAN_DB_HUNT_STATE_H
#define FROBSCAN_DB_HUNT_STATE_H

#include "engine/base/memory.h"
#include "engine/results/findings.h"
#include "engine/results/search.h"
#include "engine/results/spans.h"

typedef struct {
    uint32_t a3, cases;
} LevelCount;

// By rising level. They take the place of the lists, which need not fit in memory.
typedef LIST(LevelCount) LevelCounts;

// All zeros is a claim on which nothing is done.
typedef struct {
    Spans searched;
    LevelCounts known[LIST_KINDS];
    bool proved; // for all triples
} HuntState;

void hunt_state_free(HuntState *state);

// Notes that a level has at least that many cases. A level may be searched twice, so counts of one
// level are never added.
void level_counts_note(LevelCounts *known, int64_t a3, int64_t cases);

void hunt_state_add(HuntState *state, const HuntState *more);

// Whether a proof leaves nothing to search for.
static inline bool proof_ends_hunt(const Search *search) {
    return !search->equalities && !search->extremal;
}

// How many cases of a kind a hunt stores for each claim. Even under --keep 0 it needs one
// counterexample and one undecided case, for the verdict.
int64_t hunt_list_limit(const Search *search, ListKind kind);

// How many more cases a list takes after those known up to a level.
int64_t hunt_state_room(const HuntState *state, const Search *search, ListKind kind, int64_t upto);

// As far as is known. It only falls.
int64_t hunt_state_horizon(const HuntState *state, const Search *search);

// How many cases a list holds.
int64_t hunt_state_stored(const HuntState *state, const Search *search, ListKind kind);

// The levels that the whole hunt lacks, and those that the search's shard lacks. Shards share no
// level, and together have them all. The caller frees it.
Spans hunt_state_missing(const HuntState *state, const Search *search);
Spans hunt_state_missing_in_shard(const HuntState *state, const Search *search);
bool hunt_state_is_complete(const HuntState *state, const Search *search);

// The columns `cleared_upto` and `verdict` of the view `hunts`.
int64_t hunt_state_cleared_upto(const HuntState *state, const Search *search);
const char *hunt_state_verdict(const HuntState *state, const Search *search);

#endif
