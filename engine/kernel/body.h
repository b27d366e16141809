// The one kernel, compiled once for each instruction set under the name KERNEL. pairs.h, passes.h
// and finish.h have the three steps of Algorithm 1. groups.h or stages.h puts them in the order
// that suits the vectors, as solve_lanes.
#include "engine/kernel/finish.h"

#if LANES == 16
#include "engine/kernel/groups.h"
#else
#include "engine/kernel/stages.h"
#endif

// The padding has x = 0, and so a suspect_k above its k = 0.
static void limit_passes(Chunk *chunk, const PassLimits *limits) {
    for (int first = 0; first < chunk->count; first += GROUP_LANES) {
        const Floats *x = &AT(chunk->x.lane, first);
        int vectors = (int)lesser(GROUP, (chunk->count - first + LANES - 1) / LANES), least = 1;
        Floats lowest = x[0], highest = x[0];
        for (int v = 1; v < vectors; v++)
            lowest = smaller(lowest, x[v]), highest = larger(highest, x[v]);
        float x_min = -largest_lane(-lowest), x_max = largest_lane(highest);
        while (least < PASS_LIMIT && x_min > limits->reach[least])
            least++;
        chunk->least_suspect_k[first / GROUP_LANES] = least;
        for (int v = 0; v < vectors; v++) {
            Ints suspect_k = (Ints){0} + least; // from which a true comparison, -1, is subtracted
            for (int k = least; k < PASS_LIMIT && x_max > limits->reach[k]; k++)
                suspect_k -= x[v] > limits->reach[k];
            suspect_k -= (suspect_k == limits->tied_k) & (x[v] == limits->tied_x);
            AT(chunk->suspect_k, first + v * LANES) = (Floats)suspect_k;
        }
    }
}

INLINE void solve_level(Chunk *chunk, const Limits *limits, Detail detail, Solved *out) {
    Tags tags;
    make_tags(&tags, limits, chunk->a3);
    out->reached[0] = chunk->count;
#pragma GCC unroll 8 // or it becomes a string instruction, which is slow to start
    for (int k = 1; k <= PASS_LIMIT; k += LANES)
        memcpy(&out->reached[k], &(Ints){0}, sizeof(Ints));
    solve_lanes(chunk, &tags, (int64_t)chunk->largest_product + chunk->a3 <= EXACT_ESTIMATES,
                detail, out);
    for (out->k_max = 0; out->reached[out->k_max + 1] > 0;)
        out->k_max++;
    chunk->a3++;
}

// Each branch is compiled for its own detail.
static void solve_chunk(Chunk *chunk, const Limits *limits, Detail detail, Solved *solved) {
    if (detail == DETAIL_SUMS)
        solve_level(chunk, limits, DETAIL_SUMS, solved);
    else if (detail == DETAIL_VALUES)
        solve_level(chunk, limits, DETAIL_VALUES, solved);
    else
        solve_level(chunk, limits, DETAIL_TERMS, solved);
}

static int select_lanes(const Chunk *chunk, const Solved *solved, float least, int *lanes) {
    int count = 0;
    uint64_t groups = least > solved->top_estimate ? solved->suspect_groups : UINT64_MAX;
    for (; groups && __builtin_ctzll(groups) * GROUP_LANES < chunk->count; groups &= groups - 1) {
        int first = __builtin_ctzll(groups) * GROUP_LANES;
        int end = (int)lesser(first + GROUP_LANES, chunk->count);
        for (int i = first; i < end; i += LANES) {
            Floats estimate = AT(solved->estimate, i), tag = AT(solved->tag, i);
            Mask low = above(ALL_LANES, spread(least), estimate);
            Ints clean = below_limit(estimate, tag) & below_suspect_k(chunk, solved, i);
            unsigned bits = mask_bits((Mask)~above_ints(low, (Ints){0}, clean));
            for (; bits && i + __builtin_ctz(bits) < end; bits &= bits - 1)
                lanes[count++] = i + __builtin_ctz(bits);
        }
    }
    return count;
}

// The padding after the last pair has G = 0 and k = 0, and so adds nothing.
static int64_t sum_from(const Chunk *chunk, const Solved *solved, int from, int *reached) {
    Ints ks[COLUMN_SIZE / LANES];
    int64_t G_sum = 0;
    Ints sums = {0};
    int vectors = 0;
    for (int i = from / LANES * LANES; i < chunk->count; i += LANES) {
        Ints taken = lane_numbers() >= from - i;
        sums += taken & TO_INTS(AT(solved->estimate, i));
        ks[vectors++] = taken & (Ints)AT(solved->tag, i) & (PASS_LIMIT - 1);
        if (vectors % 64 == 0) // before it can overflow
            G_sum += lane_total(sums), sums = (Ints){0};
    }
    reached[0] = chunk->count - from;
    for (int k = 0; k <= solved->k_max; k++) {
        int count = 0;
        for (int v = 0; v < vectors; v++)
            count += lanes_in(above_ints(ALL_LANES, ks[v], (Ints){0} + k));
        reached[k + 1] = count;
    }
    return G_sum + lane_total(sums);
}

const Kernel KERNEL = {admit, seek, limit_passes, solve_chunk, skip, select_lanes, sum_from};
