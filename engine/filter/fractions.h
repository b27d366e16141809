// Arithmetic on steps. Values stay fractions for as long as possible: that spares the divider, and
// keeps a statement with "/" in integers, where equalities need no second look. Only engine/filter
// includes this.
#ifndef FROBSCAN_FILTER_FRACTIONS_H
#define FROBSCAN_FILTER_FRACTIONS_H

#include "engine/filter/program.h"

// The denominator is positive, or NO_STEP for 1. A numerator that is not NaN has the value's sign,
// even where the denominator is NaN.
typedef struct {
    int over, under;
} Fraction;

// A claim, with the value of each of its nodes as far as they are compiled.
typedef struct {
    const Claim *claim;
    Program *program;
    Fraction *values;
} Compiler;

static inline Fraction whole(int step) {
    return (Fraction){step, NO_STEP};
}

// In these, NO_STEP stands for 1.
int times(Program *p, int a, int b);
bool is_exact(const Program *p, int step);

// Of two conditions. One that is NO_STEP is left out.
int both_hold(Program *p, int a, int b);
int either_holds(Program *p, int a, int b);

bool is_exact_integer(const Program *p, Fraction a);

// Whether both parts are known to be integers, exact or not.
bool is_rational(const Program *p, Fraction a);

int negated(Program *p, int a);
int opposite(Program *p, int condition);
int square_root_of(Program *p, int a);

Fraction fraction_constant(Program *p, mpq_srcptr value);
int collapse(Program *p, Fraction a);

// An exact step if at all possible. It is NaN where the value is no integer, or too large.
int as_integer(Program *p, Fraction a);

// Brings both to one denominator.
void align(Program *p, Fraction *a, Fraction *b);

// Multiplies each numerator by the other's denominator.
void cross_multiply(Program *p, Fraction *a, Fraction *b);

// A sum, a difference, a minimum or a maximum.
Fraction combine(Program *p, StepKind kind, Fraction a, Fraction b);

Fraction fraction_negated(Program *p, Fraction a);
Fraction fraction_product(Program *p, Fraction a, Fraction b);
Fraction fraction_quotient(Program *p, Fraction a, Fraction b);
Fraction fraction_power(Program *p, Fraction a, long exponent); // which is not 0
int fraction_floor(Program *p, Fraction a);
Fraction fraction_choice(Program *p, int condition, Fraction a, Fraction b);

// 1 or 0.
int fraction_compare(Program *p, Operation op, Fraction a, Fraction b);

#endif
