// What grows exponentially with k, the number of passes: Fibonacci numbers, and powers of a
// constant. Logarithms are compared through such powers.
#ifndef FROBSCAN_PROOF_GROWTH_H
#define FROBSCAN_PROOF_GROWTH_H

#include "engine/proof/model.h"

Poly fibonacci(Pool *pool, long n);

// Of a constant, or of k plus a constant; WITH_GROWTH also of a small multiple of k.
Value model_fib(Model *model, Value n);

// value_phi, but WITH_FIBONACCI_PHI by bounds that narrow as k grows.
Value model_phi(Model *model);

// value_power, which WITH_GROWTH also knows a positive constant to a power that is linear in k.
Value model_power(Model *model, Value x, Value y);

// is_at_least, which WITH_LOGARITHMS turns a sum of logarithms into a product of powers.
bool model_at_least(Model *model, Value x, Value y);

#endif
