// Any function of integers of which one operand varies, from a table that the reference evaluator
// fills. Only engine/filter includes this.
#ifndef FROBSCAN_FILTER_TABLES_H
#define FROBSCAN_FILTER_TABLES_H

#include "engine/filter/fractions.h"

// A root of a fraction, with its sign and within this relative error. It is infinite if it is
// beyond 2^499 or below the inverse of that.
double rounded_root(mpq_srcptr value, int order);
#define ROOT_ERROR 0x1p-48

// Each takes a node whose operands are compiled.

// The function itself for order 1. It gives up unless just one operand varies.
int tabled_root(const Compiler *c, const Node *node, int order);

// The length of the value at the end of such a table, or 0.
double tabled_bits(const Compiler *c, const Node *node);

#endif
