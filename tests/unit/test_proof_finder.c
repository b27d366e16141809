// Never a false proof. These go to the finder itself, since the search for a counterexample that
// comes first in `prove` would hide its mistakes.
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/claims/exact.h"
#include "engine/proof/check.h"
#include "engine/prover/cone_point.h"
#include "engine/prover/finder.h"
#include "tests/unit/cone_walk.h"
#include "tests/unit/harness.h"
#include "tests/unit/random_claim.h"

static Claim *parsed(const char *statement) {
    Error error;
    Claim *claim = claim_parse("claim", statement, &error);
    if (!claim)
        fail_msg("%s", error.message);
    return claim;
}

// Whether the checker takes this proof for that statement.
static bool passes(const char *statement, const Json *proof) {
    Error error;
    Claim *claim = parsed(statement);
    bool sound = check_proof(claim, NULL, proof, &(int64_t){INT32_MAX}, &(int){0}, &error);
    claim_free(claim);
    return sound;
}

static Json *proof_of(const char *statement, int64_t work) {
    Claim *claim = parsed(statement);
    Attempt attempt = find_proof(claim, NULL, work);
    Json *proof = attempt.proof;
    attempt.proof = NULL;
    if (proof && !passes(statement, proof))
        fail_msg("the checker refuses the proof of %s", statement);
    attempt_free(&attempt);
    claim_free(claim);
    return proof;
}

