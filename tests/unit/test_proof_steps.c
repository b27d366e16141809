// The steps and the facts that a proof has by name, against the solver and against brute force.
#include <math.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/claims/claim.h"
#include "engine/claims/values.h"
#include "engine/proof/growth.h"
#include "engine/proof/reading.h"
#include "engine/proof/split.h"
#include "engine/solver/shape.h"
#include "tests/unit/cone_walk.h"
#include "tests/unit/harness.h"
#include "tests/unit/support.h"

static Cone cone_of_shape(Pool *pool, Shape shape, bool own) {
    Cone cone = {.member = {.increasing = own, .own_shape = own}};
    for (int i = 0; i < SHAPE_SIZE; i++)
        cone.member.shape[i] = poly_integer(pool, shape.at[i]);
    generators_of(cone.member.shape, cone.member.generators);
    return cone;
}

static bool has_point(Walk *walk) {
    for (int i = 0; i < walk->cone->fact_count; i++)
        if (value_at(walk, walk->cone->facts[i]) < 0)
            return false;
    return true;
}

// Over the values below 20 of the two variables that a relation may add.
static int count_points(const Cone *cone) {
    Walk walk = {.cone = cone};
    int count = 0;
    for (int i = 0; i < (cone->variable_count ? 20 * 20 : 1); i++) {
        walk.point[0] = i / 20, walk.point[1] = i % 20;
        count += has_point(&walk);
    }
    return count;
}

static int count_in_branches(const Cone *cone, Split split) {
    int count = 0;
    for (int branch = 0; branch < split_branches(split); branch++) {
        Cone part = cone_branch(cone, split, branch);
        count += count_points(&part);
    }
    return count;
}

static void a_relation_lies_in_one_branch(void **state) {
    (void)state;
    for (Triple t = {0}; next_triple(&t, rounds(1) > 1 ? 16 : 9);) {
        Pool pool = {.work_left = INT64_MAX};
        Solution solution = solve(t);
        Cone cone = cone_of_shape(&pool, shape_of(t, &solution), true);
        for (int i = 0; i < 25; i++) {
            // Where a1 does not divide the rest, it is no relation.
            int64_t y = i / 5 - 2, z = i % 5 - 2, x = -(y * t.a2 + z * t.a3) / t.a1;
            Split split = {SPLIT_RELATION,
                           .polynomials = {poly_integer(&pool, x), poly_integer(&pool, y),
                                           poly_integer(&pool, z)}};
            assert_int_equal(count_in_branches(&cone, split), 1);
        }
        pool_free(&pool);
    }
}

static void only_a_common_factor_escapes_a_divisor(void **state) {
    (void)state;
    for (int round = 0; round < rounds(400); round++) {
        Pool pool = {.work_left = INT64_MAX};
        int64_t divisor = draw(-2, 3);
        bool divides = true;
        Cone cone = {0};
        Split split = {SPLIT_DIVISOR, .polynomials = {poly_integer(&pool, divisor)}};
        for (int i = 0; i < 3; i++) {
            int64_t quotient = draw(-3, 3), rest = draw(0, 2) ? 0 : draw(-1, 1);
            cone.member.generators[i] = poly_integer(&pool, divisor * quotient + rest);
            split.polynomials[i + 1] = poly_integer(&pool, quotient);
            divides &= rest == 0;
        }
        assert_int_equal(count_in_branches(&cone, split) == 0, divides && divisor > 1);
        pool_free(&pool);
    }
}

static void a_cut_and_a_solution_keep_every_point(void **state) {
    (void)state;
    for (int round = 0; round < rounds(100); round++) {
        Pool pool = {.work_left = INT64_MAX};
        Poly x = poly_variable(&pool, 0), y = poly_variable(&pool, 1);
        Poly fact = plus(linear(draw(0, 1) * 2 - 1, x, draw(-5, 9)),
                         linear(draw(-2, 2), multiplied(y, y), 0));
        Cone cone = {2, 1, {fact}, .member = {.generators = {x, y, plus(x, y)}}};
        Split cut = {SPLIT_CUT, .polynomials = {linear(draw(-3, 3), minus(x, y), draw(-5, 5))}};
        assert_int_equal(count_in_branches(&cone, cut), count_points(&cone));
        Split solve_for_x = {SPLIT_SOLVE, 0, .number = 0};
        assert_true(split_is_valid(&cone, solve_for_x));
        Cone solved = cone_branch(&cone, solve_for_x, 0);
        Walk before = {&cone, .point = {draw(0, 9), draw(0, 2)}};
        Walk after = {&solved, .point = {value_at(&before, fact), before.point[1]}};
        assert_true(has_point(&after));
        assert_true(value_at(&after, solved.member.generators[0]) == before.point[0]);
        pool_free(&pool);
    }
}

