// The one kernel, compiled once for each instruction set under the name KERNEL. pairs.h, passes.h
// and finish.h have the three steps of Algorithm 1. groups.h or stages.h puts them in the order
// that suits the vectors, as solve_lanes. suspects.h has what comes before and after a level.
#include "engine/kernel/suspects.h"

#if LANES == 16
#include "engine/kernel/groups.h"
#else
#include "engine/kernel/stages.h"
#endif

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
