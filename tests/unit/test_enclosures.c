// Every value's bounds on a box, against the reference evaluator at a triple of that box.
#include "tests/unit/harness.h"

#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/boxes/box_pruner.h"
#include "engine/boxes/passes.h"
#include "engine/claims/exact.h"
#include "engine/results/phrases.h"
#include "engine/solver/shape.h"
#include "tests/unit/box_support.h"
#include "tests/unit/random_claim.h"

static Triple draw_any_triple(void) {
    for (;;) {
        int64_t a3 = draw(0, 2) ? 2 + draw_size(HUNT_LIMIT - 2) : HUNT_LIMIT - draw(0, 1000);
        int64_t a2 = draw(0, 1) ? a3 - draw_size(a3 - 2) : 1 + draw_size(a3 - 2);
        int64_t a1 = draw(0, 1) ? a2 - draw_size(a2 - 1) : draw_size(a2 - 1);
        if (gcd(gcd(a1, a2), a3) == 1)
            return (Triple){a1, a2, a3};
    }
}

// The shape is often a corner of the box, and the box often narrow.
static Box draw_box_around(Triple triple, Shape shape, int k) {
    Box box = {.high[BOX_LEVELS] =
                   (double)lesser(HUNT_LIMIT, triple.a3 - 1 + draw_size(HUNT_LIMIT))};
    int64_t spread = draw_size(HUNT_LIMIT);
    for (ShapeParameter i = 0; i < SHAPE_SIZE; i++) {
        int64_t at = shape.at[i], least = at > 0 && i == SHAPE_P ? 1 : shape_least(i);
        int64_t most = at == 0 && i == SHAPE_P ? 0 : HUNT_LIMIT, width = 1 + at / spread;
        box.low[i] = (double)greater(least, at - (draw(0, 1) ? 0 : draw(0, width)));
        box.high[i] = (double)lesser(most, at + (draw(0, 1) ? 0 : draw(0, width)));
    }
    box.low[BOX_PASSES] = box.high[BOX_PASSES] = k;
    if (shape.at[SHAPE_P] > 0) {
        box.low[BOX_PASSES] = (double)greater(1, k - draw(0, 2));
        box.high[BOX_PASSES] = (double)lesser(HUNT_PASS_LIMIT - 1, k + draw(0, 2));
    }
    const int64_t *at = shape.at;
    box.arm = (Wide)at[SHAPE_P] * at[SHAPE_T] * at[SHAPE_U] >
              (Wide)at[SHAPE_Q] * at[SHAPE_S] * at[SHAPE_V];
    return box;
}

static bool box_holds(const Box *box, Shape shape, int k) {
    bool holds = box->low[BOX_PASSES] <= k && k <= box->high[BOX_PASSES];
    for (int i = 0; i < SHAPE_SIZE; i++)
        holds &= box->low[i] <= (double)shape.at[i] && (double)shape.at[i] <= box->high[i];
    return holds;
}

// In intervals far narrower than any error of a double.
static bool within(const Bounds *bounds, const Box *box, Shape shape, Real *value) {
    real_enclose(value, 256);
    mpfi_t line, term;
    mpfi_init2(line, 256), mpfi_init2(term, 256);
    mpfi_interv_d(line, -bounds->error, bounds->error);
    mpfi_add_d(line, line, bounds->centre);
    for (int i = 0; i < SHAPE_SIZE; i++) {
        if (box_fixes(box, i))
            continue;
        mpfi_set_d(term, 2 * (double)shape.at[i] - box->low[i] - box->high[i]);
        mpfi_div_d(term, term, box->high[i] - box->low[i]);
        mpfi_mul_d(term, term, bounds->slope[i]);
        mpfi_add(line, line, term);
    }
    mpfr_srcptr low = &value->box->left, high = &value->box->right;
    bool inside = mpfr_lessequal_p(&line->left, high) && mpfr_lessequal_p(low, &line->right) &&
                  mpfr_cmp_d(high, bounds->low) >= 0 && mpfr_cmp_d(low, bounds->high) <= 0;
    mpfi_clear(line), mpfi_clear(term);
    return inside;
}

static void schedule_everything(BoxProgram *program) {
    for (int i = TERM_COUNT; i < (int)program->count; i++)
        APPEND(program->items[i].varies ? &program->each_box : &program->once, i);
}

