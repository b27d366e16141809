// The arithmetic of polynomials, against the same arithmetic on their values at a point.
#include "engine/algebra/polynomial.h"
#include "tests/unit/harness.h"

enum { VARIABLES = 3 };

// Small coefficients and few variables, so that terms meet and cancel.
static Poly draw_polynomial(Pool *pool) {
    Sum sum = {.pool = pool};
    for (int64_t left = draw(0, 6); left > 0; left--) {
        Monomial monomial = 0;
        for (int x = 0; x < VARIABLES; x++)
            monomial += monomial_of(x, (int)(draw(0, 1) * draw(0, 3)));
        sum_include_term(&sum, constant_term(poly_integer(pool, draw(-2, 2))), monomial);
    }
    return sum_close(&sum);
}

// It also requires the form that every polynomial promises.
static long value_at(Poly p, const long at[VARIABLES]) {
    long value = 0;
    for (size_t i = 0; i < p->count; i++) {
        long term = mpz_get_si(p->terms[i].coefficient);
        assert_true(term != 0 && (i == 0 || p->terms[i - 1].monomial < p->terms[i].monomial));
        for (int x = 0; x < VARIABLES; x++)
            for (int e = exponent_in(p->terms[i].monomial, x); e > 0; e--)
                term *= at[x];
        value += term;
    }
    return value;
}

static void each_operation_matches_the_values(void **state) {
    (void)state;
    for (int round = 0; round < rounds(2000); round++) {
        Pool pool = {.work_left = INT64_MAX};
        Poly a = draw_polynomial(&pool), b = draw_polynomial(&pool);
        long at[VARIABLES] = {draw(-4, 4), draw(-4, 4), draw(-4, 4)}, factor = draw(-3, 3);
        long x = value_at(a, at), y = value_at(b, at), set = draw(0, 7);
        assert_int_equal(value_at(plus(a, b), at), x + y);
        assert_int_equal(value_at(minus(a, b), at), x - y);
        assert_int_equal(value_at(multiplied(a, b), at), x * y);
        assert_int_equal(value_at(linear(factor, a, -5), at), factor * x - 5);
        assert_int_equal(value_at(cofactor(a, 1, 0), at), value_at(a, (long[]){at[0], 0, at[2]}));
        long moved[] = {at[0] + set % 2, at[1] + set / 2 % 2, at[2] + set / 4};
        assert_int_equal(value_at(shifted(a, (unsigned)set), at), value_at(a, moved));
        if (b->count > 0)
            assert_true(poly_equal(poly_quotient(multiplied(a, b), b), a));
        if (poly_degree(b) > 0)
            assert_null(poly_quotient(linear(1, multiplied(a, b), 1), b));
        assert_int_equal(value_at(rounded_fact(a), at) >= 0, x >= 0);
        assert_false(pool.spent);
        pool_free(&pool);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_operation_matches_the_values)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
