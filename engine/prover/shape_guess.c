#include "engine/prover/shape_guess.h"

#include "engine/base/numbers.h"
#include "engine/proof/model.h"
#include "engine/prover/samples.h"

enum { SAMPLE_COUNT = 24, DRAWS = 3000, STEP_LIMIT = 6, REACH = 2, SIDE = 2 * REACH + 1 };

// Multipliers of the three generators.
typedef struct {
    Poly of[3];
} Relation;

typedef struct {
    const Cone *cone;
    mpz_t samples[SAMPLE_COUNT][VARIABLE_LIMIT], value;
    int sample_count;
} Guesser;

static Relation combination(Poly m, Relation a, Poly n, Relation b) {
    for (int j = 0; j < 3; j++)
        a.of[j] = plus(multiplied(m, a.of[j]), multiplied(n, b.of[j]));
    return a;
}

// Reduces the generators by each other until one is 1 or -1. The other two then give a basis.
static bool find_basis(const Cone *cone, Relation basis[2]) {
    Poly zero = poly_integer(pool_of(cone), 0), one = poly_integer(zero->pool, 1), sums[3];
    Relation rows[3] = {{{one, zero, zero}}, {{zero, one, zero}}, {{zero, zero, one}}};
    for (int i = 0; i < 3; i++)
        sums[i] = cone->member.generators[i];
    for (int step = 0; step < 3 * STEP_LIMIT; step++) {
        int i = step % 3;
        if (sums[i]->count == 0)
            continue;
        for (int j = (i + 1) % 3; j != i; j = (j + 1) % 3)
            rows[j] = combination(
                one, rows[j], linear(-1, long_division(sums[j], sums[i], &sums[j]), 0), rows[i]);
        basis[0] = rows[(i + 1) % 3], basis[1] = rows[(i + 2) % 3];
        if (sums[(i + 1) % 3]->count == 0 && sums[(i + 2) % 3]->count == 0)
            return poly_degree(sums[i]) == 0;
    }
    return false;
}

// Whether sign * p is at least `least` at every sample.
static bool is_at_least_there(Guesser *g, int sign, Poly p, int least) {
    for (int i = 0; i < g->sample_count; i++) {
        poly_evaluate(g->value, p, g->samples[i]);
        mpz_mul_si(g->value, g->value, sign);
        if (mpz_cmp_si(g->value, least) < 0)
            return false;
    }
    return true;
}

// The second relation is (-u, s + t, -Q), and the third is (-v, -t, P + Q).
static bool makes_shape(Guesser *g, Relation second, Relation third, Poly shape[SHAPE_SIZE]) {
    shape[SHAPE_P] = plus(third.of[2], second.of[2]), shape[SHAPE_Q] = linear(-1, second.of[2], 0);
    shape[SHAPE_S] = plus(second.of[1], third.of[1]), shape[SHAPE_T] = linear(-1, third.of[1], 0);
    shape[SHAPE_U] = linear(-1, second.of[0], 0), shape[SHAPE_V] = linear(-1, third.of[0], 0);
    for (int i = 0; i < SHAPE_SIZE; i++)
        if (!(i == SHAPE_U && shape[SHAPE_P]->count == 0) &&
            !is_at_least_there(g, 1, shape[i], shape_least((ShapeParameter)i)))
            return false;
    Poly made[3];
    generators_of(shape, made);
    return poly_equal(made[0], g->cone->member.generators[0]) &&
           poly_equal(made[1], g->cone->member.generators[1]) &&
           poly_equal(made[2], g->cone->member.generators[2]);
}

// Tries the small combinations of a basis.
static bool find_near(Guesser *g, const Relation basis[2], Poly shape[SHAPE_SIZE]) {
    Pool *pool = pool_of(g->cone);
    Relation near[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++)
        near[i] = combination(poly_integer(pool, i / SIDE - REACH), basis[0],
                              poly_integer(pool, i % SIDE - REACH), basis[1]);
    for (int i = 0; i < SIDE * SIDE; i++) {
        if (!is_at_least_there(g, 1, near[i].of[1], 1) ||
            !is_at_least_there(g, -1, near[i].of[2], 1))
            continue;
        for (int j = 0; j < SIDE * SIDE; j++)
            if (is_at_least_there(g, 1, near[j].of[2], 1) &&
                makes_shape(g, near[i], near[j], shape))
                return true;
    }
    return false;
}

// As Algorithm 1 does, this goes through the bases that Euclid's algorithm on the multipliers of a2
// gives.
static bool find_along(Guesser *g, Relation basis[2], Poly shape[SHAPE_SIZE]) {
    Poly one = poly_integer(pool_of(g->cone), 1), rest;
    for (int step = 0; step < STEP_LIMIT && !one->pool->spent; step++) {
        if (find_near(g, basis, shape))
            return true;
        Relation *larger = &basis[step % 2], *smaller = &basis[1 - step % 2];
        if (smaller->of[1]->count == 0)
            continue;
        Poly quotient = long_division(larger->of[1], smaller->of[1], &rest);
        *larger = combination(one, *larger, linear(-1, quotient, 0), *smaller);
    }
    return false;
}

bool guess_shape(const Cone *cone, Poly shape[SHAPE_SIZE]) {
    Relation basis[2];
    if (!find_basis(cone, basis))
        return false;
    Guesser g = {.cone = cone};
    mpz_init(g.value);
    for (int i = 0; i < SAMPLE_COUNT; i++)
        integers_init(g.samples[i], VARIABLE_LIMIT);
    uint64_t state = 0;
    for (int i = 0; i < DRAWS && g.sample_count < SAMPLE_COUNT; i++) {
        draw_point(g.samples[g.sample_count], member_variables(cone->member), 1 + (unsigned)i % 8,
                   &state);
        g.sample_count += meets_facts(cone, g.samples[g.sample_count]);
    }
    bool found = g.sample_count > 0 && find_along(&g, basis, shape);
    for (int i = 0; i < SAMPLE_COUNT; i++)
        integers_clear(g.samples[i], VARIABLE_LIMIT);
    mpz_clear(g.value);
    return found;
}