// Returns how often the claim's left side had bounds.
static int check_claim(Claim *claim, int boxes) {
    BoxProgram program = box_compile(claim);
    schedule_everything(&program);
    const BoxPruner *pruner = box_pruner_for(draw_isa());
    void *memory = pruner->prepare(&program);
    Bounds *bounds = allocate(program.count, sizeof *bounds);
    Evaluator evaluator = evaluator_new(claim);
    int bounded = 0;
    for (; boxes > 0; boxes--) {
        Triple t = draw_any_triple();
        Solution solution = solve(t);
        Shape shape = shape_of(t, &solution);
        Box box = draw_box_around(t, shape, solution.k);
        box.low[BOX_LEVELS] = (double)draw(3, t.a3);
        Wanted wanted = {.a1_min = (double)draw(1, t.a1), .a1_max = (double)draw(t.a1, HUNT_LIMIT)};
        char *place =
            format_text("%s at %s", claim_statement(claim), triple_text(triple_key(t)).text);
        if (!passes_narrow(&box) || !pruner->enclose(&program, memory, &wanted, &box, bounds) ||
            !box_holds(&box, shape, solution.k))
            fail_msg("%s: the box lost its triple", place);
        evaluator_judge(&evaluator, t);
        const Real *truth = &evaluator.values[greater(claim->condition, 0)];
        bool has_sides =
            claim->condition == NO_NODE || (truth->kind == RATIONAL && mpq_sgn(truth->fraction));
        for (size_t node = 0; node < claim->count; node++) {
            int index = program.of_node[node];
            Real *value = &evaluator.values[node];
            if (index == NO_OPERAND || !bounds[index].defined || value->kind == UNSURE ||
                !(has_sides || evaluator.in_condition[node]))
                continue;
            if (!real_is_number(value) || !within(&bounds[index], &box, shape, value))
                fail_msg("%s: column %d is not within %.17g to %.17g, or its form", place,
                         claim->items[node].column, bounds[index].low, bounds[index].high);
        }
        bounded += bounds[program.of_node[claim->left]].defined;
        free(place);
    }
    evaluator_free(&evaluator);
    free(bounds), free(memory);
    box_free(&program);
    claim_free(claim);
    return bounded;
}

static void each_name_and_operation_is_enclosed(void **state) {
    (void)state;
    // clang-format off
    static const char *const values[] = {
        "a1", "a2", "a3", "g", "G", "k", "d", "genus", "b", "bp", "p", "b_prev", "bp_prev", "p_prev",
        "type", "conductor", "pf_min", "L1", "L2", "L3", "r12", "r13", "r21", "r23", "r31", "r32",
        "symmetric + minimal * 2 + pairwise_coprime * 4", "d + 0 * k", "pi * a1 - phi * a2",
        "G * G - g * genus", "(a1 - a2 / 2)^2", "(a3 - 2 * a1)^3", "1 / (a3 - a2)", "g / (a1 - a3)",
        "G^-2", "sqrt(a2 - a1 - 1)", "sqrt(a1 * a2 * a3)", "G^(5/8)", "G^(1/3)", "a1^(1/(k + 1))",
        "(-1)^k", "(-1)^a1", "2^k", "log(G)", "log(a2 / a3)", "log(a1, 2)", "floor(G / 3)",
        "ceil(G / a3)", "floor(sqrt(G))", "G % 7", "a3 % a1", "a3 % -a1", "g / 2 % 2.5",
        "abs(a3 - 2 * a1)", "min(G, a3^1.5, 1e12)", "max(a1 * a2, 1000 * a3)", "gcd(a1, a2)",
        "gcd(a3, a1)", "gcd(a2, a3)", "gcd(g, a2 - a1 - 1)", "lcm(a1, a2)", "lcm(g, k - 2)",
        "fib(k + 1)", "fib(k - 5)", "fib(a1 % 400)", "is_prime(a1) + 0", "prime(a1 % 1000 + 1)",
        "binomial(a1, 2)", "binomial(k - 3, 5)", "if(a1 + a2 > a3, g, -genus)",
        "if(a1 == 1 or G / (a1 - 1) > a3 and not k >= 2, 1, 1/3)", "1e100 * G - 1e100 * g", "g / 1e100",
        "(genus / (g + 2) < 0.6) + (a3 >= G / (a2 - 2 * a1)) + (a2 / a1 == 2)",
    };
    // clang-format on
    for (size_t i = 0; i < LENGTH(values); i++) {
        char *statement = format_text("%s < 0", values[i]);
        int boxes = rounds(400);
        if (check_claim(parsed(statement), boxes) < boxes / 2)
            fail_msg("%s is seldom enclosed", values[i]);
        free(statement);
    }
}

