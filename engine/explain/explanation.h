// What is found out about the counterexamples or the equalities of a claim: the families that they
// lie on, whether that is all, the conditions that repair the claim, and its best constant.
//
// The search for all of these only guesses. A thing is proved if it has a `part` or a `proof`, and
// the checker has passed the entry that holds them all.
#ifndef FROBSCAN_EXPLAIN_EXPLANATION_H
#define FROBSCAN_EXPLAIN_EXPLANATION_H

#include "engine/base/json.h"
#include "engine/claims/claim.h"
#include "engine/language/expression.h"
#include "engine/proof/derived.h"

// A family of cases, or a single one.
typedef struct {
    LinearSet set;
    Json *part;
    Json *infinite; // the proof that infinitely many members are cases, or NULL
} CaseSet;

typedef LIST(CaseSet) CaseSets;

typedef struct {
    char *when;
    Json *proof; // its sentence in the certificate, or NULL
    int64_t hunted_upto;
} Repair;

typedef LIST(Repair) Repairs; // the one that keeps the most triples first

// Of the ratio of the side that is claimed to be smaller to the other, where that is positive.
typedef struct {
    // The ratio is `least` at a triple, or tends to it along a ray. It is NULL if nothing was
    // found, or if the ratio is `unbounded` on the ray.
    char *least;
    bool unbounded;
    LinearSet where;
    int64_t gap; // as for assert_approach
    Json *least_part;
    char *most;       // NULL, or a bound that is proved, or else `least` if no hunt has exceeded it
    Json *most_proof; // its sentence in the certificate, or NULL
    int64_t hunted_upto;
} Constant;

typedef enum { STAGE_CASES, STAGE_COVER, STAGE_REPAIRS, STAGE_CONSTANT, STAGE_COUNT } Stage;

typedef struct {
    // Set by the caller.
    CaseList stored[2]; // counterexamples and equalities from a file; they are judged again
    const Claim *claim;
    int64_t max;   // the last a3 at which cases are collected
    ListKind kind; // LIST_VIOLATED or LIST_EQUAL
    bool kind_is_given;

    bool maybe_vacuous; // no triple is known to meet the claim's condition
    bool fails;         // a counterexample is known
    bool is_short; // the families and the others hold every case found, and not only the simplest
    Stage stages_done; // fewer than all after a request to stop
    ClaimParts parts;
    Json *holds;          // the proof of the claim itself
    int64_t cleared_upto; // there is no counterexample up to this a3
    char *undecided;      // a triple that has no verdict, and why
    char *huge_case;      // the three numbers of a case that passes 60 bits
    CaseSets families, others;
    int64_t hunted_upto; // if the list is short, it has every case up to this a3
    Json *complete;      // the proof that it has every case
    Repair exactly;      // a condition that is proved to be met by the cases alone, if any
    Repairs repairs;
    Constant constant;
    Json *entry; // for a certificate; NULL if nothing is proved
} Explanation;

void case_sets_free(CaseSets *sets);
void explanation_free(Explanation *explanation);

static inline bool has_two_sides(const Claim *claim) {
    return claim_asserted(claim) == NO_NODE;
}

bool constant_is_proved(const Constant *constant);

// All that is proved, as an entry of a certificate, or NULL if nothing is.
Json *explanation_entry(const Explanation *explanation);

// Adds a member to an object, and returns the object.
Json *with_member(Json *object, const char *key, Json *value);

// An object with a text and then a proof, which it takes over. NULL without the proof.
Json *sentence(const char *key, const char *text, const char *proof_key, Json *proof);

#endif
