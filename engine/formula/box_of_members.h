// Looks for a member at which a claim fails, one by one, in ever larger boxes at the start of the
// ranges. It takes any family and any claim.
#ifndef FROBSCAN_FORMULA_BOX_OF_MEMBERS_H
#define FROBSCAN_FORMULA_BOX_OF_MEMBERS_H

#include "engine/formula/formula.h"

// Makes the outcome false if it finds one. Gives the number of members that it has tried.
long search_boxes(const Family *family, const Claim *claim, FamilyLimits limits,
                  FamilyOutcome *outcome);

#endif