// False if the reading has no constant for it.
static bool read_constant(const Cone *cone, const Claim *name, int64_t *value) {
    Domain domain = domain_of_cone(cone);
    Reading *reading =
        read_claim(&(Problem){name, &domain, .with = WITH_ALL}, (Answers){0}, pool_of(cone));
    bool known = has_value(reading->left) && is_small_integer(reading->left, INT32_MAX, value);
    free(reading);
    return known;
}

static Claim *claim_on(Operation name) {
    Error error;
    char *text = format_text("%s + 0 > 0", operation_name(name));
    if (name >= VAR_PAIRWISE_COPRIME) {
        free(text);
        text = format_text("if(%s, 1, 0) > 0", operation_name(name));
    }
    Claim *claim = claim_parse("name", text, &error);
    free(text);
    return claim;
}

// Any six numbers whose generators are coprime, in any order, and some that are no shape.
static void a_given_shape_gives_true_values_or_none(void **state) {
    (void)state;
    for (Operation name = VAR_A1; name <= VAR_SYMMETRIC; name++) {
        Claim *claim = claim_on(name);
        int told = 0;
        for (int round = 0; round < rounds(1500); round++) {
            Shape shape;
            for (int i = 0; i < SHAPE_SIZE; i++)
                shape.at[i] = draw(0, 3) ? draw(0, 3 + 4 * i) : draw(-1, 1);
            Triple t = shape_triple(shape);
            int64_t low = lesser(t.a1, lesser(t.a2, t.a3)),
                    high = greater(t.a1, greater(t.a2, t.a3));
            t = (Triple){low, t.a1 + t.a2 + t.a3 - low - high, high};
            if (low < 1 || t.a1 == t.a2 || t.a2 == t.a3 || gcd(gcd(t.a1, t.a2), t.a3) != 1)
                continue;
            Pool pool = {.work_left = INT64_MAX};
            Cone cone = cone_of_shape(&pool, shape, false);
            Solution solution = solve(t);
            int64_t value;
            if (read_constant(&cone, claim, &value)) {
                told++;
                assert_int_equal(value, variable_value(name, t, &solution));
            }
            pool_free(&pool);
        }
        assert_true(told > 50);
        claim_free(claim);
    }
}

static void every_name_is_exact_on_one_triple(void **state) {
    (void)state;
    for (Operation name = VAR_A1; name <= VAR_SYMMETRIC; name++) {
        Claim *claim = claim_on(name);
        for (Triple t = {0}; next_triple(&t, rounds(1) > 1 || name == VAR_K ? 32 : 14);) {
            Pool pool = {.work_left = INT64_MAX};
            Solution solution = solve(t);
            Cone cone = cone_of_shape(&pool, shape_of(t, &solution), true);
            int64_t value = 0;
            assert_true(read_constant(&cone, claim, &value));
            assert_int_equal(value, variable_value(name, t, &solution));
            pool_free(&pool);
        }
        claim_free(claim);
    }
}

static int64_t fibonacci_number(int n) {
    return n < 2 ? n : (int64_t)llround(pow((1 + sqrt(5)) / 2, n) / sqrt(5));
}

// A shape with k passes, of which most are as short as they can be.
static Shape shape_with_passes(int k) {
    Shape shape = {{0, 1}};
    for (int pass = 0; pass < k; pass++)
        shape.at[pass % 2] += (draw(0, 9) ? 1 : 2) * shape.at[1 - pass % 2];
    int64_t sum = shape.at[SHAPE_P] + shape.at[SHAPE_Q];
    shape.at[SHAPE_S] = shape.at[SHAPE_U] = 1;
    shape.at[SHAPE_T] = sum + draw(0, 2), shape.at[SHAPE_V] = 3 * sum + draw(0, 9);
    return shape;
}

static double real_at(Walk *walk, Poly p) {
    double sum = 0;
    for (const Term *term = p->terms; term < p->terms + p->count; term++) {
        double product = mpz_get_d(term->coefficient);
        for (int x = 0; x < VARIABLE_LIMIT; x++)
            product *= pow((double)walk->point[x], exponent_in(term->monomial, x));
        sum += product;
    }
    return sum;
}

// The 1e-14 covers the rounding here.
static void assert_encloses(Walk *walk, const Path *path, Poly variable, double value) {
    const Irrational *number = &path->irrational[__builtin_ctz(variables_in(variable))];
    double scaled = value * real_at(walk, lowered(path, number->under));
    assert_true(real_at(walk, lowered(path, number->low)) <= scaled * (1 + 1e-14));
    assert_true(real_at(walk, lowered(path, number->high)) >= scaled * (1 - 1e-14));
}

