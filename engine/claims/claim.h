// A claim in the language of docs/claims.md, and its exact verdict on one triple.
// A parsed claim never changes, so threads may share it.
#ifndef FROBSCAN_CLAIMS_CLAIM_H
#define FROBSCAN_CLAIMS_CLAIM_H

#include "engine/base/error.h"
#include "engine/base/findings.h"

enum {
    CLAIM_NAME_LIMIT = 64,
    CLAIM_LENGTH_LIMIT = 4096, // bytes
    CLAIM_NODE_LIMIT = 1000,   // different operations, numbers and names
    CLAIM_DEPTH_LIMIT = 64,
    CLAIM_EXPONENT_LIMIT = 1000, // for a constant exponent
};

typedef struct Claim Claim;

// NULL, with STATUS_USAGE, for a bad name or statement.
Claim *claim_parse(const char *name, const char *statement, Error *error);
void claim_free(Claim *claim);

const char *claim_name(const Claim *claim);
const char *claim_statement(const Claim *claim); // as typed, trimmed

// Whether two statements differ only in spelling: spaces, spare brackets, ** for ^, and so on.
bool claim_same(const Claim *a, const Claim *b);

Verdict claim_judge(const Claim *claim, Triple triple);

// For people: both sides at one triple, such as "G = 237" and "234", or why one is undefined.
typedef struct {
    Verdict verdict;
    char left[160], right[160];
    char condition[160];  // empty unless it is the condition that has no value
    const char *relation; // the one that is claimed, such as "<"
} Sides;

Sides claim_sides(const Claim *claim, Triple triple);

#endif
