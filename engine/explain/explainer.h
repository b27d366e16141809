// The work on one claim, which the stages share, and their way to the provers.
#ifndef FROBSCAN_EXPLAIN_EXPLAINER_H
#define FROBSCAN_EXPLAIN_EXPLAINER_H

#include "engine/explain/cases.h"
#include "engine/explain/explanation.h"

// In boxes: the hunt before a proof is tried, and the one after it has failed.
enum { SHORT_HUNT = 150000, LONG_HUNT = 2000000 };

typedef struct {
    Explanation *result;
    Judge judge;
    Points cases;
    Points non_cases; // that refuted a family
    Error *error;
    bool failed; // on a fault of the program; from then on nothing is proved
} Explainer;

// Whether there is a request to stop, or a fault.
bool must_end(const Explainer *explainer);

// A statement that is too long is hunted up to no level.
HuntResult hunt_derived(const char *statement, HuntRequest request, Points *points);

// A statement whose counterexamples are the triples to which the claim applies.
const char *false_where_it_applies(ClaimParts *parts);

// As a share of the work that `prove` may spend on a claim.
typedef enum { WORK_MUCH = 2, WORK_SOME = 8, WORK_LITTLE = 32 } Work;

typedef struct {
    Json *part;     // the proof, as an entry of a certificate, or NULL
    bool refuted;   // then the judge has the solution of a triple at which the statement fails
    bool undecided; // it has no verdict at some triple
} Trial;

Trial try_for_all_triples(Explainer *explainer, const char *statement, Work work);
Trial try_for_members(Explainer *explainer, Assertion assertion, const LinearSet *set);

// Proves an assertion on each set of a complete list of counterexamples, as a list for a
// certificate. NULL if there is no such list, or one proof fails.
Json *try_for_each_set(Explainer *explainer, Assertion assertion);

// The stages.
void find_simplest_family(Explainer *explainer);
void cover_cases(Explainer *explainer);
void find_repairs(Explainer *explainer);
void find_exact_condition(Explainer *explainer);
void find_constant(Explainer *explainer);

// Adds the triple that the judge has solved to the cases. False if it is too large to be listed.
bool add_solved_case(Explainer *explainer);

#endif
