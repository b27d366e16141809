// The value of an expression on a path: a quotient of polynomials, whose denominator is positive.
// The operations are those of docs/claims.md. Each takes values that exist, and gives NO_VALUE
// where the result is undefined or cannot be written so.
#ifndef FROBSCAN_PROOF_VALUE_H
#define FROBSCAN_PROOF_VALUE_H

#include "engine/proof/path.h"

enum { ROOT_INDEX_LIMIT = 64 };

#define NO_VALUE ((Value){NULL, NULL})

static inline bool has_value(Value x) {
    return x.over != NULL;
}

Value value_of(Poly p);
Value value_integer(Path *path, long n);
Value value_fraction(Path *path, Poly over, Poly under); // cancels what it can
Value value_pi(Path *path);

// The numerator of a value that must exist. Only a spent pool can deny it, which ends the path.
Poly numerator_of(Path *path, Value x);

// Whether it is a polynomial in integer variables.
bool is_whole(const Path *path, Value x);

// Whether it is the same on every triple, though it may be irrational.
bool is_fixed(const Path *path, Value x);

// Whether the two are written alike.
bool value_same(Value x, Value y);

// Whether it is a constant integer of at most that size, which is then put in `n`.
bool is_small_integer(Value x, long limit, long *n);

Value value_add(Path *path, Value x, Value y);
Value value_negate(Value x);
Value value_multiply(Path *path, Value x, Value y);
Value value_divide(Path *path, Value x, Value y);
Value value_abs(Path *path, Value x);
bool is_at_least(Path *path, Value x, Value y);

Value value_floor(Path *path, Value x);
Value value_modulo(Path *path, Value x, Value y);
Value value_power(Path *path, Value x, Value y);
Value value_phi(Path *path);
Value value_sqrt(Path *path, Value x);
Value value_binomial(Path *path, Value n, Value m);

// These know only bounds on the result, unless the operands of gcd are constants or one is 0.
Value value_log(Path *path, Value x);
Value value_gcd(Path *path, Value x, Value y);
Value value_is_prime(Path *path, Value x);

// Only of a small constant, WITH_CONSTANTS.
Value value_prime(Path *path, Value n);

#endif
