#include "engine/proof/model.h"

#include <assert.h>

#include "engine/claims/values.h"

enum { P = SHAPE_P, Q = SHAPE_Q, S = SHAPE_S, T = SHAPE_T, U = SHAPE_U, V = SHAPE_V };

// Of an integer that is known to be at least `bound`.
static bool is_only(Model *m, Poly p, long bound) {
    return is_nonnegative(m->path, linear(-1, p, bound));
}

static Poly frobenius(Model *m) {
    if (!m->G) {
        bool first = is_nonnegative(m->path, minus(m->arms[0], m->arms[1]));
        m->G = plus(m->corner, m->arms[first ? 0 : 1]);
    }
    return m->G;
}

static Poly less_generators(const Model *m, Poly p) {
    return minus(p, plus(m->a[0], plus(m->a[1], m->a[2])));
}

// As released, it has a variable of its own, so that it is known to be an integer.
static Value genus(Model *m) {
    Path *path = m->path;
    Poly twice = linear(1, less_generators(m, plus(m->corner, plus(m->arms[0], m->arms[1]))), 1);
    if (m->has_domain || path->with & WITH_GENUS_FORMULA)
        return value_fraction(path, twice, poly_integer(path->pool, 2));
    Poly half = path_quotient(path);
    know_zero(path, minus(twice, linear(2, half, 0)));
    return value_of(half);
}

static bool is_symmetric(Model *m) {
    return is_only(m, m->shape[P], 0) || is_only(m, m->shape[T], 0) || is_only(m, m->shape[V], 0);
}

static bool is_minimal(Model *m) {
    return !is_only(m, m->shape[P], 0) ||
           !(is_only(m, m->shape[Q], 1) || is_only(m, m->shape[S], 1));
}

static bool is_pairwise_coprime(Model *m) {
    for (size_t pair = 0; pair < PAIR_COUNT; pair++) {
        Poly divisor = m->gcd[pair], *two = &m->shape[2 * pair];
        if (!divisor)
            divisor = numerator_of(m->path, value_gcd(m->path, value_of(two[0]), value_of(two[1])));
        if (!is_only(m, divisor, 1))
            return false;
    }
    return true;
}

// Settles k where P = 0, and says whether it is 0.
static bool has_no_pass(Model *m) {
    assert(m->gcd[0]);
    if (!m->k) {
        m->k_is_odd = is_only(m, m->shape[T], 0);
        m->k = poly_integer(m->path->pool, m->k_is_odd);
    }
    return m->k->count == 0;
}

static Poly passes(Model *m) {
    if (!has_no_pass(m) && poly_degree(m->k) > 0)
        know(m->path, minus(linear(1, m->reduced[m->k_is_odd ? Q : P], 1), m->k));
    return m->k;
}

// b, b' or p, for `column` 0, 1 or 2.
static Poly final_term(Model *m, int column, bool last) {
    Poly *x = m->reduced;
    Poly odd[] = {m->multiples[0], m->shape[S], x[P]};
    Poly even[] = {m->shape[U], m->multiples[1], x[Q]};
    bool none = has_no_pass(m);
    if (!last)
        return m->k_is_odd ? even[column] : odd[column];
    if (none && column < 2) {
        // Step 1 takes the odd terms from the even ones until b' is at most s.
        if (!m->first_quotient && m->has_domain &&
            !(variables_in(odd[1]) | variables_in(even[1])) && mpz_sgn(constant_term(odd[1])) > 0)
            m->first_quotient = divided(linear(1, even[1], -1), constant_term(odd[1]), 0);
        if (!m->first_quotient) {
            m->first_quotient = path_variable(m->path, POSITIVE);
            Poly rest = minus(even[1], multiplied(m->first_quotient, odd[1]));
            know(m->path, linear(1, rest, -1));
            know(m->path, minus(odd[1], rest));
        }
        return minus(even[column], multiplied(m->first_quotient, odd[column]));
    }
    Poly *now = m->k_is_odd ? odd : even, *before = m->k_is_odd ? even : odd;
    // The shape stops one subtraction short of a zero.
    if (none || !is_only(m, m->shape[m->k_is_odd ? T : V], 0))
        return now[column];
    return column == 2 ? plus(now[2], before[2]) : minus(now[column], before[column]);
}

