#include "engine/filter/functions.h"

#include <math.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/claims/primes.h"
#include "engine/claims/real.h"
#include "engine/filter/counting.h"
#include "engine/filter/tables.h"

static Fraction operand_value(const Compiler *c, const Node *node, int which) {
    return c->values[node->operand[which]];
}

static const Node *operand_node(const Compiler *c, const Node *node, int which) {
    return &c->claim->items[node->operand[which]];
}

// The reference evaluator works out a number in full, and the filter must not know more than it
// does. It refuses a power x^n where n floor(log2 |x|) is above FRACTION_BITS, and any other number
// of twice as many bits.
typedef struct {
    int step; // exact, and congruent to the true value
    int bits; // exact, and at least the length of that value; NaN if a part may be refused
} Residue;

typedef struct {
    Program *program;
    int modulus;
    Residue *of_step; // all zeros until it is worked out
} Reducer;

// `value`, or NaN where `bits` is above the limit.
static int unless_longer(Program *p, int bits, double limit, int value) {
    if (p->items[bits].max <= limit)
        return value;
    int fits = binary(p, STEP_AT_LEAST, integer(p, limit), bits);
    return emit(p, STEP_SELECT, fits, value, emit_given_up(p));
}

// n times a number of bits. Past FRACTION_BITS, it does not matter how far.
static int bits_of_power(Program *p, int bits, int n) {
    int most = integer(p, FRACTION_BITS + 1);
    return times(p, binary(p, STEP_MIN, bits, most), binary(p, STEP_MIN, n, most));
}

static Residue reduce(Reducer *r, int index);

static Residue reduce_operation(Reducer *r, const Step *step) {
    Program *p = r->program;
    int one = integer(p, 1);
    Residue a = reduce(r, step->operand[0]);
    if (step->kind == STEP_SIZE_GUARD || step->kind == STEP_SETTLE)
        return a;
    if (step->kind == STEP_POWER) {
        int n = as_integer(p, whole(step->operand[1])), from_1 = binary(p, STEP_MAX, n, one);
        if (!is_exact(p, n))
            return (Residue){emit_given_up(p), one};
        int least = bits_of_power(p, binary(p, STEP_SUBTRACT, a.bits, one), from_1);
        int bits = binary(p, STEP_ADD, least,
                          binary(p, STEP_MIN, from_1, binary(p, STEP_ADD, least, one)));
        n = unless_longer(p, least, FRACTION_BITS, n); // which spares the work on its highest bits
        return (Residue){emit(p, STEP_MODULAR_POWER, a.step, n, r->modulus),
                         unless_longer(p, least, FRACTION_BITS, bits)};
    }
    Residue b = reduce(r, step->operand[1]);
    if (step->kind == STEP_MULTIPLY) { // two long factors may be a power with a constant exponent
        int bits = binary(p, STEP_ADD, a.bits, b.bits);
        bool long_factors = p->items[a.bits].max > 64 && p->items[b.bits].max > 64;
        return (Residue){emit(p, STEP_MODULAR_PRODUCT, a.step, b.step, r->modulus),
                         long_factors ? unless_longer(p, bits, FRACTION_BITS, bits) : bits};
    }
    int sum = unary(p, STEP_NEAREST, binary(p, step->kind, a.step, b.step));
    return (Residue){binary(p, STEP_MODULO, sum, r->modulus),
                     binary(p, STEP_ADD, binary(p, STEP_MAX, a.bits, b.bits), one)};
}

static Residue reduce(Reducer *r, int index) {
    Program *p = r->program;
    const Step step = p->items[index];
    if (r->of_step[index].bits > 0)
        return r->of_step[index];
    bool taken_apart = step.kind == STEP_ADD || step.kind == STEP_SUBTRACT ||
                       step.kind == STEP_MULTIPLY || step.kind == STEP_POWER ||
                       step.kind == STEP_SIZE_GUARD || step.kind == STEP_SETTLE;
    if (step.error > 0 && taken_apart)
        return r->of_step[index] = reduce_operation(r, &step);
    int value = as_integer(p, whole(index));
    int bits = binary(p, STEP_ADD, unary(p, STEP_BINARY_LOG, value), integer(p, 1));
    return r->of_step[index] = (Residue){binary(p, STEP_MODULO, value, r->modulus), bits};
}

