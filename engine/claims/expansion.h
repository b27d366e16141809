// A claim with each name that has a formula in name_table.h written out. The filter, the boxes and
// the proofs read this, and so need to know only the basic names. It has the same value as the
// claim on every triple.
#ifndef FROBSCAN_CLAIMS_EXPANSION_H
#define FROBSCAN_CLAIMS_EXPANSION_H

#include "engine/language/expression.h"

// The claim itself if it has no such name. The result belongs to the claim. Its nodes are numbered
// in their own way, and its texts are the claim's.
static inline const Claim *claim_expanded(const Claim *claim) {
    return claim->expanded ? claim->expanded : claim;
}

// Reads a formula, whose parameters are x, y and z. The parser passes its own entry for this.
typedef Claim *FormulaParser(Parameters parameters, const char *label, const char *text,
                             Error *error);

// For the parser: sets the member `expanded`, of a claim whose constants are known.
void expand_names(Claim *claim, FormulaParser *parse, void (*free_claim)(Claim *));

#endif
