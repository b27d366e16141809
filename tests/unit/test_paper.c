// The built-in checks, and the statements of the paper that are not about one triple at a time.
#include "tests/unit/harness.h"

#include "engine/base/memory.h"
#include "engine/claims/big_builtin.h"
#include "engine/solver/invariants.h"

static Verdict judge(Builtin claim, Triple t, int64_t g, int k) {
    return builtin_judge(claim, (Case){triple_key(t), g, k}, gcd(t.a1, t.a2),
                         &(Ranked){.ratio = 0});
}

// With invented values of g and k, since two of the three claims are true.
static void each_check_can_fail(void **state) {
    (void)state;
    Triple t = {21, 23, 24};
    assert_true(judge(ERDOS_GRAHAM, t, 242, 3).violated);
    assert_true(judge(ERDOS_GRAHAM, t, 241, 3).equal);
    assert_false(judge(ERDOS_GRAHAM, t, 241, 3).violated);
    assert_true(judge(UPPER_BOUND, t, 234 - 68, 3).violated);
    assert_true(judge(UPPER_BOUND, t, 234 - 68, 3).equal);
    assert_false(judge(UPPER_BOUND, t, 233 - 68, 3).violated);
    assert_false(judge(UPPER_BOUND, (Triple){21, 24, 25}, 9999, 3).applies);
    static const int64_t least_a1[] = {2, 3, 7, 18, 47, 123, 322, 843, 2207, 5778};
    for (int k = 2; k < 12; k++) {
        int64_t a1 = least_a1[k - 2];
        assert_false(judge(ITERATION_BOUND, (Triple){a1, a1 + 1, 9999}, 0, k).violated);
        assert_true(judge(ITERATION_BOUND, (Triple){a1 - 1, a1, 9999}, 0, k).violated);
        assert_true(iteration_bound_reach(k, 1.5) >= a1 - 1);
    }
}

static void the_infinite_family_breaks_theorem_4_1(void **state) {
    (void)state;
    for (int64_t a = 35; a + 3 <= LEVEL_LIMIT; a += 2) {
        Triple t = {a, a + 2, a + 3};
        Solution s = solve(t);
        assert_int_equal(s.k, 3);
        assert_true(3 * s.G >= a * a + 8 * a + 6);
        assert_true(judge(UPPER_BOUND, t, s.g, s.k).violated);
    }
}

static void theorem_3_4_family_takes_6m_plus_1_passes(void **state) {
    (void)state;
    BigSolution s;
    mpz_t f1, f2, f3, big;
    big_init(&s);
    mpz_inits(f1, f2, f3, big, NULL);
    for (unsigned long m = 1; m <= 100; m++) {
        mpz_fib2_ui(f2, f1, 6 * m + 2);
        mpz_add(f3, f1, f2);
        mpz_add_ui(big, f3, 1);
        mpz_set(s.a[0], f1), mpz_addmul(s.a[0], big, f2);
        mpz_set(s.a[1], f1), mpz_addmul(s.a[1], big, f3);
        mpz_mul(s.a[2], big, big);
        assert_true(big_prepare(&s));
        big_solve(&s, NULL, NULL);
        assert_int_equal(s.k, 6 * m + 1);
        assert_int_equal(mpz_cmp_ui(s.d, 1), 0);
    }
    mpz_clears(f1, f2, f3, big, NULL);
    big_clear(&s);
}

static void proposition_3_6_gives_the_gcd(void **state) {
    (void)state;
    for (int round = rounds(5000); round > 0; round--) {
        int64_t v = draw(2, 30000), u = draw(1, v - 1);
        int64_t difference =
            solve((Triple){u, v, 2 * u * v + 1}).G - solve((Triple){u, v, u * v + 1}).G;
        assert_int_equal(difference, gcd(u, v) * u * v);
    }
}

static int64_t least_multiple(int64_t a, int64_t b, int64_t c) {
    for (int64_t m = 1;; m++)
        for (int64_t rest = m * a; rest >= 0; rest -= c)
            if (rest % b == 0)
                return m;
}

// Lemma 2.3 overlooks that tie, and Lemma 2.5 leans on it; (5, 6, 9) is the first case.
// With k = 0 the loop has made no terms for the lemma to speak of.
static void lemma_2_5_fails_exactly_where_the_final_terms_tie(void **state) {
    (void)state;
    for (int64_t a3 = 3; a3 <= 70; a3++)
        for (int64_t a2 = 2; a2 < a3; a2++)
            for (int64_t a1 = 1; a1 < a2; a1++) {
                if (gcd(a1, a2) != 1)
                    continue;
                Solution s = solve((Triple){a1, a2, a3});
                bool holds = odd_terms(&s).b == least_multiple(a1, a2, a3) &&
                             even_terms(&s).bp == least_multiple(a2, a1, a3);
                bool tie = s.last.b == s.previous.b || s.last.bp == s.previous.bp;
                if (s.k > 0 && holds == (tie && s.last.b * s.last.bp != 0))
                    fail_msg("(%ld, %ld, %ld)", a1, a2, a3);
            }
}

