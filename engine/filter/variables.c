// The variables of the claim language as steps, from the columns of a batch. They are all exact
// integers. solver/invariants.c and solver/shape.c work out the same for one triple.
#include <stddef.h>

#include "engine/filter/program.h"
#include "engine/solver/formulas.h"

// `yes` where the step is 0, and `no` elsewhere.
static int where_zero(Program *p, int step, int yes, int no) {
    return emit(p, STEP_SELECT, unary(p, STEP_ZERO, step), yes, no);
}

static int term(Program *p, size_t offset) {
    double size = (double)p->a3_max;
    p->detail = DETAIL_TERMS;
    return emit_input(p, STEP_COLUMN, offset, offset == offsetof(Answers, b_even) ? -size : 0,
                      size);
}

#define TERM(p, name) term(p, offsetof(Answers, name))

// The term of index k if `last`, and else that of index k - 1.
static int final_term(Program *p, bool last, size_t odd_offset, size_t even_offset) {
    int odd = term(p, odd_offset), even = term(p, even_offset);
    int k_is_odd = binary(p, STEP_MODULO, emit_variable(p, VAR_K), integer(p, 2));
    return emit(p, STEP_SELECT, k_is_odd, last ? odd : even, last ? even : odd);
}

// The final terms have the gcds of (a1, a3) and (a2, a3), and are far smaller.
static int pairwise_coprime(Program *p) {
    int b_odd = TERM(p, b_odd), bp_odd = TERM(p, bp_odd), one = integer(p, 1);
    int first = binary(p, STEP_GCD, b_odd, TERM(p, b_even));
    int both = binary(p, STEP_MULTIPLY, first, binary(p, STEP_GCD, bp_odd, TERM(p, bp_even)));
    int coprime = binary(p, STEP_SAME, both, one);
    return binary(p, STEP_AND, coprime, binary(p, STEP_SAME, emit_variable(p, VAR_D), one));
}

static int conductor(Program *p) {
    return binary(p, STEP_ADD, emit_variable(p, VAR_SMALL_G), integer(p, 1));
}

static int symmetric(Program *p) {
    int genus = emit_variable(p, VAR_GENUS);
    return binary(p, STEP_SAME, binary(p, STEP_ADD, genus, genus), conductor(p));
}

// Neither a parameter of the shape nor the sum of two exceeds twice a3.
static int parameter(Program *p, ShapeParameter which) {
    p->detail = DETAIL_TERMS;
    return emit_input(p, STEP_SHAPE, which, shape_least(which), 2 * (double)p->a3_max);
}

static int small_sum(Program *p, int a, int b) {
    return emit_bounded(p, STEP_ADD, a, b, 0, 2 * (double)p->a3_max);
}

void emit_shape(Program *p, int *shape) {
    for (ShapeParameter i = 0; i < SHAPE_SIZE; i++)
        shape[i] = parameter(p, i);
}

// An arm of the shape. No part of it exceeds G.
static int arm(Program *p, int a, int b, int c) {
    double most = (double)(p->a3_max * p->a3_max);
    return emit_bounded(p, STEP_MULTIPLY, emit_bounded(p, STEP_MULTIPLY, a, b, 0, most), c, 0,
                        most);
}

static int least_pseudo_frobenius(Program *p, const int x[SHAPE_SIZE]) {
    int first = arm(p, x[SHAPE_Q], x[SHAPE_S], x[SHAPE_V]), g = emit_variable(p, VAR_SMALL_G);
    int second = arm(p, x[SHAPE_P], x[SHAPE_U], x[SHAPE_T]);
    int gap = unary(p, STEP_ABS, binary(p, STEP_SUBTRACT, first, second));
    return where_zero(p, binary(p, STEP_MIN, first, second), g, binary(p, STEP_SUBTRACT, g, gap));
}

// As least_multiple.
static int from_shape(Program *p, Operation op) {
    int x[SHAPE_SIZE];
    emit_shape(p, x);
    int s = x[SHAPE_S], t = x[SHAPE_T], v = x[SHAPE_V];
    if (op == VAR_PF_MIN)
        return least_pseudo_frobenius(p, x);
    if (op == VAR_L1)
        return where_zero(p, t, v, small_sum(p, v, x[SHAPE_U]));
    if (op == VAR_L3)
        return small_sum(p, x[SHAPE_P], x[SHAPE_Q]);
    int least = where_zero(p, x[SHAPE_P], s, small_sum(p, s, t));
    return where_zero(p, v, binary(p, STEP_MIN, least, t), least);
}

int emit_variable(Program *p, Operation op) {
    static const ShapeParameter in_order[] = {SHAPE_S, SHAPE_P, SHAPE_U, SHAPE_Q, SHAPE_V, SHAPE_T};
    _Static_assert(VAR_R32 == VAR_R12 + 5, "r12, r13, r21, r23, r31 and r32 follow each other");
    double size = (double)p->a3_max;
    switch (op) {
    case VAR_A1:
        return emit_input(p, STEP_A1, 0, 1, size);
    case VAR_A2:
        return emit_input(p, STEP_A2, 0, 2, size);
    case VAR_A3:
        return emit_input(p, STEP_A3, 0, 3, size);
    case VAR_D:
        return emit_input(p, STEP_D, 0, 1, size);
    case VAR_K:
        return emit_input(p, STEP_COLUMN, offsetof(Answers, k), 0, p->k_max);
    case VAR_BIG_G: // at most a1 a2 / d + d a3
        return emit_input(p, STEP_BIG_G, 0, 5, size * size);
    case VAR_SMALL_G:
        return emit_input(p, STEP_SMALL_G, 0, -1, size * size);
    case VAR_GENUS: // at most g + 1
        p->detail = DETAIL_TERMS;
        return emit_input(p, STEP_GENUS, 0, 0, size * size);
    case VAR_MINIMAL:
        p->detail = DETAIL_TERMS;
        return emit_input(p, STEP_MINIMAL, 0, 0, 1);
    case VAR_B:
    case VAR_B_PREV:
        return final_term(p, op == VAR_B, offsetof(Answers, b_odd), offsetof(Answers, b_even));
    case VAR_BP:
    case VAR_BP_PREV:
        return final_term(p, op == VAR_BP, offsetof(Answers, bp_odd), offsetof(Answers, bp_even));
    case VAR_P:
    case VAR_P_PREV:
        return final_term(p, op == VAR_P, offsetof(Answers, p_odd), offsetof(Answers, p_even));
    case VAR_PAIRWISE_COPRIME:
        return pairwise_coprime(p);
    case VAR_SYMMETRIC:
        return symmetric(p);
    case VAR_CONDUCTOR:
        return conductor(p);
    case VAR_TYPE:
        return binary(p, STEP_SUBTRACT, integer(p, 2), symmetric(p));
    case VAR_PF_MIN:
    case VAR_L1:
    case VAR_L2:
    case VAR_L3:
        return from_shape(p, op);
    default: // a name that has no vector form is left to the reference evaluator
        return VAR_R12 <= op && op <= VAR_R32 ? parameter(p, in_order[op - VAR_R12])
                                              : emit_given_up(p);
    }
}
