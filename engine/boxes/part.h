// A part of a box, as exact polynomials: the six parameters in terms of variables that are at least
// 0, with facts that hold on the part's triples. It answers questions of sign. "No" to such a
// question only means that it was not shown.
#ifndef FROBSCAN_BOXES_PART_H
#define FROBSCAN_BOXES_PART_H

#include "engine/algebra/polynomial.h"
#include "engine/boxes/box.h"

enum { PART_FACT_LIMIT = 24, PART_SETTLED_LIMIT = 40 };

typedef struct {
    Poly over, under; // `over` is NULL where the value may be undefined; `under` is positive
    bool inexact;     // it has variables that need not be integers
} Quotient;

typedef struct {
    Pool *pool;
    Poly shape[SHAPE_SIZE];
    int variable_count;
    Poly most[VARIABLE_LIMIT]; // a constant, or NULL
    int fact_count;
    Poly facts[PART_FACT_LIMIT]; // each is at least 0, and has only integer variables
    bool is_empty;

    // Instructions whose value was assumed in a split, or given a variable of its own.
    int settled_count;
    struct {
        int instruction;
        Quotient value;
    } settled[PART_SETTLED_LIMIT];
} Part;

Part part_of_box(Pool *pool, const Box *box);

// A new variable from 0 to `most`, which may be NULL. Gives NULL if there are too many.
Poly part_variable(Part *part, Poly most);

// Narrows the part to where p >= 0.
void part_assume(Part *part, Poly p);

// Puts `value` for a variable, which then has the new upper bound `most`.
void part_substitute(Part *part, int variable, Poly value, Poly most);

// Changes variables so as to take in the facts that have the form x >= (a polynomial with no
// negative coefficient), and notices some contradictions.
void part_simplify(Part *part);

bool is_surely_nonnegative(const Part *part, Poly p);

static inline bool is_surely_positive(const Part *part, Poly p) {
    return is_surely_nonnegative(part, linear(1, p, -1));
}

static inline bool is_constant(Poly p) {
    return poly_degree(p) == 0;
}

#endif
