// Many points are drawn at once, in doubles, one variable after another. Each gets a value from the
// range that is left by the facts in which it comes last. A point that has no such value becomes a
// copy of one that has.
#include "engine/prover/cone_point.h"

#include <math.h>

#include "engine/base/numbers.h"
#include "engine/prover/samples.h"
#include "engine/solver/solver.h"

enum { DRAWS = 32, DOUBLE_BITS = 400, ANY_POWER = -1 };

#define LARGEST_VALUE 0x1p50

typedef struct {
    double of[DRAWS];
} Draws;

static PointKind kind_of(const Cone *cone, mpz_t point[VARIABLE_LIMIT]) {
    mpz_t value, divisor;
    mpz_inits(value, divisor, NULL);
    for (int i = 0; i < cone->fact_count && mpz_sgn(value) >= 0; i++)
        poly_evaluate(value, cone->facts[i], point);
    bool meets_facts = mpz_sgn(value) >= 0;
    for (int i = 0; i < 3 && meets_facts; i++) {
        poly_evaluate(value, cone->member.generators[i], point);
        mpz_gcd(divisor, divisor, value);
    }
    bool coprime = mpz_cmp_ui(divisor, 1) == 0;
    mpz_clears(value, divisor, NULL);
    return !meets_facts ? NO_POINT : coprime ? COPRIME_POINT : SHARED_POINT;
}

static PointKind kind_of_draw(const Cone *cone, const Draws *at, int draw) {
    mpz_t point[VARIABLE_LIMIT];
    integers_init(point, VARIABLE_LIMIT);
    for (int x = 0; at && x < cone->variable_count; x++)
        mpz_set_d(point[x], at[x].of[draw]);
    PointKind kind = kind_of(cone, point);
    integers_clear(point, VARIABLE_LIMIT);
    return kind;
}

PointKind origin_of(const Cone *cone) {
    for (int i = 0; i < cone->fact_count; i++)
        if (mpz_sgn(constant_term(cone->facts[i])) < 0)
            return NO_POINT;
    return kind_of_draw(cone, NULL, 0);
}

// Of the terms that have that power of variable x.
static Draws value_at(Poly p, const Draws *at, int x, int power) {
    Draws sum = {0};
    for (const Term *term = p->terms; term < p->terms + p->count; term++) {
        if (power != ANY_POWER && exponent_in(term->monomial, x) != power)
            continue;
        bool fits = mpz_sizeinbase(term->coefficient, 2) <= DOUBLE_BITS;
        double coefficient = fits ? mpz_get_d(term->coefficient) : NAN;
        Draws product;
        for (int i = 0; i < DRAWS; i++)
            product.of[i] = coefficient;
        for (int y = 0, left = monomial_degree(term->monomial); left > 0; y++)
            for (int times = exponent_in(term->monomial, y); times > 0; times--, left--)
                for (int i = 0; i < DRAWS; i++)
                    product.of[i] *= at[y].of[i];
        for (int i = 0; i < DRAWS; i++)
            sum.of[i] += product.of[i];
    }
    p->pool->work_left -= (int64_t)p->count;
    return sum;
}

// Narrows the range of x by a fact that is linear in it. `at` has 1 for x.
static void narrow(Draws *low, Draws *high, Poly fact, const Draws *at, int x) {
    Draws rest = value_at(fact, at, x, 0), slope = value_at(fact, at, x, 1);
    for (int i = 0; i < DRAWS; i++) {
        if (slope.of[i] > 0)
            low->of[i] = fmax(low->of[i], ceil(-rest.of[i] / slope.of[i]));
        else if (slope.of[i] < 0)
            high->of[i] = fmin(high->of[i], floor(-rest.of[i] / slope.of[i]));
        else if (rest.of[i] < 0)
            high->of[i] = -1;
    }
}

// False if no point is left.
static bool draw_variable(const Cone *cone, const unsigned *variables, Draws *at, int x,
                          uint64_t *state) {
    Draws low = {0}, high;
    for (int i = 0; i < DRAWS; i++)
        at[x].of[i] = 1, high.of[i] = LARGEST_VALUE;
    for (int f = 0; f < cone->fact_count; f++)
        if (variables[f] >> x == 1 && degree_in(cone->facts[f], x) == 1)
            narrow(&low, &high, cone->facts[f], at, x);
    for (int i = 0; i < DRAWS; i++) {
        unsigned rise = next_below(state, 1U << next_below(state, 4 + (unsigned)i % 8));
        at[x].of[i] = fmin(low.of[i] + rise, high.of[i]);
    }
    for (int f = 0; f < cone->fact_count; f++) {
        if (variables[f] >> x != 1 || degree_in(cone->facts[f], x) == 1)
            continue;
        Draws value = value_at(cone->facts[f], at, x, ANY_POWER);
        for (int i = 0; i < DRAWS; i++)
            high.of[i] = value.of[i] >= 0 ? high.of[i] : -1;
    }
    int good[DRAWS], count = 0;
    for (int i = 0; i < DRAWS; i++)
        if (low.of[i] <= high.of[i])
            good[count++] = i;
    for (int i = 0; i < DRAWS && count > 0; i++)
        for (int y = 0; y <= x && low.of[i] > high.of[i]; y++)
            at[y].of[i] = at[y].of[good[i % count]];
    return count > 0;
}

PointKind find_point(const Cone *cone) {
    PointKind origin = origin_of(cone);
    unsigned variables[FACT_LIMIT];
    for (int f = 0; f < cone->fact_count; f++)
        variables[f] = variables_in(cone->facts[f]);
    Draws at[VARIABLE_LIMIT], a[3];
    uint64_t state = 0;
    for (int x = 0; x < cone->variable_count; x++)
        if (origin == COPRIME_POINT || !draw_variable(cone, variables, at, x, &state))
            return origin;
    for (int j = 0; j < 3; j++)
        a[j] = value_at(cone->member.generators[j], at, 0, ANY_POWER);
    int draw = 0;
    for (; draw < DRAWS - 1; draw++) {
        int64_t divisor = 0;
        for (int j = 0; j < 3; j++)
            divisor = gcd(divisor, (int64_t)fmin(fabs(a[j].of[draw]), LARGEST_VALUE));
        if (divisor == 1)
            break;
    }
    PointKind kind = kind_of_draw(cone, at, draw);
    return kind > origin ? kind : origin;
}
