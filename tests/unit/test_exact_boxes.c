// Exact algebra and proofs on boxes, against the reference evaluator on their small triples.
#include "tests/unit/harness.h"

#include <math.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/boxes/box_program.h"
#include "engine/boxes/cleared.h"
#include "engine/boxes/simplified.h"
#include "engine/claims/exact.h"
#include "engine/claims/expansion.h"
#include "engine/cli/proof_attempts.h"
#include "engine/hunt/proofs.h"
#include "engine/results/phrases.h"
#include "engine/solver/shape.h"
#include "tests/unit/box_support.h"

enum { LAST_LEVEL = 32, WORK = 100000 };

typedef struct {
    Triple triple;
    Box box; // of this triple alone
} Sample;

static struct {
    Sample *items;
    size_t count, capacity;
} samples;

static int list_samples(void **state) {
    (void)state;
    for (Triple t = {.a3 = 3}; t.a3 <= LAST_LEVEL; t.a3++)
        for (t.a2 = 2; t.a2 < t.a3; t.a2++)
            for (t.a1 = 1; t.a1 < t.a2; t.a1++) {
                if (gcd(gcd(t.a1, t.a2), t.a3) != 1)
                    continue;
                Solution solution = solve(t);
                Shape shape = shape_of(t, &solution);
                const int64_t *at = shape.at;
                Box box = {.low[BOX_LEVELS] = (double)t.a3, .high[BOX_LEVELS] = (double)t.a3};
                for (int i = 0; i <= BOX_PASSES; i++)
                    box.low[i] = box.high[i] = i == BOX_PASSES ? solution.k : (double)at[i];
                box.arm = at[SHAPE_P] * at[SHAPE_T] * at[SHAPE_U] >
                          at[SHAPE_Q] * at[SHAPE_S] * at[SHAPE_V];
                APPEND(&samples, ((Sample){t, box}));
            }
    return 0;
}

static int free_samples(void **state) {
    (void)state;
    free(samples.items);
    return 0;
}

static bool is_in(const Sample *sample, const Box *box) {
    Box shared = sample->box;
    return shared.arm == box->arm && box_intersect(&shared, box);
}

static const Sample *draw_sample(void) {
    return &samples.items[draw(0, (int64_t)samples.count - 1)];
}

// Each range is one value, a few, or endless.
static Box draw_box_around(const Sample *sample) {
    Box box = sample->box;
    box.low[BOX_LEVELS] = draw(0, 3) ? 3 : box.low[BOX_LEVELS];
    box.high[BOX_LEVELS] = draw(0, 1) ? HUNT_LIMIT : box.high[BOX_LEVELS] + (double)draw(0, 4);
    int64_t freedom = draw(1, 5);
    for (int i = 0; i <= BOX_PASSES; i++) {
        if (box.low[i] == 0 || (i == BOX_PASSES && box.low[SHAPE_P] == 0) || draw(1, 6) > freedom)
            continue;
        box.low[i] = draw(0, 1) ? 1 : (double)draw(1, (int64_t)box.low[i]);
        box.high[i] += draw(0, 2) && i != BOX_PASSES ? 1e6 : (double)draw(0, 3);
    }
    return box;
}

typedef struct {
    Claim *claim;
    BoxProgram program;
    Wanted wanted;
    Widener widener;
} Compiled;

static void compile(Compiled *c, const char *statement) {
    c->claim = parsed(statement);
    c->program = box_compile(claim_expanded(c->claim));
    box_schedule(&c->program, false);
    c->wanted = (Wanted){.a1_min = 1, .a1_max = HUNT_LIMIT};
    const BoxPruner *pruner = box_pruner_for(draw_isa());
    c->widener = (Widener){&c->program, pruner, pruner->prepare(&c->program), &c->wanted};
}

static void compiled_free(Compiled *c) {
    free(c->widener.memory);
    box_free(&c->program);
    claim_free(c->claim);
}

static bool clears(Compiled *c, Box box, Demand demand, int64_t work) {
    Bounds *bounds = allocate(c->program.count, sizeof *bounds);
    Box shrunk = box;
    assert_true(
        c->widener.pruner->enclose(&c->program, c->widener.memory, &c->wanted, &shrunk, bounds));
    bool clear = box_is_clear(&c->program, bounds, &box, demand, &work);
    free(bounds);
    return clear;
}