static Poly least_multiple_of_a2(Model *m) {
    Poly least = is_only(m, m->shape[P], 0) ? m->shape[S] : m->multiples[1];
    bool by_t = is_only(m, m->shape[V], 0) && is_nonnegative(m->path, minus(least, m->shape[T]));
    return by_t ? m->shape[T] : least;
}

// The two corners of the Apéry set, less the generators, add up to this sum.
static Poly lesser_corner(Model *m) {
    Poly G = frobenius(m);
    if (is_symmetric(m))
        return less_generators(m, G);
    return less_generators(m,
                           minus(plus(linear(2, m->corner, 0), plus(m->arms[0], m->arms[1])), G));
}

static Poly polynomial_of(Model *m, Operation name) {
    Pool *pool = m->path->pool;
    if (VAR_A1 <= name && name <= VAR_A3)
        return m->a[name - VAR_A1];
    assert(m->shape[0] || name > VAR_SYMMETRIC); // as note_need has asked
    if (VAR_B <= name && name <= VAR_P_PREV)
        return final_term(m, (int)(name - VAR_B) % 3, name <= VAR_P);
    if (VAR_R12 <= name && name <= VAR_R32)
        return m->shape[shape_parameter_of(name)];
    switch (name) {
    case VAR_D:
        return m->gcd[0];
    case VAR_K:
        return passes(m);
    case VAR_BIG_G:
        return frobenius(m);
    case VAR_SMALL_G:
    case VAR_CONDUCTOR:
        return linear(1, less_generators(m, frobenius(m)), name == VAR_CONDUCTOR);
    case VAR_PF_MIN:
        return lesser_corner(m);
    case VAR_TYPE:
        return poly_integer(pool, is_symmetric(m) ? 1 : 2);
    case VAR_L1:
        return is_only(m, m->shape[T], 0) ? m->shape[V] : m->multiples[0];
    case VAR_L2:
        return least_multiple_of_a2(m);
    case VAR_L3:
        return m->multiples[2];
    case VAR_PAIRWISE_COPRIME:
        return poly_integer(pool, is_pairwise_coprime(m));
    case VAR_MINIMAL:
        return poly_integer(pool, is_minimal(m));
    case VAR_SYMMETRIC:
        return poly_integer(pool, is_symmetric(m));
    default:
        return NULL;
    }
}

Value model_value(Model *m, Operation name) {
    if (name == VAR_GENUS)
        return genus(m);
    Poly p = polynomial_of(m, name);
    return p ? value_of(p) : NO_VALUE;
}

static bool divides(Poly divisor, Poly p) {
    Poly rest;
    long_division(p, divisor, &rest);
    return rest->count == 0;
}

// Whether the two pairs share a number, and their others differ by a multiple of it, but for sign.
static bool have_one_gcd(const Poly *a, const Poly *b) {
    for (int i = 0; i < 4; i++) {
        Poly shared = a[i / 2], x = a[1 - i / 2], y = b[1 - i % 2];
        if (poly_equal(shared, b[i % 2]) &&
            (divides(shared, minus(x, y)) || divides(shared, plus(x, y))))
            return true;
    }
    return false;
}

Value model_gcd(Model *m, Value x, Value y) {
    if (!(m->path->with & WITH_DIVISORS) || !is_whole(m->path, x) || !is_whole(m->path, y))
        return value_gcd(m->path, x, y);
    Poly operands[2] = {x.over, y.over};
    for (int pair = 0; pair < PAIR_COUNT; pair++)
        if (m->gcd[pair] &&
            (have_one_gcd(operands, (Poly[]){m->a[pair / 2], m->a[(pair + 3) / 2]}) ||
             have_one_gcd(operands, m->shape + 2L * pair)))
            return value_of(m->gcd[pair]);
    for (int i = 0; i < m->gcd_count; i++)
        if (have_one_gcd(operands, m->gcds[i]))
            return value_of(m->gcds[i][2]);
    Value divisor = value_gcd(m->path, x, y);
    if (m->gcd_count < GCD_LIMIT) {
        Poly *known = m->gcds[m->gcd_count++];
        known[0] = x.over, known[1] = y.over, known[2] = divisor.over;
    }
    return divisor;
}
