#include "engine/algebra/polynomial.h"

#include <assert.h>
#include <stdlib.h>

enum { WORD_LIMIT = 1 << 25 };

static mp_limb_t one_limb = 1;
static const mpz_t ONE = MPZ_ROINIT_N(&one_limb, 1), MINUS_ONE = MPZ_ROINIT_N(&one_limb, -1),
                   ZERO = MPZ_ROINIT_N(&one_limb, 0);

static int64_t words_of(Poly p) {
    size_t words = 8;
    for (size_t i = 0; i < p->count; i++)
        words += 8 + mpz_size(p->terms[i].coefficient);
    return (int64_t)words;
}

void pool_release(Pool *pool, size_t count) {
    assert(count <= pool->count);
    while (pool->count > count) {
        Polynomial *p = pool->items[--pool->count];
        pool->words -= words_of(p);
        for (size_t i = 0; i < p->count; i++)
            mpz_clear(p->terms[i].coefficient);
        free(p);
    }
}

void pool_free(Pool *pool) {
    pool_release(pool, 0);
    free(pool->items);
}

// Pays for a product that goes into a sum of so many terms. False if the pool is spent.
static bool afford(Pool *pool, mpz_srcptr a, mpz_srcptr b, size_t terms) {
    pool->work_left -= 1 + (int64_t)(mpz_size(a) * mpz_size(b) / 32);
    pool->spent |= pool->work_left < 0 || terms > TERM_LIMIT ||
                   (mpz_size(a) + mpz_size(b)) * GMP_NUMB_BITS > COEFFICIENT_BITS;
    return !pool->spent;
}

// With room for that many terms. The alignment of allocate() would cost more than the arithmetic.
static Polynomial *poly_open(Pool *pool, size_t room) {
    Polynomial *p = malloc(sizeof *p + room * sizeof(Term));
    if (!p)
        out_of_memory();
    p->pool = pool, p->count = 0;
    return p;
}

// Where the monomials come in rising order, no table and no sorting is needed.
static void append_product(Polynomial *p, mpz_srcptr a, mpz_srcptr b, Monomial monomial) {
    if (!afford(p->pool, a, b, p->count))
        return;
    if (p->count == 0 || p->terms[p->count - 1].monomial != monomial) {
        p->terms[p->count].monomial = monomial;
        mpz_init(p->terms[p->count++].coefficient);
    }
    mpz_ptr last = p->terms[p->count - 1].coefficient;
    (mpz_sgn(last) == 0 ? mpz_mul : mpz_addmul)(last, a, b);
    if (mpz_sgn(last) == 0)
        mpz_clear(last), p->count--;
}

static Poly poly_close(Polynomial *p) {
    Pool *pool = p->pool;
    APPEND(pool, p);
    pool->words += words_of(p);
    pool->work_left -= 8 + 4 * (int64_t)p->count;
    pool->spent |= pool->words > WORD_LIMIT;
    return p;
}

static void add_product(Sum *sum, mpz_srcptr a, mpz_srcptr b, Monomial monomial) {
    if (!afford(sum->pool, a, b, sum->table.count))
        return;
    size_t known = sum->table.count, place = table_place(&sum->table, monomial);
    if (place == known) {
        sum->coefficients = reserve(sum->coefficients, &sum->capacity, known + 1, sizeof(mpz_t));
        mpz_init(sum->coefficients[place]);
    }
    (place == known ? mpz_mul : mpz_addmul)(sum->coefficients[place], a, b);
}

void sum_include(Sum *sum, Poly p, mpz_srcptr weight, Monomial multiplier) {
    sum->pool->spent |= poly_degree(p) + monomial_degree(multiplier) > DEGREE_LIMIT;
    for (size_t i = 0; i < p->count && !sum->pool->spent; i++)
        add_product(sum, p->terms[i].coefficient, weight, p->terms[i].monomial + multiplier);
}

void sum_include_term(Sum *sum, mpz_srcptr coefficient, Monomial monomial) {
    sum->pool->spent |= monomial_degree(monomial) > DEGREE_LIMIT;
    add_product(sum, coefficient, ONE, monomial);
}

static int compare_terms(const void *left, const void *right) {
    Monomial a = ((const Term *)left)->monomial, b = ((const Term *)right)->monomial;
    return (a > b) - (a < b);
}

