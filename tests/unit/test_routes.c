// Whole units on the vector route against the scalar one: sums, lists, rankings and results.
#include "tests/unit/harness.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/base/units.h"
#include "engine/search/unit.h"

static Job job_for(Search search, const char *const *statements, int count) {
    Header header = {.search = search};
    for (int claim = 0; claim < BUILTIN_COUNT + count; claim++)
        header_add_claim(&header, "claim",
                         claim < BUILTIN_COUNT ? builtin_texts[claim].statement
                                               : statements[claim - BUILTIN_COUNT]);
    Job job;
    Error error;
    if (!job_init(&job, &header, &error))
        fail_msg("%s", error.message);
    header_free(&header);
    return job;
}

static Tally compute(Job job, Isa isa, Area area, const Records *known) {
    job.isa = isa;
    Unit *unit = unit_new(&job);
    Tally tally;
    Piece piece = {area, all_layers(job.claim_count)};
    if (unit_compute(unit, piece, known, (Allowance){INFINITY, SIZE_MAX, true}, &tally) !=
        UNIT_DONE)
        fail_msg("%s", unit->error.message);
    unit_free(unit);
    return tally;
}

static bool same_ranking(const Ranking *a, const Ranking *b) {
    bool same = a->count == b->count;
    for (int i = 0; same && i < a->count; i++)
        same = a->items[i].found.key == b->items[i].found.key &&
               a->items[i].ratio == b->items[i].ratio;
    return same;
}

static const Block *next_block(const Tally *tally, int claim, size_t *index) {
    while (*index < tally->blocks.count && tally->blocks.items[*index].claim != claim)
        ++*index;
    return *index < tally->blocks.count ? &tally->blocks.items[(*index)++] : NULL;
}

static bool same_blocks(const Tally *a, int claim_a, const Tally *b, int claim_b) {
    for (size_t i = 0, j = 0;;) {
        const Block *x = next_block(a, claim_a, &i), *y = next_block(b, claim_b, &j);
        if (!x || !y)
            return x == y;
        if (x->kind != y->kind || x->first != y->first || x->crc != y->crc)
            return false;
    }
}

static bool same_claim(const Tally *a, int claim_a, const Tally *b, int claim_b) {
    return memcmp(a->totals.items[0]->claims[claim_a], b->totals.items[0]->claims[claim_b],
                  sizeof(ClaimSums[BAND_LEVELS])) == 0 &&
           same_ranking(&a->records->claims[claim_a].ranking,
                        &b->records->claims[claim_b].ranking) &&
           same_blocks(a, claim_a, b, claim_b);
}

// A window, or none; small enough for the scalar route.
static Area draw_area(Search *search) {
    int64_t a3 = draw_level(), budget = 60000;
    *search = (Search){3, LEVEL_LIMIT, 1, LEVEL_LIMIT, 0, draw(0, 1) ? 1000 : draw(0, 5), 0, 1};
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

static void compare_routes(Search search, Area area, const char *const *statements, int count) {
    Job job = job_for(search, statements, count);
    Records *known = records_new(job.claim_count);
    // The second time, the thresholds start from records, as they do in most of a real run.
    for (int time = 0; time < 2; time++) {
        Tally plain = compute(job, ISA_SCALAR, area, known);
        for (Isa isa = 0; isa < ISA_SCALAR; isa++) {
            if (!isa_supported(isa))
                continue;
            Tally fast = compute(job, isa, area, known);
            bool same = !memcmp(fast.totals.items[0]->levels, plain.totals.items[0]->levels,
                                sizeof(LevelSums[BAND_LEVELS])) &&
                        fast.entries.items[0].digest == plain.entries.items[0].digest &&
                        !memcmp(fast.records->first, plain.records->first, sizeof known->first) &&
                        same_blocks(&fast, RESULTS, &plain, RESULTS);
            for (int claim = 0; claim < job.claim_count; claim++)
                same &=
                    same_claim(&fast, claim, &plain, claim % (count ? BUILTIN_COUNT : CLAIM_LIMIT));
            if (!same)
                fail_msg("%s, a1 %ld:%ld, %s", area_text(area).text, search.a1_min, search.a1_max,
                         isa_name(isa));
            tally_free(&fast);
        }
        records_add(known, plain.records);
        tally_free(&plain);
    }
    free(known);
    job_free(&job);
}

static void vector_routes_match_the_scalar_one(void **state) {
    (void)state;
    for (int round = rounds(120); round > 0; round--) {
        Search search;
        Area area = draw_area(&search);
        compare_routes(search, area, NULL, 0);
    }
}

static void shared_columns_match_near_the_limit(void **state) {
    (void)state;
    Search search = {3, LEVEL_LIMIT, 1, LEVEL_LIMIT, 0, 1000, 0, 1};
    compare_routes(search, (Area){LEVEL_LIMIT, LEVEL_LIMIT, LEVEL_LIMIT - 1, LEVEL_LIMIT - 1}, NULL,
                   0);
    compare_routes(search, (Area){1999998, 1999998, 7, 7}, NULL, 0);
}

static void builtins_rewritten_in_the_language_give_the_same(void **state) {
    (void)state;
    const char *statements[BUILTIN_COUNT];
    for (int claim = 0; claim < BUILTIN_COUNT; claim++)
        statements[claim] = builtin_texts[claim].statement;
    for (int round = rounds(40); round > 0; round--) {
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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_routes_match_the_scalar_one),
        cmocka_unit_test(shared_columns_match_near_the_limit),
        cmocka_unit_test(builtins_rewritten_in_the_language_give_the_same),
        cmocka_unit_test(a_wrong_case_is_not_confirmed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
