// The third part of the kernel: Step 3 of Algorithm 1, the exact sum of G, and the suspects.
#ifndef FROBSCAN_KERNEL_FINISH_H
#define FROBSCAN_KERNEL_FINISH_H

#include "engine/kernel/passes.h"

// Suspects are noted for each group of vectors, and sums are made exact after each strip.
#define GROUP (LANES == 16 ? MOST_WAYS : 2 * MOST_WAYS)
#define GROUP_LANES (GROUP * LANES)
#define STRIP 60

_Static_assert(BATCH_LANES <= GROUP_LIMIT * GROUP_LANES, "a bit for every group");
_Static_assert(STRIP % GROUP == 0 && FULL_CHUNK % GROUP_LANES == 0, "whole groups");

// Writes out the paper's terms. Where its last remainder is zero, Step 2 has stopped one
// subtraction short, with the remainder equal to the divisor.
INLINE void write_terms(State s, Floats x, Ints k, Answers *answers, int i) {
    Mask passed = above_ints(ALL_LANES, k, (Ints){0});
    Mask odd = above_ints(ALL_LANES, k & 1, (Ints){0});
    Mask odd_short = equal_floats(odd, s.odd.bp, s.even.bp);
    Mask even_short = equal_floats((Mask)~odd, s.even.b, s.odd.b);
    take(&s.odd, only_where(odd_short, spread(1)), &s.even, DETAIL_TERMS);
    take(&s.even, only_where(even_short, spread(1)), &s.odd, DETAIL_TERMS);
    AT(answers->b_odd.lane, i) = s.odd.b;
    AT(answers->bp_odd.lane, i) = choose(passed, s.odd.bp, x);
    AT(answers->p_odd.lane, i) = s.odd.p;
    AT(answers->b_even.lane, i) = s.even.b;
    AT(answers->bp_even.lane, i) = s.even.bp;
    AT(answers->p_even.lane, i) = s.even.p;
}

// What Step 3 gathers, apart for each place in a vector.
typedef struct {
    Ints clean;     // negative in the places where no lane of the group is a suspect
    Floats rounded; // the sum of G over the strip
    Words wrapped;  // the same, exactly but modulo 2^32
    Floats top;     // the largest estimate
    int64_t exact;  // the sum over the earlier strips
    uint64_t suspect_groups;
} Sums;

#define NO_SUMS ((Sums){.clean = ~(Ints){0}})

// These two are negative in the lanes that are no suspects: by G, and by k. They use signs, since a
// comparison into a mask takes too long for each vector to wait for that of the last.
INLINE Ints below_limit(Floats estimate, Floats tag) {
    return (Ints)(estimate - tag);
}

INLINE Ints below_suspect_k(const Chunk *chunk, const Solved *solved, int i) {
    return ((Ints)AT(solved->tag, i) & (PASS_LIMIT - 1)) - (Ints)AT(chunk->suspect_k, i);
}

// Step 3 on the vector at lane i: G = b_odd x + b'_even y - min(b_even x, b'_odd y), which is also
// the x y + a3 of a lane that took no pass.
//
// No product here, and no partial sum, is larger than x y + a3. So in a `small` chunk, where that
// is at most 2^24, floats are exact. In any other, G is written as times_x x + times_y y. Neither
// term is negative, so the estimate is within two roundings of G.
INLINE void finish(const Chunk *chunk, State s, int i, bool small, Detail detail, Solved *out,
                   Sums *sums) {
    Floats x = AT(chunk->x.lane, i), y = AT(chunk->y.lane, i), tag = AT(out->tag, i);
    Floats with_x = s.even.b * x, with_y = s.odd.bp * y;
    Mask x_is_less =
        small ? above(ALL_LANES, with_y, with_x) : product_above(s.odd.bp, y, s.even.b, x);
    Floats times_x = subtract_where(x_is_less, s.odd.b, s.even.b);
    Floats times_y = choose(x_is_less, s.even.bp, s.even.bp - s.odd.bp);
    Floats estimate = plus_product(times_x * x, times_y, y);
    if (small && detail == DETAIL_SUMS) // shorter, where times_x and times_y are not wanted
        estimate = plus_product(plus_product(-smaller(with_x, with_y), s.even.bp, y), s.odd.b, x);
    if (small) {
        sums->wrapped += (Words)TO_INTS(estimate);
    } else {
        sums->rounded += estimate;
        sums->wrapped += (Words)TO_INTS(times_x) * (Words)TO_INTS(x) + //
                         (Words)TO_INTS(times_y) * (Words)TO_INTS(y);
    }
    sums->top = larger(sums->top, estimate);
    sums->clean &= below_limit(estimate, tag);
    AT(out->estimate, i) = estimate;

    Ints k = (Ints)tag & (PASS_LIMIT - 1);
    if (detail >= DETAIL_VALUES) {
        AT(out->answers.k.lane, i) = TO_FLOATS(k);
        AT(out->answers.times_x.lane, i) = times_x;
        AT(out->answers.times_y.lane, i) = times_y;
    }
    if (detail >= DETAIL_TERMS)
        write_terms(s, x, k, &out->answers, i);
}

// `deep` says that some lane may have reached the group's least suspect_k, which few groups do.
INLINE void end_group(const Chunk *chunk, int group, bool deep, const Solved *out, Sums *sums) {
    int first = group * GROUP_LANES;
    if (deep)
        for (int i = first; i < lesser(chunk->count, first + GROUP_LANES); i += LANES)
            sums->clean &= below_suspect_k(chunk, out, i);
    sums->suspect_groups |= (uint64_t)!all_negative(sums->clean) << group;
    sums->clean = ~(Ints){0};
}

// A place has summed at most 60 values of G <= x y + a3 < 2^42, each through at most 62 roundings.
// So `rounded` is off by less than 60 * 63 * 2^(42 - 24), and after rounding down to a multiple of
// 2^20 still by less than 2^31. The sum modulo 2^32 fixes the rest. In a small chunk the whole sum
// is below 2^31.
INLINE void end_strip(Sums *sums, bool small) {
    _Static_assert(STRIP <= 60, "the error bound of the sum");
    Ints high = small ? (Ints){0} : TO_INTS(sums->rounded * 0x1p-20f);
    sums->exact +=
        (lane_total(high) << 20) + lane_total((Ints)(sums->wrapped - ((Words)high << 20)));
    sums->rounded = spread(0), sums->wrapped = (Words){0};
}

INLINE void end_level(const Sums *sums, Solved *out) {
    out->G_sum = sums->exact;
    out->top_estimate = largest_lane(sums->top);
    out->suspect_groups = sums->suspect_groups;
}

#endif
