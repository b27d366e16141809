#include "engine/filter/fractions.h"

#include <math.h>

int times(Program *p, int a, int b) {
    return a == NO_STEP ? b : b == NO_STEP ? a : binary(p, STEP_MULTIPLY, a, b);
}

int both_hold(Program *p, int a, int b) {
    return a == NO_STEP ? b : b == NO_STEP ? a : binary(p, STEP_AND, a, b);
}

int either_holds(Program *p, int a, int b) {
    return a == NO_STEP ? b : b == NO_STEP ? a : binary(p, STEP_OR, a, b);
}

int negated(Program *p, int a) {
    return times(p, a, integer(p, -1));
}

int opposite(Program *p, int condition) {
    return emit_bounded(p, STEP_SUBTRACT, integer(p, 1), condition, 0, 1);
}

bool is_exact(const Program *p, int step) {
    return step == NO_STEP || p->items[step].error == 0;
}

bool is_exact_integer(const Program *p, Fraction a) {
    return a.under == NO_STEP && is_exact(p, a.over);
}

bool is_rational(const Program *p, Fraction a) {
    return p->items[a.over].integer && (a.under == NO_STEP || p->items[a.under].integer);
}

Fraction fraction_negated(Program *p, Fraction a) {
    return (Fraction){negated(p, a.over), a.under};
}

// A product of one factor that varies only with the pair and one that varies only with the level,
// such as a1 a2 a3. Work on the two factors is done far less often than work on the product.
typedef struct {
    int pair, level;
} Factors;

// Multiplies the step into the factors, if it is such a product of positive numbers.
static bool gather_factors(Program *p, int index, int depth, Factors *factors) {
    Step step = p->items[index];
    if (step.depends == ON_TRIPLE)
        return step.kind == STEP_MULTIPLY && depth > 0 &&
               gather_factors(p, step.operand[0], depth - 1, factors) &&
               gather_factors(p, step.operand[1], depth - 1, factors);
    int *factor = step.depends == ON_PAIR ? &factors->pair : &factors->level;
    *factor = times(p, *factor, index);
    return step.min > 0;
}

static bool separate(Program *p, int step, Factors *factors) {
    *factors = (Factors){NO_STEP, NO_STEP};
    return p->items[step].depends == ON_TRIPLE && gather_factors(p, step, 4, factors) &&
           factors->pair != NO_STEP && factors->level != NO_STEP;
}

// A quotient of exact integers stays one division, which floor and WHOLE rely on.
int collapse(Program *p, Fraction a) {
    if (a.under == NO_STEP)
        return a.over;
    Factors f;
    if (is_exact(p, a.under) || !separate(p, a.under, &f))
        return binary(p, STEP_DIVIDE, a.over, a.under);
    // A factor of the numerator that is the same on a whole level, as in 10 G, joins the level's.
    int one = integer(p, 1), scale = one, rest = a.over;
    Step over = p->items[a.over];
    for (int i = 0; i < 2 && over.kind == STEP_MULTIPLY; i++)
        if (!(p->items[over.operand[i]].depends & ON_PAIR))
            scale = over.operand[i], rest = over.operand[1 - i];
    int part = times(p, rest, binary(p, STEP_DIVIDE, one, f.pair));
    return times(p, part, binary(p, STEP_DIVIDE, scale, f.level));
}

int as_integer(Program *p, Fraction a) {
    if (a.under != NO_STEP && is_exact(p, a.over) && is_exact(p, a.under))
        return unary(p, STEP_WHOLE, collapse(p, a));
    int value = collapse(p, a);
    return p->items[value].integer && !p->as_in_format_1 ? unary(p, STEP_NEAREST, value) : value;
}

int square_root_of(Program *p, int a) {
    Factors f;
    if (!separate(p, a, &f))
        return unary(p, STEP_SQRT, a);
    int first = unary(p, STEP_SQRT, f.pair);
    return times(p, first, unary(p, STEP_SQRT, f.level));
}

void align(Program *p, Fraction *a, Fraction *b) {
    if (a->under == b->under)
        return;
    a->over = times(p, a->over, b->under);
    b->over = times(p, b->over, a->under);
    a->under = b->under = times(p, a->under, b->under);
}