static void expect_nothing_in(const Claim *claim, const Box *box, Demand demand) {
    Evaluator evaluator = evaluator_new(claim);
    for (const Sample *s = samples.items; s < samples.items + samples.count; s++) {
        Verdict v = is_in(s, box) ? evaluator_judge(&evaluator, s->triple) : (Verdict){0};
        if (v.violated || v.undecided || (demand.unequal && v.equal) ||
            (demand.unranked && v.ratio > 0))
            fail_msg("%s: a cleared box has %s", claim_statement(claim),
                     triple_text(triple_key(s->triple)).text);
    }
    evaluator_free(&evaluator);
}

// Values that are constant, or have a sharp bound, on whole families of shapes.
static char *draw_value(void) {
    static const char *const values[] = {"g - (a1 - 1) * (a3 - 1)",
                                         "g - (a1 - 1) * (a2 - 1)",
                                         "g - (a1 - 1) * (a3 - 1) - floor(a3 / 20)",
                                         "g - (a1 - 1) * (a3 - 1) - log(a1) / 9",
                                         "g - (a1 - 1) * (a3 - 1) + log(L2)",
                                         "G - a1 * a2 / d - a3 * d",
                                         "g - floor((a1 - 2) / 2) * a1 - (a2 - a1) * (a1 - 1)",
                                         "g - floor(a1 / 2) * (a3 - 2)",
                                         "g - 2 * genus",
                                         "pf_min - g",
                                         "g % 2",
                                         "genus % 2",
                                         "(g + a1) % 3",
                                         "G % d",
                                         "g % a1",
                                         "a3 % a1 - a1",
                                         "(-1)^g",
                                         "floor(a3 / a2) - r32",
                                         "floor(a1 * a3 / (a2 + a3)) - r32",
                                         "(r32 + 1) % r12",
                                         "gcd(a1, a2) - a1",
                                         "gcd(g, 6)",
                                         "gcd(a1, a2 + 1)",
                                         "if(is_prime(a1), d, 1)",
                                         "if(is_prime(a2), 1, 0)",
                                         "if(symmetric, 0, 1)",
                                         "if(minimal, 0, 1)",
                                         "max(r12, r13) - r21 - r31",
                                         "min(a1, a3 - a2) - a1",
                                         "abs(r12 - r32) - a1",
                                         "1 / (a2 - a1)",
                                         "(a3 - a2) / (r12 - r32)",
                                         "a2 - a3",
                                         "L1 * a1 - L2 * a2",
                                         "sqrt(a1 * a3) - a2",
                                         "2 * sqrt(a1 * a2 * a3) - G"};
    char *value = draw(0, 2) ? format_text("%s", values[draw(0, LENGTH(values) - 1)])
                             : random_side(draw(0, 2) ? RANDOM_TAME : RANDOM_WILD);
    char *text = format_text("%s(%s)", draw(0, 3) ? "" : "-", value);
    free(value);
    return text;
}

// A statement that is just true on the small triples of the box, or just false.
static char *draw_statement(const Box *box) {
    char *value = draw_value(), *condition = draw(0, 2) ? random_condition() : NULL;
    char *ending = format_text("%s%s", condition ? " when " : "", condition ? condition : "");
    char *text = format_text("%s <= 0%s", value, ending);
    Claim *claim = parsed(text);
    Evaluator evaluator = evaluator_new(claim);
    double most = -1e9;
    for (const Sample *s = samples.items; s < samples.items + samples.count; s++) {
        Verdict v = is_in(s, box) ? evaluator_judge(&evaluator, s->triple) : (Verdict){0};
        Real *left = &evaluator.values[claim->left];
        if (v.applies && !v.undecided) {
            real_enclose(left, 64);
            most = fmax(most, fmin(1e9, mpfr_get_d(&left->box->left, MPFR_RNDU)));
        }
    }
    evaluator_free(&evaluator);
    claim_free(claim);
    free(text);
    static const char *const relations[] = {"<=", "<=", "<=", "<", "==", "!="};
    text =
        format_text("%s %s %.0f%s", value, relations[draw(0, LENGTH(relations) - 1)],
                    most < -1e8 ? (double)draw(-2, 2) : ceil(most) - (double)draw(-1, 1), ending);
    free(value), free(condition), free(ending);
    return text;
}