// The first of each pair is true. The second differs by a hair, and is false or undefined: on a
// small triple, or only far beyond any search.
static void a_near_miss_is_not_proved(void **state) {
    (void)state;
    static const char *const pairs[][2] = {
        {"g <= floor((a3 - 2)^2 / 2) - 1", "g <= floor((a3 - 2)^2 / 2) - 2"},
        {"genus <= floor((a3 - 2)^2 / 4)", "genus < floor((a3 - 2)^2 / 4) when a3 > 10^6"},
        {"g <= (a1 - 1) * (a3 - 1) - 1", "g < (a1 - 1) * (a3 - 1) - 1 when a1 > 0"},
        {"G <= a1 * a2 / d + a3 * d", "G < a1 * a2 / d + a3 * d when a1 > 10^9"},
        {"g + 1 <= 3 * (g + 1 - genus) when minimal", "g + 1 < 3 * (g + 1 - genus) when minimal"},
        {"G < (2 + a2 / 2) * a3 when d == 1",
         "G < (fib(k + 1) + 1 + a2 / (fib(k + 1) + 1)) * a3 when d == 1"},
        {"G >= sqrt(2 * a1 * a2 * a3)", "G <= 100000 * sqrt(a1 * a2 * a3)"},
        {"a3 > 2", "a3 < 10^40"},
        {"a1 + a2 <= 2 * a3 - 3", "a1 + a2 <= 2 * a3 - 4 when a3 > 10^30"},
        {"2 * genus == g + 1 when symmetric", "2 * genus == g + 1 when minimal"},
        {"1 / abs(2 * a3 - 2 * 10^20 - 1) > 0", "1 / abs(2 * a3 - 2 * 10^20) > 0"},
        {"0 / (abs(a1 - 10^5) + abs(a3 - 10^5 - 1) + abs(a2 - a1 - 1)) == 0",
         "0 / (abs(a1 - 10^5) + abs(a3 - 10^5 - 2) + abs(a2 - a1 - 1)) == 0"},
        {"a1 > 0 when a1 == 1 or 1 / (a1 - 1) > 0", "a1 > 0 when a1 == 2 or 1 / (a1 - 1) > 0"},
        {"a1 > 0 when 1 / (a1 - 1) > 0 and a1 > 1", "a1 > 0 when 1 / (a1 - 1) > 0 and a2 > 1"},
        {"if(a1 > 1, 1 / (a1 - 1), 1) > 0", "if(a2 > 1, 1 / (a1 - 1), 1) > 0"},
        {"sqrt(a3 - a1 - 2) >= 0", "sqrt(a3 - a1 - 3) >= 0"},
        {"(a1 - 1)^0 == 1", "(a1 - 1)^-1 * 0 == 0"},
        {"a1^k >= 0", "(a1 - 2)^-k >= 0"},
        {"-a3 < sqrt(a1)", "-a3 > sqrt(a1)"},
        {"-a1 % 3 >= 0", "a1 % -3 >= 0"},
        {"a1 / (a1 - a2) < 0", "a1 / (a1 - a2) > -10^30"},
        {"log(a1) >= 0", "log(a1) <= 1000"},
        {"log(a1) * 0 == 0", "log(a1 - 1) * 0 == 0"},
        {"pi * a1 > 3.14159 * a1", "pi * a1 > 3.1415927 * a1"},
        {"sqrt(2) * a1 < 1.41422 * a1", "sqrt(2) * a1 < 1.4142135 * a1"},
        {"(a1 * (a1 + 1)) % 2 == 0", "(a1 * (a1 + 1)) % 4 == 0"},
        {"fib(k) <= p_prev when k > 0", "k < 1000"},
        {"gcd(a1, a3) <= a1", "gcd(a1, a3 / 2) <= a1"},
        // Each of the rest needs one of the later steps or facts.
        {"L3 == 1 when a3 == a1 + a2", "L3 == 1 and a1 < 10^13 when a3 == a1 + a2"},
        {"L2 <= 2 when a1 + a3 == 2 * a2", "L2 <= 10^13 when a1 + a3 == 2 * a2 + 1"},
        {"g == floor((a1 - 2) / 2) * a1 + (a1 - 1) * (a2 - a1) when a1 + a3 == 2 * a2",
         "g == floor((a1 - 2) / 2) * a1 + (a1 - 1) * (a2 - a1) + floor(a1 / 10^13) when a1 + a3 == "
         "2 * a2"},
        {"g < (a1 - 1) * (a3 - 1) - 1 when a2 % a1 != 0",
         "g < (a1 - 1) * (a3 - 1) - 1 when a2 % a1 != 0 or a1 > 10^13"},
        {"log(10) * a1 < 2.302585094 * a1", "log(10) * a1 < 2.302585092994 * a1"},
        {"log(a1) < 1 when a1 <= 2", "log(a1) < 30 when a1 <= 10686474581525"},
        {"gcd(a1, 2 * a1 - a2) == d", "gcd(a1, 10^13 * a2) == d"},
        {"pf_min < g when type == 2", "pf_min < g - 1 when type == 2 and a1 > 10^13"},
        {"gcd(d, a3) == 1", "gcd(d, a3 + 1) < 10^13"},
        {"gcd(a1, a3) == 1 when a3 == 2 * a1 + 1", "gcd(a1, a3) < 10^13 when a3 == 2 * a1 + 10^13"},
        {"G == a1 * a2 + a3 when (a2 - 1) % a1 == 0 and a3 >= a3 % a1 * a2",
         "G == a1 * a2 + a3 when (a2 - 1) % a1 == 0 and a3 >= a3 % a1 * a2 - floor(a1 / 10^13) * "
         "a1"},
        {"G^2 >= 4 * a1 * a2 * a3 when symmetric",
         "G^2 >= (4 + 10^-13) * a1 * a2 * a3 when symmetric and a1 > 10^13"},
        {"2^k <= a1 + 1", "2.7^k <= 10^13 * a1"},
        {"k < log(a1) / (2 * log(phi)) + 2 when d == 1",
         "k < log(a1) / (2 * log(phi) + 1/32) + 35 when d == 1"},
        {"a1 >= fib(2 * k - 2) when k > 0", "10^13 * a1 >= fib(3 * k)"},
        {"2 * log(G) >= log(a1) + log(a2) + log(a3)",
         "2 * log(G) <= log(a1) + log(a2) + log(a3) + 30"},
        {"fib(k + 1) + 1 <= phi * (fib(k) + 1) when k > 0",
         "fib(k + 1) <= phi * fib(k) + 10^-13 when k > 9"},
        {"5 * genus <= 3 * (g + 1) when minimal and a1 == 11 and a3 > 144",
         "5 * genus <= 3 * (g + 1) when minimal and a1 == 11 and a3 > 143"},
        {"not is_prime(a3) when 23 < a3 and a3 < 29 and a1 > 20",
         "not is_prime(a3) when 23 < a3 and a3 < 30 and a1 > 20"},
        {"g > a1 when a1 > 1 and not (a1 == 2 and a2 == 3) and not (a1 == 3 and a2 == 4 and a3 == "
         "5)",
         "g > a1 when a1 > 1 and not (a1 == 2 and a2 == 3) and not (a1 == 3 and a2 == 4 and a3 == "
         "6)"},
    };
    for (size_t i = 0; i < LENGTH(pairs); i++) {
        Json *proof = proof_of(pairs[i][0], FINDER_WORK_LIMIT / 32);
        proof = proof ? proof : proof_of(pairs[i][0], FINDER_WORK_LIMIT);
        if (!proof)
            fail_msg("%s is not proved", pairs[i][0]);
        if (passes(pairs[i][1], proof) || proof_of(pairs[i][1], rounds(300000)))
            fail_msg("%s is proved", pairs[i][1]);
        json_free(proof);
    }
}

