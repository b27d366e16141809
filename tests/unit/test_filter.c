#include "tests/unit/harness.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/filter/format_1_faults.h"
#include "engine/language/names.h"
#include "tests/unit/filter_check.h"
#include "tests/unit/random_claim.h"

static void check(const char *statement, int lanes) {
    Error error;
    Claim *claim = claim_parse("test", statement, &error);
    if (!claim)
        fail_msg("%s", error.message);
    assert_true(filter_matches_evaluator(claim, draw(0, 2) ? draw_level() : draw(3, 60), lanes));
    claim_free(claim);
}

static void random_claims_match_the_reference(void **state) {
    (void)state;
    for (int round = rounds(1000); round > 0; round--) {
        char *statement = random_statement(round % 8 ? RANDOM_WILD : RANDOM_TAME, (int)draw(1, 4));
        check(statement, round % 100 ? 12 : 700);
        free(statement);
    }
}

// Each is wrong somewhere if doubles are trusted.
static void close_calls_match_the_reference(void **state) {
    (void)state;
    static const char *const statements[] = {
        "G^3 + 1 > G^3",
        "(G^2 + 1) - G^2 == 1",
        "sqrt(a1)^2 <= a1",
        "floor(sqrt(G^2)) == G",
        "floor(G^3 / G^2) >= G",
        "G / 3 + G / 7 == G * 10 / 21",
        "a1 * 0.1 * 3 < a1 * 0.3",
        "sqrt(G^4 + 1) - G^2 > 0",
        "(a1 * a2 * a3)^2 % 7 < 3",
        "G * pi > G * 3.141592653589793",
        "G^60 / G^59 == G",
        "log(1 + 1 / G^2) > 0",
        "G * a1 * a2 * a3 == a3 * a2 * a1 * G",
        "(G + a1)^3 - G^3 <= 3 * G * a1 * (G + a1) + a1^3 + k % 2 * 2^32 * 2^32",
        "(G^2 * a1 + 1) / (k - 1) == (a1 * G * G + d) / (k - 1)",
        "G^5 + 2^40 * 2^24 * d == G * G^4",
        "1 == 0.1", // no step at all for each triple
        "2 * G <= G",
        "G * sqrt(2) < G",
        "a1 < a2",
        "G < a1",
        // Composite, though they pass Miller's test to the first 3, 4, 5 and 6 primes.
        "is_prime(25326000 + d)",
        "is_prime(3215031750 + d)",
        "is_prime(4759123140 + d)", // and this to 2, 7 and 61
        "is_prime(2152302898746 + d)",
        "is_prime(3 * 2^30 + d) + is_prime(5 * 2^25 + d) < 2", // primes, with a long run of zeros
        "is_prime(if(a1 % 2 == 0, 7340032, 2^44 + 6) + d)",    // primes of very different lengths
        "is_prime(3474749660382 + d)",
        "G <= 3 * sqrt(a1 * a2 * a3) / 2",
        "if(k > 1, G^3 + 1, G^3 * (2 + a3 % 2 * a1)) <= G^3 + a3 % 3",
        "G == a1 - 9",
        "sqrt(-binomial(a1, k - 2)) >= 0", // a binomial of 0, whose numerator must be 0 too
        "log(1 / 2 - binomial(a2, k - 3)) < 0",
        "sqrt((5 - a1) * (5 - a3 * 2)) < G",
        "floor(a1 * a3 / sqrt(a3 * a1 * a3 * a1)) == 1",
        "floor(log(a1, 2)) < log(2 * a1, 2)",
        "log(a1^2, a1) <= 2 when a1 > 1",
        "ceil(log(d, 4) * 2) == log(d, 2) when log(a1, 3) % 1 != 0",
        "2 * genus >= g + 1 when minimal or pairwise_coprime",
        "b_prev * bp - b * bp_prev + p * p_prev >= (-1)^k * a3",
    };
    for (int round = rounds(3); round > 0; round--)
        for (size_t i = 0; i < LENGTH(statements); i++)
            check(statements[i], round % 3 ? 60 : 600);
}

