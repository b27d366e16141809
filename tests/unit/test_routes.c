// Whole units on the vector route against the scalar one: sums, lists, rankings and results.
#include "tests/unit/harness.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/results/phrases.h"
#include "tests/unit/route_check.h"

static Tally compute(const Job *job, Isa isa, Area area, const Records *known) {
    Tally tally;
    Error error;
    if (compute_on(job, isa, (Piece){area, all_layers(job->claim_count)}, known, &tally, &error) !=
        UNIT_DONE)
        fail_msg("%s", error.message);
    return tally;
}

static bool same_levels(const LevelSums *a, const LevelSums *b) {
    bool same = true;
    for (int i = 0; i < BAND_LEVELS; i++)
        same &= a[i].span == b[i].span && a[i].triples == b[i].triples &&
                a[i].checksum == b[i].checksum && a[i].k_sum == b[i].k_sum &&
                a[i].max_g == b[i].max_g && a[i].max_key == b[i].max_key;
    return same;
}

// A window, or none; small enough for the scalar route.
static Area draw_area(Search *search) {
    int64_t a3 = draw_level(), budget = 60000;
    *search = whole_search(draw(0, 1) ? 1000 : draw(0, 5));
    Area area = {greater(greater(3, band_start(a3)), a3 - draw(0, a3 < 1000 ? 40 : 3)), a3, 0, 0};
    budget /= a3 - area.a3_min + 1;
    int64_t width = a3;
    area.column_max = draw(0, 2) ? draw(2, a3 - 1) : greater(2, a3 - draw(1, 20));
    if (a3 > 70000 || draw(0, 1)) {
        search->a1_max =
            draw(0, 1) ? draw(1, area.column_max - 1) : greater(1, area.column_max - draw(1, 9));
        width = draw(1, 400);
        search->a1_min = greater(1, search->a1_max - width + 1);
    }
    area.column_min = greater(2, area.column_max - budget / width);
    search->store_upto = draw(0, 5) == 1 ? LEVEL_LIMIT : 0;
    return area;
}

// The statements, if there are any, say what the built-in claims say.
static void compare_routes(Search search, Area area, const char *const *statements, int count) {
    Job job = job_with(search, ROLE_CLAIM, statements, count);
    Job builtins = job;
    builtins.claim_count = BUILTIN_COUNT;
    Records *known = records_new(job.claim_count);
    // The second time, the thresholds start from records, as they do in most of a real run.
    for (int time = 0; time < 2; time++) {
        Tally plain = compute(&builtins, ISA_SCALAR, area, known);
        for (Isa isa = 0; isa < ISA_SCALAR; isa++) {
            if (!isa_supported(isa))
                continue;
            Tally fast = compute(&job, isa, area, known);
            bool same = same_levels(fast.totals.items[0]->levels, plain.totals.items[0]->levels) &&
                        fast.entries.items[0].digest == plain.entries.items[0].digest &&
                        !memcmp(fast.records->first, plain.records->first, sizeof known->first) &&
                        same_blocks(&fast, RESULTS, &plain, RESULTS);
            for (int claim = 0; claim < job.claim_count; claim++)
                same &= same_claim(&fast, claim, &plain, claim % BUILTIN_COUNT);
            if (!same)
                fail_msg("%s, a1 %ld:%ld, %s", area_text(area).text, search.a1_min, search.a1_max,
                         isa_name(isa));
            tally_free(&fast);
        }
        // Where hardly a triple is ranked, a level's largest g must be found for its own sake.
        for (int claim = draw(0, 1) ? 0 : BUILTIN_COUNT; claim < BUILTIN_COUNT; claim++)
            plain.records->claims[claim].ranking.bar.ratio = 1;
        for (int claim = 0; claim < job.claim_count; claim++)
            known->claims[claim] = plain.records->claims[claim % BUILTIN_COUNT];
        memcpy(known->first, plain.records->first, sizeof known->first);
        tally_free(&plain);
    }
    free(known);
    job_free(&job);
}

static void vector_routes_match_the_scalar_one(void **state) {
    (void)state;
    for (int round = rounds(40); round > 0; round--) {
        Search search;
        Area area = draw_area(&search);
        compare_routes(search, area, NULL, 0);
    }
}

