// derive_formulas and prove_on_family, for polynomial families in several parameters. The
// derivation comes to them with no cases.
#ifndef FROBSCAN_FORMULA_SEVERAL_H
#define FROBSCAN_FORMULA_SEVERAL_H

#include "engine/formula/formula.h"

bool derive_in_several(const Family *family, const Claim *const *shown, size_t count,
                       FamilyLimits limits, Derivation *derivation, Error *error);

bool prove_in_several(const Family *family, const Claim *claim, FamilyLimits limits,
                      FamilyOutcome *outcome, Error *error);

#endif
