// The statements from which the sentences of an explanation follow. They are put together from the
// text of the claim, so that a checker can compare them with those that a certificate proves.
// Every text is in the plain form, and belongs to the ClaimParts.
#ifndef FROBSCAN_PROOF_DERIVED_H
#define FROBSCAN_PROOF_DERIVED_H

#include "engine/proof/linear_set.h"

// "left relation right when condition". The condition may be NULL.
typedef struct {
    const char *left, *relation, *right, *condition;
    // The side that is claimed to be smaller, and the other. NULL for ==.
    const char *smaller, *larger;
    bool equalities; // a case is a triple with equal sides, and otherwise a counterexample
    WordList texts;  // these and all that are derived from them; release them with words_free
} ClaimParts;

// The statement must be one that plain_statement takes. False if its comparison is in brackets.
bool claim_parts_split(ClaimParts *parts, const char *statement);

const char *derived_text(ClaimParts *parts, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// The claim, with one more condition unless that is NULL. It must have no `or` outside brackets.
const char *derived_claim(ClaimParts *parts, const char *condition);

// The same for a condition of any form.
const char *derived_repair(ClaimParts *parts, const char *condition);

// There is no case that meets the condition, which may be NULL.
const char *derived_no_case(ClaimParts *parts, const char *condition);

// The cases are exactly the triples that meet the condition.
const char *derived_cases_are(ClaimParts *parts, const char *condition);

// The ratio of the sides is at most that value, wherever the larger side is positive.
const char *derived_at_most(ClaimParts *parts, const char *value);

const char *derived_at_least_1(ClaimParts *parts, const char *value);

// The condition that a triple is in none of the sets, or NULL if there is no set. With
// `as_triples`, a set that is linear in a1, a2 and a3 is described in those.
const char *outside_of(ClaimParts *parts, const LinearSet *sets, size_t count, bool as_triples);

// What is said of each member of a set that is coprime and meets `condition`, which may be NULL.
typedef struct {
    const char *text;
    const char *condition;
} Assertion;

Assertion assert_case_if_applies(ClaimParts *parts);
Assertion assert_case(ClaimParts *parts);
Assertion assert_applies(ClaimParts *parts); // of a claim that has a condition
Assertion assert_ratio(ClaimParts *parts, const char *value);
Assertion assert_at_most(ClaimParts *parts, const char *value);
Assertion assert_excluded(ClaimParts *parts, const char *condition);

// With N for the first coordinate that grows along the ray, the ratio is at least
// value (1 - gap / N). If the value is NULL, it is at least the root of N / gap.
Assertion assert_approach(ClaimParts *parts, const LinearSet *ray, const char *value, int64_t gap);
int growing_coordinate(const LinearSet *ray);

// As a statement on all triples, or, if `set` is NULL, on the members of a family.
const char *derived_assertion(ClaimParts *parts, Assertion assertion, const LinearSet *set);

#endif
