// Properties of the numerical semigroup of a triple, read off the solver's final terms.
#ifndef FROBSCAN_SOLVER_INVARIANTS_H
#define FROBSCAN_SOLVER_INVARIANTS_H

#include <stdbool.h>

#include "engine/solver/solver.h"

// The last terms with an odd index (-1 counts), and with an even one.
static inline Terms odd_terms(const Solution *s) {
    return s->k % 2 ? s->last : s->previous;
}

static inline Terms even_terms(const Solution *s) {
    return s->k % 2 ? s->previous : s->last;
}

// How many positive integers are no combination of the three.
int64_t genus(Triple triple, const Solution *solution);

bool is_symmetric(Triple triple, const Solution *solution);

// No generator is a combination of the others.
bool is_minimal(Triple triple, const Solution *solution);

bool is_pairwise_coprime(Triple triple);

#endif
