#include "engine/solver/solver.h"

#include <assert.h>

int64_t gcd(int64_t a, int64_t b) {
    while (b != 0) {
        int64_t remainder = a % b;
        a = b;
        b = remainder;
    }
    return a;
}

Pair pair_prepare(int64_t a1, int64_t a2) {
    assert(0 < a1 && a1 < a2);
    // Throughout, r = s a2 and next_r = next_s a2 (mod a1).
    int64_t r = a2, s = 1, next_r = a1, next_s = 0;
    while (next_r != 0) {
        int64_t q = r / next_r, new_r = r - q * next_r, new_s = s - q * next_s;
        r = next_r, s = next_s;
        next_r = new_r, next_s = new_s;
    }
    int64_t x = a1 / r;
    return (Pair){.d = r, .x = x, .y = a2 / r, .inverse = s < 0 ? s + x : s};
}

// Algorithm 1, for coprime a1 and a2. Sets all but g and d.
static Solution algorithm_1(int64_t a1, int64_t a2, int64_t a3, int64_t inverse) {
    // Step 0.
    Solution s = {.b_prev = a2, .bp_prev = a1, .p_prev = 0, .p = 1, .k = 0};

    // Step 1: a3 = a2 b'_0 - a1 b_0 with 0 < b'_0 <= a1.
    s.bp = a3 * inverse % a1;
    if (s.bp == 0)
        s.bp = a1;
    s.b = (a2 * s.bp - a3) / a1;
    if (s.b <= 0) {
        s.G = a1 * a2 + a3;
        return s;
    }

    // Step 2.
    while (s.b != 0 && s.bp != 0) {
        int64_t q = s.b_prev / s.b, qp = s.bp_prev / s.bp;
        int64_t c = lesser(q, qp);
        int64_t b = s.b_prev - c * s.b, bp = s.bp_prev - c * s.bp, p = s.p_prev + c * s.p;
        s.b_prev = s.b, s.bp_prev = s.bp, s.p_prev = s.p;
        s.b = b, s.bp = bp, s.p = p;
        s.k++;
        if (q != qp)
            break;
    }

    // Step 3.
    if (s.k % 2 == 1)
        s.G = s.b * a1 + s.bp_prev * a2 - lesser(s.b_prev * a1, s.bp * a2);
    else
        s.G = s.b_prev * a1 + s.bp * a2 - lesser(s.b * a1, s.bp_prev * a2);
    return s;
}

Solution solve_with(const Pair *pair, int64_t a3) {
    Solution solution = algorithm_1(pair->x, pair->y, a3, pair->inverse);
    solution.d = pair->d;
    solution.G *= pair->d; // Johnson
    solution.g = solution.G - pair->d * (pair->x + pair->y) - a3;
    return solution;
}

Solution solve(Triple triple) {
    Pair pair = pair_prepare(triple.a1, triple.a2);
    return solve_with(&pair, triple.a3);
}
