// The first part of the kernel: the pairs of a chunk, and Step 1 of Algorithm 1 for each of them.
// Step 1 writes a3 = y b'_0 - x b_0 with 0 < b'_0 <= x. It is solved once for the first level, and
// takes two additions for each further one.
#ifndef FROBSCAN_KERNEL_PAIRS_H
#define FROBSCAN_KERNEL_PAIRS_H

#include <string.h>

#include "engine/base/lanes.h"
#include "engine/kernel/kernel.h"

// A division takes long to finish but not to start, so the kernel works on several vectors, or
// "ways", at once.
#define MOST_WAYS 6
#define EACH_WAY(ways) _Pragma("GCC unroll 8") for (int w = 0; w < (ways); w++)

// The vector that starts at an index of an array.
#define AT(array, index) (*(Floats *)&(array)[index])

_Static_assert(LEVEL_LIMIT < 1 << 21, "the error bounds of the kernel");
_Static_assert(BATCH_LANES + MOST_WAYS * LANES <= COLUMN_SIZE, "room for padding");

// ceil(n / m) - 1 under the mask and 0 elsewhere, for integers 0 < n, m < 2^21; and 0 for n = 0.
// (n - 1/2) / m is at least 1 / 2m from any integer, which is 2^-22 of its size or more, and the
// division errs by 2^-24 of it at most.
INLINE Floats quotient(Mask mask, Floats n, Floats m) {
    return truncate_where(mask, (n - 0.5f) / m);
}

// The extended Euclidean algorithm on MOST_WAYS vectors. It ends with both remainders at the gcd.
INLINE void invert(const float *x, const float *y, Floats *gcd, Floats *inverse) {
    Floats r[MOST_WAYS], s[MOST_WAYS]; // r = s y and gcd = inverse y (mod x)
    Mask going;
    memcpy(r, x, sizeof r);
    memcpy(gcd, y, sizeof r);
    EACH_WAY(MOST_WAYS) {
        s[w] = spread(0), inverse[w] = spread(1);
    }
    do {
        going = (Mask){0};
        EACH_WAY(MOST_WAYS) {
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
    for (int i = to; i < to + MOST_WAYS * LANES; i++)
        x[i] = y[i] = 2; // padding that is not coprime, and so is not kept
    int kept = from;
    for (int i = from; i < to; i += MOST_WAYS * LANES) {
        Floats gcd[MOST_WAYS], inverse[MOST_WAYS];
        invert(x + i, y + i, gcd, inverse);
        EACH_WAY(MOST_WAYS) {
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

// Follows the last pair with lanes that take no pass and have G = 0.
static void pad(Chunk *chunk) {
    for (int i = chunk->count; i < chunk->count + MOST_WAYS * LANES; i++) {
        chunk->x.lane[i] = chunk->y.lane[i] = chunk->inverse.lane[i] = chunk->b_step.lane[i] = 0;
        chunk->b.lane[i] = 0;
        chunk->bp.lane[i] = 1; // a divisor
    }
}

// Works in doubles, where products below 2^42 are exact, and so are divisions with no remainder.
static void seek(Chunk *chunk, int64_t a3) {
    Floats products = spread(0);
    pad(chunk);
    for (int i = 0; i < chunk->count; i += LANES) {
        products = larger(products, AT(chunk->x.lane, i) * AT(chunk->y.lane, i));
        Widened x = WIDEN(larger(AT(chunk->x.lane, i), spread(1))), y = WIDEN(AT(chunk->y.lane, i));
        Widened inverse = WIDEN(AT(chunk->inverse.lane, i)), product = inverse * (double)a3;
        Widened bp = product - x * WIDEN(TO_INTS((product - 0.5) / x));
        AT(chunk->bp.lane, i) = TO_FLOATS(bp);
        AT(chunk->b.lane, i) = TO_FLOATS((y * bp - (double)a3) / x);
        AT(chunk->b_step.lane, i) = TO_FLOATS((y * inverse - 1) / x);
    }
    for (int i = chunk->count; i % LANES != 0; i++) // the padding that the last vector overwrote
        chunk->b.lane[i] = chunk->b_step.lane[i] = 0, chunk->bp.lane[i] = 1;
    chunk->largest_product = largest_lane(products);
    chunk->a3 = a3;
}

// Moves the vector at lane i on to the next level.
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

#endif
