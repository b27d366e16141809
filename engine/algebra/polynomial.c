#include "engine/algebra/polynomial.h"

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

static void add_product(Sum *sum, mpz_srcptr a, mpz_srcptr b, Monomial monomial) {
    Pool *pool = sum->pool;
    pool->work_left -= 1 + (int64_t)(mpz_size(a) * mpz_size(b) / 32);
    pool->spent |= pool->work_left < 0 || sum->table.count > TERM_LIMIT ||
                   (mpz_size(a) + mpz_size(b)) * GMP_NUMB_BITS > COEFFICIENT_BITS;
    if (pool->spent)
        return;
    size_t known = sum->table.count, place = table_place(&sum->table, monomial);
    if (place == known) {
        sum->coefficients = reserve(sum->coefficients, &sum->capacity, known + 1, sizeof(mpz_t));
        mpz_init(sum->coefficients[place]);
    }
    mpz_addmul(sum->coefficients[place], a, b);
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
    Pool *pool = sum->pool;
    // The alignment that allocate() gives would cost more than the arithmetic.
    Polynomial *p = malloc(sizeof *p + sum->table.count * sizeof(Term));
    if (!p)
        out_of_memory();
    p->pool = pool, p->count = 0;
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
    APPEND(pool, p);
    pool->words += words_of(p);
    pool->work_left -= 8 + 4 * (int64_t)p->count;
    pool->spent |= pool->words > WORD_LIMIT;
    return p;
}

Poly poly_term(Pool *pool, mpz_srcptr coefficient, Monomial monomial) {
    Sum sum = {.pool = pool};
    add_product(&sum, coefficient, ONE, monomial);
    return sum_close(&sum);
}

Poly poly_integer(Pool *pool, long value) {
    mpz_t big;
    mpz_init_set_si(big, value);
    Poly p = poly_term(pool, big, 0);
    mpz_clear(big);
    return p;
}

Poly poly_variable(Pool *pool, int variable) {
    return poly_term(pool, ONE, monomial_of(variable, 1));
}

Poly poly_copy(Pool *pool, Poly p) {
    Sum sum = {.pool = pool};
    sum_include(&sum, p, ONE, 0);
    return sum_close(&sum);
}

static Poly plus_multiple(Poly a, mpz_srcptr weight, Poly b) {
    Sum sum = {.pool = a->pool};
    sum_include(&sum, a, ONE, 0);
    sum_include(&sum, b, weight, 0);
    return sum_close(&sum);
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

Poly cofactor(Poly p, int variable, int exponent) {
    Sum sum = {.pool = p->pool};
    for (const Term *term = p->terms; term < p->terms + p->count; term++)
        if (exponent_in(term->monomial, variable) == exponent)
            add_product(&sum, term->coefficient, ONE,
                        term->monomial - monomial_of(variable, exponent));
    return sum_close(&sum);
}

Poly positive_terms(Poly p) {
    Sum sum = {.pool = p->pool};
    for (const Term *term = p->terms; term < p->terms + p->count; term++)
        if (mpz_sgn(term->coefficient) > 0)
            add_product(&sum, term->coefficient, ONE, term->monomial);
    return sum_close(&sum);
}

Poly divided(Poly p, mpz_srcptr divisor, Monomial monomial) {
    if (p->pool->spent || (monomial == 0 && mpz_cmp_ui(divisor, 1) == 0))
        return p;
    Sum sum = {.pool = p->pool};
    mpz_t quotient;
    mpz_init(quotient);
    for (const Term *term = p->terms; term < p->terms + p->count; term++) {
        mpz_fdiv_q(quotient, term->coefficient, divisor);
        add_product(&sum, quotient, ONE, term->monomial - monomial);
    }
    mpz_clear(quotient);
    return sum_close(&sum);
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
