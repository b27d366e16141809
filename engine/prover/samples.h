// Points of a cone from a fixed sequence, so that each run draws the same.
#ifndef FROBSCAN_PROVER_SAMPLES_H
#define FROBSCAN_PROVER_SAMPLES_H

#include "engine/proof/cone.h"

// The next number of the sequence, from 0 up to `end`.
unsigned next_below(uint64_t *state, unsigned end);

// Claims fail at the edges: each variable of the set is 0, or small, or has about that many bits.
// The others are 0.
void draw_point(mpz_t point[VARIABLE_LIMIT], unsigned variables, unsigned bits, uint64_t *state);

// Of the facts in the member's variables.
bool meets_facts(const Cone *cone, mpz_t point[VARIABLE_LIMIT]);

#endif