// The exact difference varies from lane to lane, and the lanes fill several blocks.
static void settled_differences_match_in_every_lane(void **state) {
    (void)state;
    Error error;
    Claim *claim = claim_parse("test", "G^2 * a1 + a1 % 5 <= a1 * G * G + k % 3", &error);
    assert_non_null(claim);
    for (int round = rounds(3); round > 0; round--)
        assert_true(filter_matches_evaluator(claim, draw(200000, 400000), 1500));
    claim_free(claim);
}

// Not a constant, for which the parser may refuse a pattern such as (-1)^X.
static char *varying_part(void) {
    for (;;) {
        char *part = random_measure(RANDOM_TAME, 1), *when = strstr(part, " when ");
        if (when)
            *when = '\0';
        Error error;
        char *statement = format_text("%s > g", part);
        Claim *claim = claim_parse("part", statement, &error);
        assert_non_null(claim);
        bool varies = !claim->items[claim->left].constant;
        claim_free(claim), free(statement);
        if (varies)
            return part;
        free(part);
    }
}

// Ties, powers and remainders that doubles alone cannot tell. Many are false on some triples, or
// undefined. X, Y and Z stand for the same random expression throughout.
static void ties_and_large_numbers_match_the_reference(void **state) {
    (void)state;
    static const char *const patterns[] = {
        "sqrt(X^2) == X",
        "sqrt(X)^2 <= X",
        "sqrt(X) * sqrt(Y) == sqrt(X * Y)",
        "X * sqrt(Y) >= sqrt(X^2 * Y)",
        "sqrt(12 * X / Y) == 2 * sqrt(3) * sqrt(X) / sqrt(Y)",
        "(sqrt(X) - sqrt(Y))^2 == X + Y - 2 * sqrt(X * Y)",
        "(X - Y) / (sqrt(X) + sqrt(Y)) == sqrt(X) - sqrt(Y)",
        "2 * max(X, Y) == X + Y + sqrt((X + Y)^2 - 4 * X * Y)",
        "2 * X <= X + Y - sqrt((X - Y)^2)",
        "sqrt(X) + Y == sqrt(X) + Z",
        "phi^2 * X == phi * X + Y",
        "X^(3/2) == X * sqrt(abs(X))",
        "X < Y when sqrt(Z^2) == Z or sqrt(X) * sqrt(X) != Y",
        "max(sqrt(X), Y) >= sqrt(X)",
        "abs(sqrt(X) - Y) == if(k > 1, sqrt(X) - Y, min(Y - sqrt(X), Z))",
        "sqrt(X^2 + k % 2) - X > 0",
        "0 <= X^5 / Y - X^4 * (X + k - 1) / Y",
        "(2G - L1 a1 - L2 a2 - L3 a3) / 2 == sqrt((g - pf_min)^2 / 4)",
        "X < Y when sqrt(Z^2 + 2 * Z + 1) != -Z - 1",
        "log(X * Y) == log(X) + log(Y)",
        "3 * log(X) - log(Y) <= log(X^3 / Y)",
        "2 * log(X) == log(X^2 + k % 2)",
        "X^(1/3) * X^(2/3) == X",
        "pi * X == X * pi",
        "sqrt(2 * X) > sqrt(X)",
        "pi * X * Y < 3 * Y * X",
        "X^60 >= Y^70",
        "X^a1 / Y <= Z^a2",
        "X^200 * Y == Y * (X^20)^10",
        "(1 + 1 / X)^(X + d - 1) < 3",
        "(X - 9)^(k + 1) >= Y^(k - 1)",
        "(-1)^X * Y <= Y",
        "(-1)^(X^9 + a1) == (-1)^(Y + d - 1)",
        "X^7 % Y == (X % Y)^7 % Y",
        "(X^(Y + d - 1) + Z^5) % (a1 * a2 + 1) < a1 * a2",
        "(X^1000)^9 % 7 < 9",
        "gcd(X^4 + 1, Y) + lcm(X, Z) > 1",
        "(X + Y)^5 - X^5 - Y^5 == 5 * X * Y * (X + Y) * (X^2 + X * Y + Y^2)",
        "X^4 + k % 2 * 2^32 * 2^32 == X^4 or X^4 + Y < X^4",
        "((((X^3 + 1) - X^3) * Y^3 - Y^3) + Z^4) - Z^4 - k + k <= 0",
        "floor(sqrt(X^2 + k - 1)) + ceil((Y^3 + k - 1)^(1/3)) <= X + Y",
        "floor(log(2^k + X % 3 - 1, 2)) <= ceil(log(Y, 3))",
        "inverse(X, Y) < Y",
        "is_prime(X * 2^k * 99991 + 1)",
        "fib(a3 % 2000) > 2^(a1 % 1400)",
        "binomial(X, k) * factorial(k) <= X^k",
        "phi^k == fib(k) * phi + fib(k - 1)",
        "fib(a1 % 99)^9 % 4 < 2 when is_prime(2^(a3 % 70) - 1)",
    };
    static const char *const plain[] = {"a1",    "a2", "a3",      "G",      "g",
                                        "genus", "k",  "a1 * a2", "g - a3", "d"};
    for (int round = rounds(12); round > 0; round--)
        for (size_t i = 0; i < LENGTH(patterns); i++) {
            char *parts[3];
            for (int n = 0; n < 3; n++)
                parts[n] =
                    draw(0, 3) ? copy_text(plain[draw(0, LENGTH(plain) - 1)]) : varying_part();
            Text text;
            text_open(&text);
            for (const char *c = patterns[i]; *c; c++)
                *c >= 'X' && *c <= 'Z' ? fprintf(text.out, "(%s)", parts[*c - 'X'])
                                       : putc(*c, text.out);
            char *statement = text_close(&text);
            check(statement, round % 12 ? 10 : 100);
            free(statement), free(parts[0]), free(parts[1]), free(parts[2]);
        }
}

