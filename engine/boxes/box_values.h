// A claim as straight-line code for boxes. Each instruction yields bounds on one value that hold
// for every triple of a box; forms.h says how. Only engine/boxes includes this.
#ifndef FROBSCAN_BOXES_BOX_VALUES_H
#define FROBSCAN_BOXES_BOX_VALUES_H

#include "engine/boxes/box.h"
#include "engine/language/expression.h"

typedef enum {
    // Read from the box.
    GET_PARAMETER,
    GET_TERM,
    GET_PASSES,
    GET_UNKNOWN, // a value that may be undefined anywhere
    // Of the operands a, b and c.
    GET_SUM,
    GET_PRODUCT,
    GET_RECIPROCAL,
    GET_ROOT,
    GET_LOG,
    GET_EXP,
    GET_MAX, // of a and b, where c is a - b
    GET_FLOOR,
    GET_POSITIVE, // 1 or 0, as are the next three
    GET_ZERO,
    GET_AND,
    GET_OR,
    GET_CHOICE,  // a ? b : c
    GET_BETWEEN, // some value from a to b
    GET_CLIPPED, // a, which is known to lie from b to c
    GET_SETTLED, // a, but it may be undefined unless a has one value throughout the box
    GET_GCD,     // these and the rest take integers
    GET_FIB,
    GET_IS_PRIME,
    GET_PRIME,
} Action;

// The polynomials of a shape. G is the corner plus the box's arm, and g is G less the generators.
typedef enum {
    TERM_A1,
    TERM_A2,
    TERM_A3,
    TERM_G,
    TERM_ARM,
    TERM_OTHER_ARM,
    TERM_SMALL_G,
    TERM_COUNT
} Summand;

enum { NO_OPERAND = -1, OPERAND_LIMIT = 8 };

// Every bound is 0 or within these in size, so that no product of two overflows or underflows.
#define BOUND_LIMIT 0x1p400
#define BOUND_TINY 0x1p-400

typedef struct {
    Action action;
    int operand_count, operand[OPERAND_LIMIT];
    ShapeParameter parameter; // of GET_PARAMETER
    Summand term;             // of GET_TERM

    // Of GET_SUM: its constant and a weight for each operand, exactly and rounded.
    mpq_t exact_constant, exact_weight[OPERAND_LIMIT];
    double constant, weight[OPERAND_LIMIT];

    // What is known of the value on every triple.
    double least, most;
    long denominator;   // it is an integer over this; 0 if none is known
    bool varies;        // with the box
    bool is_polynomial; // in the generators
    bool sloped;        // its affine form may have slopes
} Instruction;

typedef LIST(int) Values;

// A value is named by the index of its instruction. The terms come first, each at its own number,
// and are computed for every box.
typedef struct {
    Instruction *items;
    size_t count, capacity;
    Values once, each_box; // the other instructions that are needed, in order

    // Where it is defined, each of these is at least 0 on every triple that the claim applies to.
    Values limits;
    int equations;    // how many polynomial ones among the generators the condition asks for
    int condition;    // NO_OPERAND if there is none
    int undefined;    // a truth: where it holds, the claim is undecided or does not apply
    int small, large; // the sides, the one that is claimed smaller first
    int excess;       // small - large
    int gap;          // a positive multiple of that, and an integer if possible
    bool strict, identity;
    bool hides_ties; // the reference evaluator may be unable to show that the sides are equal

    int *of_node;       // NO_OPERAND for a node of the claim that is not needed
    Values ratio_nodes; // integers among the claim's nodes that together fix both sides

    bool uses_arm, uses_passes;
    bool uses_small_g;      // then G is written as g + a1 + a2 + a3, so that the two can cancel
    bool only_generators;   // the claim names no variable but a1, a2 and a3
    bool names[SHAPE_SIZE]; // the parameters that matter by themselves, not only through the terms
} BoxProgram;

void box_free(BoxProgram *program);

// Each of the following appends an instruction, or finds an equal one.

int box_apply(BoxProgram *r, Action action, int a, int b, int c);
int box_parameter(BoxProgram *r, ShapeParameter parameter);
int box_term(BoxProgram *r, Summand term);
int box_fraction(BoxProgram *r, mpq_srcptr number);
int box_integer(BoxProgram *r, long number);
int box_sum(BoxProgram *r, int a, long times, int b); // a + times b
int box_scaled(BoxProgram *r, int a, long over, long under);
int box_product(BoxProgram *r, int a, int b);
int box_quotient(BoxProgram *r, int a, int b);

// `a`, with the knowledge that it is an integer.
int box_whole(BoxProgram *r, int a);

// A positive multiple of a - b, and an integer if possible.
int box_gap(BoxProgram *r, int a, int b);

// NULL unless the value is a rational constant.
mpq_srcptr box_constant(const BoxProgram *r, int a);

static inline int box_unary(BoxProgram *r, Action action, int a) {
    return box_apply(r, action, a, NO_OPERAND, NO_OPERAND);
}

static inline int box_binary(BoxProgram *r, Action action, int a, int b) {
    return box_apply(r, action, a, b, NO_OPERAND);
}

static inline int box_unknown(BoxProgram *r) {
    return box_unary(r, GET_UNKNOWN, NO_OPERAND);
}

static inline int box_plus(BoxProgram *r, int a, long number) {
    return box_sum(r, a, number, box_integer(r, 1));
}

static inline int box_not(BoxProgram *r, int truth) {
    return box_sum(r, box_integer(r, 1), -1, truth);
}

static inline int box_above(BoxProgram *r, int a, int b) {
    return box_unary(r, GET_POSITIVE, box_gap(r, a, b));
}

static inline int box_max(BoxProgram *r, int a, int b) {
    return box_apply(r, GET_MAX, a, b, box_sum(r, a, -1, b));
}

static inline int box_min(BoxProgram *r, int a, int b) {
    int negated = box_scaled(r, a, -1, 1);
    return box_scaled(r, box_max(r, negated, box_scaled(r, b, -1, 1)), -1, 1);
}

#endif
