#include "tests/unit/harness.h"

#include "engine/solver/invariants.h"

enum { BOUND = 100, REACH = BOUND * BOUND };

static bool is_combination(int64_t n, int64_t a, int64_t b) {
    while (n >= 0 && n % a != 0)
        n -= b;
    return n >= 0;
}

static void check(Triple t) {
    static bool reached[REACH];
    int64_t gaps = 0, g = -1;
    for (int64_t n = 0; n <= g + t.a1; n++) {
        reached[n] = n == 0 || (n >= t.a1 && reached[n - t.a1]) ||
                     (n >= t.a2 && reached[n - t.a2]) || (n >= t.a3 && reached[n - t.a3]);
        if (!reached[n])
            gaps++, g = n;
    }
    bool symmetric = true;
    for (int64_t n = 0; n <= g; n++)
        symmetric &= reached[n] != reached[g - n];
    bool minimal = t.a2 % t.a1 != 0 && !is_combination(t.a3, t.a1, t.a2);
    bool coprime = gcd(t.a1, t.a2) * gcd(t.a1, t.a3) * gcd(t.a2, t.a3) == 1;
    Solution s = solve(t);
    if (s.g != g || genus(t, &s) != gaps || is_symmetric(t, &s) != symmetric ||
        is_minimal(t, &s) != minimal || is_pairwise_coprime(t) != coprime)
        fail_msg("(%ld, %ld, %ld)", t.a1, t.a2, t.a3);
}

static void invariants_match_brute_force_up_to_100(void **state) {
    (void)state;
    for (int64_t a3 = 3; a3 <= BOUND; a3++)
        for (int64_t a2 = 2; a2 < a3; a2++)
            for (int64_t a1 = 1; a1 < a2; a1++)
                if (gcd(gcd(a1, a2), a3) == 1)
                    check((Triple){a1, a2, a3});
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(invariants_match_brute_force_up_to_100)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
