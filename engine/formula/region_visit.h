// What the steps of cover_family share.
#ifndef FROBSCAN_FORMULA_REGION_VISIT_H
#define FROBSCAN_FORMULA_REGION_VISIT_H

#include "engine/formula/region_cover.h"
#include "engine/formula/region_shape.h"
#include "engine/proof/region_filter.h"

// A step returns whether it has dealt with the part: by a leaf, a split, or giving up.
typedef struct {
    Cover *cover;
    Examiner examiner;
    History history;
    Places left; // the statements that need a proof here
    RegionTriples triples;
    Json *tree; // NULL unless it is proved
} Visit;

// In region_visit.c.
Json *cover_part(Cover *cover, Region part, History history, const Places *outer);
void stop_proving(Cover *cover);
bool leave_open(Visit *v, const char *why);
bool split_part(Visit *v, Split split);
RegionTriples no_triples(Visit *v);
Json *new_leaf(const Visit *v); // with the shape and its order
bool end_with(Visit *v, Json *leaf);

// A leaf's proofs are of what has been seen to hold, so they are found again but for a limit.
void add_proof(Visit *v, Json *parent, const char *key, const RegionTriples *triples,
               const Claim *claim);

// In region_claim.c.
bool settle_claim(Visit *v);

// Whether no point of the region comes before the failure that is known.
bool is_after_failure(const Cover *cover, const Cone *region);

// In region_formulas.c. The first splits until each expression is one quotient of polynomials, or
// has no such value. The last is for a part with no shape, where incomplete formulas have no case.
bool settle_values(Visit *v);
bool settle_formulas(Visit *v);
bool set_apart(Visit *v);

#endif
