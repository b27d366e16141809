// Reads a formula off its value at one huge member. The possible terms differ so much in size there
// that their coefficients can be recognised one after another, from the top. The result is a guess.
#ifndef FROBSCAN_FORMULA_BASIS_H
#define FROBSCAN_FORMULA_BASIS_H

#include "engine/formula/growth.h"
#include "engine/formula/terms.h"

// The terms of one size: a power of the parameter; or, with an index j that is linear in the
// parameter, a product of powers b^(e j), times U(j)^d or U(j)^(d - 1) U(j + 1).
typedef struct {
    long exponents[BASE_LIMIT], degree;
    double size; // its logarithm, over j
    mpz_t values[2];
} Magnitude;

typedef struct {
    const Growth *growth; // NULL for powers of the parameter
    const Progression *progression;
    unsigned long bits; // between one magnitude and the next
    mpq_t slope;        // j is the floor of this times the parameter
    mpq_t excess;       // what that floor takes off, at the member
    mpz_t x;            // the first member that is large enough
    const char *parameter;
    Magnitude *items; // largest first
    size_t count, capacity;
} Basis;

// Bases to try in turn, for sequences that grow no faster than `top`: later ones allow larger
// coefficients, or indices such as n / 2. False, with nothing to release, if there are no more.
bool basis_open(Basis *basis, const Growth *growth, const Piece *piece, Sequence top, int *attempt);
void basis_close(Basis *basis);

// Works out the terms at a member from basis->x on.
void basis_move(Basis *basis, mpz_srcptr x);

// Adds the terms of a value at that member, each times `factors`. False if it has no such formula.
bool basis_read(const Basis *basis, mpq_srcptr value, const char *factors, WrittenTerms *terms);

#endif