Poly sum_close(Sum *sum) {
    Polynomial *p = poly_open(sum->pool, sum->table.count);
    for (size_t i = 0; i < sum->table.count; i++) {
        if (mpz_sgn(sum->coefficients[i]) != 0) {
            Term *term = &p->terms[p->count++];
            term->monomial = sum->table.items[i];
            mpz_init(term->coefficient);
            mpz_swap(term->coefficient, sum->coefficients[i]);
        }
        mpz_clear(sum->coefficients[i]);
    }
    qsort(p->terms, p->count, sizeof(Term), compare_terms);
    table_free(&sum->table);
    free(sum->coefficients);
    return poly_close(p);
}

Poly poly_term(Pool *pool, mpz_srcptr coefficient, Monomial monomial) {
    Polynomial *p = poly_open(pool, 1);
    append_product(p, coefficient, ONE, monomial);
    return poly_close(p);
}

Poly poly_integer(Pool *pool, long value) {
    mp_limb_t size = value < 0 ? -(mp_limb_t)value : (mp_limb_t)value;
    const mpz_t big = MPZ_ROINIT_N(&size, (value > 0) - (value < 0));
    return poly_term(pool, big, 0);
}

Poly poly_variable(Pool *pool, int variable) {
    return poly_term(pool, ONE, monomial_of(variable, 1));
}

static Poly times_term(Pool *pool, Poly p, mpz_srcptr weight, Monomial multiplier) {
    pool->spent |= poly_degree(p) + monomial_degree(multiplier) > DEGREE_LIMIT;
    Polynomial *product = poly_open(pool, p->count);
    for (size_t i = 0; i < p->count && !pool->spent; i++)
        append_product(product, p->terms[i].coefficient, weight, p->terms[i].monomial + multiplier);
    return poly_close(product);
}

Poly poly_copy(Pool *pool, Poly p) {
    return times_term(pool, p, ONE, 0);
}

static Poly plus_multiple(Poly a, mpz_srcptr weight, Poly b) {
    Polynomial *sum = poly_open(a->pool, a->count + b->count);
    for (size_t i = 0, j = 0; i + j < a->count + b->count && !a->pool->spent;) {
        bool of_a = j == b->count || (i < a->count && a->terms[i].monomial <= b->terms[j].monomial);
        const Term *term = of_a ? &a->terms[i++] : &b->terms[j++];
        append_product(sum, term->coefficient, of_a ? ONE : weight, term->monomial);
    }
    return poly_close(sum);
}

Poly plus(Poly a, Poly b) {
    return plus_multiple(a, ONE, b);
}

Poly minus(Poly a, Poly b) {
    return plus_multiple(a, MINUS_ONE, b);
}

Poly linear(long factor, Poly p, long constant) {
    return plus_multiple(poly_integer(p->pool, constant),
                         constant_term(poly_integer(p->pool, factor)), p);
}

Poly multiplied(Poly a, Poly b) {
    if (b->count == 1)
        return times_term(a->pool, a, b->terms->coefficient, b->terms->monomial);
    if (a->count == 1)
        return times_term(a->pool, b, a->terms->coefficient, a->terms->monomial);
    Sum sum = {.pool = a->pool};
    for (size_t i = 0; i < b->count; i++)
        sum_include(&sum, a, b->terms[i].coefficient, b->terms[i].monomial);
    return sum_close(&sum);
}

Poly raised(Poly p, long exponent) {
    p->pool->spent |= poly_degree(p) * exponent > DEGREE_LIMIT;
    Poly power = poly_integer(p->pool, 1);
    for (long i = 0; i < exponent && !p->pool->spent; i++)
        power = multiplied(power, p);
    return power;
}

Poly substituted(Poly p, int variable, Poly value) {
    int degree = degree_in(p, variable);
    if (degree == 0)
        return p;
    Poly powers[DEGREE_LIMIT + 1] = {poly_integer(p->pool, 1), value};
    for (int i = 2; i <= degree; i++)
        powers[i] = multiplied(powers[i - 1], value);
    Sum sum = {.pool = p->pool};
    for (const Term *term = p->terms; term < p->terms + p->count; term++) {
        int exponent = exponent_in(term->monomial, variable);
        sum_include(&sum, powers[exponent], term->coefficient,
                    term->monomial - monomial_of(variable, exponent));
    }
    return sum_close(&sum);
}

// Terms with a higher exponent come later, so that each is read before any is added to it.
static void shift_variable(Sum *sum, int x, int degree, mpz_t coefficient, mpz_t binomial) {
    for (int exponent = 1; exponent <= degree; exponent++) {
        for (size_t i = 0, count = sum->table.count; i < count && !sum->pool->spent; i++) {
            Monomial monomial = sum->table.items[i];
            if (exponent_in(monomial, x) != exponent)
                continue;
            mpz_set(coefficient, sum->coefficients[i]); // the array may move
            for (int less = 1; less <= exponent; less++) {
                mpz_bin_uiui(binomial, (unsigned)exponent, (unsigned)less);
                add_product(sum, coefficient, binomial, monomial - monomial_of(x, less));
            }
        }
    }
}

