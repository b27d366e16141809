// Logarithms, powers and the functions of integers, on vectors: a part of filter_body.h.
// The error bounds count in roundings, of 2^-53 each.

typedef uint64_t Unsigned __attribute__((vector_size(8 * DOUBLES), may_alias, aligned(8)));

// Adding this to an integer below 2^51 in size moves it into the lowest bits.
#define INTEGER_SHIFT 0x1.8p52

// `value`, or NaN where a is. No step's value is infinite.
INLINE Doubles unless_nan(Doubles a, Doubles value) {
    return product_plus(a, every(0), value);
}

// The nearest integer up to 2^51, and beyond that some integer within a rounding or two.
INLINE Doubles nearest(Doubles a) {
    return (a + INTEGER_SHIFT) - INTEGER_SHIFT;
}

// An integer within a half and a rounding of a b, which must be below 2^51 in size.
INLINE Doubles nearest_product(Doubles a, Doubles b) {
    return product_plus(a, b, every(INTEGER_SHIFT)) - INTEGER_SHIFT;
}

// The integer in the lowest 32 bits, of lanes from 0 up.
INLINE Unsigned as_index(Doubles a) {
    return (Unsigned)(a + 0x1p52) & UINT32_MAX;
}

// For a positive a, within 10 roundings. With a = 2^e m and m within a factor sqrt(2) of 1,
// log m = 2 artanh f for f = (m - 1) / (m + 1). The series gives it within 4.5 roundings, e log 2
// has 2, and their sum is at least as large as the first and half as large as the second.
// The absolute error is below 2.5 (|log a| + 1) roundings.
INLINE Doubles logarithm(Doubles a) {
    Unsigned one = (Unsigned)every(1),
             exponent = ((Unsigned)a + (one - (Unsigned)every(M_SQRT1_2))) >> 52;
    Doubles m = (Doubles)((Unsigned)a - (exponent << 52) + one);
    Doubles e = (Doubles)(exponent | (Unsigned)every(0x1p52)) - (0x1p52 + 1023);
    Doubles f = (m - 1) / (m + 1), square = f * f, series = every(2.0 / 21);
#pragma GCC unroll 10
    for (int n = 19; n > 0; n -= 2)
        series = product_plus(series, square, every(2.0 / n));
    return nan_unless(a > 0, product_plus(e, every(M_LN2), f * series));
}

INLINE Doubles binary_logarithm(Doubles a) {
    Unsigned exponent = (Unsigned)higher(magnitude(a), every(1)) >> 52;
    return unless_nan(a, (Doubles)(exponent | (Unsigned)every(0x1p52)) - (0x1p52 + 1023));
}

// For |a| <= LOG_LIMIT, within 8 roundings. The first part of log 2 has 32 bits, so that its
// multiples are exact. What is left is below 0.35 in size, where Taylor's series needs 14 terms.
INLINE Doubles exponential(Doubles a) {
    static const double terms[] = {1.0 / 6227020800,
                                   1.0 / 479001600,
                                   1.0 / 39916800,
                                   1.0 / 3628800,
                                   1.0 / 362880,
                                   1.0 / 40320,
                                   1.0 / 5040,
                                   1.0 / 720,
                                   1.0 / 120,
                                   1.0 / 24,
                                   1.0 / 6,
                                   1.0 / 2,
                                   1,
                                   1};
    Doubles shifted = product_plus(a, every(M_LOG2E), every(INTEGER_SHIFT));
    Doubles n = shifted - INTEGER_SHIFT, sum = every(terms[0]);
    Doubles rest = (a - n * 0x1.62e42feep-1) - n * 0x1.a39ef35793c76p-33;
#pragma GCC unroll 13
    for (size_t i = 1; i < sizeof terms / sizeof *terms; i++)
        sum = product_plus(sum, rest, every(terms[i]));
    return (Doubles)((Unsigned)sum + ((Unsigned)shifted << 52));
}

// A negative base needs an `exact` exponent, whose parity gives the sign.
INLINE Doubles power(Doubles a, Doubles b, double most, bool exact) {
    Doubles exponent = b * logarithm(magnitude(a));
    Doubles result = nan_unless((magnitude(exponent) <= LOG_LIMIT) & (magnitude(b) <= most),
                                exponential(exponent));
    if (bits_above(a, every(0)) == ALL_DOUBLES)
        return result;
    Doubles negative = exact ? pick(2 * round_down(b * 0.5) == b, result, -result) : every(NAN);
    Doubles of_zero = pick(b > 0, every(0), nan_unless(b == 0, every(1)));
    return pick(a == 0, of_zero, pick(a < 0, negative, result));
}

