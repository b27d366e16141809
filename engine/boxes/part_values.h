// The values of a box program on a part of a box, as quotients of polynomials. A value that is no
// polynomial there gets a variable of its own, within the bounds that the pruner has for the box.
#ifndef FROBSCAN_BOXES_PART_VALUES_H
#define FROBSCAN_BOXES_PART_VALUES_H

#include "engine/boxes/box_pruner.h"
#include "engine/boxes/part.h"

typedef enum {
    NO_SPLIT,
    SPLIT_BY_SIGN,     // the instruction is one value where p >= 0, and another where p < 0
    SPLIT_BY_ZERO,     // it is 1 where p = 0, and 0 elsewhere
    SPLIT_BY_RESIDUE,  // of the variables of p, modulo `modulus`
    SPLIT_BY_GCD,      // of the two parameters that are the instruction's operands
    SPLIT_BY_DIVISION, // one piece, whose variables include the floor and the rest of values[0]
} SplitKind;

// How to cut a part so that one more value is a polynomial on each piece.
typedef struct {
    SplitKind kind;
    int instruction;
    Poly p;
    Quotient values[2];
    long modulus;
    Part part; // as it was before the instruction got a variable
} Split;

typedef struct {
    const BoxProgram *program;
    const Bounds *bounds;
    Part part;
    Quotient *values; // `under` is NULL until one is worked out
    Split split;      // for the first value that could have one
} PartValues;

// Sets `part.is_empty` if the three generators have a common factor throughout. The caller frees
// the member `values`.
void part_values_init(PartValues *values, const BoxProgram *program, const Bounds *bounds,
                      const Part *part, bool second_arm);

Quotient part_value(PartValues *values, int instruction);

// Only an exact value can be shown to be 0, since the reference evaluator may leave a tie between
// transcendental numbers undecided.
bool is_at_most_zero(const Part *part, Quotient value, bool is_integer);

void part_settle(Part *part, int instruction, Quotient value);

#endif