Poly shifted(Poly p, unsigned variables) {
    variables &= variables_in(p);
    if (!variables)
        return p;
    Sum sum = {.pool = p->pool};
    sum_include(&sum, p, ONE, 0);
    mpz_t coefficient, binomial;
    mpz_inits(coefficient, binomial, NULL);
    for (int x = 0; x < VARIABLE_LIMIT; x++)
        if (variables >> x & 1)
            shift_variable(&sum, x, degree_in(p, x), coefficient, binomial);
    mpz_clears(coefficient, binomial, NULL);
    return sum_close(&sum);
}

Poly cofactor(Poly p, int variable, int exponent) {
    Polynomial *result = poly_open(p->pool, p->count);
    for (const Term *term = p->terms; term < p->terms + p->count; term++)
        if (exponent_in(term->monomial, variable) == exponent)
            append_product(result, term->coefficient, ONE,
                           term->monomial - monomial_of(variable, exponent));
    return poly_close(result);
}

Poly positive_terms(Poly p) {
    Polynomial *result = poly_open(p->pool, p->count);
    for (const Term *term = p->terms; term < p->terms + p->count; term++)
        if (mpz_sgn(term->coefficient) > 0)
            append_product(result, term->coefficient, ONE, term->monomial);
    return poly_close(result);
}

Poly divided(Poly p, mpz_srcptr divisor, Monomial monomial) {
    if (p->pool->spent || (monomial == 0 && mpz_cmp_ui(divisor, 1) == 0))
        return p;
    Polynomial *result = poly_open(p->pool, p->count);
    mpz_t quotient;
    mpz_init(quotient);
    for (const Term *term = p->terms; term < p->terms + p->count; term++) {
        mpz_fdiv_q(quotient, term->coefficient, divisor);
        append_product(result, quotient, ONE, term->monomial - monomial);
    }
    mpz_clear(quotient);
    return poly_close(result);
}

void poly_evaluate(mpz_t value, Poly p, mpz_t *point) {
    mpz_t product;
    mpz_init(product);
    mpz_set_ui(value, 0);
    for (const Term *term = p->terms; term < p->terms + p->count; term++) {
        mpz_srcptr factors = term->coefficient, last = ONE;
        for (int variable = 0, left = monomial_degree(term->monomial); left > 0; variable++) {
            for (int i = exponent_in(term->monomial, variable); i > 0; i--, left--) {
                if (last != ONE)
                    mpz_mul(product, factors, last), factors = product;
                last = point[variable];
            }
        }
        mpz_addmul(value, factors, last);
    }
    mpz_clear(product);
}

bool poly_equal(Poly a, Poly b) {
    bool equal = a->count == b->count;
    for (size_t i = 0; equal && i < a->count; i++)
        equal = a->terms[i].monomial == b->terms[i].monomial &&
                mpz_cmp(a->terms[i].coefficient, b->terms[i].coefficient) == 0;
    return equal;
}

bool poly_is_one(Poly p) {
    return poly_degree(p) == 0 && mpz_cmp_ui(constant_term(p), 1) == 0;
}

int poly_degree(Poly p) {
    return p->count ? monomial_degree(p->terms[p->count - 1].monomial) : 0;
}

int degree_in(Poly p, int variable) {
    int degree = 0;
    for (size_t i = 0; i < p->count; i++)
        if (exponent_in(p->terms[i].monomial, variable) > degree)
            degree = exponent_in(p->terms[i].monomial, variable);
    return degree;
}

mpz_srcptr constant_term(Poly p) {
    return p->count && p->terms[0].monomial == 0 ? p->terms[0].coefficient : ZERO;
}

bool has_coefficient_of_sign(Poly p, int sign) {
    for (size_t i = 0; i < p->count; i++)
        if (mpz_sgn(p->terms[i].coefficient) == sign)
            return true;
    return false;
}

unsigned variables_in(Poly p) {
    Monomial all = 0;
    for (size_t i = 0; i < p->count; i++)
        all |= p->terms[i].monomial;
    unsigned variables = 0;
    for (int variable = 0; variable < VARIABLE_LIMIT; variable++)
        variables |= (unsigned)(exponent_in(all, variable) > 0) << variable;
    return variables;
}
