// Polynomials with integer coefficients of any size. Each belongs to a pool, and never changes.
//
// A pool has limits, so that no claim or certificate exhausts time or memory. Past one, it is
// `spent`, and results are wrong from then on: look at that before trusting any.
#ifndef FROBSCAN_ALGEBRA_POLYNOMIAL_H
#define FROBSCAN_ALGEBRA_POLYNOMIAL_H

#include <stdio.h> // before gmp.h, which otherwise leaves out gmp_fprintf

#include <gmp.h>
#include <stdint.h>

#include "engine/algebra/monomial.h"
#include "engine/base/memory.h"

enum { TERM_LIMIT = 20000, COEFFICIENT_BITS = 1 << 14 };

typedef struct {
    Monomial monomial;
    mpz_t coefficient;
} Term;

typedef struct Pool Pool;

typedef struct {
    Pool *pool;
    size_t count;
    Term terms[]; // by rising monomial; no coefficient is 0
} Polynomial;

typedef const Polynomial *Poly;

struct Pool {
    Polynomial **items;
    size_t count, capacity;
    int64_t words;     // of memory that it holds, roughly
    int64_t work_left; // in products of two small terms
    bool spent;
};

// Frees all that were made since the pool's count was `count`.
void pool_release(Pool *pool, size_t count);
void pool_free(Pool *pool);

// A sum being collected. Start it as {pool}; sum_close releases it.
typedef struct {
    Pool *pool;
    MonomialTable table;
    mpz_t *coefficients;
    size_t capacity;
} Sum;

void sum_include(Sum *sum, Poly p, mpz_srcptr weight, Monomial multiplier);
void sum_include_term(Sum *sum, mpz_srcptr coefficient, Monomial monomial);
Poly sum_close(Sum *sum);

Poly poly_integer(Pool *pool, long value);
Poly poly_term(Pool *pool, mpz_srcptr coefficient, Monomial monomial);
Poly poly_variable(Pool *pool, int variable);
Poly poly_copy(Pool *pool, Poly p); // from any pool

Poly plus(Poly a, Poly b);
Poly minus(Poly a, Poly b);
Poly multiplied(Poly a, Poly b);
Poly raised(Poly p, long exponent);
Poly linear(long factor, Poly p, long constant); // factor * p + constant

// Puts `value` for a variable.
Poly substituted(Poly p, int variable, Poly value);

// Puts x + 1 for each variable x of a set.
Poly shifted(Poly p, unsigned variables);

// What multiplies that power of a variable.
Poly cofactor(Poly p, int variable, int exponent);

Poly positive_terms(Poly p);

// Divides by a monomial that divides every term, and each coefficient by `divisor`, rounding down.
Poly divided(Poly p, mpz_srcptr divisor, Monomial monomial);

// NULL unless `divisor` is not 0, and divides p.
Poly poly_quotient(Poly p, Poly divisor);

// Of a polynomial that is not 0.
static inline const Term *leading_term(Poly p) {
    return &p->terms[p->count - 1];
}

// Rounded towards 0. NULL if that is 0, or the monomials do not divide.
Poly term_quotient(Pool *pool, const Term *term, const Term *divisor);

// A guess at a quotient, from the highest term down, and what it leaves of `a`. By 0, it is 0.
Poly long_division(Poly a, Poly divisor, Poly *rest);

// Replaces `divisor` by its gcd with the coefficients, the constant one only if `with_constant`.
void take_content(mpz_t divisor, Poly p, bool with_constant);

// The content of polynomials is the gcd of all their coefficients.
Poly content_of(const Poly *list, int count, bool with_constant);
bool have_common_content(const Poly *list, int count); // above 1
void remove_content(Poly *list, int count);
Poly primitive_part(Poly p);

// Says the same as p >= 0 in integers, where 2x - 3 >= 0 is x - 2 >= 0.
Poly rounded_fact(Poly p);

// Whether the modulus divides every coefficient but the constant.
bool is_constant_modulo(Poly p, mpz_srcptr modulus);

// In the plain form, with a name for each variable. Higher degrees come first, and then higher
// powers of earlier variables, which is the order of compare_written_terms.
void write_polynomial(FILE *out, Poly p, const char *const *names);
int compare_written_terms(const void *left, const void *right);

// `point` has a value for each variable.
void poly_evaluate(mpz_t value, Poly p, mpz_t *point);

bool poly_equal(Poly a, Poly b);
bool poly_is_one(Poly p);
int poly_degree(Poly p); // 0 for the zero polynomial
int degree_in(Poly p, int variable);
mpz_srcptr constant_term(Poly p);
bool has_coefficient_of_sign(Poly p, int sign);

// Bit i is set if variable i occurs.
unsigned variables_in(Poly p);

#endif
