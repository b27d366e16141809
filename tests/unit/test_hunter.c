// The box search, against the reference evaluator on every triple of the same range.
#include "tests/unit/harness.h"

#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/boxes/box_search.h"
#include "engine/boxes/cleared.h"
#include "engine/claims/exact.h"
#include "engine/results/phrases.h"
#include "engine/solver/solver.h"
#include "tests/unit/box_support.h"
#include "tests/unit/random_claim.h"

static bool always(const Effort *so_far, void *context) {
    (void)so_far, (void)context;
    return true;
}

static Findings wanting(size_t keep, bool equalities) {
    Findings findings = {0};
    for (int kind = 0; kind < LIST_KINDS; kind++)
        if (kind != LIST_EQUAL || equalities)
            findings.lists[kind] = (CaseList){.limit = keep, .cutoff = KEY_NONE};
    return findings;
}

static void judge_all(const Claim *claim, SearchRange range, Findings *findings) {
    Evaluator evaluator = evaluator_new(claim);
    for (int64_t a3 = range.a3_min; a3 <= range.a3_max; a3++)
        for (int64_t a1 = range.a1_min; a1 <= lesser(range.a1_max, a3); a1++)
            for (int64_t a2 = a1 + 1; a2 < a3; a2++) {
                Triple t = {a1, a2, a3};
                if (gcd(gcd(a1, a2), a3) != 1)
                    continue;
                Solution s = solve(t);
                findings_record(findings, &(Counts){0}, (Case){triple_key(t), s.g, s.k},
                                evaluator_judge(&evaluator, t));
            }
    evaluator_free(&evaluator);
}

static Effort hunt(const Claim *claim, SearchRange range, bool ranks, Findings *findings) {
    Hunter *hunter = hunter_new(claim, draw_isa());
    ClearedBoxes cleared = {.last_level = range.a3_max, .free_boxes = 48};
    hunter_use_cleared(hunter, &cleared);
    Effort effort;
    assert_true(hunter_search(hunter, range, ranks, findings, &effort, always, NULL));
    hunter_free(hunter);
    free(cleared.items);
    for (int kind = 0; kind < LIST_KINDS; kind++)
        case_list_settle(&findings->lists[kind]);
    return effort;
}

static bool same_case(Case a, Case b) {
    return a.key == b.key && a.g == b.g && a.k == b.k;
}

// `all` has every case. The hunt asks for some of them.
static void expect_same(const Claim *claim, SearchRange range, Findings *all) {
    bool equalities = draw(0, 1), ranks = draw(0, 2) == 0, same = true;
    size_t keep = draw(0, 1) ? (size_t)draw(1, 12) : SIZE_MAX;
    Findings found = wanting(keep, equalities);
    hunt(claim, range, ranks, &found);
    for (int kind = 0; kind < LIST_KINDS; kind++) {
        CaseList *expected = &all->lists[kind], *list = &found.lists[kind];
        case_list_settle(expected);
        size_t count = expected->count < keep ? expected->count : keep;
        same &= list->count == (kind != LIST_EQUAL || equalities ? count : 0);
        for (size_t i = 0; same && i < list->count; i++)
            same = same_case(list->items[i], expected->items[i]);
    }
    same &= found.ranking.count == (ranks ? all->ranking.count : 0);
    for (int i = 0; same && i < found.ranking.count; i++)
        same = same_case(found.ranking.items[i].found, all->ranking.items[i].found) &&
               found.ranking.items[i].ratio == all->ranking.items[i].ratio;
    if (!same)
        fail_msg("%s, a3 from %ld to %ld, a1 from %ld to %ld, keep %zu, equalities %d, ranks %d",
                 claim_statement(claim), range.a3_min, range.a3_max, range.a1_min, range.a1_max,
                 keep, equalities, ranks);
    findings_free(&found);
}

static SearchRange draw_range(void) {
    int64_t top = draw(12, 24);
    switch (draw(0, 5)) {
    case 0:
    case 1:
        return (SearchRange){3, top, 1, HUNT_LIMIT};
    case 2:
        top = draw(60, 300);
        int64_t a1 = draw(1, top - 3);
        return (SearchRange){top - 2, top, a1, a1 + 1};
    default:
        top = (int64_t[]){LEVEL_LIMIT, HUNT_LIMIT, 100 + draw_size(HUNT_LIMIT - 100)}[draw(0, 2)];
        return (SearchRange){top - 3, top, top - draw(15, 22), top};
    }
}

// The side that is claimed larger is scaled by the ratio of one of the first ranked triples, so
// that the claim fails on just a few triples, and is an equality or a near miss on that one.
static Claim *tuned(const char *left, const char *right, const char *condition, double ratio) {
    char *statement =
        format_text("%s %s %.17g * (%s)%s", left, draw(0, 1) ? "<" : "<=", ratio, right, condition);
    Claim *claim = parsed(statement);
    free(statement);
    return claim;
}