static void a_cleared_box_has_nothing_that_is_wanted(void **state) {
    (void)state;
    int count = rounds(2500), cleared = 0;
    for (int round = count; round > 0; round--) {
        Box box = draw_box_around(draw_sample());
        char *statement = draw_statement(&box);
        Compiled c;
        compile(&c, statement);
        Demand demand = {draw(0, 5) == 0, draw(0, 5) == 0};
        if (clears(&c, box, demand, WORK)) {
            expect_nothing_in(c.claim, &box, demand);
            cleared++;
        }
        compiled_free(&c);
        free(statement);
    }
    assert_in_range(cleared, count / 5, count * 4 / 5);
}

static void nor_has_one_that_was_widened(void **state) {
    (void)state;
    int count = rounds(40), widened = 0;
    for (int round = count; round > 0; round--) {
        const Sample *sample = draw_sample();
        Box box = draw_box_around(sample);
        char *statement = draw_statement(&box);
        Compiled c;
        compile(&c, statement);
        ClearedBoxes known = {.last_level = draw(0, 1) ? HUNT_LIMIT : 1000,
                              .roots_tried = draw(0, 3) ? ~0U : 0};
        ClearedBox found;
        if (widen_cleared_box(&c.widener, &sample->box, &known, &found)) {
            expect_nothing_in(c.claim, &found.box, found.demand);
            widened++;
        }
        free(known.items), free(statement);
        compiled_free(&c);
    }
    assert_true(widened > count / 8);
}

static void cutting_out_a_box_leaves_each_other_triple_once(void **state) {
    (void)state;
    for (int round = rounds(100); round > 0; round--) {
        const Sample *shared = draw_sample();
        Box whole = draw_box_around(shared), hole = draw_box_around(shared);
        hole.arm ^= draw(0, 4) == 0;
        BoxList pieces = {0};
        APPEND(&pieces, whole);
        box_list_remove(&pieces, &hole);
        for (const Sample *s = samples.items; s < samples.items + samples.count; s++) {
            int times = 0;
            for (size_t i = 0; i < pieces.count; i++)
                times += is_in(s, &pieces.items[i]);
            assert_int_equal(times, is_in(s, &whole) && !is_in(s, &hole));
        }
        free(pieces.items);
    }
}

static size_t pieces_left(Demand met, Wanted wanted) {
    BoxList boxes = {0};
    APPEND(&boxes, box_of_kind(false, false, false, HUNT_LIMIT));
    remove_cleared_box(
        &boxes, &(ClearedBox){box_of_kind(false, false, false, HUNT_LIMIT), met, 2, 100}, &wanted);
    size_t count = boxes.count;
    assert_true(count == 0 || boxes.items[0].high[BOX_LEVELS] >= wanted.cutoff[LIST_EQUAL].a3);
    free(boxes.items);
    return count;
}

static void a_box_is_cut_out_only_for_what_it_was_cleared_of(void **state) {
    (void)state;
    Wanted plain = {.a1_min = 2, .a1_max = 100}, equal = plain, ranked = plain, wider = plain;
    equal.cutoff[LIST_EQUAL].a3 = 50, ranked.ranks = true, wider.a1_max++;
    assert_int_equal(pieces_left((Demand){0}, plain), 0);
    assert_int_equal(pieces_left((Demand){0}, wider), 1);
    assert_int_equal(pieces_left((Demand){0}, equal), 1);
    assert_int_equal(pieces_left((Demand){.unequal = true}, equal), 0);
    assert_int_equal(pieces_left((Demand){0}, ranked), 1);
    assert_int_equal(pieces_left((Demand){.unranked = true}, ranked), 0);
}

// On all shapes with P = 0 and t, v >= 1, and s = 1 too if `a1_divides_a2`.
static bool clears_family(const char *statement, bool a1_divides_a2) {
    Box box = box_of_kind(true, false, false, HUNT_LIMIT);
    box.high[SHAPE_S] = a1_divides_a2 ? 1 : HUNT_LIMIT;
    Compiled c;
    compile(&c, statement);
    bool clear = clears(&c, box, (Demand){0}, 30 * (int64_t)WORK);
    compiled_free(&c);
    return clear;
}

