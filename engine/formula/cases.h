// From the pieces of a division to the cases that an author would state: classes with one formula
// are merged under their least modulus, and each reaches down to the first member that obeys it.
#ifndef FROBSCAN_FORMULA_CASES_H
#define FROBSCAN_FORMULA_CASES_H

#include "engine/formula/division.h"

// Of the division's expression of that index.
Formula gather_cases(Division *division, size_t index);

// The classes whose late values are no members, or NULL if there are none or no short way to say
// it.
ParameterSet *classes_passed_over(Division *division);

#endif
