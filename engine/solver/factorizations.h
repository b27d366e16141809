// How the factorizations of a semigroup's elements hang together. A factorization is a way to write
// an element in the minimal generators. Each function takes O(log a3) arithmetic steps.
#ifndef FROBSCAN_SOLVER_FACTORIZATIONS_H
#define FROBSCAN_SOLVER_FACTORIZATIONS_H

#include "engine/base/memory.h"
#include "engine/solver/big.h"

// The Betti elements, which are the values of the relations of a minimal presentation. Sets up to
// three, which must be initialised, in rising order and each once, and says how many.
int big_betti_elements(const BigSolution *s, mpz_t elements[3]);

// The least N such that any two factorizations of one element are joined by steps that each take
// away at most N generators and put in at most N. It is 0 if 1 is a generator.
void big_catenary_degree(const BigSolution *s, mpz_t degree);

// The Delta set has the differences between successive lengths of an element's factorizations. It
// is empty if 1 is a generator, and then both ends are 0.
void big_delta_min(mpz_t least, const BigSolution *s);
void big_delta_max(mpz_t greatest, const BigSolution *s);

// `count` numbers: first, first + step, and so on.
typedef struct {
    mpz_t first, step, count;
} Progression;

typedef LIST(Progression) DeltaSet;

// All of it, in rising order. It may have too many elements to list, but has O(log a3)
// progressions.
DeltaSet big_delta_set(const BigSolution *s);
void delta_set_free(DeltaSet *set);

#endif
