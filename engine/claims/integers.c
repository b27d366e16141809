#include "engine/claims/integers.h"

#include <math.h>

#include "engine/claims/primes.h"
#include "engine/language/names.h"
#include "engine/solver/gaps.h"
#include "engine/solver/representations.h"

enum { FIB_LIMIT = 10000, FAMILY_FIB_LIMIT = 1000000 };
enum { FACTORIAL_LIMIT = 10000, FAMILY_FACTORIAL_LIMIT = 250000 };

static mpz_ptr result_of(const Call *call) {
    return mpq_numref(call->result->fraction);
}

static void exact_gcd_or_lcm(const Call *call) {
    (call->op == GCD ? mpz_gcd : mpz_lcm)(result_of(call), call->operand[0], call->operand[1]);
}

static void exact_fib(const Call *call) {
    Real *r = call->result;
    mpz_srcptr n = call->operand[0];
    bool family = r->room == FAMILY_BITS;
    if (mpz_cmpabs_ui(n, family ? FAMILY_FIB_LIMIT : FIB_LIMIT) > 0) {
        real_set_past_limit(r, family ? "fib of a number beyond the limit of 1000000"
                                      : "fib of a number beyond the limit of 10000");
        return;
    }
    mpz_fib_ui(result_of(call), mpz_get_ui(n));
    if (mpz_sgn(n) < 0 && mpz_even_p(n))
        mpq_neg(r->fraction, r->fraction);
}

static void exact_is_prime(const Call *call) {
    Primality answer = primality(call->operand[0]);
    real_set_integer(call->result, answer == SURELY_PRIME);
    if (answer == PERHAPS_PRIME)
        real_set_past_limit(call->result, "is_prime of a number beyond the limit of 3.3e24");
}

static void exact_prime(const Call *call) {
    mpz_srcptr n = call->operand[0];
    if (mpz_sgn(n) <= 0)
        real_set_undefined(call->result, "prime of a number below 1");
    else if (mpz_cmp_ui(n, PRIME_INDEX_LIMIT) > 0)
        real_set_past_limit(call->result, "prime of a number beyond the limit of 10000000");
    else
        real_set_integer(call->result, nth_prime(mpz_get_si(n)));
}

// n (n - 1) ... (n - m + 1) / m! for any integer n, and 0 for m < 0.
static void exact_binomial(const Call *call) {
    Real *r = call->result;
    mpz_srcptr n = call->operand[0], m = call->operand[1];
    if (mpz_sgn(m) < 0 || (mpz_sgn(n) >= 0 && mpz_cmp(m, n) > 0))
        return;
    // For n < 0 it is (-1)^m binomial(m - n - 1, m).
    mpz_t top, factors;
    mpz_init_set(top, n), mpz_init(factors);
    if (mpz_sgn(n) < 0)
        mpz_sub(top, m, n), mpz_sub_ui(top, top, 1);
    mpz_sub(factors, top, m);
    if (mpz_cmp(m, factors) < 0)
        mpz_set(factors, m);
    // The result is below both 2^top and top^factors.
    unsigned long room = (unsigned long)greater(2, FRACTION_BITS / (int64_t)mpz_sizeinbase(top, 2));
    if (mpz_cmp_ui(top, FRACTION_BITS) > 0 && mpz_cmp_ui(factors, room) > 0)
        real_set_past_limit(r, "a binomial that may be beyond the limit of 131072 bits");
    else if (mpz_fits_ulong_p(top)) // many times faster
        mpz_bin_uiui(mpq_numref(r->fraction), mpz_get_ui(top), mpz_get_ui(factors));
    else
        mpz_bin_ui(mpq_numref(r->fraction), top, mpz_get_ui(factors));
    if (mpz_sgn(n) < 0 && mpz_odd_p(m))
        mpq_neg(r->fraction, r->fraction);
    mpz_clears(top, factors, NULL);
}

