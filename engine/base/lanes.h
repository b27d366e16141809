// The thin layer under all vector code: GCC's vector extensions, and the few operations that they
// lack, for the widest instruction set that this file is compiled for. A vector has LANES places.
// A Mask says yes or no for each; a function named `..._where` acts only where it says yes.
#ifndef FROBSCAN_BASE_LANES_H
#define FROBSCAN_BASE_LANES_H

#include <stdbool.h>
#include <stdint.h>

#if defined(__AVX512F__)
#define LANES 16
#elif defined(__AVX2__)
#define LANES 8
#else
#define LANES 4
#endif

#if LANES > 4
#include <immintrin.h>
#define TOWARDS_ZERO (_MM_FROUND_TO_ZERO | _MM_FROUND_NO_EXC)
#endif

// Under its sanitizers, clang takes many minutes over a kernel that is inlined whole.
#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define INLINE static inline
#endif
#endif
#ifndef INLINE
#define INLINE static inline __attribute__((always_inline))
#endif

typedef float Floats __attribute__((vector_size(4 * LANES), may_alias));
typedef int32_t Ints __attribute__((vector_size(4 * LANES), may_alias));
typedef uint32_t Words __attribute__((vector_size(4 * LANES), may_alias)); // may wrap
typedef double Widened __attribute__((vector_size(8 * LANES)));

#define WIDEN(floats) __builtin_convertvector(floats, Widened)
#define TO_INTS(vector) __builtin_convertvector(vector, Ints)
#define TO_FLOATS(vector) __builtin_convertvector(vector, Floats)

// The same value in every lane.
INLINE Floats spread(float value) {
    return value - (Floats){0};
}

INLINE Ints lane_numbers(void) {
    static const _Alignas(64)
        int32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return *(const Ints *)numbers;
}

// a - b c. Some instruction sets round b c first and others do not, so use it only where b c is
// exact, or where the error bound allows for both.
INLINE Floats less_product(Floats a, Floats b, Floats c) {
#if LANES == 16
    return _mm512_fnmadd_ps(b, c, a);
#elif LANES == 8
    return _mm256_fnmadd_ps(b, c, a);
#else
    return a - b * c;
#endif
}

// a + b c, likewise.
INLINE Floats plus_product(Floats a, Floats b, Floats c) {
    return less_product(a, -b, c);
}

#if LANES == 16

typedef __mmask16 Mask;
#define ALL_LANES ((Mask)0xffff)

// The lanes of `among` where a > b.
INLINE Mask above(Mask among, Floats a, Floats b) {
    return _mm512_mask_cmp_ps_mask(among, a, b, _CMP_GT_OQ);
}

INLINE Mask equal_floats(Mask among, Floats a, Floats b) {
    return _mm512_mask_cmp_ps_mask(among, a, b, _CMP_EQ_OQ);
}

INLINE Mask above_ints(Mask among, Ints a, Ints b) {
    return _mm512_mask_cmpgt_epi32_mask(among, (__m512i)a, (__m512i)b);
}

INLINE Floats choose(Mask mask, Floats yes, Floats no) {
    return _mm512_mask_blend_ps(mask, no, yes);
}

// Bit i is lane i.
INLINE unsigned mask_bits(Mask mask) {
    return mask;
}

// Rounds towards zero under the mask, and gives zero elsewhere.
INLINE Floats truncate_where(Mask mask, Floats a) {
    return _mm512_maskz_roundscale_ps(mask, a, TOWARDS_ZERO);
}

INLINE Floats larger(Floats a, Floats b) {
    return _mm512_max_ps(a, b);
}

// 1 / a, with a relative error below 2^-14.
INLINE Floats rough_reciprocal(Floats a) {
    return _mm512_rcp14_ps(a);
}

#else

typedef Ints Mask;
#define ALL_LANES (~(Ints){0})

INLINE Mask above(Mask among, Floats a, Floats b) {
    return among & (a > b);
}

INLINE Mask equal_floats(Mask among, Floats a, Floats b) {
    return among & (a == b);
}

INLINE Mask above_ints(Mask among, Ints a, Ints b) {
    return among & (a > b);
}

#if LANES == 8

INLINE Floats choose(Mask mask, Floats yes, Floats no) {
    return _mm256_blendv_ps(no, yes, (Floats)mask);
}

INLINE unsigned mask_bits(Mask mask) {
    return (unsigned)_mm256_movemask_ps((Floats)mask);
}

INLINE Floats truncate_where(Mask mask, Floats a) {
    return (Floats)(mask & (Ints)_mm256_round_ps(a, TOWARDS_ZERO));
}