// Many short columns share a chunk, and the number of multipliers changes among its lanes.
static void short_columns_match_with_unlike_multipliers(void **state) {
    (void)state;
    for (int round = rounds(24); round > 0; round--) {
        int64_t a3 = draw(100, round % 4 ? 400 : 5000), column = draw(20, 90);
        Area area = {greater(band_start(a3), a3 - 5), a3, column - draw(4, 10), column};
        compare_routes(whole_search(1000), area, NULL, 0);
    }
}

static void shared_columns_match_near_the_limit(void **state) {
    (void)state;
    Search search = whole_search(1000);
    compare_routes(search, (Area){LEVEL_LIMIT, LEVEL_LIMIT, LEVEL_LIMIT - 1, LEVEL_LIMIT - 1}, NULL,
                   0);
    compare_routes(search, (Area){1999998, 1999998, 7, 7}, NULL, 0);
}

static void builtins_rewritten_in_the_language_give_the_same(void **state) {
    (void)state;
    const char *statements[BUILTIN_COUNT];
    for (int claim = 0; claim < BUILTIN_COUNT; claim++)
        statements[claim] = builtin_texts[claim].statement;
    for (int round = rounds(12); round > 0; round--) {
        Search search;
        Area area = draw_area(&search);
        compare_routes(search, area, statements, BUILTIN_COUNT);
    }
}

static void a_wrong_case_is_not_confirmed(void **state) {
    (void)state;
    Error error;
    Key key = triple_key((Triple){21, 23, 24});
    assert_true(confirm_case((Case){key, 169, 3}, &error));
    assert_false(confirm_case((Case){key, 170, 3}, &error));
    assert_non_null(strstr(error.message, "disagree at (21, 23, 24)"));
    assert_false(confirm_case((Case){key, 169, 2}, &error));
    assert_false(confirm_case((Case){triple_key((Triple){2, 4, 6}), 0, 0}, &error));
}

static void a_wrong_verdict_is_not_confirmed(void **state) {
    (void)state;
    Error error;
    Claim *claim = claim_parse("mine", "g <= 13^2 when a1 > 1", &error);
    Evaluator e = evaluator_new(claim);
    Case equal = {triple_key((Triple){21, 23, 24}), 169, 3};
    Case below = {triple_key((Triple){3, 4, 5}), 2, 1};
    assert_true(confirm_verdict(&e, equal, LIST_EQUAL, &error));
    assert_false(confirm_verdict(&e, equal, LIST_UNDECIDED, &error));
    assert_false(confirm_verdict(&e, equal, LIST_VIOLATED, &error));
    assert_non_null(strstr(error.message, "disagree on mine: (21, 23, 24)"));
    assert_false(confirm_verdict(&e, below, LIST_EQUAL, &error));
    assert_true(confirm_ratio(&e, (Ranked){below, 2.0 / 169}, &error));
    assert_false(confirm_ratio(&e, (Ranked){below, nextafter(2.0 / 169, 1)}, &error));
    evaluator_free(&e);
    claim_free(claim);
}

// The unit's filter is given another statement than its reference evaluator.
static void a_disagreement_ends_the_unit(void **state) {
    (void)state;
    Search search = whole_search(1000);
    const char *pairs[][2] = {{"-g > -30", "-g > -31"}, {"g < 10^9", "g < 10^9 + 1"}};
    for (int i = 0; i < 2; i++) {
        Job job = job_with(search, ROLE_CLAIM, pairs[i], 2);
        Unit *unit = unit_new(&job);
        AddedClaim *added = unit->added + BUILTIN_COUNT;
        Checker *first = added[0].checker;
        added[0].checker = added[1].checker, added[1].checker = first;
        Records *known = records_new(job.claim_count);
        Tally tally;
        Piece piece = {area_of_levels(3, 40), all_layers(job.claim_count)};
        assert_int_equal(
            unit_compute(unit, piece, known, (Allowance){INFINITY, SIZE_MAX, false}, &tally),
            UNIT_FAILED);
        assert_non_null(strstr(unit->error.message, i == 0 ? "for the list of" : "with the ratio"));
        free(known);
        unit_free(unit);
        job_free(&job);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_routes_match_the_scalar_one),
        cmocka_unit_test(short_columns_match_with_unlike_multipliers),
        cmocka_unit_test(shared_columns_match_near_the_limit),
        cmocka_unit_test(builtins_rewritten_in_the_language_give_the_same),
        cmocka_unit_test(a_wrong_case_is_not_confirmed),
        cmocka_unit_test(a_wrong_verdict_is_not_confirmed),
        cmocka_unit_test(a_disagreement_ends_the_unit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