// U(n) and V(n) for n >= 0, by doubling: U(2m) = U(m) (2 U(m+1) - P U(m)), and
// U(2m+1) = U(m+1)^2 - Q U(m)^2.
static void lucas_pair(mpz_t u, mpz_t v, mpz_srcptr P, mpz_srcptr Q, mpz_srcptr n) {
    mpz_t next, square;
    mpz_init_set_ui(next, 1), mpz_init(square), mpz_set_ui(u, 0);
    for (size_t bit = mpz_sizeinbase(n, 2);; bit--) {
        mpz_mul_2exp(v, next, 1), mpz_submul(v, P, u);
        if (bit == 0)
            break;
        mpz_mul(square, u, u), mpz_mul(next, next, next), mpz_submul(next, Q, square);
        mpz_mul(u, u, v);
        if (mpz_tstbit(n, bit - 1)) {
            mpz_mul(u, u, Q), mpz_neg(u, u), mpz_addmul(u, P, next);
            mpz_swap(u, next);
        }
    }
    mpz_clears(next, square, NULL);
}

// At least the bits that a term gains at each step. It is 0 if no root of x^2 - P x + Q is outside
// the unit circle.
static double lucas_growth(mpz_srcptr P, mpz_srcptr Q) {
    double P_bits = (double)mpz_sizeinbase(P, 2), Q_bits = (double)mpz_sizeinbase(Q, 2);
    if (P_bits > 24 || Q_bits > 48)
        return fmax(P_bits, Q_bits / 2) + 1;
    double p = fabs(mpz_get_d(P)), q = mpz_get_d(Q), discriminant = p * p - 4 * q;
    return log2(fmax(1, discriminant < 0 ? sqrt(q) : (p + sqrt(discriminant)) / 2));
}

// Backwards, U(-n) = -U(n) / Q^n and V(-n) = V(n) / Q^n, which may be fractions.
static void lucas_term(Real *r, bool of_v, mpz_srcptr P, mpz_srcptr Q, mpz_srcptr index) {
    bool backwards = mpz_sgn(index) < 0;
    if (backwards && mpz_sgn(Q) == 0) {
        real_set_undefined(r, "a Lucas sequence with Q = 0 at a negative index");
        return;
    }
    double growth = lucas_growth(P, Q) * (backwards && mpz_cmpabs_ui(Q, 1) > 0 ? 3 : 1);
    if (mpz_sizeinbase(index, 2) > 1000 || growth * fabs(mpz_get_d(index)) > r->room) {
        real_set_past_limit(r, real_room_text(r));
        return;
    }
    mpz_ptr over = mpq_numref(r->fraction), under = mpq_denref(r->fraction);
    mpz_t n, other;
    mpz_inits(n, other, NULL);
    mpz_abs(n, index);
    lucas_pair(of_v ? other : over, of_v ? over : other, P, Q, n);
    if (backwards) { // for Q = 1 or -1 only the parity counts, which mpz_get_ui keeps
        mpz_pow_ui(under, Q, mpz_cmpabs_ui(Q, 1) > 0 ? mpz_get_ui(n) : mpz_get_ui(n) % 2);
        mpz_mul_si(over, over, of_v ? 1 : -1);
        mpq_canonicalize(r->fraction);
    }
    mpz_clears(n, other, NULL);
}

static void exact_lucas_u_or_v(const Call *call) {
    lucas_term(call->result, call->op == LUCAS_V, call->operand[0], call->operand[1],
               call->operand[2]);
}

static void named_sequence(const Call *call, bool of_v, long coefficient) {
    mpz_t P, Q;
    mpz_init_set_si(P, coefficient), mpz_init_set_si(Q, -1);
    lucas_term(call->result, of_v, P, Q, call->operand[0]);
    mpz_clears(P, Q, NULL);
}

static void exact_lucas(const Call *call) {
    bool family = call->result->room == FAMILY_BITS;
    // Its formula in fib has a value just as far.
    if (mpz_cmpabs_ui(call->operand[0], family ? FAMILY_FIB_LIMIT : FIB_LIMIT) >= 0)
        real_set_past_limit(call->result, family ? "lucas of a number beyond the limit of 999999"
                                                 : "lucas of a number beyond the limit of 9999");
    else
        named_sequence(call, true, 1);
}

