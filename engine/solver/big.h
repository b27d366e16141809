// Algorithm 1 on GMP integers, and what follows from its final terms about the semigroup.
// Nothing here takes more than O(log a1) arithmetic steps.
#ifndef FROBSCAN_SOLVER_BIG_H
#define FROBSCAN_SOLVER_BIG_H

#include <gmp.h>
#include <stdbool.h>

#include "engine/solver/triple.h"

typedef struct {
    mpz_t b, bp, p;
} BigTerms;

typedef struct {
    mpz_t a[3];             // the input
    mpz_t d, x, y, inverse; // as in Pair
    long k;
    BigTerms odd, even; // the last terms with an odd index (-1 counts), and with an even one
    mpz_t G, g, genus;
    mpz_t other; // the second pseudo-Frobenius number, unless symmetric
    bool symmetric;
    bool is_pair; // the caller may set it: a3 only repeats a2, and is in no representation
    mpz_t scratch[2];
} BigSolution;

void big_init(BigSolution *s);
void big_clear(BigSolution *s);

// Sorts `a`, and returns whether the three are coprime. If not, `d` is their common factor.
bool big_prepare(BigSolution *s);

// Sees the terms of each index from -1 to k, with the quotients q and q' or NULL where there are
// none.
typedef void BigTrace(long index, const BigTerms *terms, mpz_srcptr q, mpz_srcptr qp,
                      void *context);

// After big_prepare. The numbers are positive, and may repeat. `trace` may be NULL.
void big_solve(BigSolution *s, BigTrace *trace, void *context);

// Both steps, for coprime numbers.
void big_solve_small(BigSolution *s, Triple triple);

// The terms of index k, and of index k - 1.
static inline const BigTerms *big_last(const BigSolution *s) {
    return s->k % 2 ? &s->odd : &s->even;
}

static inline const BigTerms *big_previous(const BigSolution *s) {
    return s->k % 2 ? &s->even : &s->odd;
}

bool big_is_pairwise_coprime(const BigSolution *s);

// Bit i is set if a[i] is a minimal generator. Of equal ones, the first is.
unsigned big_minimal_generators(const BigSolution *s);

// left times a[generator] equals the combination `right` of the others.
typedef struct {
    int generator;
    mpz_t left, right[3];
} Relation;

// A minimal presentation: sets up to three relations, which must be initialised, and says how many.
int big_relations(const BigSolution *s, Relation *relations);

// The least combination of the three that is congruent to n modulo a1, and its coefficients of a2
// and a3. So n is a combination exactly if it is at least that.
void big_least_in_class(const BigSolution *s, mpz_srcptr n, mpz_t least, mpz_t of_a2, mpz_t of_a3);

#endif