static void the_worked_examples_end_in_the_printed_terms(void **state) {
    (void)state;
    Solution s = solve((Triple){468342493, 472518070, 472714471});
    assert_true(s.previous.b == 21733 && s.last.b == 4 && s.previous.bp == 3 && s.last.bp == 21751);
    s = solve((Triple){11, 30, 117});
    assert_true(s.previous.b == 3 && s.last.b == 24 && s.previous.bp == 5 && s.last.bp == 1);
    s = solve((Triple){748, 1203, 1225});
    assert_true(s.previous.b == 35 && s.previous.bp == 35 && s.last.bp == 1);
}

static void gmp_agrees_with_64_bits(void **state) {
    (void)state;
    BigSolution big;
    BigSides sides;
    big_init(&big), mpz_init(sides.left), mpq_init(sides.right);
    for (int round = rounds(20000); round > 0; round--) {
        Triple t = draw_triple();
        Solution s = solve(t);
        mpz_set_si(big.a[2], t.a1), mpz_set_si(big.a[0], t.a2), mpz_set_si(big.a[1], t.a3);
        assert_true(big_prepare(&big));
        big_solve(&big, NULL, NULL);
        bool same = mpz_cmp_si(big.g, s.g) == 0 && big.k == s.k &&
                    mpz_cmp_si(big.genus, genus(t, &s)) == 0 &&
                    big.symmetric == is_symmetric(t, &s) &&
                    (big_minimal_generators(&big) == 7) == is_minimal(t, &s);
        for (Builtin claim = 0; claim < BUILTIN_COUNT; claim++) {
            Verdict a = big_judge(claim, &big, &sides);
            Verdict b =
                builtin_judge(claim, (Case){triple_key(t), s.g, s.k}, s.d, &(Ranked){.ratio = 9});
            same &= a.applies == b.applies && a.violated == b.violated && a.equal == b.equal;
        }
        if (!same)
            fail_msg("(%ld, %ld, %ld)", t.a1, t.a2, t.a3);
    }
    big_clear(&big), mpz_clear(sides.left), mpq_clear(sides.right);
}

static void ignore_terms(long index, const BigTerms *terms, mpz_srcptr q, mpz_srcptr qp,
                         void *context) {
    (void)index, (void)terms, (void)q, (void)qp, (void)context;
}

static bool same_terms(const BigTerms *a, const BigTerms *b) {
    return !mpz_cmp(a->b, b->b) && !mpz_cmp(a->bp, b->bp) && !mpz_cmp(a->p, b->p);
}

// With a trace the passes are made one by one. Long runs of equal bits give large quotients and
// near ties, and a large a3 ends the passes while the terms are still long.
static void long_numbers_end_in_the_same_terms_without_a_trace(void **state) {
    (void)state;
    BigSolution quick, traced;
    gmp_randstate_t random;
    big_init(&quick), big_init(&traced), gmp_randinit_default(random);
    gmp_randseed_ui(random, (unsigned long)draw(0, INT32_MAX));
    for (int round = rounds(3000); round > 0; round--) {
        int64_t bits = draw(100, 700);
        for (int i = 0; i < 3; i++) {
            int64_t more = draw(0, 1) * draw(0, i == 2 ? bits : 80);
            (draw(0, 1) ? mpz_rrandomb : mpz_urandomb)(quick.a[i], random,
                                                       (mp_bitcnt_t)(bits + more));
            mpz_add_ui(quick.a[i], quick.a[i], 1), mpz_set(traced.a[i], quick.a[i]);
        }
        if (!big_prepare(&quick) || !big_prepare(&traced))
            continue;
        big_solve(&quick, NULL, NULL), big_solve(&traced, ignore_terms, NULL);
        assert_int_equal(quick.k, traced.k);
        assert_true(same_terms(&quick.odd, &traced.odd) && same_terms(&quick.even, &traced.even));
    }
    big_clear(&quick), big_clear(&traced), gmp_randclear(random);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_check_can_fail),
        cmocka_unit_test(the_infinite_family_breaks_theorem_4_1),
        cmocka_unit_test(theorem_3_4_family_takes_6m_plus_1_passes),
        cmocka_unit_test(proposition_3_6_gives_the_gcd),
        cmocka_unit_test(lemma_2_5_fails_exactly_where_the_final_terms_tie),
        cmocka_unit_test(the_worked_examples_end_in_the_printed_terms),
        cmocka_unit_test(gmp_agrees_with_64_bits),
        cmocka_unit_test(long_numbers_end_in_the_same_terms_without_a_trace),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
