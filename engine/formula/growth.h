// What the formulas on a piece may be made of, besides the parameter: powers of some integers, and
// one Lucas sequence.
#ifndef FROBSCAN_FORMULA_GROWTH_H
#define FROBSCAN_FORMULA_GROWTH_H

#include "engine/proof/piece_reading.h"

enum { BASE_LIMIT = 4 };

typedef struct {
    const char *parameter;
    mpq_t slope; // the slope of every exponent and index is a multiple of this; 0 if there is none
    mpz_t bases[BASE_LIMIT]; // coprime, and no perfect powers
    int base_count;
    long P, Q; // of a Lucas sequence with irrational roots; P is 0 if there is none, else positive
} Growth;

// Of the generators, and of one more expression unless that is NULL. Release it with growth_clear.
void growth_find(Growth *growth, const Progression *progression, const Family *family,
                 const Claim *shown);
void growth_clear(Growth *growth);

// The natural logarithm of the larger root of x^2 - P x + Q.
double lucas_logarithm(long P, long Q);

double integer_logarithm(mpz_srcptr positive);

// The operand that is the exponent of a constant, or the index of a Lucas sequence, unless it is
// constant itself. Else NO_NODE.
int growing_operand(const Claim *claim, const Node *node);

#endif