static void families_are_cleared_and_their_false_neighbours_are_not(void **state) {
    (void)state;
    assert_true(clears_family("g == (a1 - 1) * (a3 - 1) - 1", true));
    assert_false(clears_family("g == (a1 - 1) * (a3 - 1) - 1", false));
    assert_false(clears_family("g <= (a1 - 1) * (a3 - 1) - 1 - floor(a3 / 3999999999)", true));
    assert_false(clears_family("g <= (a1 - 1) * (a3 - 1) - 1 - if(a1 == 10^9 + 7, 1, 0)", true));
    assert_true(clears_family("g % 2 == 1", false));
    assert_false(clears_family("g % 4 == 1", false));
    assert_true(clears_family("not minimal when is_prime(a1)", false));
    assert_false(clears_family("not minimal when is_prime(a3)", false));
    assert_true(clears_family("gcd(r23, a3) == 1", false));
    assert_false(clears_family("gcd(r23, a2) == 1", false));
    assert_false(clears_family("if(is_prime(a3), r21, r31 - 5) >= 0", false));
    // It is true, but the reference evaluator cannot tell, and so a hunt must list it.
    assert_false(clears_family("log(a1 + 1) * a2 <= log(a1 + 1) * r23 * (r21 + r31)", false));
}

static bool same_verdict(Verdict a, Verdict b) {
    return a.applies == b.applies && a.violated == b.violated && !a.undecided && !b.undecided;
}

static void a_statement_on_a_range_has_the_verdicts_of_its_claim(void **state) {
    (void)state;
    int count = rounds(600), simplified = 0;
    for (int round = count; round > 0; round--) {
        int64_t last = draw(8, 20), first = last - draw(0, 3), a1 = draw(1, 4);
        SearchRange range = {first, last, a1, draw(0, 1) ? last : a1 + 2};
        char *value = draw_value(), *condition = random_condition();
        char *own = round % 2 ? random_statement(round % 4 == 1 ? RANDOM_WILD : RANDOM_TAME, 2)
                              : format_text("%s <= floor(a3 / %ld) when (%s) or a%ld > %ld", value,
                                            draw(2, 20), condition, draw(1, 3), draw(1, 20));
        Claim *claim = parsed(own);
        char *text = statement_on_range(claim, range);
        Claim *simpler = text ? claim_parse("simpler", text, &(Error){0}) : NULL;
        for (const Sample *s = samples.items; simpler && s->triple.a3 <= last; s++) {
            Triple t = s->triple;
            if (t.a3 >= first && range.a1_min <= t.a1 && t.a1 <= range.a1_max &&
                !same_verdict(claim_judge(claim, t), claim_judge(simpler, t)))
                fail_msg("%s is not %s at %s", own, text, triple_text(triple_key(t)).text);
        }
        simplified += simpler != NULL;
        claim_free(claim), claim_free(simpler);
        free(value), free(condition), free(own), free(text);
    }
    assert_true(simplified > count / 5);
}

static void a_proof_clears_the_levels_on_which_a_claim_is_true(void **state) {
    (void)state;
    Claim *claim = parsed("2 * genus >= g + 1 + floor(a3 / 900000) and a3 != 777");
    Search search = {.min = 3, .max = 1000000, .a1_min = 1, .a1_max = HUNT_LIMIT};
    assert_null(attempt_proof(claim, &search, 0, find_certificate).certificate);
    Spans levels = attempt_proof(claim, &search, 1, find_certificate).levels;
    assert_true(spans_hold(&levels, 776) && spans_hold(&levels, 778) &&
                spans_hold(&levels, 899999));
    assert_false(spans_hold(&levels, 777));
    assert_true(levels.items[levels.count - 1].last < 900000);
    search.equalities = true;
    assert_int_equal(attempt_proof(claim, &search, 1, find_certificate).levels.count, 0);
    free(levels.items);
    claim_free(claim);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cleared_box_has_nothing_that_is_wanted),
        cmocka_unit_test(nor_has_one_that_was_widened),
        cmocka_unit_test(cutting_out_a_box_leaves_each_other_triple_once),
        cmocka_unit_test(a_statement_on_a_range_has_the_verdicts_of_its_claim),
        cmocka_unit_test(a_proof_clears_the_levels_on_which_a_claim_is_true),
        cmocka_unit_test(a_box_is_cut_out_only_for_what_it_was_cleared_of),
        cmocka_unit_test(families_are_cleared_and_their_false_neighbours_are_not),
    };
    return cmocka_run_group_tests(tests, list_samples, free_samples);
}
