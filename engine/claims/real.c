#include "engine/claims/real.h"

#include <math.h>

#define NUM(real) mpq_numref((real)->fraction)
#define DEN(real) mpq_denref((real)->fraction)

void real_init(Real *real) {
    *real = (Real){.kind = RATIONAL, .room = FRACTION_BITS};
    mpq_init(real->fraction);
    mpfi_init2(real->box, MPFR_PREC_MIN);
}

void real_clear(Real *real) {
    mpq_clear(real->fraction);
    mpfi_clear(real->box);
}

void real_set_integer(Real *real, int64_t value) {
    real->kind = RATIONAL;
    mpq_set_si(real->fraction, value, 1);
}

void real_set_undefined(Real *real, const char *why) {
    real->kind = UNDEFINED;
    real->why_undefined = why;
}

void real_set_past_limit(Real *real, const char *why) {
    real_set_undefined(real, why);
    real->limit = LIMIT_OPERAND;
}

const char *real_room_text(const Real *real) {
    return real->room == FAMILY_BITS
               ? "a number beyond the limit of 4194304 bits for exact arithmetic"
               : "a number beyond the limit of 131072 bits for exact arithmetic";
}

static double bits(mpz_srcptr integer) {
    return (double)mpz_sizeinbase(integer, 2);
}

static void set_bounds(Real *real, double log_u, double log_l, double degree) {
    real->log_u = log_u, real->log_l = log_l, real->degree = degree;
}

static bool is_whole(const Real *real) {
    return real->kind == RATIONAL && mpz_size(DEN(real)) == 1 && mpz_getlimbn(DEN(real), 0) == 1;
}

static void set_precision(Real *real, mpfr_prec_t precision) {
    if (mpfr_get_prec(&real->box->left) != precision)
        mpfi_set_prec(real->box, precision);
}

void real_enclose(Real *real, mpfr_prec_t precision) {
    if (real->kind != RATIONAL)
        return;
    set_precision(real, precision);
    if (is_whole(real))
        mpfi_set_z(real->box, NUM(real));
    else
        mpfi_set_q(real->box, real->fraction);
    set_bounds(real, bits(NUM(real)), bits(DEN(real)), 1);
}

static void start_interval(Real *real, mpfr_prec_t precision) {
    real->kind = INTERVAL;
    set_precision(real, precision);
    set_bounds(real, 1, 1, INFINITY);
}

void real_copy(Real *real, Real *from, mpfr_prec_t precision) {
    if (from->kind == RATIONAL)
        mpq_set(real->fraction, from->fraction);
    if (from->kind == INTERVAL) {
        start_interval(real, precision);
        mpfi_set(real->box, from->box);
        set_bounds(real, from->log_u, from->log_l, from->degree);
    }
    real->kind = from->kind;
    real->why_undefined = from->why_undefined;
    if (from->limit == LIMIT_OPERAND)
        real->limit = LIMIT_OPERAND;
}

int real_sign(const Real *real) {
    if (real->kind != INTERVAL)
        return real->kind == RATIONAL ? mpq_sgn(real->fraction) : SIGN_UNSURE;
    mpfr_srcptr low = &real->box->left, high = &real->box->right;
    if (mpfr_sgn(low) > 0 || mpfr_sgn(high) < 0)
        return mpfr_sgn(low) > 0 ? 1 : -1;
    // The margins cover the roundings of the logarithms.
    double gap = 1.001 * (real->log_l + (real->degree - 1) * real->log_u) + 2;
    bool zero = (mpfr_zero_p(low) || (double)mpfr_get_exp(low) < -gap) &&
                (mpfr_zero_p(high) || (double)mpfr_get_exp(high) < -gap);
    return zero ? 0 : SIGN_UNSURE;
}

int real_compare(Real *a, Real *b, mpfr_prec_t precision) {
    if (a->kind == RATIONAL && b->kind == RATIONAL) {
        int order = mpq_cmp(a->fraction, b->fraction);
        return (order > 0) - (order < 0);
    }
    real_enclose(a, precision), real_enclose(b, precision);
    if (mpfr_less_p(&a->box->right, &b->box->left))
        return -1;
    if (mpfr_less_p(&b->box->right, &a->box->left))
        return 1;
    Real difference;
    real_init(&difference);
    real_apply(&difference, SUBTRACT, a, b, precision);
    int sign = real_sign(&difference);
    real_clear(&difference);
    return sign;
}

static bool equals(const Real *real, long value) {
    return real->kind == RATIONAL && mpq_cmp_si(real->fraction, value, 1) == 0;
}

_Static_assert(SUBTRACT == ADD + 1 && MULTIPLY == ADD + 2 && DIVIDE == ADD + 3,
               "they index tables");

