// The three built-in claims on integers of any size.
#ifndef FROBSCAN_CLAIMS_BIG_BUILTIN_H
#define FROBSCAN_CLAIMS_BIG_BUILTIN_H

#include "engine/claims/builtin.h"
#include "engine/solver/big.h"

typedef struct {
    mpz_t left;
    mpq_t right;
    double rounded; // in place of `right` for Lemma 3.1, whose right side is irrational
} BigSides;

// Decides exactly, and sets the sides where the claim applies, which takes three different numbers.
Verdict big_judge(Builtin claim, const BigSolution *s, BigSides *sides);

#endif
