#include "engine/proof/value.h"

#include <assert.h>

#include "engine/claims/claim.h"
#include "engine/claims/primes.h"

// Constants are known to six decimals.
enum { MILLION = 1000000, SMALL_PRIME_INDEX = 1000, LOG_ERROR = 40 };

Value value_of(Poly p) {
    return (Value){p, poly_integer(p->pool, 1)};
}

Value value_integer(Path *path, long n) {
    return value_of(poly_integer(path->pool, n));
}

Value value_fraction(Path *path, Poly over, Poly under) {
    if (path->pool->spent)
        path_end(path, PATH_TOO_LARGE);
    if (over->count == 0 || under->count == 0)
        return under->count ? value_of(over) : NO_VALUE;
    mpz_t content;
    mpz_init(content);
    take_content(content, under, true);
    take_content(content, over, true);
    Monomial factor = common_positive_factor(path, over, under);
    Value x = {divided(over, content, factor), divided(under, content, factor)};
    mpz_clear(content);
    return x;
}

Poly numerator_of(Path *path, Value x) {
    if (!has_value(x))
        path_end(path, PATH_TOO_LARGE);
    return x.over;
}

Value value_pi(Path *path) {
    Poly low = poly_integer(path->pool, 3141592);
    return value_of(path_irrational(path, (Irrational){.low = low,
                                                       .high = linear(1, low, 1),
                                                       .under = poly_integer(path->pool, MILLION),
                                                       .fixed = true}));
}

static bool is_constant(Value x) {
    return poly_degree(x.over) == 0 && poly_degree(x.under) == 0;
}

bool is_whole(const Path *path, Value x) {
    return poly_is_one(x.under) && !(variables_in(x.over) & path->irrationals);
}

bool is_fixed(const Path *path, Value x) {
    unsigned variables = variables_in(x.over) | variables_in(x.under);
    for (int i = 0; i < path->cone.variable_count; i++)
        if (variables >> i & 1 && !path->irrational[i].fixed)
            return false;
    return true;
}

bool value_same(Value x, Value y) {
    return poly_equal(x.over, y.over) && poly_equal(x.under, y.under);
}

bool is_small_integer(Value x, long limit, long *n) {
    *n = mpz_get_si(constant_term(x.over));
    return poly_degree(x.over) == 0 && poly_is_one(x.under) &&
           mpz_cmpabs_ui(constant_term(x.over), (unsigned long)limit) <= 0;
}

Value value_add(Path *path, Value x, Value y) {
    if (poly_equal(x.under, y.under))
        return value_fraction(path, plus(x.over, y.over), x.under);
    return value_fraction(path, plus(multiplied(x.over, y.under), multiplied(y.over, x.under)),
                          multiplied(x.under, y.under));
}

Value value_negate(Value x) {
    return (Value){linear(-1, x.over, 0), x.under};
}

Value value_multiply(Path *path, Value x, Value y) {
    return value_fraction(path, multiplied(x.over, y.over), multiplied(x.under, y.under));
}

Value value_divide(Path *path, Value x, Value y) {
    if (is_positive(path, y.over))
        return value_multiply(path, x, (Value){y.under, y.over});
    if (is_nonnegative(path, y.over))
        return NO_VALUE;
    return value_multiply(path, value_negate(x), (Value){y.under, linear(-1, y.over, 0)});
}

Value value_abs(Path *path, Value x) {
    return is_nonnegative(path, x.over) ? x : value_negate(x);
}

bool is_at_least(Path *path, Value x, Value y) {
    return is_nonnegative(path, value_add(path, x, value_negate(y)).over);
}

// Whether x is a polynomial in integers plus a constant.
static bool has_plain_floor(const Path *path, Value x) {
    return poly_degree(x.under) == 0 && !(variables_in(x.over) & path->irrationals) &&
           is_constant_modulo(x.over, constant_term(x.under));
}

static bool reaches(Path *path, Value x, Poly n) {
    return is_nonnegative(path, minus(x.over, multiplied(n, x.under)));
}

// Doubles a step until it passes x, and then halves it.
static Poly fixed_floor(Path *path, Value x) {
    Poly one = poly_integer(path->pool, 1), step = one;
    bool nonnegative = is_nonnegative(path, x.over);
    while (reaches(path, x, linear(nonnegative ? 1 : -1, step, 0)) == nonnegative)
        step = linear(2, step, 0);
    Poly n = linear(nonnegative ? 0 : -1, step, 0);
    while (mpz_cmp_ui(constant_term(step), 1) > 0) {
        step = numerator_of(path, value_fraction(path, step, plus(one, one)));
        if (reaches(path, x, plus(n, step)))
            n = plus(n, step);
    }
    return n;
}