// "EXPR <= its greatest value on the smallest triples", which is sharp if it is true at all. Takes
// over the text.
static char *sharp_statement(char *text, int64_t slack) {
    Error error;
    Claim *measure = measure_parse("measure", text, &error);
    assert_non_null(measure);
    Evaluator evaluator = evaluator_new(measure);
    int64_t most = -1000000;
    for (Triple t = {0}; next_triple(&t, 7);) {
        Measurement value = evaluator_measure(&evaluator, t, true);
        if (value.applies && !value.undecided)
            most = greater(most, lesser(value.floor, 1000000));
    }
    const char *when = strstr(text, " when ");
    int length = (int)(when ? (size_t)(when - text) : strlen(text));
    char *statement = format_text("%.*s < %ld%s", length, text, most + slack, when ? when : "");
    evaluator_free(&evaluator);
    claim_free(measure);
    free(text);
    return statement;
}

static void require_holds(Evaluator *evaluator, Triple t) {
    Verdict verdict = evaluator_judge(evaluator, t);
    // At the last precision the evaluator has given up on a value that does exist.
    if (verdict.violated || (verdict.undecided && evaluator->precision < 4096))
        fail_msg("%s is proved, and fails at (%ld, %ld, %ld)", claim_statement(evaluator->claim),
                 t.a1, t.a2, t.a3);
}

#define ONE_OF(...)                                                                                \
    ((const char *[]){__VA_ARGS__})[draw(0, LENGTH(((const char *[]){__VA_ARGS__})) - 1)]

static const char *random_quantity(void) {
    return ONE_OF("g", "2 * genus", "k", "L1", "L2", "L3", "d", "type", "a1", "a2", "a3", "1",
                  "a1 * a2", "gcd(a1, a3)", "gcd(a2 + 1, a1)", "floor(a3 / a1)", "a3 % a2", "2^k",
                  "log(a1)", "log(a2 * a3) - k", "fib(2 * k)", "phi * fib(k)", "floor(G / a3)",
                  "catenary");
}

static char *random_condition(void) {
    long x = draw(-2, 3), y = draw(-2, 3), z = draw(1, 2), constant = draw(0, 3) ? 0 : draw(-2, 2);
    switch (draw(0, 4)) {
    case 0:
        return format_text("%ld * a1 + %ld * a2 + %ld == %ld * a3", x, y + 1, constant, z);
    case 1:
        return format_text("(%ld * a2 + %ld * a3 + %ld) %% a1 == 0", y, z, constant);
    case 2:
        return format_text("a3 <= %ld", draw(6, 11));
    case 3:
        return format_text("a1 == %ld and not (a2 == %ld and a3 == %ld)", z + 1, x + 5, y + 7);
    default:
        return format_text("%s == %s", random_quantity(), random_quantity());
    }
}