static int64_t check_against_all(Claim *claim, SearchRange range, Ranking *ranking) {
    Findings all = wanting(SIZE_MAX, true);
    judge_all(claim, range, &all);
    expect_same(claim, range, &all);
    *ranking = all.ranking;
    int64_t violated = (int64_t)all.lists[LIST_VIOLATED].count;
    findings_free(&all);
    claim_free(claim);
    return violated;
}

static void random_claims_give_the_reference_lists(void **state) {
    (void)state;
    Ranking ranking;
    for (int round = rounds(120); round > 0; round--)
        check_against_all(random_claim(round % 2 ? RANDOM_WILD : RANDOM_TAME, (int)draw(1, 3)),
                          draw_range(), &ranking);
}

static void claims_that_fail_rarely_give_the_reference_lists(void **state) {
    (void)state;
    static const char *const conditions[] = {"",
                                             "",
                                             " when d == 1",
                                             " when minimal and k > 1",
                                             " when not symmetric",
                                             " when a1 + 2 < a2"};
    int rare = 0, count = rounds(200);
    for (int round = count; round > 0; round--) {
        RandomKind kind = round % 3 ? RANDOM_TAME : RANDOM_WILD;
        char *left = random_side(kind), *right = random_side(kind);
        const char *condition = conditions[draw(0, LENGTH(conditions) - 1)];
        SearchRange range = draw_range();
        Ranking ranking;
        check_against_all(tuned(left, right, condition, 1), range, &ranking);
        if (ranking.count > 0) {
            double ratio = ranking.items[draw(0, lesser(ranking.count - 1, 5))].ratio;
            rare += check_against_all(tuned(left, right, condition, ratio), range, &ranking) < 20;
        }
        free(left), free(right);
    }
    assert_true(rare > count / 8);
}

static void relations_among_the_generators_give_the_reference_lists(void **state) {
    (void)state;
    Ranking ranking;
    int count = rounds(150), met = 0;
    for (int round = count; round > 0; round--) {
        char *condition = random_condition();
        char *statement = format_text(round % 2 ? "g < -1 when %s" : "%s", condition);
        met += check_against_all(parsed(statement), draw_range(), &ranking) > 0;
        free(condition), free(statement);
    }
    assert_true(met > count / 3);
}

static Effort expect_first(const char *statement, SearchRange range, Triple first) {
    Claim *claim = parsed(statement);
    Findings found = wanting(1, false);
    Effort effort = hunt(claim, range, false, &found);
    Key key = found.lists[LIST_VIOLATED].count ? found.lists[LIST_VIOLATED].items[0].key : 0;
    if (key != triple_key(first))
        fail_msg("%s first fails at %s", statement, triple_text(key).text);
    findings_free(&found);
    claim_free(claim);
    return effort;
}

// The first triples by k up to 8 are those of a sweep.
static void far_counterexamples_are_found(void **state) {
    (void)state;
    SearchRange all = {3, HUNT_LIMIT, 1, HUNT_LIMIT};
    expect_first("k < 4", all, (Triple){23, 28, 29});
    expect_first("k < 7", all, (Triple){307, 320, 321});
    expect_first("k < 8", all, (Triple){769, 803, 804});
    expect_first("k < 14", all, (Triple){230957, 231567, 231568});
    expect_first("G <= 300 * sqrt(a1 * a2 * a3)", all, (Triple){1, 2, 179996});
    expect_first("a1 + a2 + a3 < 1e9", all, (Triple){333333332, 333333333, 333333335});
    expect_first("a3 < 3999999999", all, (Triple){1, 2, 3999999999});
    expect_first("a1 < 1e9 when a3 > 3e9", all, (Triple){1000000000, 1000000001, 3000000001});
}

