// STEP_IS_PRIME and STEP_PRIME: a part of filter_body.h.

// Miller's test to these bases lets no composite number below `limit` pass (Jaeschke).
typedef struct {
    double limit;
    size_t count;
    double bases[7];
} Witnesses;

static const Witnesses witnesses[] = {{4759123141, 3, {2, 7, 61}},
                                      {2152302898747, 5, {2, 3, 5, 7, 11}},
                                      {341550071728321, 7, {2, 3, 5, 7, 11, 13, 17}}};

// Up to here a number times its base is small enough for modular_product.
#define TESTED_LIMIT 0x1p45

enum { MOST_TESTS = 6 * BLOCK_TRIPLES + DOUBLES };

// Tests of odd numbers m, each to its own base. The bits of m - 1 are taken from the top, down to
// the last but one. `last` is the last power that was not 1, or -1 if the exponent has been odd
// since. So in the end it is -1 just where the number passes.
typedef struct {
    alignas(64) double m[MOST_TESTS], base_less_1[MOST_TESTS];
    alignas(64) double reciprocal[MOST_TESTS], bits[MOST_TESTS], power[MOST_TESTS],
        last[MOST_TESTS];
} StrongTests;

INLINE void take_bit(StrongTests *t, size_t count, uint64_t bit, bool looks) {
    EACH_VECTOR {
        Truths set = ((Unsigned)AT(t->bits, i) & bit) != 0;
        Doubles x = AT(t->power, i), factor = product_plus(x, only(set, AT(t->base_less_1, i)), x);
        x = AT(t->power, i) = modular_product(x, factor, AT(t->m, i), AT(t->reciprocal, i));
        if (looks)
            AT(t->last, i) = pick(x == 1, pick(set, every(-1), AT(t->last, i)), x);
    }
}

// All tests advance together, so that none waits for its last product. The first two bits need no
// reduction, and nothing needs a look before the last bit that is set in some m - 1.
static void run_strong_tests(StrongTests *t, size_t count, double largest) {
    uint64_t first_look = 0, bit = UINT64_C(1) << (ilogb(largest) - 1);
    Unsigned lowest_bits = {0};
    AT(t->m, count) = every(SMALL_PRIME_LIMIT - 1), AT(t->base_less_1, count) = every(1);
    EACH_VECTOR {
        Unsigned bits = (Unsigned)(AT(t->bits, i) = AT(t->m, i) + (0x1p52 - 1));
        Doubles base = AT(t->base_less_1, i) + 1,
                square = pick((bits & 2 * bit) != 0, base * base, every(1));
        AT(t->last, i) = AT(t->power, i) = pick((bits & bit) != 0, square * base, square);
        AT(t->reciprocal, i) = 1 / AT(t->m, i), lowest_bits |= bits & -bits;
    }
    for (int lane = 0; lane < DOUBLES; lane++)
        first_look |= lowest_bits[lane];
    for (bit /= 2; bit > first_look; bit /= 2)
        take_bit(t, count, bit, false);
    for (; bit > 1; bit /= 2)
        take_bit(t, count, bit, true);
}

// Keeps those lanes of a list that pass to all the bases.
static size_t keep_passing(uint16_t *lanes, size_t count, Slot value, const double *bases,
                           size_t base_count, double largest) {
    if (count == 0)
        return 0;
    StrongTests t;
    for (size_t b = 0; b < base_count; b++)
        for (size_t i = 0; i < count; i++)
            t.m[b * count + i] = value.values[lanes[i]],
                            t.base_less_1[b * count + i] = bases[b] - 1;
    run_strong_tests(&t, base_count * count, largest);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        bool passed = true;
        for (size_t b = 0; b < base_count; b++)
            passed &= t.last[b * count + i] == -1;
        lanes[kept] = lanes[i], kept += passed;
    }
    return kept;
}

// The lanes with no prime factor up to 31.
INLINE unsigned survives_division(Doubles a) {
    static const double primes[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31};
    Doubles rests = every(1);
#pragma GCC unroll 11
    for (size_t n = 0; n < LENGTH(primes); n++)
        rests *= product_plus(nearest_product(a, every(1 / primes[n])), every(-primes[n]), a);
    return bits_above(magnitude(rests), every(0));
}

static bool is_large_prime(double n) {
    mp_limb_t limb = (mp_limb_t)n;
    mpz_t number;
    return primality(mpz_roinit_n(number, &limb, 1)) == SURELY_PRIME;
}

// Small numbers are looked up. The others go through trial division, and Miller's test to base 2.
// Nearly all that pass are primes, so the other bases are tried at once.
static void test_primes(double *out, Slot value, size_t count) {
    uint16_t lanes[SLOT_SIZE];
    size_t listed = 0;
    Doubles most = every(0);
    for (size_t i = 0; i < count; i += DOUBLES) {
        Doubles a = IN(value, i);
        unsigned large = bits_at_least(a, every(SMALL_PRIME_LIMIT)) & lanes_before(count - i);
        unsigned tested = large & bits_above(every(TESTED_LIMIT), a);
        AT(out, i) = unless_nan(a, every(0));
        if (bits_above(every(SMALL_PRIME_LIMIT), a)) {
            Unsigned n = as_index(pick((a > 0) & (a < SMALL_PRIME_LIMIT), a, every(0))), bytes;
            for (int lane = 0; lane < DOUBLES; lane++)
                bytes[lane] = small_prime_bits[n[lane] / 8];
            AT(out, i) += pick((bytes >> n % 8 & 1) != 0, every(1), every(0));
        }
        for (unsigned rest = large & ~tested; rest; rest &= rest - 1)
            out[i + (size_t)__builtin_ctz(rest)] = is_large_prime(a[__builtin_ctz(rest)]);
        if (!tested)
            continue;
        most = higher(pick(truths_of(tested), a, most), most);
        tested &= survives_division(a);
#pragma GCC unroll 8
        for (size_t lane = 0; lane < DOUBLES; lane++)
            lanes[listed] = (uint16_t)(i + lane), listed += tested >> lane & 1;
    }
    double largest = highest_lane(most);
    const Witnesses *w = witnesses;
    while (largest >= w->limit)
        w++;
    listed = keep_passing(lanes, listed, value, w->bases, 1, largest);
    listed = keep_passing(lanes, listed, value, w->bases + 1, w->count - 1, largest);
    while (listed > 0)
        out[lanes[--listed]] = 1;
}

// 1 in place of an index that has no prime, or that lies past the end.
INLINE Doubles prime_index(Doubles a, size_t left) {
    return pick((a >= 1) & (a <= PRIME_INDEX_LIMIT) & truths_of(lanes_before(left)), a, every(1));
}

static void look_up_primes(double *out, Slot index, size_t count) {
    Doubles highest = every(1);
    EACH_VECTOR highest = higher(prime_index(IN(index, i), count - i), highest);
    const uint32_t *primes = first_primes((int64_t)highest_lane(highest));
    EACH_VECTOR {
        Doubles a = IN(index, i), served = prime_index(a, count - i);
        Unsigned n = as_index(served - 1), found;
        for (int lane = 0; lane < DOUBLES; lane++)
            found[lane] = primes[n[lane]];
        Doubles prime = (Doubles)(found | (Unsigned)every(0x1p52)) - 0x1p52;
        AT(out, i) = nan_unless(served == a, prime);
    }
}
