// The triples that the filter takes at one time, and sets of them. Only engine/filter includes
// this.
#ifndef FROBSCAN_FILTER_BLOCK_H
#define FROBSCAN_FILTER_BLOCK_H

#include <string.h>

#include "engine/results/batch.h"

// Enough to make the choice of each step cheap, and few enough that the values in use stay in the
// first-level cache.
#define BLOCK_TRIPLES 512
#define BLOCK_WORDS (BLOCK_TRIPLES / 64)

// Lanes of the batch under one multiplier.
typedef struct {
    int lane, count;
    int32_t d;
} Stretch;

typedef struct {
    const Batch *batch;
    int count, stretch_count;
    Stretch stretches[BLOCK_TRIPLES]; // d never falls
} TripleBlock;

// No triple of the block is smaller.
static inline Key least_key(const TripleBlock *block) {
    return triple_key((Triple){0, block->stretches[0].d * block->batch->y_min, block->batch->a3});
}

// One bit for each triple of a block.
typedef struct {
    uint64_t word[BLOCK_WORDS];
} Bits;

#define EACH_WORD_OF_BITS _Pragma("GCC unroll 8") for (int w = 0; w < BLOCK_WORDS; w++)

static inline Bits first_bits(int count) {
    Bits bits;
    if (count == BLOCK_TRIPLES) { // the usual case, which stays in vector registers
        memset(&bits, 0xff, sizeof bits);
        return bits;
    }
    uint64_t part = ((uint64_t)1 << count % 64) - 1;
    EACH_WORD_OF_BITS bits.word[w] =
        -(uint64_t)(w < count / 64) | (-(uint64_t)(w == count / 64) & part);
    return bits;
}

static inline Bits both(Bits a, Bits b) {
    EACH_WORD_OF_BITS a.word[w] &= b.word[w];
    return a;
}

static inline Bits either(Bits a, Bits b) {
    EACH_WORD_OF_BITS a.word[w] |= b.word[w];
    return a;
}

static inline Bits without(Bits a, Bits b) {
    EACH_WORD_OF_BITS a.word[w] &= ~b.word[w];
    return a;
}

static inline bool any_bit(Bits bits) {
    uint64_t any = 0;
    EACH_WORD_OF_BITS any |= bits.word[w];
    return any != 0;
}

// Where the processor may lack the instruction, this is far quicker than a call for each word.
static inline int count_bits(Bits bits) {
    uint64_t bytes = 0;
    EACH_WORD_OF_BITS {
        uint64_t x = bits.word[w] - (bits.word[w] >> 1 & 0x5555555555555555);
        x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
        bytes += (x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f;
    }
    return (int)(((bytes + (bytes >> 8)) & 0x00ff00ff00ff00ff) * 0x0001000100010001 >> 48);
}

// Where a condition holds on a block. It is false on the triples in neither set.
typedef struct {
    Bits applies, open;
    int count; // of the first
    bool any_open;
} Scope;

// Runs the statement with `index` at each set bit, ascending.
#define EACH_BIT(index, bits)                                                                      \
    for (size_t word_ = 0; word_ < BLOCK_WORDS; word_++)                                           \
        for (uint64_t rest_ = (bits).word[word_], index;                                           \
             rest_ && ((index) = 64 * word_ + (size_t)__builtin_ctzll(rest_), true);               \
             rest_ &= rest_ - 1)

// Finds the cases at ascending indices of a block. It starts as {.block = ...}.
typedef struct {
    const TripleBlock *block;
    int stretch, stretch_start;
} Cursor;

static inline Case case_at(Cursor *cursor, size_t index) {
    const Stretch *stretches = cursor->block->stretches;
    while ((int)index >= cursor->stretch_start + stretches[cursor->stretch].count)
        cursor->stretch_start += stretches[cursor->stretch++].count;
    Stretch stretch = stretches[cursor->stretch];
    return batch_case(cursor->block->batch, stretch.lane + (int)index - cursor->stretch_start,
                      stretch.d);
}

#endif
