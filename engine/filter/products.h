// Claims whose sides are both products of powers. Only engine/filter includes this.
#ifndef FROBSCAN_FILTER_PRODUCTS_H
#define FROBSCAN_FILTER_PRODUCTS_H

#include "engine/filter/fractions.h"

// A condition under which the ratio of two nodes is one constant, of which the reference evaluator
// says the same at every triple, or NO_STEP. With `has_tie`, a ratio of 1 is left to that step,
// which shows it more quickly.
int constant_ratio(const Compiler *c, int small, int large, bool has_tie);

#endif
