#include "engine/filter/tables.h"

#include <math.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/claims/integers.h"

// A table reaches from 0 either way, as far as the values fit. Plain values of fib fit up to the
// first of these, and fib has values up to the second. The third bounds the work on a table.
enum { PLAIN_REACH = 720, ROOTED_REACH = 10000, TABLE_BITS = 1 << 26 };

// The order is a power of two, so only the logarithm and the power of numbers near 1 are rounded.
double rounded_root(mpq_srcptr value, int order) {
    long over, under;
    double near_one =
        mpz_get_d_2exp(&over, mpq_numref(value)) / mpz_get_d_2exp(&under, mpq_denref(value));
    long whole = (over - under) / order, rest = (over - under) % order;
    if (labs(whole) > 497)
        return INFINITY;
    double root = exp2(((double)rest + log2(fabs(near_one))) / order);
    return copysign(ldexp(root, (int)whole), near_one);
}

// The step of the only operand that varies, if it is exact, or NO_STEP.
static int index_of(const Compiler *c, const Node *node) {
    int index = NO_STEP, varying = 0;
    for (int i = 0; i < operand_count(node); i++)
        if (!c->claim->items[node->operand[i]].known)
            index = as_integer(c->program, c->values[node->operand[i]]), varying++;
    return varying == 1 && is_exact(c->program, index) && !depends_on_triple(node->op) ? index
                                                                                       : NO_STEP;
}

// The root of the value where that operand is n, and in `bits` that value's length. It is NaN if
// there is no such integer, and infinite if it is too large.
static double table_entry(const Compiler *c, const Node *node, long n, int order, double *bits) {
    Real result, operands[MOST_OPERANDS], *pointers[MOST_OPERANDS];
    int count = operand_count(node);
    real_init(&result);
    for (int i = 0; i < count; i++) {
        const Node *operand = &c->claim->items[node->operand[i]];
        real_init(pointers[i] = &operands[i]), real_set_integer(pointers[i], n);
        if (operand->known)
            mpq_set(operands[i].fraction, operand->number);
    }
    integer_function(&result, node->op, pointers, count, NULL, 64);
    mpz_srcptr value = mpq_numref(result.fraction);
    bool found = result.kind == RATIONAL && mpz_cmp_ui(mpq_denref(result.fraction), 1) == 0;
    *bits = found ? (double)mpz_sizeinbase(value, 2) : 0;
    double entry = !found      ? NAN
                   : order > 1 ? rounded_root(result.fraction, order)
                   : *bits > (c->program->as_in_format_1 ? 51 : 499) ? INFINITY
                                                                     : mpz_get_d(value);
    real_clear(&result);
    for (int i = 0; i < count; i++)
        real_clear(&operands[i]);
    return entry;
}

int tabled_root(const Compiler *c, const Node *node, int order) {
    Program *p = c->program;
    int index = index_of(c, node);
    if (index == NO_STEP)
        return emit_given_up(p);
    double first = fmax(p->items[index].min, -PLAIN_REACH), bits, work = 0;
    double last = fmax(0, fmin(p->items[index].max, order > 1 ? ROOTED_REACH : PLAIN_REACH));
    Table table = {0};
    while ((double)table.first > first &&
           !isinf(table_entry(c, node, table.first - 1, order, &bits)))
        table.first--;
    for (long n = table.first; (double)n <= last && work < TABLE_BITS; n++, work += bits) {
        double entry = table_entry(c, node, n, order, &bits);
        APPEND(&table, isinf(entry) ? NAN : entry);
        if (isinf(entry))
            break;
    }
    return emit_lookup(p, index, table, order > 1 ? ROOT_ERROR : 0);
}

double tabled_bits(const Compiler *c, const Node *node) {
    int index = index_of(c, node);
    double bits = 0;
    if (index != NO_STEP)
        table_entry(c, node, (long)fmin(c->program->items[index].max, ROOTED_REACH), 1, &bits);
    return bits;
}