// Values beyond a double, and remainders on either side of the reference evaluator's limits.
static void huge_numbers_match_the_reference(void **state) {
    (void)state;
    static const char *const statements[] = {
        "k^(G % 3000) > g",
        "log(k^a3 + g) <= a3 * log(k + 1) - log(factorial(a1 % 200))",
        "(k - 3)^a3 + (a1 % 5)^a2 <= 2^(a3 + k) - G",
        "2^(a1 + 600) - 2^(a1 + 599) * k >= a1 * 2^(a1 + 590) / a2",
        "max(3^(a2 + 400), -G^a1) > abs(-5^a1) + sqrt(7^a3) / 10^300",
        "g < a3 when if(k > 1, 2^a3, G) >= 3^a1 or a1^700 == (a1 + k)^700",
        "fib(a3 % 900) >= fib(a3 % 900 - 1) + fib(a3 % 900 - k)",
        "lucas(a1 % 1200 - 9) * G < factorial(a2 % 300)",
        "((a3 % 2) * 2^(131070 + a1 % 5) + g) % 7 < 5",
        "k < 9 when (a3 % 3 + 3)^(65535 + a1 % 3) % 11 == 1",
        "a1^(g % 9999) % (G * a2 * a3 + 1) < G * a2",
        "(3^(30000 + a1 % 2 * 20000))^2 % 5 < 3",
    };
    for (int round = rounds(3); round > 0; round--)
        for (size_t i = 0; i < LENGTH(statements); i++) {
            Error error;
            Claim *claim = claim_parse("test", statements[i], &error);
            assert_true(filter_matches_evaluator(claim, draw(300, 1500), 10));
            claim_free(claim);
        }
}

// The gaps of (2, 3, a3) and (3, 4, 5) are so few that every term of the series shows.
static void small_sums_of_gaps_are_right(void **state) {
    (void)state;
    Error error;
    Claim *claim = claim_parse("test", "if(a1 == 2, gap_sum(3), gap_sum(5) / 33) <= 1", &error);
    for (int round = rounds(20); round > 0; round--)
        assert_true(filter_matches_evaluator(claim, 5, 4));
    claim_free(claim);
}

