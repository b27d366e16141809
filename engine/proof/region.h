// A region of a family in several parameters is a cone whose member gives each parameter as a
// polynomial. Its generators are 1, 1 and 1, which stand in until a leaf reads the family's own.
// docs/certificates.md has the format.
#ifndef FROBSCAN_PROOF_REGION_H
#define FROBSCAN_PROOF_REGION_H

#include "engine/proof/entry.h"
#include "engine/proof/reading.h"
#include "engine/proof/split.h"

enum { REGION_DEPTH_LIMIT = 150, REGION_CASE_LIMIT = 20000 };

// What an entry asks of every region.
typedef struct {
    const Family *family;
    bool of_formulas;
    Claim *absurd;        // "0 > 0"
    ClaimList exclusions; // "0 > 0 when C", for each condition C that matters: see region.c
    ClaimList statements; // its claim, or "EXPRESSION == VALUE when WHEN" for each case
    ClaimList whens;      // for each case: "if(WHEN, -1, 1) <= 0", or if the formulas are not
                          // complete, "0 > 0 when WHEN"
    LIST(size_t) ends;    // if the formulas are complete: where the cases of each one end
} Goals;

// Reads the claim or the formulas of an entry, if it has any. Call goals_free also after a failure.
bool goals_read(Goals *goals, const Family *family, const Json *entry, Error *error);
void goals_free(Goals *goals);

// A region that holds every point of the ranges. False unless their lower ends are polynomials.
bool region_start(const Family *family, Pool *pool, Cone *region);

// As cone_branch, but without the facts that have no negative coefficient.
Cone region_branch(const Cone *region, Split split, int branch);

// False unless the family's generators are polynomials with integer coefficients there.
bool region_generators(const Family *family, const Cone *region, Poly generators[3]);

// The triples of a region. With no generators, only the parameters may be named.
typedef struct {
    const Cone *region;
    Poly generators[3];     // as typed
    bool pair;              // then the third is the larger of the other two
    int order[3];           // in which the shape takes them
    Poly shape[SHAPE_SIZE]; // or NULL
} RegionTriples;

// The triples must outlive it.
Domain region_domain(const RegionTriples *triples);

#endif
