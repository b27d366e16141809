#include "engine/filter/rooted.h"

#include <math.h>

#include "engine/claims/integers.h"
#include "engine/filter/tables.h"

// The last keeps every value below the reference evaluator's limit of 2^(2^30).
enum { PLAIN_BITS = 499, ROOTED_BITS = 400, HIGHEST_ORDER = 1 << 20 };

static double bits_of_step(const Program *p, int index) {
    return index == NO_STEP ? 0 : log2(fmax(1, step_size(&p->items[index])));
}

// About how far from 0 the binary logarithm of a node, or of a part of it, may be. Only speed
// depends on it, since a root that does not fit is NaN.
static double bits_of(const Compiler *c, int index) {
    Program *p = c->program;
    const Node *node = &c->claim->items[index];
    const int *operand = node->operand;
    switch (node->known ? NUMBER : node->op) {
    case NUMBER:
        return (double)(mpz_sizeinbase(mpq_numref(node->number), 2) +
                        mpz_sizeinbase(mpq_denref(node->number), 2) - 2);
    case NEGATE:
    case ABS:
    case SQRT:
        return bits_of(c, operand[0]);
    case MULTIPLY:
    case DIVIDE:
        return bits_of(c, operand[0]) + bits_of(c, operand[1]);
    case POWER:
        return bits_of(c, operand[0]) * exp2(bits_of_step(p, collapse(p, c->values[operand[1]])));
    case IF:
        return fmax(bits_of(c, operand[1]), bits_of(c, operand[2]));
    case ADD:
    case SUBTRACT:
    case MIN:
    case MAX:
        return fmax(bits_of(c, operand[0]), bits_of(c, operand[1])) + 1;
    default:
        return fmax(bits_of_step(p, c->values[index].over) +
                        bits_of_step(p, c->values[index].under),
                    takes_integers(node->op) ? tabled_bits(c, node) : 0);
    }
}

int order_to_fit(const Compiler *c, int left, int right) {
    double bits = fmax(bits_of(c, left), bits_of(c, right));
    return bits <= PLAIN_BITS ? 1 : (int)fmin(exp2(logb(bits / ROOTED_BITS) + 1), HIGHEST_ORDER);
}

// The root of base^exponent. The exponent may be NO_STEP.
static int root_of_power(Program *p, int base, int exponent, int order) {
    int scale = order > 1 ? emit_constant(p, 1.0 / order, ROUNDING, false) : NO_STEP;
    if (p->items[base].min >= 0)
        return binary(p, STEP_POWER, base, times(p, exponent, scale));
    int size = binary(p, STEP_POWER, unary(p, STEP_ABS, base), times(p, exponent, scale));
    int negative = unary(p, STEP_POSITIVE, negated(p, base));
    int sign = emit_bounded(p, STEP_SUBTRACT, opposite(p, negative), negative, -1, 1);
    return times(p, size, exponent == NO_STEP ? sign : binary(p, STEP_POWER, sign, exponent));
}

int compile_root(const Compiler *c, int index, int order) {
    Program *p = c->program;
    const Node *node = &c->claim->items[index];
    const int *operand = node->operand;
    Operation op = node->op;
    if (node->known)
        return emit_constant(p, rounded_root(node->number, order), ROOT_ERROR, false);
    if (op == POWER) {
        bool fits = bits_of(c, operand[0]) <= PLAIN_BITS;
        int base = fits ? collapse(p, c->values[operand[0]]) : compile_root(c, operand[0], order);
        return root_of_power(p, base, collapse(p, c->values[operand[1]]), fits ? order : 1);
    }
    bool fits = bits_of(c, index) <= PLAIN_BITS;
    if (!fits && takes_integers(op) && tabled_bits(c, node) > PLAIN_BITS)
        return tabled_root(c, node, order);
    bool arithmetic = op == ADD || op == SUBTRACT || op == MULTIPLY || op == DIVIDE || op == NEGATE;
    if (fits || !(arithmetic || op == MIN || op == MAX || op == ABS || op == SQRT || op == IF))
        return root_of_power(p, collapse(p, c->values[index]), NO_STEP, order);
    int a = compile_root(c, operand[op == IF], order), last = operand_count(node) - 1;
    int b = last > 0 ? compile_root(c, operand[last], order) : NO_STEP;
    switch (op) {
    case ADD:
    case SUBTRACT:
        return emit(p, STEP_ROOTED_SUM, a, op == ADD ? b : negated(p, b), integer(p, order));
    case MULTIPLY:
        return times(p, a, b);
    case DIVIDE:
        return collapse(p, fraction_quotient(p, whole(a), whole(b)));
    case NEGATE:
        return negated(p, a);
    case IF:
        return emit(p, STEP_SELECT, c->values[operand[0]].over, a, b);
    default:
        return binary(p,
                      op == MIN   ? STEP_MIN
                      : op == MAX ? STEP_MAX
                      : op == ABS ? STEP_ABS
                                  : STEP_SQRT,
                      a, b);
    }
}

int compile_logarithm(const Compiler *c, int index) {
    Program *p = c->program;
    int value = collapse(p, c->values[index]), plain = unary(p, STEP_LOG, value);
    int order = p->as_in_format_1 ? 1 : order_to_fit(c, index, index);
    if (order == 1)
        return plain;
    int rooted = times(p, unary(p, STEP_LOG, compile_root(c, index, order)), integer(p, order));
    int fits = emit(p, STEP_SHOWN, unary(p, STEP_POSITIVE, value), integer(p, 1), integer(p, 0));
    return emit(p, STEP_SELECT, fits, plain, rooted);
}