// A power below e^-100 of the other has no part in the sum.
INLINE Doubles rooted_sum(Doubles a, Doubles b, Doubles order, double least_share) {
    Truths first = magnitude(a) > magnitude(b);
    Doubles greater = pick(first, a, b), tiny = every(1 / SIZE_LIMIT);
    Doubles quotient = magnitude(pick(first, b, a)) / higher(tiny, magnitude(greater));
    Doubles exponent = order * logarithm(higher(tiny, quotient));
    Doubles part = unless_nan(exponent, exponential(higher(exponent, every(-100))));
    Doubles sum = pick(a * b < 0, 1 - part, 1 + part);
    return nan_unless(sum >= least_share, greater * exponential(logarithm(sum) / order));
}

// By squaring. A square that is not used may be inexact.
INLINE Doubles exact_power(Doubles a, Doubles b, int most) {
    Doubles result = 1 + 0 * (a + b); // keeps a NaN
    for (; most > 0; most /= 2, a *= a) {
        Doubles half = round_down(b * 0.5);
        result = pick(b > 2 * half, result * a, result);
        b = half;
    }
    return result;
}

static void look_up(double *out, Slot index, size_t count, const Table *table) {
#if LANES == 16
    if (table->count <
        TABLE_IN_REGISTERS) { // as unsigned, NaN and negative places lie past the end
        Doubles first = every((double)table->first), items[TABLE_IN_REGISTERS / DOUBLES];
        memcpy(items, table->items, sizeof items);
        EACH_VECTOR {
            __m512i n = _mm512_min_epu64(_mm512_cvttpd_epi64(IN(index, i) - first),
                                         _mm512_set1_epi64(TABLE_IN_REGISTERS - 1));
            AT(out, i) = _mm512_mask_blend_pd(_mm512_test_epi64_mask(n, _mm512_set1_epi64(16)),
                                              _mm512_permutex2var_pd(items[0], n, items[1]),
                                              _mm512_permutex2var_pd(items[2], n, items[3]));
        }
        return;
    }
#endif
    EACH_VECTOR { // past the table's end there is a NaN
        Doubles a = IN(index, i) - (double)table->first, end = every((double)table->count);
        Unsigned n = as_index(pick(a >= 0, lower(a, end), end));
        for (size_t lane = 0; lane < DOUBLES; lane++)
            out[i + lane] = table->items[n[lane]];
    }
}

// The loops below work on so many vectors at once, so that their steps overlap. They repeat the
// first vector in place of those past the end.
enum { GROUP = 4 };
#define EACH_GROUP for (size_t i = 0; i < count; i += (size_t)GROUP * DOUBLES)
#define EACH_OF_GROUP _Pragma("GCC unroll 4") for (size_t n = 0; n < GROUP; n++)
#define PLACE (i + n * DOUBLES < count ? i + n * DOUBLES : i)

// An integer near a / b. Euclid's algorithm is right with any quotient, so a rough one will do.
// For b = 0 it is merely finite.
INLINE Doubles rough_quotient(Doubles a, Doubles b) {
    return nearest(a * estimated_reciprocal(b + 0x1p-60));
}

// The remainders have either sign, and are exact since none exceeds the numbers that it comes from.
static void greatest_divisors(double *out, Slot first, Slot second, size_t count) {
    EACH_GROUP {
        Doubles a[GROUP], b[GROUP];
        Truths numbers[GROUP];
        EACH_OF_GROUP {
            a[n] = IN(first, PLACE), b[n] = IN(second, PLACE);
            numbers[n] = (magnitude(a[n]) <= EXACT_LIMIT) & (magnitude(b[n]) <= EXACT_LIMIT);
            a[n] = pick(numbers[n], nearest(a[n]), every(0));
            b[n] = pick(numbers[n], nearest(b[n]), every(0));
        }
        for (Doubles going = every(1); bits_above(going, every(0));) {
            going = every(0);
            EACH_OF_GROUP {
                a[n] = product_plus(-rough_quotient(a[n], b[n]), b[n], a[n]);
                b[n] = product_plus(-rough_quotient(b[n], a[n]), a[n], b[n]);
                going += magnitude(a[n] * b[n]);
            }
        }
        EACH_OF_GROUP AT(out, PLACE) = nan_unless(numbers[n], magnitude(a[n] + b[n]));
    }
}

