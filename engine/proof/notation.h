// How a proof writes numbers and polynomials. An integer of any size is a text, since many readers
// of JSON would round a long number. A monomial lists its variables, as [0, 2, 2] for x0 x2^2, and
// a polynomial lists its terms, as [["-3", []], ["1", [0]]] for x0 - 3.
#ifndef FROBSCAN_PROOF_NOTATION_H
#define FROBSCAN_PROOF_NOTATION_H

#include "engine/base/json.h"
#include "engine/proof/cone.h"

Json *integers_to_json(const int64_t *list, int count);
Json *monomial_to_json(Monomial monomial);
Json *polynomial_to_json(Poly p);
Json *polynomials_to_json(const Poly *list, int count);

// The readers take NULL, and refuse it.

bool is_list_of(const Json *value, size_t count);

// -1 unless it is an integer from 0 to below `end`.
int index_from_json(const Json *value, int end);

// Its sign, or 0 unless it is an integer other than 0.
int integer_from_json(const Json *value, mpz_t number);

// These refuse a variable that the cone does not have.
bool monomial_from_json(const Cone *cone, const Json *value, Monomial *monomial);
Poly polynomial_from_json(const Cone *cone, const Json *value);
bool polynomials_from_json(const Cone *cone, const Json *value, Poly *list, int count);

#endif