Fraction combine(Program *p, StepKind kind, Fraction a, Fraction b) {
    align(p, &a, &b);
    return (Fraction){binary(p, kind, a.over, b.over), a.under};
}

Fraction fraction_product(Program *p, Fraction a, Fraction b) {
    int over = times(p, a.over, b.over);
    return (Fraction){over, times(p, a.under, b.under)};
}

// Division by zero shows in the numerator too, so that it is seen when denominators cancel.
static Fraction invert(Program *p, Fraction a) {
    if (p->items[a.over].min > 0)
        return (Fraction){a.under == NO_STEP ? integer(p, 1) : a.under, a.over};
    int over = times(p, a.under, unary(p, STEP_SIGN, a.over));
    return (Fraction){over, unary(p, STEP_ABS, a.over)};
}

Fraction fraction_quotient(Program *p, Fraction a, Fraction b) {
    if (p->items[b.over].min <= 0)
        return fraction_product(p, a, invert(p, b));
    int over = times(p, a.over, b.under);
    return (Fraction){over, times(p, a.under, b.over)};
}

int fraction_floor(Program *p, Fraction a) {
    bool exact = a.under != NO_STEP && is_exact(p, a.over) && is_exact(p, a.under);
    return exact ? emit_floor_quotient(p, a.over, a.under) : unary(p, STEP_FLOOR, collapse(p, a));
}

Fraction fraction_power(Program *p, Fraction a, long exponent) {
    if (exponent < 0)
        return invert(p, fraction_power(p, a, -exponent));
    if (exponent == 1)
        return a;
    Fraction half = fraction_power(p, a, exponent / 2), square = fraction_product(p, half, half);
    return exponent % 2 ? fraction_product(p, square, a) : square;
}

// A denominator that both share could still be NaN, and must then leave its mark.
void cross_multiply(Program *p, Fraction *a, Fraction *b) {
    a->over = times(p, a->over, b->under);
    b->over = times(p, b->over, a->under);
}

int fraction_compare(Program *p, Operation op, Fraction a, Fraction b) {
    cross_multiply(p, &a, &b);
    if (is_exact(p, a.over) && is_exact(p, b.over) && op != NOT_EQUAL) {
        StepKind kind = op == EQUAL               ? STEP_SAME
                        : comparison_holds(op, 0) ? STEP_AT_LEAST
                                                  : STEP_ABOVE;
        return comparison_holds(op, 1) ? binary(p, kind, a.over, b.over)
                                       : binary(p, kind, b.over, a.over);
    }
    bool swapped = op == LESS || op == GREATER_EQUAL;
    int sign = emit_difference_sign(p, swapped ? b.over : a.over, swapped ? a.over : b.over);
    sign = emit_settled(p, sign);
    int test = unary(p, op == EQUAL || op == NOT_EQUAL ? STEP_ZERO : STEP_POSITIVE, sign);
    return op == LESS || op == GREATER || op == EQUAL ? test : opposite(p, test);
}

Fraction fraction_choice(Program *p, int condition, Fraction a, Fraction b) {
    Fraction result = {emit(p, STEP_SELECT, condition, a.over, b.over), a.under};
    if (a.under != b.under) {
        int one = integer(p, 1);
        result.under = emit(p, STEP_SELECT, condition, a.under == NO_STEP ? one : a.under,
                            b.under == NO_STEP ? one : b.under);
    }
    return result;
}

static int big_integer(Program *p, mpz_srcptr value) {
    size_t bits = mpz_sizeinbase(value, 2);
    return emit_constant(p, bits > 500 ? NAN : mpz_get_d(value), bits > 51 ? 0x1p-52 : 0, true);
}

Fraction fraction_constant(Program *p, mpq_srcptr value) {
    int over = big_integer(p, mpq_numref(value));
    bool integral = mpz_cmp_ui(mpq_denref(value), 1) == 0;
    return (Fraction){over, integral ? NO_STEP : big_integer(p, mpq_denref(value))};
}
