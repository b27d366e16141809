// Values that outgrow a double, such as fib(a3) or k^G, by their roots. The root of a negative
// number is taken negative, so that roots compare as the values do. Only engine/filter includes
// this.
#ifndef FROBSCAN_FILTER_ROOTED_H
#define FROBSCAN_FILTER_ROOTED_H

#include "engine/filter/fractions.h"

// The order of the root that brings two compiled nodes within a double. It is a power of two, and 1
// if they need none or if none will do.
int order_to_fit(const Compiler *c, int left, int right);

int compile_root(const Compiler *c, int index, int order);

// The logarithm of a compiled node of any size.
int compile_logarithm(const Compiler *c, int index);

#endif
