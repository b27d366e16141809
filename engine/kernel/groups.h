// The order of the kernel's work with AVX-512. Its 32 registers hold the terms of a whole group of
// vectors, so a group goes from Step 1 to Step 3 without leaving them. Every lane is carried
// through as many passes as the group's slowest lane needs, rounded up to an even number.
#ifndef FROBSCAN_KERNEL_GROUPS_H
#define FROBSCAN_KERNEL_GROUPS_H

#include "engine/kernel/finish.h"

// Pass k on a whole group. Returns how many lanes took it.
INLINE int pass_ways(State *s, int k, bool odd, const Tags *tags, Floats *tag, Mode mode) {
    int count = 0;
    EACH_WAY(MOST_WAYS) {
        Mask active = make_pass(&s[w], odd, mode);
        count += lanes_in(active);
        store_where(active, &tag[w], spread(tags->of_k[k]));
    }
    return count;
}

// Step 2 on the group that starts at lane `first`. The tags stay in memory, since the terms fill
// the registers. The pairs move on to the next level while the passes wait for their divisions.
INLINE void pass_group(Chunk *chunk, int first, const Tags *tags, State *s, Mode mode,
                       Solved *out) {
    Floats *tag = &AT(out->tag, first);
    int count = 0;
    EACH_WAY(MOST_WAYS) {
        count += lanes_in(first_pass(chunk, first + w * LANES, tags, &s[w], &tag[w], mode));
    }
    out->reached[1] += count;
    out->reached[2] += pass_ways(s, 2, false, tags, tag, mode);
    EACH_WAY(MOST_WAYS / 2) {
        advance(chunk, first + w * LANES);
    }
    out->reached[3] += pass_ways(s, 3, true, tags, tag, mode);
    EACH_WAY(MOST_WAYS / 2) {
        advance(chunk, first + (MOST_WAYS / 2 + w) * LANES);
    }
    for (int k = 4;; k += 2) {
        out->reached[k] += pass_ways(s, k, false, tags, tag, mode);
        count = 0;
        EACH_WAY(MOST_WAYS) {
            count += lanes_in(needs_pass(&s[w], true));
        }
        if (count == 0)
            break;
        out->reached[k + 1] += count;
        pass_ways(s, k + 1, true, tags, tag, mode);
    }
}

INLINE void solve_group(Chunk *chunk, int first, const Tags *tags, bool small, Mode mode,
                        Solved *out, Sums *sums) {
    State s[MOST_WAYS];
    int group = (int)((unsigned)first / GROUP_LANES);
    const int *deep_lanes = &out->reached[chunk->least_suspect_k[group]], before = *deep_lanes;
    pass_group(chunk, first, tags, s, mode, out);
    EACH_WAY(MOST_WAYS) {
        finish(chunk, s[w], first + w * LANES, small, mode.detail, out, sums);
    }
    end_group(chunk, group, *deep_lanes > before, out, sums);
}

INLINE void solve_groups(Chunk *chunk, const Tags *tags, bool small, Mode mode, Solved *out) {
    Sums sums = NO_SUMS;
    for (int strip = 0; strip < chunk->count; strip += STRIP * LANES) {
        int end = (int)lesser(strip + STRIP * LANES, chunk->count);
        for (int first = strip; first < end; first += GROUP_LANES)
            solve_group(chunk, first, tags, small, mode, out, &sums);
        end_strip(&sums, small);
    }
    end_level(&sums, out);
}

// A small chunk above RECIPROCAL_LEVELS is rare, and gets the general loop.
INLINE void solve_lanes(Chunk *chunk, const Tags *tags, bool small, Detail detail, Solved *out) {
    if (chunk->a3 > RECIPROCAL_LEVELS)
        solve_groups(chunk, tags, false, (Mode){detail, false}, out);
    else if (small)
        solve_groups(chunk, tags, true, (Mode){detail, true}, out);
    else
        solve_groups(chunk, tags, false, (Mode){detail, true}, out);
}

#endif
