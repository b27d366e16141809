// The one kernel, compiled once for each instruction set under the name KERNEL.
//
// It reaches the G and k of Algorithm 1 with one division a pass, by two observations.
//
// 1. By Lemma 2.2 the two fractions differ in a known direction, so min(q, q') is q' in odd passes
//    and q in even ones. The terms are updated in place, those of odd index and of even in turn.
// 2. With the quotient taken as ceil(n / m) - 1, no remainder is zero, and a pass happens exactly
//    when n > m. Where the paper's remainder is zero, the lane stops after the same pass, one
//    subtraction short, which leaves G as it is. write_terms makes that subtraction.
//
// Every term is an integer of magnitude below 2^21 and every c m is below the n that it is taken
// from, so floats hold them exactly.
#include <string.h>

#include "engine/base/lanes.h"
#include "engine/kernel/kernel.h"

// Vectors in flight, to hide the latency of a pass. With AVX-512, more would spill registers; the
// narrower sets spill anyway.
#define WAYS (LANES == 16 ? 6 : 7)
#define GROUP (WAYS * LANES)
#define EACH_WAY _Pragma("GCC unroll 8") for (int w = 0; w < WAYS; w++)
#define AT(array, index) (*(Floats *)&(array)[index])

// The most lanes whose G are summed in one go; see exact_sum.
#define STRETCH (84 * LANES)

_Static_assert(LEVEL_LIMIT < 1 << 21, "the error bounds of the kernel");
_Static_assert(STRETCH % GROUP == 0, "a stretch is whole groups");
_Static_assert(BATCH_LANES + GROUP <= COLUMN_SIZE, "room for padding");

// ceil(n / m) - 1 under the mask. (n - 1/2) / m is at least 1 / 2m from any integer, which is
// 2^-22 of its size or more, and the division errs by 2^-24 at most.
INLINE Floats quotient(Mask mask, Floats n, Floats m) {
    return truncate_where(mask, (n - 0.5f) / m);
}

// Fills the last group with a pair that takes no pass and has G = 0.
static void pad(Chunk *chunk) {
    for (int i = chunk->count; i % GROUP != 0; i++) {
        chunk->x.lane[i] = chunk->y.lane[i] = chunk->inverse.lane[i] = chunk->b_step.lane[i] = 0;
        chunk->bp.lane[i] = chunk->b.lane[i] = 0;
        chunk->suspect_k[i] = PASS_LIMIT;
    }
}

// The extended Euclidean algorithm on one group. It ends with both remainders at the gcd.
INLINE void invert(const float *x, const float *y, Floats *gcd, Floats *inverse) {
    Floats r[WAYS], s[WAYS]; // r = s y and gcd = inverse y (mod x)
    Mask going;
    memcpy(r, x, sizeof r);
    memcpy(gcd, y, sizeof r);
    EACH_WAY s[w] = spread(0), inverse[w] = spread(1);
    do {
        going = (Mask){0};
        EACH_WAY {
            Floats c = quotient(ALL_LANES, gcd[w], r[w]);
            gcd[w] = less_product(gcd[w], c, r[w]);
            inverse[w] = less_product(inverse[w], c, s[w]);
            c = quotient(ALL_LANES, r[w], gcd[w]);
            r[w] = less_product(r[w], c, gcd[w]);
            s[w] = less_product(s[w], c, inverse[w]);
            going |= above(ALL_LANES, gcd[w], r[w]);
        }
    } while (any_lane(going));
}

static void admit(Chunk *chunk, int from, int to) {
    float *x = chunk->x.lane, *y = chunk->y.lane;
    for (int i = to; i < to + GROUP; i++)
        x[i] = y[i] = 2; // no coprime pair
    int kept = from;
    for (int i = from; i < to; i += GROUP) {
        Floats gcd[WAYS], inverse[WAYS];
        invert(x + i, y + i, gcd, inverse);
        EACH_WAY {
            unsigned coprime = mask_bits(above(ALL_LANES, spread(2), gcd[w]));
            for (; coprime; coprime &= coprime - 1, kept++) {
                int lane = __builtin_ctz(coprime);
                x[kept] = x[i + w * LANES + lane];
                y[kept] = y[i + w * LANES + lane];
                chunk->inverse.lane[kept] = inverse[w][lane];
            }
        }
    }
    chunk->count = kept;
}

// In doubles, where products below 2^42 and their exact quotients are exact.
static void seek(Chunk *chunk, int64_t a3) {
    for (int i = 0; i < chunk->count; i += LANES) {
        Widened x = WIDEN(larger(AT(chunk->x.lane, i), spread(1))), y = WIDEN(AT(chunk->y.lane, i));
        Widened inverse = WIDEN(AT(chunk->inverse.lane, i)), product = inverse * (double)a3;
        Widened bp = product - x * WIDEN(TO_INTS((product - 0.5) / x));
        AT(chunk->bp.lane, i) = TO_FLOATS(bp);
        AT(chunk->b.lane, i) = TO_FLOATS((y * bp - (double)a3) / x);
        AT(chunk->b_step.lane, i) = TO_FLOATS((y * inverse - 1) / x);
    }
    pad(chunk);
    chunk->a3 = a3;
}

