#include "engine/explain/closed_form.h"

#include <stdbool.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/base/numbers.h"

// A fraction whose two terms have at most FRACTION_SIZE bits together is that close to a number by
// chance about once in 2^20 times.
enum { FRACTION_SIZE = 76, AGREEING_BITS = 96 };

// Goes through the convergents of the continued fraction.
static bool nearby_fraction(mpq_t fraction, mpfr_srcptr number) {
    mpfr_t rest, error;
    mpfr_inits2(RATIO_BITS, rest, error, (mpfr_ptr)NULL);
    mpfr_set(rest, number, MPFR_RNDN);
    mpz_t quotient, p, q;
    mpz_init(quotient), mpz_init_set_ui(p, 0), mpz_init_set_ui(q, 1);
    mpz_ptr over = mpq_numref(fraction), under = mpq_denref(fraction);
    mpz_set_ui(over, 1), mpz_set_ui(under, 0);
    bool near = false;
    while (!near && mpfr_number_p(rest) && mpfr_cmp_ui_2exp(rest, 1, FRACTION_SIZE) < 0) {
        mpfr_get_z(quotient, rest, MPFR_RNDD);
        mpz_addmul(p, quotient, over), mpz_swap(p, over);
        mpz_addmul(q, quotient, under), mpz_swap(q, under);
        if (mpz_sizeinbase(over, 2) + mpz_sizeinbase(under, 2) > FRACTION_SIZE)
            break;
        mpfr_sub_q(error, number, fraction, MPFR_RNDN);
        near = mpfr_zero_p(error) || mpfr_get_exp(error) < mpfr_get_exp(number) - AGREEING_BITS;
        mpfr_sub_z(rest, rest, quotient, MPFR_RNDN);
        mpfr_ui_div(rest, 1, rest, MPFR_RNDN);
    }
    mpfr_clears(rest, error, (mpfr_ptr)NULL);
    mpz_clears(quotient, p, q, NULL);
    return near;
}

char *fraction_text(mpq_srcptr fraction) {
    return format_numbers(mpz_cmp_ui(mpq_denref(fraction), 1) == 0 ? "%Zd" : "%Zd / %Zd",
                          mpq_numref(fraction), mpq_denref(fraction));
}

static char *root_text(mpq_t fraction, unsigned index) {
    bool inverted = index > 1 && mpz_cmp_ui(mpq_numref(fraction), 1) == 0;
    if (inverted)
        mpq_inv(fraction, fraction);
    char *inner = fraction_text(fraction);
    bool whole = mpz_cmp_ui(mpq_denref(fraction), 1) == 0;
    const char *start = inverted ? "1 / " : "";
    char *text = index == 1   ? copy_text(inner)
                 : index == 2 ? format_text("%ssqrt(%s)", start, inner)
                              : format_text(whole ? "%s%s^(1 / %u)" : "%s(%s)^(1 / %u)", start,
                                            inner, index);
    free(inner);
    return text;
}

static char *root_of_fraction(mpfr_srcptr number) {
    static const unsigned indices[] = {1, 2, 3, 4, 5, 6, 8};
    mpfr_t power;
    mpq_t fraction;
    mpfr_init2(power, RATIO_BITS), mpq_init(fraction);
    char *text = NULL;
    for (size_t i = 0; !text && i < LENGTH(indices); i++) {
        mpfr_pow_ui(power, number, indices[i], MPFR_RNDN);
        if (nearby_fraction(fraction, power))
            text = root_text(fraction, indices[i]);
    }
    mpfr_clear(power), mpq_clear(fraction);
    return text;
}

char *closed_form(mpfr_srcptr number) {
    static const char *const factors[] = {"* pi", "/ pi", "* phi", "/ phi"};
    char *text = root_of_fraction(number);
    mpfr_t rest;
    mpfr_init2(rest, RATIO_BITS);
    for (size_t i = 0; !text && i < LENGTH(factors); i++) {
        mpfr_const_pi(rest, MPFR_RNDN);
        if (i >= 2) {
            mpfr_sqrt_ui(rest, 5, MPFR_RNDN);
            mpfr_add_ui(rest, rest, 1, MPFR_RNDN);
            mpfr_div_ui(rest, rest, 2, MPFR_RNDN);
        }
        (i % 2 ? mpfr_mul : mpfr_div)(rest, number, rest, MPFR_RNDN);
        char *root = root_of_fraction(rest);
        text = root ? format_text("%s %s", root, factors[i]) : NULL;
        free(root);
    }
    mpfr_clear(rest);
    return text;
}