// a % modulus, for an exact modulus. Of an a that is too large to be exact, it reduces every term.
static int remainder_of(Program *p, int a, int modulus) {
    if (is_exact(p, a) || p->as_in_format_1)
        return binary(p, STEP_MODULO, a, modulus);
    Reducer reducer = {p, modulus, allocate(p->count, sizeof(Residue))};
    Residue rest = reduce(&reducer, a);
    free(reducer.of_step);
    int remainder = binary(p, STEP_MODULO, rest.step, modulus);
    if (p->items[rest.bits].max <= FRACTION_BITS)
        return remainder;
    int fits = binary(p, STEP_ABOVE, integer(p, 2 * FRACTION_BITS), rest.bits);
    return emit(p, STEP_SELECT, fits, remainder, emit_given_up(p));
}

int has_refused_power(const Compiler *c, int index) {
    Program *p = c->program;
    const Node *node = &c->claim->items[index];
    if (node->known ||
        (node->op != POWER && node->op != ADD && node->op != SUBTRACT && node->op != MULTIPLY))
        return NO_STEP;
    Fraction values[] = {operand_value(c, node, 0), operand_value(c, node, 1)};
    if (node->op == POWER) {
        if (!is_exact_integer(p, values[0]) || !is_exact_integer(p, values[1]))
            return NO_STEP;
        int n = binary(p, STEP_MAX, values[1].over, integer(p, 0));
        int bits = bits_of_power(p, unary(p, STEP_BINARY_LOG, values[0].over), n);
        return p->items[bits].max > FRACTION_BITS
                   ? binary(p, STEP_ABOVE, bits, integer(p, FRACTION_BITS))
                   : NO_STEP;
    }
    int found = NO_STEP;
    for (int i = 0; i < 2; i++) {
        int part = has_refused_power(c, node->operand[i]);
        if (part != NO_STEP && node->op == MULTIPLY) // the other factor must not make it small
            part = is_exact_integer(p, values[1 - i])
                       ? binary(p, STEP_AND, part,
                                opposite(p, unary(p, STEP_ZERO, values[1 - i].over)))
                       : NO_STEP;
        found = either_holds(p, found, part);
    }
    return found;
}

// Whether it is made of integers by + - * and ^. A negative exponent may still make it a fraction.
static bool is_made_of_integers(const Program *p, int index, int depth) {
    const Step *step = &p->items[index];
    if (step->integer || depth == 0)
        return step->integer;
    if (step->kind == STEP_SIZE_GUARD)
        return is_made_of_integers(p, step->operand[0], depth);
    if (step->kind == STEP_POWER)
        return p->items[step->operand[0]].integer && p->items[step->operand[1]].integer;
    return (step->kind == STEP_ADD || step->kind == STEP_SUBTRACT || step->kind == STEP_MULTIPLY) &&
           is_made_of_integers(p, step->operand[0], depth - 1) &&
           is_made_of_integers(p, step->operand[1], depth - 1);
}

static bool can_be_reduced(const Program *p, int step) {
    return is_exact(p, step) || (!p->as_in_format_1 && is_made_of_integers(p, step, 6));
}

Fraction compile_modulo(const Compiler *c, const Node *node) {
    Program *p = c->program;
    Fraction a = operand_value(c, node, 0), b = operand_value(c, node, 1);
    align(p, &a, &b);
    if (can_be_reduced(p, a.over) && is_exact(p, b.over))
        return (Fraction){remainder_of(p, a.over, b.over), a.under};
    int count = fraction_floor(p, fraction_quotient(p, whole(a.over), whole(b.over)));
    return combine(p, STEP_SUBTRACT, a, fraction_product(p, b, whole(count)));
}

static bool is_constant(const Node *node, long value) {
    return node->known && mpq_cmp_si(node->number, value, 1) == 0;
}