INLINE void advance(Chunk *chunk, int i) {
    Floats x = AT(chunk->x.lane, i), y = AT(chunk->y.lane, i);
    Floats bp = AT(chunk->bp.lane, i) + AT(chunk->inverse.lane, i);
    Floats b = AT(chunk->b.lane, i) + AT(chunk->b_step.lane, i);
    Mask wraps = above(ALL_LANES, bp, x);
    AT(chunk->bp.lane, i) = subtract_where(wraps, bp, x);
    AT(chunk->b.lane, i) = subtract_where(wraps, b, y);
}

static void skip(Chunk *chunk) {
    for (int i = 0; i < chunk->count; i += LANES)
        advance(chunk, i);
    chunk->a3++;
}

typedef struct {
    Floats b, bp, p;
} Terms;

typedef struct {
    Terms odd, even;
} State;

INLINE void take(Terms *from, Floats c, const Terms *terms) {
    from->b = less_product(from->b, c, terms->b);
    from->bp = less_product(from->bp, c, terms->bp);
    from->p = plus_product(from->p, c, terms->p);
}

// Step 2 on one group. The lanes' tags stay in memory, since the terms fill the registers.
INLINE void run_passes(State *s, const Chunk *chunk, int first, const float *tags, Solved *out) {
    Floats *lane_tags = &AT(out->tag, first);
    Counter count = {0};
    EACH_WAY {
        int i = first + w * LANES;
        // Where Step 1 returns, b'_-1 = 0 holds the lane still and leaves it the right G.
        Floats b = AT(chunk->b.lane, i);
        Mask active = above(ALL_LANES, b, spread(0));
        s[w] = (State){
            {AT(chunk->y.lane, i), choose(active, AT(chunk->x.lane, i), spread(0)), spread(0)},
            {b, AT(chunk->bp.lane, i), spread(1)}};
        lane_tags[w] = choose(active, spread(tags[1]), spread(tags[0]));
        count = counter_add(count, active);
        take(&s[w].odd, quotient(active, s[w].odd.bp, s[w].even.bp), &s[w].even);
    }
    out->reached[1] += counter_total(count);
    for (int k = 2;; k += 2) {
        count = (Counter){0};
        EACH_WAY {
            Mask active = above(ALL_LANES, s[w].even.b, s[w].odd.b);
            count = counter_add(count, active);
            store_where(active, &lane_tags[w], spread(tags[k]));
            take(&s[w].even, quotient(active, s[w].even.b, s[w].odd.b), &s[w].odd);
        }
        out->reached[k] += counter_total(count);
        Mask active[WAYS];
        count = (Counter){0};
        EACH_WAY count =
            counter_add(count, active[w] = above(ALL_LANES, s[w].odd.bp, s[w].even.bp));
        if (counter_total(count) == 0)
            break;
        out->reached[k + 1] += counter_total(count);
        EACH_WAY {
            store_where(active[w], &lane_tags[w], spread(tags[k + 1]));
            take(&s[w].odd, quotient(active[w], s[w].odd.bp, s[w].even.bp), &s[w].even);
        }
    }
}

INLINE void write_terms(State s, Floats x, Ints k, Answers *answers, int i) {
    Mask passed = above_ints(ALL_LANES, k, (Ints){0}),
         odd = above_ints(ALL_LANES, k & 1, (Ints){0});
    Mask odd_short = above(odd, s.odd.bp + 1, s.even.bp);
    Mask even_short = above((Mask)(passed & ~odd), s.even.b + 1, s.odd.b);
    take(&s.odd, choose(odd_short, spread(1), spread(0)), &s.even);
    take(&s.even, choose(even_short, spread(1), spread(0)), &s.odd);
    AT(answers->b_odd.lane, i) = s.odd.b;
    AT(answers->bp_odd.lane, i) = choose(passed, s.odd.bp, x);
    AT(answers->p_odd.lane, i) = s.odd.p;
    AT(answers->b_even.lane, i) = s.even.b;
    AT(answers->bp_even.lane, i) = s.even.bp;
    AT(answers->p_even.lane, i) = s.even.p;
}

typedef struct {
    Floats rounded; // the sum of G
    Words wrapped;  // the same, modulo 2^32
    Floats top;
    Mask clean;
} Sums;

INLINE Mask unsuspected(Mask among, const Chunk *chunk, Floats estimate, Floats tag, int i) {
    Ints k = (Ints)tag & (PASS_LIMIT - 1);
    return above_ints(above(among, tag, estimate), (Ints)AT(chunk->suspect_k, i), k);
}