// A filter that left everything open would match the reference too.
static void ordinary_claims_stay_in_the_vector_code(void **state) {
    (void)state;
    static const char *const statements[] = {
        "(-1)^g * G / 3 < a3^2",
        "(1 - a1)^k < G",
        "sqrt(g^2) == abs(g)",
        "(sqrt(a1) + sqrt(G))^2 == a1 + G + 2 * sqrt(a1 * G)",
        "2 * max(g, a1^2) == g + a1^2 + sqrt((g + a1^2)^2 - 4 * g * a1^2)",
        "g > 0 when sqrt(G)^2 == G and G^3 + 1 > G^3",
        "log(G * a2) == log(G) + log(a2)",
        "floor(log(2^k, 2)) + floor((a1^3)^(1/3)) < G",
        "(g^5 + 2^a1) % a3 < gcd(g^5, a1)",
        "g^100 < a3^200",
        "k^G + fib(a3) > 3^a1 - g when 2^a2 > G",
        "2^g % 7 + (a1^G + 1) % 5 < 12 when 1 / (k - 1) > 0",
        "log(factorial(a1)) < G",
        "gap_sum(3) + gap_sum(9) > prime(G)",
        "G / (k - 1) > 0",
        "inverse(a3, a1) < G when is_prime(a1 * a2 * a3 + 2)",
        "pell(k) * binomial(a3, k) < factorial(k) * G",
        "catenary + delta_min + delta_max + residue + p_genus(1) + p_genus(4) < p_frobenius(2)",
        "denumerant(a1 * a2) + g(a1, a2, a3 + 1) + gap_sum(1) < gap_sum(2)",
    };
    for (size_t i = 0; i < LENGTH(statements); i++) {
        Error error;
        Claim *claim = claim_parse("test", statements[i], &error);
        if (!filter_decides_alone(claim))
            fail_msg("%s", statements[i]);
        claim_free(claim);
    }
}

// Whole levels of violations, between levels that hold narrowly or with equality.
static void a_run_of_violations_may_end(void **state) {
    (void)state;
    static const char *const statements[] = {"if(a3 % 2 == 0, 5 + a1, 0.75) < 1",
                                             "if(a3 % 2 == 0, 5 + a1, 1) <= 1"};
    for (size_t i = 0; i < LENGTH(statements); i++) {
        Error error;
        Claim *claim = claim_parse("test", statements[i], &error);
        for (int round = rounds(3); round > 0; round--)
            assert_true(filter_matches_evaluator(claim, 2 * draw(5000, 50000), 600));
        claim_free(claim);
    }
}

// With so few lanes all are ranked, and each ratio shows the value.
static void check_value(const char *value, int times) {
    char *statement = format_text("(%s) + 2 < 10^15", value);
    for (int round = rounds(times); round > 0; round--)
        check(statement, 8);
    free(statement);
}

static void every_name_matches_the_reference(void **state) {
    (void)state;
    for (const Name *name = name_table; name < name_table + name_count; name++)
        if (name->kind == NAME_VARIABLE)
            check_value(name->name, 40);
    static const char *const values[] = {"lcm(a1, b - 3)",
                                         "lcm(g, a3)",
                                         "is_prime(g)",
                                         "is_prime(a1 / 2)",
                                         "prime(a1 - 1)",
                                         "binomial(9 - a1, 4)",
                                         "p_frobenius(1)",
                                         "p_genus(1)",
                                         "gap_sum(1) / G",
                                         "gap_sum(2) / G^2",
                                         "gap_sum(3) / G^3",
                                         "gap_sum(4) / G^4",
                                         "gap_sum(7) / G^7",
                                         "inverse(a3, a1)",
                                         "is_prime(2 * G + 1)",
                                         "is_prime(a1 * a3 + a2)",
                                         "p_frobenius(2)",
                                         "p_frobenius(3)",
                                         "p_frobenius(15)",
                                         "p_genus(2)",
                                         "p_genus(7)",
                                         "p_frobenius(4)",
                                         "p_genus(5)",
                                         "prime(G % 9999)",
                                         "is_prime(a1 * a2 * a3 + 1)",
                                         "denumerant(g + a1)",
                                         "denumerant(5 * G - 99)",
                                         "denumerant(a1 * a2 * a3)",
                                         "denumerant(a2 - 9)",
                                         "g(a3, a1, a2 + 1)",
                                         "genus(a2, a3 - 7, a1)",
                                         "g(a1 / d, a2 / d, a3)",
                                         "genus(k, a1, a3)",
                                         "pell(k)",
                                         "log(G)",
                                         "G^(1/k)"};
    for (size_t i = 0; i < LENGTH(values); i++)
        check_value(values[i], 50);
}

