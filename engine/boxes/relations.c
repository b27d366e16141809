// Write the shape's relations as vectors R_i, with D_i in place i and -r_ij in each other place j.
// They add up to 0, so D_j is the sum of the two r_ij. The cross product of any two is the triple,
// which has no common factor, so any two generate all its relations. Hence a_m divides
// c_i a_i + c_j a_j exactly if (c_i, c_j) = x (D_i, -r_ij) + y (-r_ji, D_j) in integers, where by
// Cramer's rule x = (c_i D_j + c_j r_ji) / a_m and y = (c_i r_ij + c_j D_i) / a_m.
#include "engine/boxes/relations.h"

#include <math.h>

enum { COEFFICIENT_LIMIT = 1 << 30 };

// Whether a value is an integer combination of the generators.
static bool read_relation(const BoxProgram *r, int a, long c[3]) {
    const Instruction *sum = &r->items[a];
    for (int i = 0; i < 3; i++)
        c[i] = a == TERM_A1 + i;
    for (int i = 0; i < sum->operand_count; i++) {
        if (sum->action != GET_SUM || sum->operand[i] > TERM_A3 ||
            fabs(sum->weight[i]) > COEFFICIENT_LIMIT ||
            mpz_cmp_ui(mpq_denref(sum->exact_weight[i]), 1) != 0)
            return false;
        c[sum->operand[i]] = (long)sum->weight[i];
    }
    return (c[0] || c[1] || c[2]) && mpq_sgn(sum->exact_constant) == 0;
}

static int entry(BoxProgram *r, int i, int j) {
    static const ShapeParameter entries[3][3] = {
        {0, SHAPE_S, SHAPE_P}, {SHAPE_U, 0, SHAPE_Q}, {SHAPE_V, SHAPE_T, 0}};
    return box_parameter(r, entries[i][j]);
}

// A multiple of a generator is 0, or at least the generator in size.
static int is_multiple(BoxProgram *r, int x, int generator) {
    int times = box_unary(r, GET_FLOOR, box_quotient(r, x, generator));
    int divides = box_unary(r, GET_ZERO, box_sum(r, x, -1, box_product(r, times, generator)));
    int below = box_above(r, generator, x);
    int small = box_binary(r, GET_AND, below, box_above(r, x, box_scaled(r, generator, -1, 1)));
    return box_apply(r, GET_CHOICE, small, box_unary(r, GET_ZERO, x), divides);
}

static int divides_relation(BoxProgram *r, int m, const long c[3]) {
    int both[2];
    for (int side = 0; side < 2; side++) {
        int i = (m + 1 + side) % 3, j = 3 - m - i;
        int x = box_scaled(r, box_sum(r, entry(r, i, j), 1, entry(r, m, j)), c[i], 1);
        both[side] = is_multiple(r, box_sum(r, x, c[j], entry(r, j, i)), TERM_A1 + m);
    }
    return box_binary(r, GET_AND, both[0], both[1]);
}

// Where it is 0, every generator divides it.
int box_sharpen_zero(BoxProgram *r, int truth, int a) {
    long c[3];
    if (!read_relation(r, a, c))
        return truth;
    int possible = box_binary(r, GET_AND, divides_relation(r, 0, c), divides_relation(r, 2, c));
    return box_apply(r, GET_CLIPPED, truth, box_integer(r, 0), possible);
}

int box_sharpen_divides(BoxProgram *r, int truth, int modulus, int a) {
    long c[3];
    if (modulus > TERM_A3 || !read_relation(r, a, c))
        return truth;
    return box_apply(r, GET_CLIPPED, divides_relation(r, modulus - TERM_A1, c), truth, truth);
}
