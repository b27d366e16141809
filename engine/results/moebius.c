#include "engine/results/moebius.h"

#include <assert.h>
#include <stdlib.h>

void divisors_of(int64_t a3, Divisors *divisors) {
    assert(0 < a3 && a3 <= LEVEL_LIMIT);
    divisors->level = a3;
    divisors->count = 1;
    divisors->signed_divisor[0] = 1;
    for (int32_t rest = (int32_t)a3, p = 2; rest > 1; p += 1 + p % 2) {
        if (p * p > rest)
            p = rest;
        if (rest % p != 0)
            continue;
        while (rest % p == 0)
            rest /= p;
        for (int i = 0; i < divisors->count; i++)
            divisors->signed_divisor[divisors->count + i] = -p * divisors->signed_divisor[i];
        divisors->count *= 2;
    }
}

static int64_t choose_3(int64_t n) {
    return n < 3 ? 0 : n * (n - 1) * (n - 2) / 6;
}

// Triples of multiples of d, coprime or not, with a3 from min to max.
static int64_t multiples(const Search *search, int64_t d, int64_t min, int64_t max) {
    int64_t below = (search->a1_min - 1) / d, top = search->a1_max / d;
    int64_t n = max / d, m = (min - 1) / d;
    return choose_3(n - below) - choose_3(n - top) - (choose_3(m - below) - choose_3(m - top));
}

int64_t count_level(const Search *search, int64_t a3) {
    Divisors divisors;
    divisors_of(a3, &divisors);
    int64_t count = 0;
    for (int i = 0; i < divisors.count; i++) {
        int32_t d = divisors.signed_divisor[i];
        count += (d < 0 ? -1 : 1) * multiples(search, abs(d), a3, a3);
    }
    return count;
}

int64_t count_levels(const Search *search, int64_t min, int64_t max) {
    int64_t count = 0;
    if (max - min < max / 200) { // too few levels to pay for a table of mu
        for (int64_t a3 = min; a3 <= max; a3++)
            count += count_level(search, a3);
        return count;
    }
    // The mu of the divisors of any n > 1 add up to 0, which gives each from the smaller ones.
    int16_t *mu = allocate((size_t)max + 2, sizeof *mu);
    mu[1] = 1;
    for (int64_t d = 1; d <= max; d++) {
        if (mu[d] == 0)
            continue;
        for (int64_t n = 2 * d; n <= max; n += d)
            mu[n] = (int16_t)(mu[n] - mu[d]);
        count += mu[d] * multiples(search, d, min, max);
    }
    free(mu);
    return count;
}
