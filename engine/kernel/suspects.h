// Sets which k makes a lane a suspect, and lists the suspects of a solved level.
#ifndef FROBSCAN_KERNEL_SUSPECTS_H
#define FROBSCAN_KERNEL_SUSPECTS_H

#include "engine/kernel/finish.h"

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

#endif
