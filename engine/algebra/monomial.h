// A product of variables packed into one integer, and a table that numbers such products.
#ifndef FROBSCAN_ALGEBRA_MONOMIAL_H
#define FROBSCAN_ALGEBRA_MONOMIAL_H

#include <stdbool.h>
#include <stddef.h>

enum { VARIABLE_LIMIT = 20, DEGREE_LIMIT = 48, EXPONENT_BITS = 6 };

// The degree, then an exponent for each variable. So 0 is the empty product, adding multiplies
// (within DEGREE_LIMIT), and a higher degree compares greater.
__extension__ typedef unsigned __int128 Monomial;

static inline Monomial monomial_of(int variable, int exponent) {
    Monomial power = (unsigned)exponent;
    return power << VARIABLE_LIMIT * EXPONENT_BITS | power << variable * EXPONENT_BITS;
}

static inline int monomial_degree(Monomial monomial) {
    return (int)(monomial >> VARIABLE_LIMIT * EXPONENT_BITS);
}

static inline int exponent_in(Monomial monomial, int variable) {
    return (int)(monomial >> variable * EXPONENT_BITS & ((1 << EXPONENT_BITS) - 1));
}

static inline bool monomial_divides(Monomial divisor, Monomial monomial) {
    // It does unless the subtraction borrows from one exponent for the next.
    const Monomial lowest_bits =
        (((Monomial)1 << (VARIABLE_LIMIT + 1) * EXPONENT_BITS) - 1) / ((1 << EXPONENT_BITS) - 1);
    return (((monomial - divisor) ^ monomial ^ divisor) & lowest_bits) == 0;
}

// Monomials in the order in which they were first seen. All zeros is an empty table.
typedef struct {
    Monomial *items;
    size_t count, capacity;
    size_t *slots; // a hash table of places in `items`, plus 1
    size_t slot_count;
} MonomialTable;

// The place of a monomial, which is added at the end if it is not there.
size_t table_place(MonomialTable *table, Monomial monomial);
void table_free(MonomialTable *table);

#endif
