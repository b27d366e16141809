// Vectors of doubles, as lanes.h has vectors of floats. A comparison with NaN is false.
#ifndef FROBSCAN_BASE_DOUBLES_H
#define FROBSCAN_BASE_DOUBLES_H

#include <math.h>
#include <string.h>

#include "engine/base/lanes.h"

#define DOUBLES (LANES / 2)

typedef double Doubles __attribute__((vector_size(8 * DOUBLES), may_alias, aligned(8)));
typedef int64_t Truths __attribute__((vector_size(8 * DOUBLES)));

INLINE Doubles every(double value) {
    return value - (Doubles){0};
}

// As many floats as there are doubles in a vector, from any place.
typedef float Narrow __attribute__((vector_size(4 * DOUBLES), may_alias, aligned(4)));

INLINE Doubles widen(Narrow floats) {
#if LANES == 16
    return _mm512_cvtps_pd(floats);
#elif LANES == 8
    return _mm256_cvtps_pd(floats);
#else
    return (Doubles){floats[0], floats[1]};
#endif
}

INLINE Doubles pick(Truths truths, Doubles yes, Doubles no) {
    return (Doubles)((truths & (Truths)yes) | (~truths & (Truths)no));
}

// 0 in the other lanes.
INLINE Doubles only(Truths truths, Doubles value) {
    return (Doubles)(truths & (Truths)value);
}

INLINE Doubles nan_unless(Truths truths, Doubles value) {
    return pick(truths, value, every(NAN));
}

// Lane i is true if bit i is set.
INLINE Truths truths_of(uint64_t bits) {
    static const _Alignas(64) int64_t places[] = {1, 2, 4, 8, 16, 32, 64, 128};
    Truths place;
    memcpy(&place, places, sizeof place);
    return (place & (int64_t)bits) == place;
}

// The intrinsic of that name for the vectors in use, where there are intrinsics.
#if LANES == 16
#define INTRINSIC(name) _mm512_##name##_pd
#elif LANES == 8
#define INTRINSIC(name) _mm256_##name##_pd
#endif

// a b + c. The product may or may not be rounded.
INLINE Doubles product_plus(Doubles a, Doubles b, Doubles c) {
#ifdef INTRINSIC
    return INTRINSIC(fmadd)(a, b, c);
#else
    return a * b + c;
#endif
}

// a b + c, rounded once.
INLINE Doubles fused_product_plus(Doubles a, Doubles b, Doubles c) {
#ifdef INTRINSIC
    return INTRINSIC(fmadd)(a, b, c);
#else
    return (Doubles){fma(a[0], b[0], c[0]), fma(a[1], b[1], c[1])};
#endif
}

// 1 / a within a relative 2^-11, for an a from 2^-100 to 2^100 in size.
INLINE Doubles estimated_reciprocal(Doubles a) {
#if LANES == 16
    return _mm512_rcp14_pd(a);
#elif LANES == 8
    return _mm256_cvtps_pd(_mm_rcp_ps(_mm256_cvtpd_ps(a)));
#else
    return 1 / a;
#endif
}

// Both give b if either is NaN.
INLINE Doubles lower(Doubles a, Doubles b) {
#ifdef INTRINSIC
    return INTRINSIC(min)(a, b);
#else
    return pick(a < b, a, b);
#endif
}

INLINE Doubles higher(Doubles a, Doubles b) {
#ifdef INTRINSIC
    return INTRINSIC(max)(a, b);
#else
    return pick(a > b, a, b);
#endif
}

// Of lanes that are not NaN.
INLINE double highest_lane(Doubles a) {
#if LANES == 16
    return _mm512_reduce_max_pd(a);
#else
    double highest = a[0];
    for (int lane = 1; lane < DOUBLES; lane++)
        highest = a[lane] > highest ? a[lane] : highest;
    return highest;
#endif
}

INLINE Doubles magnitude(Doubles a) {
    return (Doubles)((Truths)a & INT64_MAX);
}

// For |a| <= 2^51.
INLINE Doubles round_down(Doubles a) {
#if LANES == 16
    return _mm512_roundscale_pd(a, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC);
#elif LANES == 8
    return _mm256_floor_pd(a);
#else
    Doubles nearest = (a + 0x1.8p52) - 0x1.8p52;
    return pick(nearest > a, nearest - 1, nearest);
#endif
}

INLINE Doubles square_root(Doubles a) {
#ifdef INTRINSIC
    return INTRINSIC(sqrt)(a);
#else
    return (Doubles){sqrt(a[0]), sqrt(a[1])};
#endif
}

// Bit i tells of lane i.
#if LANES == 16
#define BITS(a, op, predicate, b) ((unsigned)_mm512_cmp_pd_mask(a, b, predicate))
#elif LANES == 8
#define BITS(a, op, predicate, b) ((unsigned)_mm256_movemask_pd(_mm256_cmp_pd(a, b, predicate)))
#else
#define BITS(a, op, predicate, b) ((unsigned)((a)[0] op(b)[0]) | (unsigned)((a)[1] op(b)[1]) << 1)
#endif

INLINE unsigned bits_above(Doubles a, Doubles b) {
    return BITS(a, >, _CMP_GT_OQ, b);
}

INLINE unsigned bits_at_least(Doubles a, Doubles b) {
    return BITS(a, >=, _CMP_GE_OQ, b);
}

INLINE unsigned bits_equal(Doubles a, Doubles b) {
    return BITS(a, ==, _CMP_EQ_OQ, b);
}

#endif
