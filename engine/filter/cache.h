// The memory for a program's values. Only engine/filter includes this.
//
// The same pairs come back level after level. So each block under a batch's first multiplier has a
// frame of its own, which keeps what varies with the pair alone. If that is slow to compute, the
// blocks under a few more multipliers have frames too. One spare frame serves all other blocks, and
// keeps nothing. The values of all other steps are shared between the frames.
#ifndef FROBSCAN_FILTER_CACHE_H
#define FROBSCAN_FILTER_CACHE_H

#include "engine/filter/filter.h"

enum {
    KEPT_MULTIPLIERS = 5, // nine triples in ten have a d up to this
    BATCH_BLOCKS = BATCH_LANES / BLOCK_TRIPLES,
};

typedef struct {
    Slot *slots; // for each step
    // The block that the frame last served.
    uint64_t serial;
    int32_t d;
    unsigned stages; // a bit for each whose `pair` steps have been computed for it
    Scope scope;     // when the condition was last tested
} Frame;

typedef struct {
    double *memory;
    int multipliers; // the largest d that always has frames
    Frame kept[KEPT_MULTIPLIERS * BATCH_BLOCKS], spare;
} Cache;

// Such a multiplier must have blocks to itself, so that they are the same on every level.
static inline bool cache_has_frames(const Cache *cache, const Batch *batch, int32_t d) {
    return d <= cache->multipliers || d == batch->multipliers[0];
}

// `home` is that of the program's schedule.
Cache cache_new(const Program *program, const int *home);
void cache_free(Cache *cache);

// The frame for a block. It has nothing, unless it last served the very same pairs.
Frame *cache_frame(Cache *cache, const TripleBlock *block);

#endif