// Without their formulas, these are names that the filter has never heard of.
static void a_name_with_no_vector_form_is_left_to_the_reference(void **state) {
    (void)state;
    static const char *const statements[] = {"catenary == r13",
                                             "residue >= 0",
                                             "residue^a3 + 2^a3 > 0",
                                             "residue * 0 == 0",
                                             "2^residue % 7 == 1",
                                             "sqrt(residue)^2 == delta_max",
                                             "a1 / residue < 1",
                                             "p_genus(0) > genus",
                                             "a1 < a2 when pseudo_symmetric or residue > 1",
                                             "fib(residue) < 2",
                                             "binomial(a1, residue) > 1",
                                             "gap_sum(residue % 3) > g"};
    for (size_t i = 0; i < LENGTH(statements); i++) {
        Error error;
        Claim *claim = claim_parse("test", statements[i], &error);
        Claim *expanded = claim->expanded;
        claim->expanded = NULL;
        if (filter_decides_alone(claim))
            fail_msg("%s", statements[i]);
        assert_true(filter_matches_evaluator(claim, draw(20, 200), 20));
        claim->expanded = expanded;
        claim_free(claim);
    }
}

// The filter gives up the only part of each condition that varies with the level, and the sides
// share what that part was made of.
static const char *const sharing[] = {
    "abs(g - 100) > 0 when a1 > 1 or gcd(g^5, a1) == 1",
    "g <= a1*a2 - a1 - a2 when d == 1 and (a1 % 2 == 0 or gcd(g^2 + 1, a1) == 1)",
    "genus < 2 * a3 when a2 > 2 or lucas_u(genus, k, 3) > 0",
    "G / (k - 1) > 0 when lucas_u(genus, k, 3) < 0",
};

static void sides_may_share_steps_with_a_part_that_is_given_up(void **state) {
    (void)state;
    for (int round = rounds(20); round > 0; round--)
        for (size_t i = 0; i < LENGTH(sharing); i++)
            check(sharing[i], 20);
}

static bool was_unsafe(const char *statement, int64_t a3_max) {
    Error error;
    Claim *claim = claim_parse_as(GRAMMAR_FORMAT_1, "test", statement, &error);
    bool unsafe = format_1_filter_was_unsafe(claim, a3_max);
    claim_free(claim);
    return unsafe;
}

static void the_claims_that_format_1_may_have_wrong_are_known(void **state) {
    (void)state;
    assert_true(was_unsafe(sharing[0], 60));
    assert_true(was_unsafe(sharing[1], 9010));
    assert_false(was_unsafe(sharing[1], 1000));
    assert_false(was_unsafe("gcd(g^5, a1) < g", LEVEL_LIMIT));
    assert_false(was_unsafe("g < a1 * a2 when a1 % 2 == 0 and gcd(a1^9, a2) == 1", LEVEL_LIMIT));
    assert_false(was_unsafe("g < a1 * a2 when a3 % a1 > 0 and minimal", LEVEL_LIMIT));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_claims_match_the_reference),
        cmocka_unit_test(settled_differences_match_in_every_lane),
        cmocka_unit_test(close_calls_match_the_reference),
        cmocka_unit_test(ties_and_large_numbers_match_the_reference),
        cmocka_unit_test(huge_numbers_match_the_reference),
        cmocka_unit_test(small_sums_of_gaps_are_right),
        cmocka_unit_test(ordinary_claims_stay_in_the_vector_code),
        cmocka_unit_test(a_run_of_violations_may_end),
        cmocka_unit_test(every_name_matches_the_reference),
        cmocka_unit_test(a_name_with_no_vector_form_is_left_to_the_reference),
        cmocka_unit_test(sides_may_share_steps_with_a_part_that_is_given_up),
        cmocka_unit_test(the_claims_that_format_1_may_have_wrong_are_known),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