static void random_claims_are_enclosed(void **state) {
    (void)state;
    for (int round = rounds(1000); round > 0; round--)
        check_claim(random_claim(round % 3 ? RANDOM_WILD : RANDOM_TAME, (int)draw(1, 4)), 12);
}

// The claim is made to fail at the triple by as little as it can, and the lists and the ranking to
// end just after it. Narrowing must then keep it, however little of the box is left.
static bool keeps_the_triple(const char *side, Triple t) {
    Solution solution = solve(t);
    Shape shape = shape_of(t, &solution);
    char *statement = format_text("%s < 0", side);
    Claim *claim = parsed(statement);
    Evaluator evaluator = evaluator_new(claim);
    evaluator_judge(&evaluator, t);
    free(statement);
    Real *value = &evaluator.values[claim->left];
    bool usable = value->kind == RATIONAL &&
                  mpz_sizeinbase(mpq_numref(value->fraction), 10) < 100 &&
                  mpz_sizeinbase(mpq_denref(value->fraction), 10) < 100;
    static const char *const forms[] = {
        "%s < %Qd",  "%s > %Qd",       "%s <= %Qd - 1",       "%s == %Qd + 1",
        "%s <= %Qd", "%s < 3 * (%Qd)", "0 > 1 when %s == %Qd"};
    if (usable &&
        gmp_asprintf(&statement, forms[draw(0, LENGTH(forms) - 1)], side, value->fraction) < 0)
        out_of_memory();
    evaluator_free(&evaluator);
    claim_free(claim);
    if (!usable)
        return false;

    claim = parsed(statement);
    Verdict verdict = claim_judge(claim, t);
    bool ranks = verdict.ratio > 0 && (!verdict.violated || draw(0, 1));
    BoxProgram program = box_compile(claim);
    box_schedule(&program, ranks);
    double *no_values = allocate(program.ratio_nodes.count, sizeof(double));
    Place next = {(double)t.a1 + 1, (double)t.a2, (double)t.a3};
    Wanted wanted = {.a1_min = 1,
                     .a1_max = HUNT_LIMIT,
                     .ranks = ranks,
                     .bar_ratio = verdict.ratio,
                     .bar = next,
                     .bar_values = no_values};
    if (!ranks)
        wanted.cutoff[verdict.violated ? LIST_VIOLATED : LIST_EQUAL] = next;
    const BoxPruner *pruner = box_pruner_for(draw_isa());
    void *memory = pruner->prepare(&program);
    for (int tries = 0; tries < 8 && (ranks || verdict.violated || verdict.equal); tries++) {
        Box box = draw_box_around(t, shape, solution.k);
        OpenBox open;
        int left = pruner->examine(&program, memory, &wanted, &box, 1, &open);
        if (left == 0 || !box_holds(&open.box, shape, solution.k) ||
            open.box.high[BOX_LEVELS] < (double)t.a3)
            fail_msg("%s: narrowing loses %s", statement, triple_text(triple_key(t)).text);
    }
    free(memory), free(no_values), free(statement);
    box_free(&program);
    claim_free(claim);
    return true;
}

static void narrowing_keeps_a_triple_that_barely_matters(void **state) {
    (void)state;
    int count = rounds(3000), tried = 0;
    for (int round = count; round > 0; round--) {
        char *side = random_side(round % 3 ? RANDOM_TAME : RANDOM_WILD);
        tried += keeps_the_triple(side, draw_any_triple());
        free(side);
    }
    assert_true(tried > count / 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_name_and_operation_is_enclosed),
        cmocka_unit_test(random_claims_are_enclosed),
        cmocka_unit_test(narrowing_keeps_a_triple_that_barely_matters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
