// Real numbers as the exact evaluator holds them: a GMP fraction where the value is known to be
// one, and otherwise an MPFI interval around it.
//
// An interval cannot show that a number is zero, but a separation bound can (Burnikel, Funke,
// Mehlhorn, Schirra and Schmitt). A value built from fractions by + - * / and roots is U / L, for
// algebraic integers whose conjugates are at most u and l in size. If its degree is at most D, it
// is 0 or at least 1 / (l u^(D-1)) in size. So such values are always decided, precision allowing.
#ifndef FROBSCAN_CLAIMS_REAL_H
#define FROBSCAN_CLAIMS_REAL_H

#include <gmp.h>
#include <mpfi.h>

#include "engine/language/expression.h"

// A fraction that needs more bits is carried on as an interval, so that no claim exhausts memory.
// A fraction's bits are half those of its numerator and denominator together; a power's are all.
// A family and a value to show have more room, as their triples may be long.
enum { FRACTION_BITS = 1 << 17, FAMILY_BITS = 1 << 22 };

typedef enum {
    RATIONAL,
    INTERVAL,
    UNSURE, // a higher precision may tell
    UNDEFINED,
} RealKind;

typedef enum {
    LIMIT_NONE,
    LIMIT_FRACTION,  // the value is rational, but has no room
    LIMIT_RANGE,     // it is beyond MPFR's exponents
    LIMIT_UNDERFLOW, // it is too near to 0 for them
    LIMIT_OPERAND,   // it exists, but counts as UNDEFINED: a function is not worked out that far
} Limit;

typedef struct {
    RealKind kind;
    mpq_t fraction;
    mpfi_t box;                // for a RATIONAL only after real_enclose
    double log_u, log_l;       // base 2
    double degree;             // infinite where the value may be transcendental
    const char *why_undefined; // such as "division by zero"
    double room;               // in bits: FRACTION_BITS or FAMILY_BITS
    Limit limit;               // the one that the last operation met
} Real;

void real_init(Real *real);
void real_clear(Real *real);

static inline bool real_is_number(const Real *real) {
    return real->kind == RATIONAL || real->kind == INTERVAL;
}

void real_set_integer(Real *real, int64_t value);
void real_set_undefined(Real *real, const char *why);
void real_set_past_limit(Real *real, const char *why);

// Its `room` as a limit, in words.
const char *real_room_text(const Real *real);

void real_copy(Real *real, Real *from, mpfr_prec_t precision);
void real_enclose(Real *real, mpfr_prec_t precision);

#define SIGN_UNSURE 2

// Of a number: -1, 0, 1 or SIGN_UNSURE.
int real_sign(const Real *real);

// The sign of a - b, likewise.
int real_compare(Real *a, Real *b, mpfr_prec_t precision);

// Of a number: 1, 0 or SIGN_UNSURE. An integer is made RATIONAL.
int real_is_integer(Real *a, mpfr_prec_t precision);

// The same as a truth. Unless so, `result` is left undefined for the given reason, or unsure.
bool real_needs_integer(Real *result, Real *a, const char *why, mpfr_prec_t precision);

// An arithmetic operator, or a function OF_REALS other than IF, on numbers. The result is neither
// operand.
void real_apply(Real *result, Operation op, Real *a, Real *b, mpfr_prec_t precision);

// The same, much faster, for + - * and ^ while all three fit a machine word. False for the rest.
bool real_apply_to_words(Real *result, Operation op, const Real *a, const Real *b);

// Carries a result that has grown too large on as an interval, or as unsure. real_apply does this.
void real_keep_in_limits(Real *result, mpfr_prec_t precision);

#endif
