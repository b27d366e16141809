// Polynomials in a family's parameters, and conditions on them, in the plain form of claims.
#ifndef FROBSCAN_FORMULA_REGION_TEXT_H
#define FROBSCAN_FORMULA_REGION_TEXT_H

#include "engine/language/types.h"
#include "engine/proof/value.h"

// In the order in which a case states them.
typedef enum { CONSTRAINT_ZERO, CONSTRAINT_MULTIPLE, CONSTRAINT_NONNEGATIVE } ConstraintKind;

typedef struct {
    ConstraintKind kind;
    Poly p;
    Poly modulus; // a constant, of which p is a multiple
} Constraint;

void put_constraint(FILE *out, Parameters parameters, Constraint constraint);

// Of a value in lowest terms. The caller frees it.
char *quotient_text(Parameters parameters, Value value);

#endif
