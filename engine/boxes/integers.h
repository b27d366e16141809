// Bounds on the functions of integers, from bounds on their arguments. Only box_pruner_body.h
// includes this.
#ifndef FROBSCAN_BOXES_INTEGERS_H
#define FROBSCAN_BOXES_INTEGERS_H

#include "engine/boxes/curves.h"
#include "engine/boxes/passes.h"
#include "engine/claims/primes.h"
#include "engine/solver/solver.h"

// Up to here a double holds every integer.
#define EXACT_LIMIT 0x1p53

INLINE Doubles largest_size(const Form *a) {
    return higher(magnitude(a->low), magnitude(a->high));
}

INLINE Truths is_exact(const Form *a) {
    return a->defined & (a->low == a->high) & (magnitude(a->low) < EXACT_LIMIT);
}

// The gcd is at most the size of an operand that is not 0.
INLINE Form form_gcd(const Form *a, const Form *b) {
    Truths a_nonzero = (a->low > 0) | (a->high < 0), b_nonzero = (b->low > 0) | (b->high < 0);
    Doubles low = zero_unless(a_nonzero | b_nonzero, every(1));
    Doubles high = higher(largest_size(a), largest_size(b));
    high = pick(a_nonzero, largest_size(a), high);
    high = pick(b_nonzero, lower(high, largest_size(b)), high);
    for (uint64_t lanes = lanes_of(is_exact(a) & is_exact(b)); lanes; lanes &= lanes - 1) {
        int lane = __builtin_ctzll(lanes);
        low[lane] = high[lane] =
            (double)gcd((int64_t)fabs(a->low[lane]), (int64_t)fabs(b->low[lane]));
    }
    return form_between(low, high, a->defined & b->defined);
}

INLINE Doubles fibonacci_bound(Doubles n, double direction) {
    Doubles value = {0};
    EACH_LANE value[lane] = fibonacci_table[(int)n[lane]];
    return pick(value < EXACT_LIMIT, value, value * (1 + direction * FIBONACCI_ERROR));
}

INLINE Form form_fib(const Form *n) {
    Truths defined = n->defined & (magnitude(n->low) <= FIBONACCI_REACH) &
                     (magnitude(n->high) <= FIBONACCI_REACH);
    Truths rises = defined & (n->low >= 0) & (n->high >= n->low);
    Doubles most = fibonacci_bound(zero_unless(defined, largest_size(n)), 1);
    return form_between(pick(rises, fibonacci_bound(zero_unless(rises, n->low), -1), -most), most,
                        defined);
}

INLINE Form form_is_prime(const Form *a) {
    return form_truth(~EVERY_LANE, a->high >= 2, a->defined & (largest_size(a) < EXACT_LIMIT));
}

// Rosser's bounds: the nth prime is above n log n, and for n >= 6 below n (log n + log log n).
INLINE Form form_prime(const Form *n) {
    Truths defined = n->defined & (n->low >= 1) & (n->high <= PRIME_INDEX_LIMIT);
    Doubles low = pick(defined, n->low, every(1));
    Doubles high = higher(zero_unless(defined, n->high), every(6)), log_high = each_lane(log, high);
    return form_between(higher(low + 1, floor_of(lowered(low * each_lane(log, low), 0x1p-40))),
                        ceiling_of(raised(high * (log_high + each_lane(log, log_high)), 0x1p-40)),
                        defined);
}

#endif
