// The functions of the claim language that take integers. Outside its domain or its limit, each is
// undefined and says why.
#ifndef FROBSCAN_CLAIMS_INTEGERS_H
#define FROBSCAN_CLAIMS_INTEGERS_H

#include "engine/claims/real.h"
#include "engine/solver/big.h"

typedef struct {
    Operation op;
    Real *result; // 0 to begin with
    mpz_srcptr operand[MOST_OPERANDS];
    const BigSolution *triple; // for a function that depends on it
} Call;

// What a row of name_table.h gives as a function's exact value.
typedef void IntegerFunction(const Call *call);

bool takes_integers(Operation op);

// One of those, on `count` numbers.
void integer_function(Real *result, Operation op, Real *const *operands, int count,
                      const BigSolution *triple, mpfr_prec_t precision);

#endif