static void exact_pell(const Call *call) {
    named_sequence(call, false, 2);
}

static void exact_factorial(const Call *call) {
    bool family = call->result->room == FAMILY_BITS;
    mpz_srcptr n = call->operand[0];
    if (mpz_sgn(n) < 0)
        real_set_undefined(call->result, "factorial of a negative number");
    else if (mpz_cmp_ui(n, family ? FAMILY_FACTORIAL_LIMIT : FACTORIAL_LIMIT) > 0)
        real_set_past_limit(call->result, family
                                              ? "factorial of a number beyond the limit of 250000"
                                              : "factorial of a number beyond the limit of 10000");
    else
        mpz_fac_ui(result_of(call), mpz_get_ui(n));
}

static void exact_inverse(const Call *call) {
    if (mpz_sgn(call->operand[1]) <= 0)
        real_set_undefined(call->result, "an inverse modulo a number below 1");
    else if (!mpz_invert(result_of(call), call->operand[0], call->operand[1]))
        real_set_undefined(call->result,
                           "an inverse of a number that shares a factor with the modulus");
}

static void exact_of_another_triple(const Call *call) {
    BigSolution s;
    big_init(&s);
    bool positive = true;
    for (int i = 0; i < 3; i++)
        mpz_set(s.a[i], call->operand[i]), positive &= mpz_sgn(s.a[i]) > 0;
    if (!positive) {
        real_set_undefined(call->result, "a triple with a number below 1");
    } else if (!big_prepare(&s)) {
        real_set_undefined(call->result, "a triple with a common factor");
    } else {
        big_solve(&s, NULL, NULL);
        mpz_set(result_of(call), call->op == GENUS_OF ? s.genus : s.g);
    }
    big_clear(&s);
}

static void exact_denumerant(const Call *call) {
    big_denumerant(result_of(call), call->triple, call->operand[0]);
}

// Of a function with an index_limit.
static int index_of(const Call *call) {
    return (int)mpz_get_si(call->operand[0]);
}

static void exact_p_frobenius(const Call *call) {
    big_p_frobenius(result_of(call), call->triple, index_of(call));
}

static void exact_p_genus(const Call *call) {
    big_p_genus(result_of(call), call->triple, index_of(call));
}

static void exact_gap_sum(const Call *call) {
    if ((double)mpz_sizeinbase(call->triple->g, 2) * (index_of(call) + 1) > call->result->room)
        real_set_past_limit(call->result, real_room_text(call->result));
    else
        big_gap_sum(result_of(call), call->triple, index_of(call));
}

#define OF_REALS NULL

static const struct {
    IntegerFunction *exact;
    const char *no_integer, *negative, *too_large;
} functions[] = {
#define OPERATOR(...) {.exact = NULL},
#define VARIABLE(...) {.exact = NULL},
#define FUNCTION(op, name, exact, ...)                                                             \
    {exact, name " of a number that is no integer", name " of a negative number",                  \
     name " of a number beyond its limit"},
#include "engine/language/name_table.h"
};

bool takes_integers(Operation op) {
    return functions[op].exact != NULL;
}

void integer_function(Real *r, Operation op, Real *const *operands, int count,
                      const BigSolution *triple, mpfr_prec_t precision) {
    Call call = {op, r, .triple = triple};
    for (int i = 0; i < count; i++) {
        if (!real_needs_integer(r, operands[i], functions[op].no_integer, precision))
            return;
        call.operand[i] = mpq_numref(operands[i]->fraction);
    }
    real_set_integer(r, 0);
    int limit = name_table[op].index_limit;
    if (limit && mpq_sgn(operands[0]->fraction) < 0)
        real_set_undefined(r, functions[op].negative);
    else if (limit && mpq_cmp_si(operands[0]->fraction, limit, 1) > 0)
        real_set_past_limit(r, functions[op].too_large);
    else
        functions[op].exact(&call);
    real_keep_in_limits(r, precision);
}
