// Splits a family in several parameters into regions, until each has no member, or has one shape
// on which the goals are settled.
#ifndef FROBSCAN_FORMULA_REGION_COVER_H
#define FROBSCAN_FORMULA_REGION_COVER_H

#include "engine/formula/formula.h"
#include "engine/formula/region_cases.h"

enum { COVER_DEPTH_LIMIT = 100 };

typedef struct {
    const Goals *goals;
    FamilyLimits limits;
    double next_report; // by clock_now()
    long parts_left;
    int fit_limit; // of the shapes that are sought on the way to a part, for each number of
                   // variables

    // For formulas. If the goals are not yet of formulas, it proves nothing, and gathers the values
    // of the expressions in each part. Otherwise it adds the members at which a case fails, as
    // samples.
    const Claim *const *shown;
    SolvedRegions *solved;
    bool all_or_nothing; // it ends once a part lacks a shape

    // The results. The outcome is open, with the earliest members that were found, and the reason.
    Json *regions; // the tree of a certificate, if all is proved
    FamilyOutcome outcome;
    bool out_of_parts, out_of_fits, lacks_shape;

    // The state of the search.
    Needs needs;
    bool gathering, proving;
    long parts;
} Cover;

void cover_family(Cover *cover);

#endif
