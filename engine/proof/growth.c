#include "engine/proof/growth.h"

#include <assert.h>

enum { FIB_LIMIT = 10000, FIB_SHIFT_LIMIT = 100, FIB_MULTIPLE_LIMIT = 4 };
enum { PHI_POWER_LIMIT = 8, EXPONENTIAL_LIMIT = 40 };

Poly fibonacci(Pool *pool, long n) {
    mpz_t number;
    mpz_init(number);
    mpz_fib_ui(number, (unsigned long)(n < 0 ? -n : n));
    if (n < 0 && n % 2 == 0)
        mpz_neg(number, number);
    Poly p = poly_term(pool, number, 0);
    mpz_clear(number);
    return p;
}

static bool k_is_variable(const Model *m) {
    return m->k && poly_degree(m->k) > 0;
}

// F(k) and F(k - 1), where k is a variable. Each bound is reached at one of its first two values.
static Poly fib_k(Model *m) {
    assert(k_is_variable(m));
    bool late = m->path->with & WITH_GROWTH;
    if (!m->fib_k) {
        int node = m->path->node;
        m->path->node = FROM_FIBONACCI;
        m->fib_k = linear(1, path_variable(m->path, POSITIVE), late ? 20 : 1);
        know(m->path, minus(m->reduced[m->k_is_odd ? SHAPE_Q : SHAPE_P], m->fib_k));
        know(m->path, minus(linear(1, m->fib_k, late ? -13 : 1), m->k));
        m->path->node = node;
    }
    return m->fib_k;
}

static Poly fib_below(Model *m) {
    bool late = m->path->with & WITH_GROWTH;
    Poly now = fib_k(m);
    if (!m->fib_below) {
        int node = m->path->node;
        m->path->node = FROM_FIBONACCI;
        Poly below = m->fib_below = path_variable(m->path, POSITIVE);
        know(m->path, minus(linear(late ? 34 : 2, below, 0), linear(late ? 21 : 1, now, 0)));
        know(m->path, minus(linear(late ? 13 : 2, now, 0), linear(late ? 21 : 3, below, 0)));
        know(m->path, minus(m->reduced[m->k_is_odd ? SHAPE_P : SHAPE_Q], plus(now, below)));
        m->path->node = node;
    }
    return m->fib_below;
}

Value model_fib(Model *m, Value n) {
    Pool *pool = m->path->pool;
    long shift;
    if (is_small_integer(n, FIB_LIMIT, &shift))
        return value_of(fibonacci(pool, shift));
    int most = m->path->with & WITH_GROWTH ? FIB_MULTIPLE_LIMIT : 1, multiple = 1;
    if (!k_is_variable(m) || !is_whole(m->path, n))
        return NO_VALUE;
    while (!is_small_integer(value_of(minus(n.over, linear(multiple, m->k, 0))), FIB_SHIFT_LIMIT,
                             &shift))
        if (multiple++ == most)
            return NO_VALUE;
    note_loss(m->path, m->path->node);
    if (multiple == 1 && shift == 0)
        return value_of(fib_k(m));
    // F(j + k) = F(j + 1) F(k) + F(j) F(k - 1).
    Poly below = fib_below(m), now = fibonacci(pool, shift), next = fibonacci(pool, shift + 1);
    while (multiple-- > 0) {
        Poly later = plus(multiplied(plus(now, next), m->fib_k), multiplied(next, below));
        now = plus(multiplied(next, m->fib_k), multiplied(now, below)), next = later;
    }
    return value_of(now);
}

// F(k + 1) - phi F(k) is phi^-k in size, which from k = 3 on is below 1 / 4.
Value model_phi(Model *m) {
    if (!(m->path->with & WITH_FIBONACCI_PHI) || !k_is_variable(m))
        return value_phi(m->path);
    Poly below = fib_below(m), next = plus(m->fib_k, below);
    return value_of(path_irrational(m->path, (Irrational){.low = linear(4, next, -1),
                                                          .high = linear(4, next, 1),
                                                          .under = linear(4, m->fib_k, 0)}));
}

// e^y for a rational constant y, by bounds: its series with each term rounded down, and up. After
// 200 terms the rest is less than the last.
static Value exponential(Path *path, Value y) {
    mpz_srcptr over = constant_term(y.over), under = constant_term(y.under);
    if (mpz_sgn(over) == 0)
        return value_integer(path, 1);
    Poly size = linear(mpz_sgn(over), y.over, 0), scale = poly_integer(path->pool, 1000000000);
    if (has_coefficient_of_sign(minus(linear(EXPONENTIAL_LIMIT, y.under, 0), size), -1))
        return NO_VALUE;
    Poly bounds[2];
    mpz_t term, sum, divisor;
    mpz_inits(term, sum, divisor, NULL);
    for (int up = 0; up < 2; up++) {
        mpz_set(term, constant_term(scale));
        mpz_set(sum, term);
        for (unsigned i = 1; i <= 200; i++) {
            mpz_mul(term, term, constant_term(size));
            mpz_mul_ui(divisor, under, i);
            (up ? mpz_cdiv_q : mpz_fdiv_q)(term, term, divisor);
            mpz_add(sum, sum, term);
        }
        mpz_addmul_ui(sum, term, (unsigned)up);
        bounds[up] = poly_term(path->pool, sum, 0);
    }
    mpz_clears(term, sum, divisor, NULL);
    Poly power = path_irrational(
        path, (Irrational){.low = bounds[0], .high = bounds[1], .under = scale, .fixed = true});
    Poly one = poly_integer(path->pool, 1);
    return mpz_sgn(over) > 0 ? (Value){power, one} : (Value){one, power};
}

