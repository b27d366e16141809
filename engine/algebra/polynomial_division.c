// Quotients of polynomials, and the common factors of their coefficients.
#include "engine/algebra/polynomial.h"

enum { DIVISION_STEP_LIMIT = 200 };

Poly term_quotient(Pool *pool, const Term *term, const Term *divisor) {
    if (!monomial_divides(divisor->monomial, term->monomial) ||
        mpz_cmpabs(term->coefficient, divisor->coefficient) < 0)
        return NULL;
    mpz_t factor;
    mpz_init(factor);
    mpz_tdiv_q(factor, term->coefficient, divisor->coefficient);
    Poly quotient = poly_term(pool, factor, term->monomial - divisor->monomial);
    mpz_clear(factor);
    return quotient;
}

Poly long_division(Poly a, Poly divisor, Poly *rest) {
    Poly quotient = poly_integer(a->pool, 0);
    for (int step = 0; step < DIVISION_STEP_LIMIT && divisor->count > 0 && !a->pool->spent;
         step++) {
        Poly part = NULL;
        for (size_t i = a->count; !part && i-- > 0;)
            part = term_quotient(a->pool, &a->terms[i], leading_term(divisor));
        if (!part)
            break;
        quotient = plus(quotient, part);
        a = minus(a, multiplied(divisor, part));
    }
    *rest = a;
    return quotient;
}

Poly poly_quotient(Poly p, Poly divisor) {
    if (divisor->count == 0)
        return NULL;
    Poly quotient = poly_integer(p->pool, 0);
    while (p->count > 0 && !p->pool->spent) {
        Poly part = term_quotient(p->pool, leading_term(p), leading_term(divisor));
        if (!part)
            return NULL;
        quotient = plus(quotient, part);
        p = minus(p, multiplied(part, divisor));
    }
    return quotient;
}

void take_content(mpz_t divisor, Poly p, bool with_constant) {
    for (size_t i = 0; i < p->count && mpz_cmp_ui(divisor, 1) != 0; i++)
        if (with_constant || p->terms[i].monomial != 0)
            mpz_gcd(divisor, divisor, p->terms[i].coefficient);
}

static void init_content(mpz_t content, const Poly *list, int count, bool with_constant) {
    mpz_init(content);
    for (int i = 0; i < count; i++)
        take_content(content, list[i], with_constant);
}

Poly content_of(const Poly *list, int count, bool with_constant) {
    mpz_t content;
    init_content(content, list, count, with_constant);
    Poly constant = poly_term(list[0]->pool, content, 0);
    mpz_clear(content);
    return constant;
}

bool have_common_content(const Poly *list, int count) {
    mpz_t content;
    init_content(content, list, count, true);
    bool common = mpz_cmp_ui(content, 1) > 0;
    mpz_clear(content);
    return common;
}

static void divide_by_content(Poly *list, int count, bool with_constant) {
    mpz_t content;
    init_content(content, list, count, with_constant);
    for (int i = 0; i < count && mpz_sgn(content) > 0; i++)
        list[i] = divided(list[i], content, 0);
    mpz_clear(content);
}

void remove_content(Poly *list, int count) {
    divide_by_content(list, count, true);
}

Poly primitive_part(Poly p) {
    divide_by_content(&p, 1, true);
    return p;
}

Poly rounded_fact(Poly p) {
    divide_by_content(&p, 1, false);
    return p;
}

bool is_constant_modulo(Poly p, mpz_srcptr modulus) {
    for (const Term *term = p->terms; term < p->terms + p->count; term++)
        if (term->monomial > 0 && !mpz_divisible_p(term->coefficient, modulus))
            return false;
    return true;
}
