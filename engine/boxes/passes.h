// What k, the number of passes, says of a box. For P >= 1 it counts the steps of Euclid's algorithm
// on P and Q, so a large k needs P and Q to be large, and near the ratio of two Fibonacci numbers.
#ifndef FROBSCAN_BOXES_PASSES_H
#define FROBSCAN_BOXES_PASSES_H

#include <stddef.h>

#include "engine/boxes/box.h"
#include "engine/solver/triple.h"

// The Fibonacci numbers, exact below 2^53. Each addition rounds by 2^-53 at most, so the rest are
// well within a relative FIBONACCI_ERROR.
enum { FIBONACCI_REACH = 500 };
#define FIBONACCI_ERROR 0x1p-40
extern double fibonacci_table[FIBONACCI_REACH + 1];

// Holds the box's range of k against its P and Q, and narrows each by the other. A box has either
// P = 0 and its one k, or P >= 1. False if nothing is left.
bool passes_narrow(Box *box);

typedef struct {
    double P, Q;
} PassPair;

// The pairs (P, Q) that take some number of passes, if they are few. It starts as all zeros.
typedef struct {
    PassPair *items;
    size_t count, capacity;
    int64_t level;   // the list is whole for the triples up to this a3
    int64_t crowded; // from this a3 on they are known to be too many; 0 if none is known
} PassPairs;

// Brings the list for k >= 1 up to that level. False if the pairs are too many.
bool passes_list(PassPairs *pairs, int k, int64_t level);

#endif