// base^(k - 8) for a base from 1, between two powers of phi^(k - 8), which lies from F(k) / 21.02
// to F(k) / 21.
static Value growing_power(Model *m, Value base) {
    Path *path = m->path;
    for (int i = 0; i < m->power_count; i++)
        if (value_same(m->bases[i], base))
            return m->powers[i];
    Value phi = value_phi(path), power = value_integer(path, 1);
    int most = 0;
    for (; most <= PHI_POWER_LIMIT && !is_at_least(path, power, base); most++)
        power = value_multiply(path, power, phi);
    if (most > PHI_POWER_LIMIT || m->power_count == POWER_LIMIT)
        return NO_VALUE;
    if (most == 0)
        return power;
    int least = is_at_least(path, base, power) ? most : most - 1;
    fib_below(m);
    Poly under = poly_integer(path->pool, 1051L * 21);
    Irrational number = {
        .low = multiplied(raised(linear(1050, m->fib_k, 0), least), raised(under, most - least)),
        .high = raised(linear(1051, m->fib_k, 0), most),
        .under = raised(under, most)};
    m->bases[m->power_count] = base;
    return m->powers[m->power_count++] = value_of(path_irrational(path, number));
}

// The base e is NO_VALUE.
static Value constant_power(Path *path, Value x, Value y) {
    return has_value(x) ? value_power(path, x, y) : exponential(path, y);
}

// Whether y is a rational constant times k, plus another.
static bool is_linear_in_k(const Model *m, Value y) {
    return m->path->with & WITH_GROWTH && k_is_variable(m) && poly_degree(y.under) == 0 &&
           poly_degree(y.over) == 1 && variables_in(y.over) == variables_in(m->k);
}

// x^y is its value at k = 8, times (x^slope)^(k - 8).
static Value power_in_k(Model *m, Value x, Value y) {
    Path *path = m->path;
    Poly step = cofactor(y.over, __builtin_ctz(variables_in(m->k)), 1);
    Value slope = value_fraction(path, step, linear(2, y.under, 0));
    Value since = value_multiply(path, slope, value_of(linear(1, m->k, -FIRST_GROWING_K)));
    Value start = constant_power(path, x, value_add(path, y, value_negate(since)));
    Value base = has_value(start) ? constant_power(path, x, slope) : start;
    if (!has_value(base))
        return NO_VALUE;
    bool rises = is_at_least(path, base, value_integer(path, 1));
    Value power = growing_power(m, rises ? base : (Value){base.under, base.over});
    if (!has_value(power))
        return NO_VALUE;
    return value_multiply(path, start, rises ? power : (Value){power.under, power.over});
}

Value model_power(Model *m, Value x, Value y) {
    Path *path = m->path;
    bool grows = is_linear_in_k(m, y) && is_fixed(path, x) && is_positive(path, x.over);
    Value power = grows ? power_in_k(m, x, y) : NO_VALUE;
    return has_value(power) ? power : value_power(path, x, y);
}

// A power for a term of a sum of logarithms, or NO_VALUE.
static Value power_for_term(Model *m, Value x, Value y) {
    if (poly_degree(y.over) == 0)
        return constant_power(m->path, x, y);
    bool grows = is_linear_in_k(m, y) && (!has_value(x) || is_fixed(m->path, x));
    return grows ? power_in_k(m, x, y) : NO_VALUE;
}

// For p = c0 + c1 log x1 + c2 log x2 + ..., a positive power of e^p; or NO_VALUE. The exponents of
// the x that are not fixed are made as small as integers can be.
static Value antilogarithm(Model *m, Poly p, unsigned logarithms) {
    Path *path = m->path;
    Poly rest = p, exponents[VARIABLE_LIMIT], unit = poly_integer(path->pool, 0);
    for (int i = 0; i < VARIABLE_LIMIT; i++) {
        if (!(logarithms >> i & 1))
            continue;
        exponents[i] = cofactor(p, i, 1), rest = cofactor(rest, i, 0);
        if (degree_in(p, i) > 1 || variables_in(exponents[i]) & path->irrationals)
            return NO_VALUE;
        if (path->irrational[i].fixed)
            continue;
        if (poly_degree(exponents[i]) > 0)
            return NO_VALUE;
        unit = numerator_of(path, value_gcd(path, value_of(unit), value_of(exponents[i])));
    }
    if (variables_in(rest) & path->irrationals)
        return NO_VALUE;
    unit = unit->count ? unit : poly_integer(path->pool, 1);
    Value product = power_for_term(m, NO_VALUE, value_fraction(path, rest, unit));
    for (int i = 0; i < VARIABLE_LIMIT && has_value(product); i++) {
        if (!(logarithms >> i & 1))
            continue;
        Value x = {path->irrational[i].log_of[0], path->irrational[i].log_of[1]};
        Value power = power_for_term(m, x, value_fraction(path, exponents[i], unit));
        product = has_value(power) ? value_multiply(path, product, power) : power;
    }
    return product;
}

bool model_at_least(Model *m, Value x, Value y) {
    Path *path = m->path;
    Poly difference = value_add(path, x, value_negate(y)).over;
    unsigned logarithms = 0,
             variables = path->with & WITH_LOGARITHMS ? variables_in(difference) : 0;
    for (int i = 0; i < path->cone.variable_count; i++)
        logarithms |= (unsigned)(variables >> i & 1 && path->irrational[i].log_of[0]) << i;
    Value product = logarithms ? antilogarithm(m, difference, logarithms) : NO_VALUE;
    return is_nonnegative(path,
                          has_value(product) ? minus(product.over, product.under) : difference);
}