static void arithmetic(Real *r, Operation op, Real *a, Real *b, mpfr_prec_t precision) {
    static void (*const on_integers[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {mpz_add, mpz_sub,
                                                                           mpz_mul};
    static void (*const on_fractions[])(mpq_ptr, mpq_srcptr, mpq_srcptr) = {mpq_add, mpq_sub,
                                                                            mpq_mul, mpq_div};
    static int (*const on_boxes[])(mpfi_ptr, mpfi_srcptr, mpfi_srcptr) = {mpfi_add, mpfi_sub,
                                                                          mpfi_mul, mpfi_div};
    if (op != DIVIDE && is_whole(a) && is_whole(b)) {
        if (!is_whole(r))
            real_set_integer(r, 0);
        on_integers[op - ADD](NUM(r), NUM(a), NUM(b));
    } else if (op == DIVIDE && real_sign(b) == 0) {
        real_set_undefined(r, "division by zero");
    } else if (op == DIVIDE && real_sign(b) == SIGN_UNSURE) {
        r->kind = UNSURE;
    } else if (a == b && (op == SUBTRACT || op == DIVIDE)) {
        real_set_integer(r, op == DIVIDE);
    } else if (op >= MULTIPLY && (equals(a, 0) || equals(b, 0))) {
        real_set_integer(r, 0);
    } else if (a->kind == RATIONAL && b->kind == RATIONAL) {
        r->kind = RATIONAL;
        on_fractions[op - ADD](r->fraction, a->fraction, b->fraction);
    } else {
        real_enclose(a, precision), real_enclose(b, precision);
        start_interval(r, precision);
        on_boxes[op - ADD](r->box, a->box, b->box);
        double log_u = op == MULTIPLY ? a->log_u + b->log_u
                       : op == DIVIDE ? a->log_u + b->log_l
                                      : fmax(a->log_u + b->log_l, a->log_l + b->log_u) + 1;
        set_bounds(r, log_u, a->log_l + (op == DIVIDE ? b->log_u : b->log_l),
                   a->degree * b->degree);
    }
}

static void negate(Real *r, Real *a, mpfr_prec_t precision) {
    real_copy(r, a, precision);
    if (r->kind == RATIONAL)
        mpq_neg(r->fraction, r->fraction);
    if (r->kind == INTERVAL)
        mpfi_neg(r->box, r->box);
}

static void round_to_integer(Real *r, Real *a, bool up, mpfr_prec_t precision) {
    real_set_integer(r, 0);
    if (a->kind == RATIONAL) {
        (up ? mpz_cdiv_q : mpz_fdiv_q)(NUM(r), NUM(a), DEN(a));
        return;
    }
    mpfr_srcptr low = &a->box->left, high = &a->box->right;
    if (mpfr_cmp_si_2exp(low, -1, precision) < 0 || mpfr_cmp_si_2exp(high, 1, precision) > 0) {
        r->kind = UNSURE;
        return;
    }
    // Right unless the value lies on the wrong side of this integer.
    mpfr_get_z(NUM(r), up ? low : high, up ? MPFR_RNDU : MPFR_RNDD);
    bool plain = up ? mpfr_cmp_z(high, NUM(r)) <= 0 : mpfr_cmp_z(low, NUM(r)) >= 0;
    if (!plain && real_compare(a, r, precision) != 0)
        r->kind = UNSURE;
}

int real_is_integer(Real *a, mpfr_prec_t precision) {
    if (a->kind == RATIONAL)
        return mpz_cmp_ui(DEN(a), 1) == 0;
    Real whole;
    real_init(&whole);
    round_to_integer(&whole, a, false, precision);
    int sign = whole.kind == RATIONAL ? real_compare(a, &whole, precision) : SIGN_UNSURE;
    if (sign == 0)
        real_copy(a, &whole, precision);
    real_clear(&whole);
    return sign == SIGN_UNSURE ? SIGN_UNSURE : sign == 0;
}

bool real_needs_integer(Real *r, Real *a, const char *why, mpfr_prec_t precision) {
    int integer = real_is_integer(a, precision);
    if (integer == 0)
        real_set_undefined(r, why);
    if (integer == SIGN_UNSURE)
        r->kind = UNSURE;
    return integer == 1;
}

static bool power_of_fraction(Real *r, const Real *a, const Real *b) {
    if (a->kind != RATIONAL || b->kind != RATIONAL || !mpz_fits_sint_p(NUM(b)) ||
        !mpz_fits_sint_p(DEN(b)))
        return false;
    long p = mpz_get_si(NUM(b));
    unsigned long q = mpz_get_ui(DEN(b)), size = (unsigned long)(p < 0 ? -p : p);
    if (q == 1)
        mpq_set(r->fraction, a->fraction);
    else if (!mpz_root(NUM(r), NUM(a), q) || !mpz_root(DEN(r), DEN(a), q))
        return false;
    if ((bits(NUM(r)) + bits(DEN(r)) - 2) * (double)size > r->room) {
        r->limit = LIMIT_FRACTION;
        return false;
    }
    r->kind = RATIONAL;
    mpz_pow_ui(NUM(r), NUM(r), size);
    mpz_pow_ui(DEN(r), DEN(r), size);
    if (p < 0)
        mpq_inv(r->fraction, r->fraction);
    return true;
}

// |a|^b, for an a that is not zero.
static void power_of_box(Real *r, Real *a, Real *b, mpfr_prec_t precision) {
    real_enclose(a, precision), real_enclose(b, precision);
    start_interval(r, precision);
    mpfi_abs(r->box, a->box);
    if (b->kind == RATIONAL && mpq_cmp_si(b->fraction, 1, 2) == 0) {
        mpfi_sqrt(r->box, r->box);
    } else {
        mpfi_log(r->box, r->box);
        mpfi_mul(r->box, r->box, b->box);
        mpfi_exp(r->box, r->box);
    }
    if (b->kind != RATIONAL || bits(NUM(b)) > 32 || bits(DEN(b)) > 32)
        return;
    double p = mpz_get_d(NUM(b)), q = mpz_get_d(DEN(b));
    double log_u = fabs(p) * (a->log_u + (q - 1) * a->log_l) / q, log_l = fabs(p) * a->log_l;
    set_bounds(r, p < 0 ? log_l : log_u, p < 0 ? log_u : log_l, a->degree * q);
}

static void power(Real *r, Real *a, Real *b, mpfr_prec_t precision) {
    int sign = real_sign(a);
    if (real_sign(b) == 0 || equals(a, 1)) {
        real_set_integer(r, 1);
    } else if (equals(a, -1) && is_whole(b)) {
        real_set_integer(r, mpz_odd_p(NUM(b)) ? -1 : 1);
    } else if (sign == SIGN_UNSURE || (sign == 0 && real_sign(b) == SIGN_UNSURE)) {
        r->kind = UNSURE;
    } else if (sign == 0) {
        real_set_integer(r, 0);
        if (real_sign(b) < 0)
            real_set_undefined(r, "division by zero");
    } else if ((sign > 0 || real_needs_integer(r, b, "a root of a negative number", precision)) &&
               !power_of_fraction(r, a, b)) {
        power_of_box(r, a, b, precision);
        if (sign < 0 && mpz_odd_p(NUM(b)))
            mpfi_neg(r->box, r->box);
    }
}

static void modulo(Real *r, Real *a, Real *b, mpfr_prec_t precision) {
    if (is_whole(a) && is_whole(b) && mpz_sgn(NUM(b)) != 0) {
        real_set_integer(r, 0);
        mpz_fdiv_r(NUM(r), NUM(a), NUM(b));
        return;
    }
    Real step;
    real_init(&step);
    step.room = r->room;
    real_apply(&step, DIVIDE, a, b, precision);
    if (real_is_number(&step))
        real_apply(r, FLOOR, &step, NULL, precision);
    else
        real_copy(r, &step, precision);
    if (real_is_number(r)) {
        real_apply(&step, MULTIPLY, r, b, precision);
        r->kind = UNSURE;
        if (real_is_number(&step))
            real_apply(r, SUBTRACT, a, &step, precision);
    }
    real_clear(&step);
}

// Where the two cannot be told apart, the result is still one of them.
static void extreme(Real *r, bool greatest, Real *a, Real *b, mpfr_prec_t precision) {
    int sign = real_compare(a, b, precision);
    if (sign != SIGN_UNSURE) {
        real_copy(r, (sign > 0) == greatest || (sign == 0 && a->kind == RATIONAL) ? a : b,
                  precision);
        return;
    }
    start_interval(r, precision);
    mpfi_union(r->box, a->box, b->box);
    set_bounds(r, fmax(a->log_u, b->log_u), fmax(a->log_l, b->log_l), fmax(a->degree, b->degree));
}

static void logarithm(Real *r, Real *a, mpfr_prec_t precision) {
    int sign = real_sign(a);
    if (sign == SIGN_UNSURE) {
        r->kind = UNSURE;
    } else if (sign <= 0) {
        real_set_undefined(r, sign ? "log of a negative number" : "log of 0");
    } else if (equals(a, 1)) {
        real_set_integer(r, 0);
    } else {
        real_enclose(a, precision);
        start_interval(r, precision);
        mpfi_log(r->box, a->box);
    }
}

static void square_root(Real *r, Real *a, mpfr_prec_t precision) {
    // The commonest case, as power would give it.
    if (is_whole(a) && mpz_sgn(NUM(a)) > 0 && !mpz_perfect_square_p(NUM(a))) {
        real_enclose(a, precision);
        start_interval(r, precision);
        mpfi_sqrt(r->box, a->box);
        set_bounds(r, (a->log_u + a->log_l) / 2, a->log_l, 2);
        return;
    }
    Real half;
    real_init(&half);
    mpq_set_si(half.fraction, 1, 2);
    power(r, a, &half, precision);
    real_clear(&half);
}

static void constant(Real *r, Operation op, mpfr_prec_t precision) {
    start_interval(r, precision);
    if (op == PI) {
        mpfi_const_pi(r->box);
        return;
    }
    mpfi_set_ui(r->box, 5);
    mpfi_sqrt(r->box, r->box);
    mpfi_add_ui(r->box, r->box, 1);
    mpfi_div_2ui(r->box, r->box, 1);
    set_bounds(r, 1, 0, 2);
}

// Counting limbs is far cheaper than counting bits, and clears nearly every fraction.
static bool is_too_long(const Real *r) {
    size_t limbs = mpz_size(NUM(r)) + mpz_size(DEN(r));
    return limbs * GMP_NUMB_BITS > FRACTION_BITS && bits(NUM(r)) + bits(DEN(r)) > 2 * r->room;
}

static bool get_word(const Real *real, int64_t *value) {
    if (!is_whole(real) || mpz_size(NUM(real)) > 1 || mpz_getlimbn(NUM(real), 0) > INT64_MAX)
        return false;
    *value = mpz_sgn(NUM(real)) * (int64_t)mpz_getlimbn(NUM(real), 0);
    return true;
}

bool real_apply_to_words(Real *r, Operation op, const Real *a, const Real *b) {
    int64_t x, y, z = 1;
    if (!get_word(a, &x) || !get_word(b, &y))
        return false;
    bool done = op == ADD        ? !__builtin_add_overflow(x, y, &z)
                : op == SUBTRACT ? !__builtin_sub_overflow(x, y, &z)
                : op == MULTIPLY ? !__builtin_mul_overflow(x, y, &z)
                                 : op == POWER && 0 <= y && y < 64;
    for (; done && op == POWER && y > 0; y--)
        done = !__builtin_mul_overflow(z, x, &z);
    if (done)
        real_set_integer(r, z), r->limit = LIMIT_NONE;
    return done;
}

void real_apply(Real *r, Operation op, Real *a, Real *b, mpfr_prec_t precision) {
    r->limit = LIMIT_NONE;
    switch (op) {
    case PI:
    case PHI:
        constant(r, op, precision);
        break;
    case MODULO:
        modulo(r, a, b, precision);
        break;
    case POWER:
        power(r, a, b, precision);
        break;
    case NEGATE:
        negate(r, a, precision);
        break;
    case FLOOR:
    case CEIL:
        round_to_integer(r, a, op == CEIL, precision);
        break;
    case ABS:
        (real_sign(a) == -1 ? negate : real_copy)(r, a, precision);
        if (r->kind == INTERVAL)
            mpfi_abs(r->box, r->box);
        break;
    case MIN:
    case MAX:
        extreme(r, op == MAX, a, b, precision);
        break;
    case SQRT:
        square_root(r, a, precision);
        break;
    case LOG:
        logarithm(r, a, precision);
        break;
    case ADD:
    case SUBTRACT:
    case MULTIPLY:
    case DIVIDE:
        arithmetic(r, op, a, b, precision);
        break;
    default:
        real_set_undefined(r, "a function that has no exact value");
    }
    real_keep_in_limits(r, precision);
}

// MPFR rounds what is too small to 0 or to its least number.
static bool has_underflowed(mpfr_srcptr end) {
    return mpfr_regular_p(end) && mpfr_get_exp(end) <= MPFR_EMIN_DEFAULT;
}

void real_keep_in_limits(Real *r, mpfr_prec_t precision) {
    if (r->kind == RATIONAL && is_too_long(r)) {
        real_enclose(r, precision);
        r->kind = INTERVAL;
        r->limit = LIMIT_FRACTION;
    }
    if (r->kind == INTERVAL && !mpfi_bounded_p(r->box)) {
        r->kind = UNSURE;
        r->limit = LIMIT_RANGE;
    }
    if (r->kind == INTERVAL && (has_underflowed(&r->box->left) || has_underflowed(&r->box->right)))
        r->limit = LIMIT_UNDERFLOW;
}
