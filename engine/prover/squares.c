#include "engine/prover/squares.h"

#include <math.h>

enum { STEP_LIMIT = 200, MEAN_TERM_LIMIT = 600 };

// A polynomial whose square starts as a multiple of p does, or NULL.
static Poly leading_square_root(Poly p) {
    if (poly_degree(p) == 0 || mpz_sgn(leading_term(p)->coefficient) < 0)
        return NULL;
    const Term *top = leading_term(p);
    Monomial half = 0;
    for (int x = 0; x < VARIABLE_LIMIT; x++)
        half += monomial_of(x, exponent_in(top->monomial, x) / 2);
    if (2 * half != top->monomial)
        return NULL;
    // Times 4 c, the leading term c m^2 is the square of 2 c m.
    Poly root = linear(2, poly_term(p->pool, top->coefficient, half), 0), twice = plus(root, root);
    Poly scaled = multiplied(p, linear(4, poly_term(p->pool, top->coefficient, 0), 0));
    Poly rest = minus(scaled, multiplied(root, root));
    for (int step = 0; step < STEP_LIMIT && rest->count > 0 && !p->pool->spent; step++) {
        Poly part = term_quotient(p->pool, leading_term(rest), leading_term(twice));
        if (!part)
            break;
        rest = minus(rest, multiplied(plus(plus(root, root), part), part));
        root = plus(root, part);
    }
    return root->count > 1 ? primitive_part(root) : NULL;
}

typedef struct {
    Poly *items;
    int count;
} Roots;

static void offer(Roots *roots, Poly root) {
    if (!root || roots->count == SQUARE_LIMIT || !has_coefficient_of_sign(root, 1) ||
        !has_coefficient_of_sign(root, -1))
        return;
    root = primitive_part(root);
    Poly negative = linear(-1, root, 0);
    for (int i = 0; i < roots->count; i++)
        if (poly_equal(roots->items[i], root) || poly_equal(roots->items[i], negative))
            return;
    roots->items[roots->count++] = root;
}

// A fact has lost its factors that are positive variables, so a root should lose them too.
static Poly without_factors(Poly p, const Poly *shape) {
    for (int i = 0; i < SHAPE_SIZE; i++) {
        Poly quotient = poly_degree(shape[i]) > 0 ? poly_quotient(p, shape[i]) : NULL;
        p = quotient ? quotient : p;
    }
    return p;
}

// Within and between the pairs of the shape, the two corners, and the two terms of G at each
// corner.
static void offer_differences(Roots *roots, const Member *member) {
    const Poly *x = member->shape, *a = member->generators;
    Poly P = x[SHAPE_P], Q = x[SHAPE_Q], s = x[SHAPE_S], t = x[SHAPE_T];
    for (int i = 0; i < SHAPE_SIZE; i += 2)
        offer(roots, minus(x[i], x[i + 1]));
    for (int i = 0; i < SHAPE_SIZE; i++) {
        int other = (i / 2 * 2 + 2) % SHAPE_SIZE;
        offer(roots, minus(multiplied(x[i], x[other]), multiplied(x[i ^ 1], x[other + 1])));
    }
    Poly sides[][2] = {{multiplied(t, a[1]), multiplied(Q, a[2])},
                       {multiplied(s, a[1]), multiplied(plus(P, Q), a[2])},
                       {multiplied(x[SHAPE_U], a[0]), multiplied(plus(P, Q), a[2])}};
    for (int i = 0; i < 3; i++) {
        Poly difference = minus(sides[i][0], sides[i][1]);
        offer(roots, difference);
        offer(roots, without_factors(difference, x));
    }
}

// Of a^2 m and b^2 m, the product a b m is at most the mean. Gives a - b, with small weights
// that suit the coefficients.
static Poly mean_root(Pool *pool, const Term *first, const Term *second) {
    Monomial a = 0, b = 0;
    for (int x = 0; x < VARIABLE_LIMIT; x++) {
        int excess = exponent_in(first->monomial, x) - exponent_in(second->monomial, x);
        *(excess > 0 ? &a : &b) += monomial_of(x, (excess > 0 ? excess : -excess) / 2);
    }
    double ratio = sqrt(mpz_get_d(first->coefficient) / mpz_get_d(second->coefficient));
    double weight = fmin(round(2 * (ratio > 1 ? ratio : 1 / ratio)), 1e6);
    mpz_srcptr one = constant_term(poly_integer(pool, 1));
    return minus(linear(ratio > 1 ? (long)weight : 2, poly_term(pool, one, a), 0),
                 linear(ratio > 1 ? 2 : (long)weight, poly_term(pool, one, b), 0));
}

// For each positive term of a fact, the pairs of negative ones whose geometric mean it is.
static void offer_means(Roots *roots, Poly fact) {
    const Term *terms = fact->terms, *end = terms + fact->count;
    for (const Term *middle = end; middle-- > terms && roots->count < SQUARE_LIMIT;) {
        const Term *high = end - 1;
        fact->pool->work_left -= mpz_sgn(middle->coefficient) > 0 ? (middle - terms) / 2 : 0;
        for (const Term *low = terms; mpz_sgn(middle->coefficient) > 0 && low < middle; low++) {
            if (mpz_sgn(low->coefficient) > 0 ||
                !monomial_divides(low->monomial, 2 * middle->monomial))
                continue;
            while (high > middle && high->monomial > 2 * middle->monomial - low->monomial)
                high--;
            if (high->monomial + low->monomial == 2 * middle->monomial &&
                mpz_sgn(high->coefficient) < 0)
                offer(roots, mean_root(fact->pool, high, low));
        }
    }
}

int suggest_squares(const Cone *cone, Poly list[SQUARE_LIMIT]) {
    Roots roots = {list, 0};
    for (int i = cone->fact_count; i-- > 0;)
        offer(&roots, leading_square_root(linear(-1, cone->facts[i], 0)));
    if (cone->member.shape[0])
        offer_differences(&roots, &cone->member);
    for (int i = cone->fact_count; i-- > 0;)
        if (cone->facts[i]->count <= MEAN_TERM_LIMIT &&
            2 * poly_degree(cone->facts[i]) <= DEGREE_LIMIT)
            offer_means(&roots, cone->facts[i]);
    return roots.count;
}