// The floor, if it is within 1 of what long division gives. Otherwise NULL.
static Poly floor_by_division(Path *path, Value x) {
    if (poly_degree(x.under) == 0 ||
        (variables_in(x.over) | variables_in(x.under)) & path->irrationals)
        return NULL;
    Poly rest, n = long_division(x.over, x.under, &rest);
    if (poly_degree(rest) > poly_degree(x.under))
        return NULL;
    if (!reaches(path, x, n))
        return reaches(path, x, linear(1, n, -1)) ? linear(1, n, -1) : NULL;
    if (!reaches(path, x, linear(1, n, 1)))
        return n;
    return reaches(path, x, linear(1, n, 2)) ? NULL : linear(1, n, 1);
}

Value value_floor(Path *path, Value x) {
    if (has_plain_floor(path, x))
        return value_of(divided(x.over, constant_term(x.under), 0));
    for (int i = 0; i < path->floor_count; i++)
        if (value_same(path->floored[i], x))
            return path->floors[i];
    if (path->with & WITH_CONSTANTS && is_fixed(path, x))
        return value_of(fixed_floor(path, x));
    Poly n = path->with & WITH_DIVISION ? floor_by_division(path, x) : NULL;
    if (n)
        return value_of(n);
    bool nonnegative = is_nonnegative(path, x.over);
    n = path_quotient(path);
    if (!nonnegative)
        n = linear(-1, n, -1);
    Poly rest = minus(x.over, multiplied(n, x.under));
    know(path, rest);
    know_negative(path, minus(rest, x.under));
    assert(path->floor_count < path->cone.variable_count);
    path->floored[path->floor_count] = x;
    return path->floors[path->floor_count++] = value_of(n);
}

Value value_modulo(Path *path, Value x, Value y) {
    Value ratio = value_divide(path, x, y);
    if (!has_value(ratio))
        return NO_VALUE;
    Value multiple = value_multiply(path, y, value_floor(path, ratio));
    return value_add(path, x, value_negate(multiple));
}

static Value integer_power(Path *path, Value x, long exponent) {
    long size = exponent < 0 ? -exponent : exponent;
    // That a square is at least 0 does not show in its coefficients.
    if (size > 0 && size % 2 == 0 && poly_degree(x.over) > 0 &&
        !(variables_in(x.over) & path->irrationals))
        know(path, multiplied(x.over, x.over));
    Value power = value_fraction(path, raised(x.over, size), raised(x.under, size));
    return exponent < 0 ? value_divide(path, value_integer(path, 1), power) : power;
}

static Poly root(Path *path, Poly radicand, long index) {
    Irrational number = {radicand, .index = (int)index,
                         .fixed = is_fixed(path, value_of(radicand))};
    if (poly_degree(radicand) == 0) {
        number.under = poly_integer(path->pool, MILLION);
        mpz_t low;
        mpz_init(low);
        Poly scaled = multiplied(radicand, raised(number.under, index));
        mpz_abs(low, constant_term(scaled)); // it has no sign, unless the pool is spent
        bool exact = mpz_root(low, low, (unsigned long)index);
        number.low = poly_term(path->pool, low, 0);
        number.high = linear(1, number.low, !exact);
        mpz_clear(low);
    }
    return path_irrational(path, number);
}

Value value_power(Path *path, Value x, Value y) {
    long base, exponent, index;
    if (is_small_integer(x, 1, &base) && base == -1 && is_whole(path, y)) {
        Poly parity = numerator_of(path, value_modulo(path, y, value_integer(path, 2)));
        return value_of(linear(-2, parity, 1));
    }
    if (!is_small_integer(value_of(y.over), CLAIM_EXPONENT_LIMIT, &exponent) ||
        !is_small_integer(value_of(y.under), ROOT_INDEX_LIMIT, &index)) {
        // All that is known of any other power is that it exists, if its base is positive.
        if (!is_positive(path, x.over))
            return NO_VALUE;
        return value_of(path_irrational(path, (Irrational){0}));
    }
    if (index > 1) {
        if (!is_nonnegative(path, x.over))
            return NO_VALUE;
        x.over = root(path, multiplied(x.over, raised(x.under, index - 1)), index);
    }
    return integer_power(path, x, exponent);
}

Value value_sqrt(Path *path, Value x) {
    return value_power(path, x, (Value){poly_integer(path->pool, 1), poly_integer(path->pool, 2)});
}

Value value_phi(Path *path) {
    Poly root_of_5 = numerator_of(path, value_sqrt(path, value_integer(path, 5)));
    return (Value){linear(1, root_of_5, 1), poly_integer(path->pool, 2)};
}