// A number congruent to a b, and below 0.9 m in size. It needs |a b| <= 2^50 |m|, which leaves the
// rounded quotient within 0.9 of the true one. The product's rounding error is added back.
INLINE Doubles modular_product(Doubles a, Doubles b, Doubles m, Doubles reciprocal) {
    Doubles product = a * b;
    return fused_product_plus(-nearest_product(product, reciprocal), m, product) +
           fused_product_plus(a, b, -product);
}

// NaN for a modulus that is 0 or too large for that.
INLINE Doubles reciprocal_of_modulus(Doubles m) {
    return nan_unless((magnitude(m) <= 0x1p50) & (m != 0), 1 / m);
}

// The bits of the exponent are taken from the top, in all lanes together. Under a small modulus, a
// square and its factor need only one reduction.
static void modular_powers(double *out, Slot base, Slot exponent, Slot modulus, size_t count) {
    alignas(64) double reciprocal[SLOT_SIZE];
    Doubles most = every(1), widest = every(1);
    EACH_VECTOR {
        Doubles b = IN(exponent, i), m = IN(modulus, i);
        AT(reciprocal, i) = reciprocal_of_modulus(m);
        AT(out, i) = nan_unless(b >= 0, unless_nan(IN(base, i) + AT(reciprocal, i), every(1)));
        most = higher(b, most), widest = higher(magnitude(m), widest);
    }
    bool small = highest_lane(widest) <= 0x1p25;
    for (uint64_t bit = UINT64_C(1) << ilogb(fmin(highest_lane(most), EXACT_LIMIT)); bit; bit /= 2)
        EACH_VECTOR {
            Truths set = ((Unsigned)(IN(exponent, i) + 0x1p52) & bit) != 0;
            Doubles x = AT(out, i), m = IN(modulus, i), factor = pick(set, IN(base, i), every(1));
            if (small)
                factor *= x;
            else
                factor = modular_product(x, factor, m, AT(reciprocal, i));
            AT(out, i) = modular_product(x, factor, m, AT(reciprocal, i));
        }
}

// Whether the group at i has the very operands of the vector before it, as a3 and d mostly have.
INLINE bool repeats(Slot first, Slot second, size_t i, size_t count) {
    unsigned same = ALL_DOUBLES;
    EACH_OF_GROUP same &= bits_equal(IN(first, PLACE), IN(first, i - DOUBLES)) &
                          bits_equal(IN(second, PLACE), IN(second, i - DOUBLES));
    return same == ALL_DOUBLES;
}

// Euclid's algorithm as above, with the multiples of x that give each remainder. The result is
// checked by multiplying.
static void inverses(double *out, Slot first, Slot second, size_t count) {
    EACH_GROUP {
        if (i > 0 && repeats(first, second, i, count)) {
            EACH_OF_GROUP AT(out, PLACE) = AT(out, i - DOUBLES);
            continue;
        }
        Doubles a[GROUP], b[GROUP], for_a[GROUP], for_b[GROUP];
        EACH_OF_GROUP {
            a[n] = IN(first, PLACE), b[n] = IN(second, PLACE);
            Truths served = (magnitude(a[n]) <= 0x1p48) & (b[n] > 0) & (b[n] <= 0x1p48);
            a[n] = pick(served, nearest(a[n]), every(0)), for_a[n] = nan_unless(served, every(1));
            b[n] = pick(served, nearest(b[n]), every(0)), for_b[n] = every(0);
        }
        for (Doubles going = every(1); bits_above(going, every(0));) {
            going = every(0);
            EACH_OF_GROUP {
                Doubles q = pick(b[n] != 0, -rough_quotient(a[n], b[n]), every(0));
                a[n] = product_plus(q, b[n], a[n]), for_a[n] = product_plus(q, for_b[n], for_a[n]);
                q = pick(a[n] != 0, -rough_quotient(b[n], a[n]), every(0));
                b[n] = product_plus(q, a[n], b[n]), for_b[n] = product_plus(q, for_a[n], for_b[n]);
                going += magnitude(a[n] * b[n]);
            }
        }
        EACH_OF_GROUP {
            Doubles x = IN(first, PLACE), m = IN(second, PLACE);
            Doubles inverse = a[n] * for_a[n] + b[n] * for_b[n];
            inverse -= m * round_down(inverse / m);
            Doubles excess = modular_product(inverse, x, m, 1 / m) - 1;
            Truths right = ((excess == 0) | (excess == -m)) & (inverse >= 0) & (inverse < m);
            AT(out, PLACE) = nan_unless(right, inverse);
        }
    }
}