INLINE Floats larger(Floats a, Floats b) {
    return _mm256_max_ps(a, b);
}

#else

INLINE Floats choose(Mask mask, Floats yes, Floats no) {
    return (Floats)((mask & (Ints)yes) | (~mask & (Ints)no));
}

INLINE unsigned mask_bits(Mask mask) {
    return (unsigned)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
}

INLINE Floats truncate_where(Mask mask, Floats a) {
    return TO_FLOATS(TO_INTS((Floats)(mask & (Ints)a)));
}

INLINE Floats larger(Floats a, Floats b) {
    return choose(a > b, a, b);
}

#endif
#endif

INLINE Floats subtract_where(Mask mask, Floats a, Floats b) {
#if LANES == 16
    return _mm512_mask_sub_ps(a, mask, a, b);
#else
    return a - (Floats)(mask & (Ints)b);
#endif
}

INLINE void store_where(Mask mask, Floats *place, Floats value) {
#if LANES == 16
    _mm512_mask_store_ps(place, mask, value);
#else
    *place = choose(mask, value, *place);
#endif
}

INLINE float largest_lane(Floats a) {
#if LANES == 16
    return _mm512_reduce_max_ps(a);
#elif LANES == 8
    __m128 half = _mm_max_ps(_mm256_castps256_ps128(a), _mm256_extractf128_ps(a, 1));
    half = _mm_max_ps(half, _mm_movehl_ps(half, half));
    return _mm_max_ss(half, _mm_movehdup_ps(half))[0];
#else
    a = larger(a, (Floats){a[2], a[3], a[0], a[1]});
    return a[0] > a[1] ? a[0] : a[1];
#endif
}

// Adds pairs of lanes first, each lifted by 2^31 so that it has no sign.
INLINE int64_t lane_total(Ints a) {
    typedef uint64_t Pairs __attribute__((vector_size(4 * LANES)));
    Pairs pairs = (Pairs)(a ^ INT32_MIN);
    pairs = (pairs & UINT32_MAX) + (pairs >> 32);
    uint64_t total = 0;
    for (int pair = 0; pair < LANES / 2; pair++)
        total += pairs[pair];
    return (int64_t)total + LANES * (int64_t)INT32_MIN;
}

INLINE bool any_lane(Mask mask) {
#if LANES == 4
    typedef uint64_t Halves __attribute__((vector_size(16)));
    return (((Halves)mask)[0] | ((Halves)mask)[1]) != 0;
#else
    return mask_bits(mask) != 0;
#endif
}

INLINE int lanes_in(Mask mask) {
#if LANES == 4
    return -(mask[0] + mask[1] + mask[2] + mask[3]);
#else
    return __builtin_popcountll(mask_bits(mask));
#endif
}

INLINE bool all_negative(Ints a) {
#if LANES == 16
    return _mm512_movepi32_mask((__m512i)a) == ALL_LANES;
#elif LANES == 8
    return mask_bits(a) == 0xff;
#else
    return !any_lane(a >= 0);
#endif
}

// a under the mask, and zero elsewhere.
INLINE Floats only_where(Mask mask, Floats a) {
#if LANES == 16
    return _mm512_maskz_mov_ps(mask, a);
#else
    return (Floats)(mask & (Ints)a);
#endif
}

INLINE Floats smaller(Floats a, Floats b) {
#if LANES == 16
    return _mm512_min_ps(a, b);
#elif LANES == 8
    return _mm256_min_ps(a, b);
#else
    return choose(a < b, a, b);
#endif
}

// The lanes where a b > c d, decided exactly, for integers of magnitude below 2^22.
INLINE Mask product_above(Floats a, Floats b, Floats c, Floats d) {
#if LANES == 4
    // Rounding the products changes their difference by less than 2^21. So a rounded difference
    // beyond 2^24 has the right sign. Any other is small enough to be known from its value mod
    // 2^32.
    Floats rounded = a * b - c * d;
    Ints wrapped = (Ints)((Words)TO_INTS(a) * (Words)TO_INTS(b) - //
                          (Words)TO_INTS(c) * (Words)TO_INTS(d));
    return (rounded > 0x1p24f) | ((rounded > -0x1p24f) & (wrapped > 0));
#else
    // With p the rounded a b, the fused p - a b is exact. The fused p - c d is exact as well, or
    // else beyond 2^24, where no rounding changes how it compares with the other.
    Floats p = a * b;
    return above(ALL_LANES, less_product(p, c, d), less_product(p, a, b));
#endif
}

#endif
