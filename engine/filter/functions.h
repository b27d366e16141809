// Powers, remainders and the functions of integers, as steps. Only engine/filter includes this.
#ifndef FROBSCAN_FILTER_FUNCTIONS_H
#define FROBSCAN_FILTER_FUNCTIONS_H

#include "engine/filter/fractions.h"

// Each takes a node whose operands are compiled.
Fraction compile_power(const Compiler *c, const Node *node);
Fraction compile_modulo(const Compiler *c, const Node *node);
int compile_rounding(const Compiler *c, const Node *node); // FLOOR or CEIL

// A condition under which a node has a power that the reference evaluator only encloses, and so
// widely that the node has no remainder by an exact number. It may be NO_STEP.
int has_refused_power(const Compiler *c, int index);

// It gives up on a function that has no vector form.
Fraction compile_integer_function(const Compiler *c, const Node *node);

#endif
