#include "engine/filter/counting.h"

#include "engine/solver/formulas.h"

static int exact_quotient(Program *p, int a, int b) {
    return unary(p, STEP_WHOLE, binary(p, STEP_DIVIDE, a, b));
}

// The value of a constant step from 1 to `limit`, or 0.
static int order_of(const Program *p, int index, int limit) {
    const Step *step = &p->items[index];
    double order = step->settings.constant;
    return step->kind == STEP_CONSTANT && step->error == 0 && order >= 1 && order <= limit
               ? (int)order
               : 0;
}

// A step whose operands are the shape and one more.
static int of_shape(Program *p, StepKind kind, int index, double max, double error) {
    int operands[STEP_OPERANDS];
    emit_shape(p, operands);
    operands[SHAPE_SIZE] = index;
    return emit_counted(p, kind, operands, SHAPE_SIZE + 1, 0, max, error);
}

int emit_p_number(Program *p, Operation op, int index) {
    double order = order_of(p, index, VECTOR_P_LIMIT), size = (double)p->a3_max;
    if (order == 0)
        return emit_given_up(p);
    return of_shape(p, op == P_GENUS ? STEP_P_GENUS : STEP_P_FROBENIUS, index,
                    (order + 2) * size * size, 0);
}

static int plus(Program *p, int a, int b) {
    return binary(p, STEP_ADD, a, b);
}

// This one is exact, where it has to be. Let w = 2 genus - 1, let X be the product of the six
// parameters of the shape and C its corner, and let e1, e2 and e3 be the elementary symmetric
// functions of the generators. Then the squares of the gaps add up to (w (w^2 + w e1 + e2) - w (e3
// + 2 X) - X C) / 12.
static Fraction sum_of_squares(Program *p) {
    int a1 = emit_variable(p, VAR_A1), a2 = emit_variable(p, VAR_A2), a3 = emit_variable(p, VAR_A3);
    int genus = emit_variable(p, VAR_GENUS), w = plus(p, plus(p, genus, genus), integer(p, -1));
    int shape[SHAPE_SIZE], X = NO_STEP, C = NO_STEP;
    emit_shape(p, shape);
    for (int i = 0; i < SHAPE_SIZE; i += 2) {
        X = times(p, X, times(p, shape[i], shape[i + 1]));
        C = times(p, C, plus(p, shape[i], shape[i + 1]));
    }
    int sum = plus(p, a1, a2), product = times(p, a1, a2);
    int rising =
        plus(p, times(p, w, plus(p, w, plus(p, sum, a3))), plus(p, product, times(p, sum, a3)));
    int first = times(p, w, binary(p, STEP_SUBTRACT, rising, times(p, product, a3)));
    int second = times(p, X, plus(p, plus(p, w, w), C));
    return (Fraction){emit_settled(p, binary(p, STEP_SUBTRACT, first, second)), integer(p, 12)};
}

Fraction emit_gap_sum(Program *p, int m) {
    int order = order_of(p, m, VECTOR_GAP_LIMIT);
    if (order < 3)
        return order == 2 ? sum_of_squares(p) : whole(emit_given_up(p));
    // There are fewer than a3^2 gaps, each below that.
    double most = pow((double)p->a3_max, 2 * order + 2);
    return whole(of_shape(p, STEP_GAP_SUM, m, most, GAP_SUM_ERROR));
}

// As big_denumerant, up to its two sums.
int emit_denumerant(Program *p, int n) {
    if (!is_exact(p, n))
        return emit_given_up(p);
    int d = emit_variable(p, VAR_D), a3 = emit_variable(p, VAR_A3);
    int x = exact_quotient(p, emit_variable(p, VAR_A1), d);
    int y = exact_quotient(p, emit_variable(p, VAR_A2), d);
    int z = times(p, binary(p, STEP_MODULO, n, d), binary(p, STEP_INVERSE, a3, d));
    int rest = binary(p, STEP_SUBTRACT, n, times(p, binary(p, STEP_MODULO, z, d), a3));
    int operands[] = {exact_quotient(p, unary(p, STEP_NEAREST, rest), d), x, y, a3,
                      binary(p, STEP_INVERSE, y, x)};
    double most = step_size(&p->items[n]) + 1;
    return emit_counted(p, STEP_DENUMERANT, operands, 5, 0, most * most, 0);
}

// By Johnson's reduction. The order of the three does not matter.
int emit_other_triple(Program *p, Operation op, int x, int y, int z) {
    if (!is_exact(p, x) || !is_exact(p, y) || !is_exact(p, z))
        return emit_given_up(p);
    int d = binary(p, STEP_GCD, x, y), one = integer(p, 1);
    int first = exact_quotient(p, x, binary(p, STEP_MAX, d, one));
    int second = exact_quotient(p, y, binary(p, STEP_MAX, d, one));
    int operands[] = {
        first, second, z, binary(p, STEP_INVERSE, second, first), d, binary(p, STEP_GCD, z, d)};
    double size =
        fmax(step_size(&p->items[x]), fmax(step_size(&p->items[y]), step_size(&p->items[z])));
    return emit_counted(p, op == GENUS_OF ? STEP_OTHER_GENUS : STEP_OTHER_G, operands, 6, -1,
                        size * size, 0);
}
