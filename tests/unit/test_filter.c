#include "tests/unit/harness.h"

#include <stdlib.h>

#include "engine/base/memory.h"
#include "tests/unit/filter_check.h"

#define ANY(array) ((array)[random() % (long)LENGTH(array)])

// In a pattern, '#' stands for a number and '?' for a condition.
static void expand(FILE *out, const char *pattern, int depth) {
    static const char *const leaves[] = {"a1",
                                         "a2",
                                         "a3",
                                         "a1",
                                         "a2",
                                         "a3",
                                         "g",
                                         "G",
                                         "k",
                                         "k",
                                         "d",
                                         "b",
                                         "bp",
                                         "p",
                                         "0",
                                         "1",
                                         "2",
                                         "3",
                                         "7",
                                         "0.1",
                                         "2.5",
                                         "1e17",
                                         "pi",
                                         "phi",
                                         "genus",
                                         "b_prev",
                                         "bp_prev",
                                         "p_prev",
                                         "symmetric",
                                         "1e-160",
                                         "9007199254740993"};
    static const char *const numbers[] = {
        "(# + #)", "(# - #)", "(# - #)",    "(# * #)",   "(# * #)",   "(# / #)",
        "(# / #)", "(# % #)", "(-#)",       "#^2",       "#^3",       "#^-1",
        "#^(5/8)", "#^(1/3)", "#^0",        "(#)^k",     "#^(1/k)",   "floor(#)",
        "ceil(#)", "abs(#)",  "min(#, #)",  "max(#, #)", "gcd(#, #)", "fib(# % 90 - 9)",
        "sqrt(#)", "log(#)",  "if(?, #, #)"};
    static const char *const conditions[] = {"# < #",    "# <= #", "# == #",    "# != #",
                                             "# > #",    "# >= #", "(? and ?)", "(? or ?)",
                                             "(not ?)",  "d == 1", "minimal",   "pairwise_coprime",
                                             "symmetric"};
    for (; *pattern; pattern++) {
        bool number = *pattern == '#', last = depth <= 0 || random() % 5 == 0;
        if (number && !last)
            putc('(', out), expand(out, ANY(numbers), depth - 1), putc(')', out);
        else if (number)
            fputs(ANY(leaves), out);
        else if (*pattern == '?')
            expand(out, depth <= 0 ? "k > 2" : ANY(conditions), depth - 1);
        else
            putc(*pattern, out);
    }
}

static void check(const char *statement, int lanes) {
    Error error;
    Claim *claim = claim_parse("test", statement, &error);
    if (!claim)
        fail_msg("%s", error.message);
    assert_true(filter_matches_evaluator(claim, draw(0, 2) ? draw_level() : draw(3, 60), lanes));
    claim_free(claim);
}

static void random_claims_match_the_exact_evaluator(void **state) {
    (void)state;
    static const char *const shapes[] = {"# < #",        "# <= #",       "# > #",
                                         "# >= #",       "# == #",       "# <= # when ?",
                                         "# > # when ?", "# == # when ?"};
    for (int round = rounds(2500); round > 0; round--) {
        Text text;
        text_open(&text);
        int depth = (int)draw(1, 4);
        expand(text.out, ANY(shapes), depth);
        char *statement = text_close(&text);
        check(statement, round % 50 ? 24 : 700);
        free(statement);
    }
}

// Each is wrong somewhere if doubles are trusted.
static void close_calls_match_the_exact_evaluator(void **state) {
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
        "2 * genus >= g + 1 when minimal or pairwise_coprime",
        "b_prev * bp - b * bp_prev + p * p_prev >= (-1)^k * a3",
    };
    for (int round = rounds(6); round > 0; round--)
        for (size_t i = 0; i < LENGTH(statements); i++)
            check(statements[i], round % 3 ? 100 : 2048);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_claims_match_the_exact_evaluator),
        cmocka_unit_test(close_calls_match_the_exact_evaluator),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