// The first four have no value where a1 = 1. The others fail there, though a part has no value;
// pell has no bounds, so that no box is sure of their sides.
static void triples_with_no_value_cost_nothing_once_their_list_is_full(void **state) {
    (void)state;
    static const char *const statements[] = {
        "genus / (g + 1) <= 2 / 3",
        "sqrt(g) < a3",
        "k % (a1 - 1) < a3 when a1 < a3 and 1 / log(a1) > 0",
        "log(a1 - 1) < a3",
        "if(a1 > 1, 1 / (a1 - 1), a2) < 12 + 0 * pell(a1)",
        "a2 < 12 * pell(a1) when a1 == 1 or 1 / (a1 - 1) > 0",
        "a2 < 12 * pell(a1) when not (a1 > 1 and 1 / (a1 - 1) < 0)",
        "sqrt(a1 - 1) + a2 < 12 * pell(a1)"};
    for (size_t i = 0; i < LENGTH(statements); i++) {
        Claim *claim = parsed(statements[i]);
        SearchRange range = {3, 20, 1, 20};
        Findings all = wanting(SIZE_MAX, false), found = wanting(SIZE_MAX, false);
        found.lists[LIST_UNDECIDED] = (CaseList){0};
        judge_all(claim, range, &all);
        range.a3_max = i < 4 ? 2000 : range.a3_max;
        assert_in_range(hunt(claim, range, false, &found).triples, 0, 2000);
        assert_int_equal(found.lists[LIST_VIOLATED].count, all.lists[LIST_VIOLATED].count);
        assert_true(all.lists[i < 4 ? LIST_UNDECIDED : LIST_VIOLATED].count > 0);
        findings_free(&all), findings_free(&found);
        check_against_all(claim, (SearchRange){3, 20, 1, 20}, &(Ranking){0});
    }
}

static void a_sharp_claim_costs_a_few_boxes_a_level(void **state) {
    (void)state;
    Effort effort = expect_first("g <= floor((a3 - 2)^2 / 2) - 1",
                                 (SearchRange){3, 20000, 1, 20000}, (Triple){0, 0, 0});
    assert_in_range(effort.boxes + effort.triples, 1, 10 * 20000);
    // Three triangular numbers in a row.
    effort =
        expect_first("symmetric when a1 + a3 == 2 * a2 + 1 and 8 * a1 + 1 == (2 * (a2 - a1) - 1)^2",
                     (SearchRange){3, 20000, 1, 20000}, (Triple){0, 0, 0});
    assert_in_range(effort.boxes + effort.triples, 1, 10 * 20000);
}

// Visiting the triples on which they are sharp would take up to 10^13 boxes.
static void sharp_families_and_congruences_are_cleared_at_once(void **state) {
    (void)state;
    const struct {
        const char *statement;
        Triple first;
    } cases[] = {
        {"g <= (a1 - 1) * (a3 - 1) - 1 - floor(a3 / 900001)", {1, 2, 900001}},
        {"g <= (a1 - 1) * (a3 - 1) - 1 - if(a1 == 777, 1, 0)", {777, 1554, 1555}},
        {"g == a1 * a2 - a1 - a2 + floor(a1 / 400000) when a3 == a1 + a2",
         {400000, 400001, 800001}},
        {"g % 2 == 1 when symmetric", {0, 0, 0}},
        {"d == 1 or a2 % a1 == 0 when is_prime(a1)", {0, 0, 0}},
    };
    for (size_t i = 0; i < LENGTH(cases); i++) {
        Effort effort =
            expect_first(cases[i].statement, (SearchRange){3, 1000000, 1, 1000000}, cases[i].first);
        assert_in_range(effort.boxes + effort.triples, 1, 5000000);
    }
}

// Endlessly many triples share one k and a1, and so one ratio.
static void ties_in_the_ranking_are_passed_over(void **state) {
    (void)state;
    Claim *claim = parsed("k < log(a1) / (2 * log(phi)) + 2 when d == 1");
    Findings found = wanting(10, false);
    assert_in_range(hunt(claim, (SearchRange){3, 1000000, 1, 1000000}, true, &found).triples, 100,
                    50000);
    findings_free(&found);
    claim_free(claim);
}

static bool for_a_while(const Effort *so_far, void *context) {
    (void)context;
    return so_far->boxes < 10000;
}

static void a_search_can_be_given_up(void **state) {
    (void)state;
    Claim *claim = parsed("gcd(g, a1) <= gcd(g, a1 * a2)");
    Hunter *hunter = hunter_new(claim, isa_best());
    Findings found = wanting(10, false);
    Effort effort;
    assert_false(hunter_search(hunter, (SearchRange){1000000, 1000000, 1, 1000000}, false, &found,
                               &effort, for_a_while, NULL));
    assert_in_range(effort.boxes, 10000, 20000);
    hunter_free(hunter);
    findings_free(&found);
    claim_free(claim);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_claims_give_the_reference_lists),
        cmocka_unit_test(claims_that_fail_rarely_give_the_reference_lists),
        cmocka_unit_test(relations_among_the_generators_give_the_reference_lists),
        cmocka_unit_test(sharp_families_and_congruences_are_cleared_at_once),
        cmocka_unit_test(far_counterexamples_are_found),
        cmocka_unit_test(triples_with_no_value_cost_nothing_once_their_list_is_full),
        cmocka_unit_test(a_sharp_claim_costs_a_few_boxes_a_level),
        cmocka_unit_test(ties_in_the_ranking_are_passed_over),
        cmocka_unit_test(a_search_can_be_given_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