// The variables are d, the lesser of P and Q, their difference, perhaps one for k, and then s, t,
// u, v.
static void set_point(Walk *walk, Shape shape, int k) {
    int first = (int)lesser(k, FIRST_GROWING_K), x = 1;
    int64_t P = shape.at[SHAPE_P], Q = shape.at[SHAPE_Q];
    walk->point[x++] = lesser(P, Q) - fibonacci_number(first);
    walk->point[x++] = llabs(P - Q) - fibonacci_number(first - 1);
    if (k >= FIRST_GROWING_K)
        walk->point[x++] = (k - FIRST_GROWING_K) / 2;
    for (int i = SHAPE_S; i < SHAPE_SIZE; i++)
        walk->point[x++] = shape.at[i] - shape_least((ShapeParameter)i);
    walk->point[x++] = fibonacci_number(k) - fibonacci_number(FIRST_GROWING_K);
    walk->point[x++] = fibonacci_number(k - 1) - 1;
    while (x-- > 0)
        assert_true(walk->point[x] >= 0 || (k < FIRST_GROWING_K && x > 6));
}

static void check_growth(Path *path, Shape shape, int k) {
    Model model;
    Walk walk = {.cone = &path->cone};
    if (setjmp(path->exit) != 0)
        fail_msg("the path for k = %d has ended", k);
    model_start(&model, path, (Needs){.shape = true, .gcd = {true}}, NULL);
    set_point(&walk, shape, k);
    Value passes = model_value(&model, VAR_K);
    Value twice = model_fib(&model, value_of(linear(2, passes.over, -3)));
    assert_true(value_at(&walk, lowered(path, passes.over)) == k);
    assert_true(value_at(&walk, lowered(path, twice.over)) == fibonacci_number(2 * k - 3));
    assert_true(value_at(&walk, path->cone.member.generators[0]) == shape_triple(shape).a1);
    if (k >= FIRST_GROWING_K) {
        double phi = (1 + sqrt(5)) / 2;
        long tenths = draw(11, 60);
        Value base = {poly_integer(path->pool, tenths), poly_integer(path->pool, 10)};
        model_power(&model, base, passes);
        model_power(&model, value_phi(path), passes);
        assert_encloses(&walk, path, model.powers[0].over, pow((double)tenths / 10, k - 8));
        assert_encloses(&walk, path, model.powers[1].over, pow(phi, k - 8));
        assert_encloses(&walk, path, model_phi(&model).over, phi);
    }
    assert_true(has_point(&walk));
}

static void the_facts_on_growth_hold(void **state) {
    (void)state;
    for (int round = 0; round < rounds(400); round++) {
        int k = 3 + round % 16;
        Shape shape = shape_with_passes(k);
        Triple t = shape_triple(shape);
        if (gcd(gcd(t.a1, t.a2), t.a3) != 1 || t.a1 >= t.a2 || t.a2 >= t.a3)
            continue;
        if (t.a3 <= HUNT_LIMIT)
            assert_int_equal(solve(t).k, k);
        // No to P = 0 and to each smaller k; then yes to this one, or whether it is odd.
        Answers answers = {.count = (int)lesser(k, FIRST_GROWING_K)};
        Pool pool = {.work_left = INT64_MAX};
        Path path = {&pool, WITH_ALL,
                     .answers = answers_with(answers, k < FIRST_GROWING_K || k % 2)};
        check_growth(&path, shape, k);
        pool_free(&pool);
    }
}

static void constants_lie_within_their_bounds(void **state) {
    (void)state;
    for (int round = 0; round < rounds(300); round++) {
        Pool pool = {.work_left = INT64_MAX};
        Path path = {&pool, .with = WITH_ALL};
        int64_t low = draw(1, 1000), high = low + draw(1, round % 2 ? 1000 : INT32_MAX);
        Value x = {poly_integer(&pool, high), poly_integer(&pool, low)};
        assert_encloses(&(Walk){0}, &path, value_log(&path, x).over,
                        log((double)high / (double)low));
        pool_free(&pool);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_relation_lies_in_one_branch),
        cmocka_unit_test(only_a_common_factor_escapes_a_divisor),
        cmocka_unit_test(a_cut_and_a_solution_keep_every_point),
        cmocka_unit_test(a_given_shape_gives_true_values_or_none),
        cmocka_unit_test(every_name_is_exact_on_one_triple),
        cmocka_unit_test(the_facts_on_growth_hold),
        cmocka_unit_test(constants_lie_within_their_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