Fraction compile_power(const Compiler *c, const Node *node) {
    Program *p = c->program;
    Fraction a = operand_value(c, node, 0), b = operand_value(c, node, 1);
    const Node *exponent = operand_node(c, node, 1);
    if (is_constant(operand_node(c, node, 0), -1) && !p->as_in_format_1) {
        int n = b.under == NO_STEP ? b.over : as_integer(p, b);
        int twice = times(p, remainder_of(p, n, integer(p, 2)), integer(p, 2));
        return whole(emit_bounded(p, STEP_SUBTRACT, integer(p, 1), twice, -1, 1));
    }
    mpz_srcptr under = mpq_denref(exponent->number);
    if (!exponent->known || mpq_sgn(exponent->number) == 0 || mpz_popcount(under) != 1 ||
        mpz_cmp_ui(under, 16) > 0 || mpz_cmpabs_ui(mpq_numref(exponent->number), 1 << 16) > 0) {
        int base = collapse(p, a);
        return whole(binary(p, STEP_POWER, base, collapse(p, b)));
    }
    for (unsigned long root = mpz_get_ui(under); root > 1; root /= 2)
        a = whole(square_root_of(p, collapse(p, a)));
    return fraction_power(p, a, mpz_get_si(mpq_numref(exponent->number)));
}

// The q of a node x^(1/q), or 0.
static long order_of_root(const Compiler *c, const Node *node) {
    enum { HIGHEST = 8 };
    const Node *exponent = node->op == POWER ? operand_node(c, node, 1) : NULL;
    if (!exponent || !exponent->known || mpz_cmp_ui(mpq_numref(exponent->number), 1) != 0 ||
        mpz_cmp_ui(mpq_denref(exponent->number), HIGHEST) > 0)
        return node->op == SQRT ? 2 : 0;
    return mpz_get_si(mpq_denref(exponent->number));
}

// The b of a node log(x, b), if it is a small integer, or 0.
static long base_of_logarithm(const Compiler *c, const Node *node) {
    if (node->op != DIVIDE || operand_node(c, node, 0)->op != LOG ||
        operand_node(c, node, 1)->op != LOG)
        return 0;
    const Node *base = operand_node(c, operand_node(c, node, 1), 0);
    bool small = base->known && mpz_cmp_ui(mpq_denref(base->number), 1) == 0 &&
                 mpq_cmp_si(base->number, 2, 1) >= 0 && mpq_cmp_si(base->number, 1000, 1) <= 0;
    return small ? mpz_get_si(mpq_numref(base->number)) : 0;
}

// base^n, where that is an exact integer.
static int tabled_power(Program *p, long base, int n) {
    Table table = {0};
    for (int64_t power = 1; power <= (int64_t)EXACT_LIMIT; power *= base)
        APPEND(&table, (double)power);
    return emit_lookup(p, n, table, 0);
}

// A root or a logarithm of a fraction is often an integer, which no rounded value can show. But the
// nearest integer is the answer or next to it, and the inverse function tells which.
int compile_rounding(const Compiler *c, const Node *node) {
    Program *p = c->program;
    const Node *inner = operand_node(c, node, 0);
    Fraction a = operand_value(c, node, 0), x = a;
    bool up = node->op == CEIL, inverts = !inner->known && !p->as_in_format_1;
    long order = inverts ? order_of_root(c, inner) : 0;
    long base = inverts ? base_of_logarithm(c, inner) : 0;
    if (order || base)
        x = operand_value(c, base ? operand_node(c, inner, 0) : inner, 0);
    if (base && !(is_exact_integer(p, x) && p->items[x.over].max < 0x1p40))
        base = 0;
    int nearest =
        (order > 1 || base) && is_rational(p, x) ? emit_rounded(p, collapse(p, a)) : NO_STEP;
    if (nearest == NO_STEP)
        return up ? negated(p, fraction_floor(p, fraction_negated(p, a))) : fraction_floor(p, a);
    Fraction back =
        base ? whole(tabled_power(p, base, nearest)) : fraction_power(p, whole(nearest), order);
    int missed = fraction_compare(p, up ? LESS : GREATER, back, x);
    return binary(p, up ? STEP_ADD : STEP_SUBTRACT, nearest, missed);
}

