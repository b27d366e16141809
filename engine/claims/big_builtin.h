// The three built-in claims on integers of any size.
#ifndef FROBSCAN_CLAIMS_BIG_BUILTIN_H
#define FROBSCAN_CLAIMS_BIG_BUILTIN_H

#include "engine/claims/builtin.h"
#include "engine/solver/big.h"

// Sets both sides where the claim applies, which takes three different numbers. Lemma 3.1's right
// side is irrational: it is decided exactly, but `right` is left alone and `rounded` is set.
Verdict big_judge(Builtin claim, const BigSolution *s, mpz_t left, mpq_t right, double *rounded);

#endif