// "X - Y < its greatest value on the smallest triples, plus `slack`", under a condition that needs
// arithmetic in integers.
static char *sharp_under_condition(int64_t slack) {
    char *condition = random_condition();
    char *text = format_text("%s - (%s) when %s", random_quantity(), random_quantity(), condition);
    free(condition);
    return sharp_statement(text, slack);
}

static void what_is_proved_holds(void **state) {
    (void)state;
    int proved = 0, count = rounds(120);
    for (int round = 0; round < count; round++) {
        RandomKind kind = draw(0, 1) ? RANDOM_WILD : RANDOM_TAME;
        int depth = (int)draw(1, 2);
        char *statement = round % 4 == 3 ? sharp_under_condition(draw(0, 5) > 0)
                          : round % 3 ? sharp_statement(random_measure(kind, depth), round % 3 - 1)
                                      : random_statement(kind, depth);
        Json *proof = proof_of(statement, round % 4 == 3 ? 1000000 : 150000);
        Claim *claim = parsed(statement);
        Evaluator evaluator = evaluator_new(claim);
        evaluator.unranked = true;
        for (Triple t = {0}; proof && next_triple(&t, 18);)
            require_holds(&evaluator, t);
        for (int i = 0; proof && i < 100; i++)
            require_holds(&evaluator, draw_triple());
        proved += proof != NULL;
        evaluator_free(&evaluator);
        claim_free(claim);
        json_free(proof), free(statement);
    }
    print_message("%d of %d proved\n", proved, count);
    assert_true(proved > count / 10);
}

static void the_open_families_have_every_counterexample(void **state) {
    (void)state;
    enum { BOUND = 20 };
    Claim *claim = parsed("g < floor((a3 - 2)^2 / 2) - 1");
    Attempt attempt = find_proof(claim, NULL, FINDER_WORK_LIMIT / 3);
    bool covered[BOUND * BOUND * BOUND] = {0};
    for (size_t i = 0; i < attempt.open.count; i++) {
        Cone family = {.variable_count = VARIABLE_LIMIT};
        memcpy((void *)family.member.generators, (const void *)attempt.open.items[i].triple,
               sizeof family.member.generators);
        walk_cone(&(Walk){&family, BOUND, mark_triple, .context = covered});
    }
    int violated = 0, settled = 0;
    for (Triple t = {0}; next_triple(&t, BOUND);) {
        bool fails = claim_judge(claim, t).violated, is_open = covered[triple_place(t, BOUND)];
        assert_true(is_open || !fails);
        violated += fails, settled += !is_open;
    }
    assert_true(violated > 20 && settled > 500);
    attempt_free(&attempt);
    claim_free(claim);
}

// A cone of the triples (x + 2, y + 2, z + 2), times a factor, with those facts.
static PointKind point_of(Pool *pool, long factor, Poly first, Poly second) {
    Cone cone = {3, 2, .facts = {first, second}};
    for (int x = 0; x < 3; x++)
        cone.member.generators[x] = linear(factor, poly_variable(pool, x), 2 * factor);
    return find_point(&cone);
}

static void points_are_found_only_where_there_are_some(void **state) {
    (void)state;
    Pool pool = {.work_left = INT32_MAX};
    Poly x = poly_variable(&pool, 0), y = poly_variable(&pool, 1), z = poly_variable(&pool, 2);
    Poly far = linear(1, minus(z, multiplied(x, y)), -1000), below = linear(-1, far, -1);
    assert_int_equal(point_of(&pool, 1, far, linear(-1, far, 0)), COPRIME_POINT);
    assert_int_equal(point_of(&pool, 2, far, linear(-1, far, 0)), SHARED_POINT);
    assert_int_equal(point_of(&pool, 1, far, below), NO_POINT);
    // In doubles these two meet at z = 1.
    Poly steep = linear(1L << 60, z, -(1L << 60) - 1);
    assert_int_equal(point_of(&pool, 1, steep, linear(-1, z, 1)), NO_POINT);
    pool_free(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_near_miss_is_not_proved),
        cmocka_unit_test(points_are_found_only_where_there_are_some),
        cmocka_unit_test(what_is_proved_holds),
        cmocka_unit_test(the_open_families_have_every_counterexample),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