// A number that is too large to be exact is taken modulo the other.
static int greatest_divisor(Program *p, Fraction a, Fraction b) {
    if (!is_exact(p, b.over) && is_exact(p, a.over))
        return greatest_divisor(p, b, a);
    int second = as_integer(p, b);
    bool reduces = a.under == NO_STEP && !is_exact(p, a.over) && can_be_reduced(p, a.over) &&
                   is_exact(p, second);
    return binary(p, STEP_GCD, reduces ? remainder_of(p, a.over, second) : as_integer(p, a),
                  second);
}

static int least_common_multiple(Program *p, int a, int b) {
    if (!is_exact(p, a) || !is_exact(p, b))
        return emit_given_up(p);
    int divisor = binary(p, STEP_MAX, binary(p, STEP_GCD, a, b), integer(p, 1));
    int part = unary(p, STEP_WHOLE, binary(p, STEP_DIVIDE, a, divisor));
    return unary(p, STEP_ABS, times(p, part, b));
}

// n (n - 1) ... (n - m + 1) / m!, for a small m.
static Fraction binomial(Program *p, int n, int m) {
    int most = p->as_in_format_1 ? 16 : PASS_LIMIT;
    const Step count = p->items[m];
    bool fixed = count.kind == STEP_CONSTANT && count.min > 0;
    if (!is_exact(p, n) || count.error > 0 || count.max > most || (p->as_in_format_1 && !fixed))
        return whole(emit_given_up(p));
    int one = integer(p, 1),
        product = fixed ? NO_STEP : binary(p, STEP_POWER, n, integer(p, 0)); // NaN if n is
    Table factorials = {0};
    Wide factorial = 1;
    APPEND(&factorials, 1);
    for (int i = 0; i < count.max; i++) {
        int factor = i ? binary(p, STEP_SUBTRACT, n, integer(p, i)) : n;
        if (!fixed) {
            int counts = fraction_compare(p, GREATER, whole(m), whole(integer(p, i)));
            factor = emit(p, STEP_SELECT, counts, factor, one);
        }
        product = times(p, product, factor);
        APPEND(&factorials, (double)(factorial *= (Wide)i + 1));
    }
    if (count.min < 0) { // the binomial is then 0
        int zero = integer(p, 0);
        product = times(p, product, fraction_compare(p, GREATER_EQUAL, whole(m), whole(zero)));
        m = binary(p, STEP_MAX, m, zero);
    }
    return (Fraction){product, emit_lookup(p, m, factorials, 0)};
}

Fraction compile_integer_function(const Compiler *c, const Node *node) {
    Program *p = c->program;
    Fraction a = operand_value(c, node, 0), b = operand_value(c, node, operand_count(node) > 1);
    int first = as_integer(p, a), second = as_integer(p, b);
    switch (node->op) {
    case GCD:
        return whole(greatest_divisor(p, a, b));
    case LCM:
        return whole(least_common_multiple(p, first, second));
    case INVERSE:
        return whole(binary(p, STEP_INVERSE, first, second));
    case P_FROBENIUS:
    case P_GENUS:
        return whole(emit_p_number(p, node->op, first));
    case GAP_SUM:
        return emit_gap_sum(p, first);
    case DENUMERANT:
        return whole(emit_denumerant(p, first));
    case FROBENIUS_OF:
    case GENUS_OF:
        return whole(emit_other_triple(p, node->op, first, second,
                                       as_integer(p, operand_value(c, node, 2))));
    case IS_PRIME:
    case PRIME:
        prepare_small_primes();
        return whole(unary(p, node->op == PRIME ? STEP_PRIME : STEP_IS_PRIME, first));
    default:
        if (node->op == BINOMIAL && (!operand_node(c, node, 0)->known || p->as_in_format_1))
            return binomial(p, first, second);
        return whole(tabled_root(c, node, 1));
    }
}
