#include "engine/solver/rodseth.h"

#include <assert.h>

// Returns gcd(a, m), and in `factor` a number that multiplies a to it modulo m.
static int32_t extended_gcd(int32_t a, int32_t m, int32_t *factor) {
    int32_t of_a = 1, of_m = 0;
    while (m != 0) {
        int32_t quotient = a / m, rest = a % m, of_rest = of_a - quotient * of_m;
        a = m, of_a = of_m;
        m = rest, of_m = of_rest;
    }
    *factor = of_a;
    return a;
}

int64_t rodseth(Triple triple) {
    int32_t inverse, unused;
    int32_t d = extended_gcd((int32_t)triple.a2, (int32_t)triple.a1, &inverse);
    if (d > 1 && extended_gcd((int32_t)triple.a3, d, &unused) > 1)
        return 0;
    int32_t a = (int32_t)triple.a1 / d;
    assert(a > 0);
    int64_t b = (int32_t)triple.a2 / d, c = triple.a3;

    // Expand a / s_0, where b s_0 = c (mod a), as a continued fraction with negative remainders
    // s, until s / p falls to c / b.
    int32_t s = a, p = 0, next_s = (int32_t)(c * (inverse + (int64_t)a) % a), next_p = 1;
    while (next_s * b > next_p * c) {
        // A long run of quotients 2 is an arithmetic progression, and is crossed in one jump.
        int32_t fall = s - next_s, rise = next_p - p;
        if (fall < next_s / 32) {
            int64_t above = (next_s * b - next_p * c - 1) / (fall * b + rise * c);
            int32_t steps = (int32_t)lesser(next_s / fall - 1, above);
            next_s -= steps * fall, next_p += steps * rise;
            s = next_s + fall, p = next_p - rise;
        }
        int32_t q = (s - 1) / next_s + 1;
        int32_t new_s = (q - 1) * next_s - s + next_s, new_p = q * next_p - p;
        s = next_s, p = next_p;
        next_s = new_s, next_p = new_p;
    }
    return d * (b * s + c * next_p - lesser(b * next_s, c * p));
}
