// The order of the kernel's work with the narrower vectors, whose registers hold few terms.
//
// Each stage goes through a whole block of lanes, whose terms stay in the cache. Its vectors do not
// wait for each other, so the processor overlaps their divisions. Lanes differ in how many passes
// they need. The "common" passes, which most vectors need, are made on all of them, with no test.
// Each "late" pass then visits only the vectors in which some lane still needs it.
#ifndef FROBSCAN_KERNEL_STAGES_H
#define FROBSCAN_KERNEL_STAGES_H

#include <stddef.h>

#include "engine/kernel/finish.h"

// The last passes of a block have too few vectors to overlap, so it is as long as a first-level
// cache of 32 kB allows.
#define BLOCK (960 / LANES)
_Static_assert(BLOCK % STRIP == 0, "a block is whole strips");

// What a block keeps of each vector, in this order. Most searches do not want p, and save its room.
enum { ODD_B, ODD_BP, EVEN_B, EVEN_BP, TAG, ODD_P, EVEN_P, MOST_KEPT };

INLINE ptrdiff_t kept(Detail detail) {
    return detail == DETAIL_TERMS ? MOST_KEPT : ODD_P;
}

typedef struct {
    Floats vectors[BLOCK * MOST_KEPT];
    Floats *going[BLOCK];     // those that need the next pass
    Ints reached[PASS_LIMIT]; // place by place, how many lanes of this level took pass k
    int deepest;              // the last pass made on this level
    const Tags *tags;
} Passes;

// Adds 1 under the mask, whose lanes are -1 or 0 with these vectors.
INLINE Ints count_where(Mask mask, Ints counts) {
    return counts - mask;
}

INLINE State load_state(const Floats *v, Detail detail) {
    State s = {{v[ODD_B], v[ODD_BP], {0}}, {v[EVEN_B], v[EVEN_BP], {0}}};
    if (detail == DETAIL_TERMS)
        s.odd.p = v[ODD_P], s.even.p = v[EVEN_P];
    return s;
}

INLINE void store_terms(Floats *v, const State *s, bool odd, Detail detail) {
    Terms terms = odd ? s->odd : s->even;
    v[odd ? ODD_B : EVEN_B] = terms.b, v[odd ? ODD_BP : EVEN_BP] = terms.bp;
    if (detail == DETAIL_TERMS)
        v[odd ? ODD_P : EVEN_P] = terms.p;
}

INLINE void first_passes(Passes *passes, Chunk *chunk, int first, int count, Detail detail) {
    Ints reached = passes->reached[1];
    Floats *end = passes->vectors + count * kept(detail);
    for (Floats *v = passes->vectors; v < end; v += kept(detail), first += LANES) {
        State s;
        Mask active = first_pass(chunk, first, passes->tags, &s, &v[TAG], (Mode){.detail = detail});
        advance(chunk, first);
        reached = count_where(active, reached);
        store_terms(v, &s, true, detail);
        store_terms(v, &s, false, detail);
    }
    passes->reached[1] = reached;
}

// Passes k and k + 1, for an even k.
INLINE void common_passes(Passes *passes, int count, int k, Detail detail) {
    Ints even_reached = passes->reached[k], odd_reached = passes->reached[k + 1];
    Floats even_tag = spread(passes->tags->of_k[k]), odd_tag = spread(passes->tags->of_k[k + 1]);
    Floats *end = passes->vectors + count * kept(detail);
    for (Floats *v = passes->vectors; v < end; v += kept(detail)) {
        State s = load_state(v, detail);
        Mask even = make_pass(&s, false, (Mode){.detail = detail});
        Mask odd = make_pass(&s, true, (Mode){.detail = detail});
        even_reached = count_where(even, even_reached);
        odd_reached = count_where(odd, odd_reached);
        v[TAG] = choose(odd, odd_tag, choose(even, even_tag, v[TAG]));
        store_terms(v, &s, true, detail);
        store_terms(v, &s, false, detail);
    }
    passes->reached[k] = even_reached, passes->reached[k + 1] = odd_reached;
}

// Pass k on the first `count` vectors: of the block if `all`, else of those that are going. Returns
// how many need another.
INLINE int late_pass(Passes *passes, bool all, int count, int k, bool odd, Detail detail) {
    size_t going = 0;
    Ints reached = passes->reached[k];
    Floats tag = spread(passes->tags->of_k[k]);
    for (int i = 0; i < count; i++) {
        Floats *v = all ? &passes->vectors[i * kept(detail)] : passes->going[i];
        State s = load_state(v, detail);
        Mask active = make_pass(&s, odd, (Mode){.detail = detail});
        store_terms(v, &s, odd, detail);
        reached = count_where(active, reached);
        store_where(active, &v[TAG], tag);
        passes->going[going] = v;
        going += any_lane(needs_pass(&s, !odd));
    }
    passes->reached[k] = reached;
    return (int)going;
}

// Takes the vectors from lane `first` through Step 2, and moves them on to the next level. Returns
// the last pass made. The branches let the compiler know the parity of a pass.
INLINE int run_passes(Passes *passes, Chunk *chunk, int first, int count, Detail detail) {
    first_passes(passes, chunk, first, count, detail);
    int k = 2;
    for (; k + 1 < chunk->common_passes; k += 2)
        common_passes(passes, count, k, detail);
    for (count = late_pass(passes, true, count, k, false, detail); count > 0;) {
        k++;
        count = k % 2 ? late_pass(passes, false, count, k, true, detail)
                      : late_pass(passes, false, count, k, false, detail);
    }
    passes->deepest = (int)greater(passes->deepest, k);
    return k;
}

INLINE void solve_block(Passes *passes, Chunk *chunk, int first, bool small, Detail detail,
                        Solved *out, Sums *sums) {
    int count = (int)lesser(BLOCK, (chunk->count - first + LANES - 1) / LANES);
    int deepest = run_passes(passes, chunk, first, count, detail), group = first / GROUP_LANES;
    for (int i = 0; i < count; group++) {
#pragma GCC unroll 2
        for (int end = (int)lesser(count, i + GROUP); i < end; i++) {
            const Floats *v = &passes->vectors[i * kept(detail)];
            AT(out->tag, first + i * LANES) = v[TAG];
            finish(chunk, load_state(v, detail), first + i * LANES, small, detail, out, sums);
        }
        end_group(chunk, group, deepest >= chunk->least_suspect_k[group], out, sums);
        if (i % STRIP == 0 || i == count)
            end_strip(sums, small);
    }
}

// Sets the level's counts, and from them how many passes are common on the next level: those that
// at least one lane in the average vector has needed.
INLINE void count_passes(const Passes *passes, Chunk *chunk, Solved *out) {
    chunk->common_passes = 0;
    for (int k = 1; k <= passes->deepest; k++) {
        out->reached[k] = (int)lane_total(passes->reached[k]);
        chunk->common_passes += out->reached[k] * LANES >= chunk->count;
    }
}

INLINE void solve_lanes(Chunk *chunk, const Tags *tags, bool small, Detail detail, Solved *out) {
    Passes passes;
    Sums sums = NO_SUMS;
    passes.tags = tags;
    passes.deepest = 0;
#pragma GCC unroll 32 // as in solve_level
    for (int k = 0; k < PASS_LIMIT; k++)
        passes.reached[k] = (Ints){0};
    for (int first = 0; first < chunk->count; first += BLOCK * LANES)
        if (small)
            solve_block(&passes, chunk, first, true, detail, out, &sums);
        else
            solve_block(&passes, chunk, first, false, detail, out, &sums);
    end_level(&sums, out);
    count_passes(&passes, chunk, out);
}

#endif