Value value_binomial(Path *path, Value n, Value m) {
    long count;
    if (!is_whole(path, n) || !is_small_integer(m, DEGREE_LIMIT, &count))
        return NO_VALUE;
    Value product = value_integer(path, count >= 0);
    for (long i = 0; i < count; i++)
        product = value_multiply(path, product,
                                 (Value){linear(1, n.over, -i), poly_integer(path->pool, i + 1)});
    return product;
}

// Adds `times` the logarithm of high / low, which is from 1 to 2, in units of 10^-12. This is twice
// the sum of z^n / n over the odd n, for z = (high - low) / (high + low) <= 1/3. The roundings and
// the terms after the 15th lose less than LOG_ERROR each time.
static void add_logarithm(mpz_t sum, unsigned long times, mpz_srcptr high, mpz_srcptr low) {
    mpz_t over, under, power, term;
    mpz_inits(over, under, term, NULL);
    mpz_sub(over, high, low), mpz_add(under, high, low);
    mpz_init_set_si(power, 2L * MILLION * MILLION);
    for (unsigned n = 1; n < 30; n++) {
        mpz_mul(power, power, over);
        mpz_fdiv_q(power, power, under);
        mpz_fdiv_q_ui(term, power, n);
        mpz_addmul_ui(sum, term, n % 2 * times);
    }
    mpz_clears(over, under, power, term, NULL);
}

static void bound_constant_logarithm(Irrational *number) {
    Pool *pool = number->under->pool;
    mpz_srcptr high = constant_term(number->log_of[0]);
    mpz_t sum, low, twice;
    mpz_inits(sum, twice, NULL);
    mpz_init_set(low, constant_term(number->log_of[1]));
    unsigned long halvings = 0;
    for (mpz_add(twice, low, low); mpz_cmp(twice, high) <= 0; mpz_add(twice, low, low), halvings++)
        mpz_swap(low, twice);
    add_logarithm(sum, 1, high, low);
    add_logarithm(sum, halvings, twice, low);
    number->low = poly_term(pool, sum, 0);
    number->high = linear(1, number->low, LOG_ERROR * (long)(halvings + 1));
    number->under = poly_integer(pool, (long)MILLION * MILLION);
    mpz_clears(sum, low, twice, NULL);
}

// For x >= 1, log x lies from 1 - 1/x to x - 1.
Value value_log(Path *path, Value x) {
    if (!is_positive(path, x.over))
        return NO_VALUE;
    bool large = is_nonnegative(path, minus(x.over, x.under));
    Poly high = large ? x.over : x.under, low = large ? x.under : x.over;
    Poly gap = minus(high, low);
    Irrational number = {.low = multiplied(gap, low),
                         .high = multiplied(gap, high),
                         .under = multiplied(high, low),
                         .log_of = {high, low},
                         .fixed = is_fixed(path, x)};
    if (path->with & WITH_CONSTANTS && is_constant(x) && gap->count > 0 && !path->pool->spent)
        bound_constant_logarithm(&number);
    Poly size = path_irrational(path, number);
    return value_of(linear(large ? 1 : -1, size, 0));
}

Value value_gcd(Path *path, Value x, Value y) {
    if (!is_whole(path, x) || !is_whole(path, y))
        return NO_VALUE;
    if (is_constant(x) && is_constant(y))
        return value_of(content_of((Poly[]){x.over, y.over}, 2, true));
    x = value_abs(path, x);
    y = value_abs(path, y);
    if (!is_positive(path, x.over))
        return y;
    if (!is_positive(path, y.over))
        return x;
    Poly divisor = path_variable(path, POSITIVE);
    know(path, minus(x.over, divisor));
    know(path, minus(y.over, divisor));
    for (int i = 0; path->with & WITH_DIVISORS && i < 2; i++)
        know_zero(path,
                  minus((i ? y : x).over, multiplied(divisor, path_variable(path, POSITIVE))));
    note_loss(path, path->node);
    return value_of(divisor);
}

Value value_is_prime(Path *path, Value x) {
    if (!is_whole(path, x))
        return NO_VALUE;
    // Below 2^64, GMP's test is known to make no mistake.
    mpz_srcptr n = constant_term(x.over);
    if (path->with & WITH_CONSTANTS && is_constant(x) && mpz_sizeinbase(n, 2) <= 64)
        return value_integer(path, mpz_sgn(n) > 0 && mpz_probab_prime_p(n, 25) > 0);
    note_loss(path, path->node);
    return value_integer(path, is_nonnegative(path, linear(1, x.over, -2)) && choose(path));
}

Value value_prime(Path *path, Value n) {
    long index;
    if (!(path->with & WITH_CONSTANTS) || !is_small_integer(n, SMALL_PRIME_INDEX, &index) ||
        index < 1)
        return NO_VALUE;
    path->pool->work_left -= 8 * index;
    return value_integer(path, nth_prime(index));
}
