#include "tests/unit/harness.h"

#include "engine/base/memory.h"
#include "engine/solver/rodseth.h"
#include "engine/solver/solver.h"

static void expect_g(Triple t, int64_t g) {
    Solution solution = solve(t);
    if (solution.g != g || solution.G != g + t.a1 + t.a2 + t.a3 || rodseth(t) != solution.G)
        fail_msg("(%ld, %ld, %ld): g is %ld, the solver says %ld, Rødseth G = %ld", t.a1, t.a2,
                 t.a3, g, solution.g, rodseth(t));
}

static void both_solvers_match_brute_force_up_to_80(void **state) {
    (void)state;
    for (int64_t a3 = 3; a3 <= 80; a3++)
        for (int64_t a2 = 2; a2 < a3; a2++)
            for (int64_t a1 = 1; a1 < a2; a1++) {
                Triple t = {a1, a2, a3};
                if (gcd(gcd(a1, a2), a3) == 1)
                    expect_g(t, brute_frobenius(t));
                else
                    assert_int_equal(rodseth(t), 0);
            }
}

static void both_solvers_match_brute_force_up_to_the_limit(void **state) {
    (void)state;
    for (int round = rounds(150); round > 0; round--) {
        Triple t = draw_triple();
        expect_g(t, brute_frobenius(t));
    }
}

// The first three are the paper's worked examples. In the last, a1 divides a3, so b'_0 = a1.
static void passes_are_counted_as_printed(void **state) {
    (void)state;
    static const struct {
        Triple triple;
        int64_t G;
        int k;
    } examples[] = {{{11, 30, 117}, 384, 1},
                    {{748, 1203, 1225}, 67830, 7},
                    {{468342493, 472518070, 472714471}, 20454810386729, 4},
                    {{2, 3, 5}, 11, 0},
                    {{2, 3, 4}, 10, 1}};
    for (size_t i = 0; i < LENGTH(examples); i++) {
        assert_int_equal(solve(examples[i].triple).G, examples[i].G);
        assert_int_equal(solve(examples[i].triple).k, examples[i].k);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_solvers_match_brute_force_up_to_80),
        cmocka_unit_test(both_solvers_match_brute_force_up_to_the_limit),
        cmocka_unit_test(passes_are_counted_as_printed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