// Step 3, as G = times_x x + times_y y. Neither term is negative, so the estimate is within two
// roundings of G. The same formula gives x y + a3 for a lane that took no pass.
INLINE Floats finish(const Chunk *chunk, State s, int i, Detail detail, Solved *out, Sums *sums) {
    Floats x = AT(chunk->x.lane, i), y = AT(chunk->y.lane, i);
    Floats tag = AT(out->tag, i);
    Mask first = product_above(s.odd.bp, y, s.even.b, x);
    Floats times_x = subtract_where(first, s.odd.b, s.even.b);
    Floats times_y = choose(first, s.even.bp, s.even.bp - s.odd.bp);
    Floats estimate = plus_product(times_x * x, times_y, y);
    sums->wrapped += (Words)TO_INTS(times_x) * (Words)TO_INTS(x) + //
                     (Words)TO_INTS(times_y) * (Words)TO_INTS(y);
    sums->top = larger(sums->top, estimate);
    sums->clean = unsuspected(sums->clean, chunk, estimate, tag, i);
    AT(out->estimate, i) = estimate;

    Ints k = (Ints)tag & (PASS_LIMIT - 1);
    if (detail >= DETAIL_VALUES) {
        AT(out->answers.k.lane, i) = TO_FLOATS(k);
        AT(out->answers.times_x.lane, i) = times_x;
        AT(out->answers.times_y.lane, i) = times_y;
    }
    if (detail >= DETAIL_TERMS)
        write_terms(s, x, k, &out->answers, i);
    return estimate;
}

// A lane has summed at most 84 values of G <= x y + a3 < 2^42, each through at most 86 roundings.
// So `rounded` is off by less than 84 * 87 * 2^(42 - 24), which is below 2^31, and the sum modulo
// 2^32 fixes the rest.
INLINE int64_t exact_sum(const Sums *sums) {
    typedef int64_t Longs __attribute__((vector_size(8 * LANES)));
    Longs near = __builtin_convertvector(sums->rounded, Longs);
    Ints rest = (Ints)(sums->wrapped - __builtin_convertvector(near, Words));
    near += __builtin_convertvector(rest, Longs);
    int64_t sum = 0;
    for (int lane = 0; lane < LANES; lane++)
        sum += near[lane];
    return sum;
}

INLINE void solve_all(Chunk *chunk, const Limits *limits, Detail detail, Solved *out) {
    // One masked store a pass then carries both k and its limit. The limit is only ever lowered.
    Limits tags;
    for (int k = 0; k < PASS_LIMIT; k += LANES) {
        Floats limit = larger(AT(limits->limit, k) * (float)chunk->a3, spread(1));
        AT(tags.limit, k) = (Floats)(((Ints)limit & -PASS_LIMIT) - PASS_LIMIT + k + lane_numbers());
    }
    memset(out->reached, 0, sizeof out->reached);
    out->reached[0] = chunk->count;
    out->G_sum = 0;

    Sums sums = {.clean = ALL_LANES};
    for (int first = 0; first < chunk->count; first += STRETCH) {
        int end = (int)lesser(first + STRETCH, chunk->count);
        sums.rounded = spread(0), sums.wrapped = (Words){0};
        for (int i = first; i < end; i += GROUP) {
            State s[WAYS];
            run_passes(s, chunk, i, tags.limit, out);
            EACH_WAY {
                sums.rounded += finish(chunk, s[w], i + w * LANES, detail, out, &sums);
                advance(chunk, i + w * LANES);
            }
        }
        out->G_sum += exact_sum(&sums);
    }
    out->has_suspects = mask_bits(sums.clean) != (1U << LANES) - 1;
    out->top_estimate = largest_lane(sums.top);
    for (out->k_max = 0; out->reached[out->k_max + 1];)
        out->k_max++;
    chunk->a3++;
}

static void solve_chunk(Chunk *chunk, const Limits *limits, Detail detail, Solved *solved) {
    if (detail == DETAIL_SUMS)
        solve_all(chunk, limits, DETAIL_SUMS, solved);
    else if (detail == DETAIL_VALUES)
        solve_all(chunk, limits, DETAIL_VALUES, solved);
    else
        solve_all(chunk, limits, DETAIL_TERMS, solved);
}

static int select_lanes(const Chunk *chunk, const Solved *solved, float least, int *lanes) {
    int count = 0;
    for (int i = 0; i < chunk->count; i += LANES) {
        Floats estimate = AT(solved->estimate, i);
        Mask low = above(ALL_LANES, spread(least), estimate);
        unsigned bits = mask_bits((Mask)~unsuspected(low, chunk, estimate, AT(solved->tag, i), i));
        for (; bits && i + __builtin_ctz(bits) < chunk->count; bits &= bits - 1)
            lanes[count++] = i + __builtin_ctz(bits);
    }
    return count;
}

const Kernel KERNEL = {admit, seek, solve_chunk, skip, select_lanes};
