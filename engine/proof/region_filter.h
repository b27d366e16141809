// Most cases of a formula plainly miss most regions. Those need no proof there, so that a
// certificate does not grow as the product of its cases and its regions.
#ifndef FROBSCAN_PROOF_REGION_FILTER_H
#define FROBSCAN_PROOF_REGION_FILTER_H

#include "engine/proof/region.h"

// Places among the statements of the goals, in order.
typedef LIST(size_t) Places;

// Those of `outer`, or of all if that is NULL, that are not cases which plainly miss the region.
// The caller frees the items.
Places statements_left(const Goals *goals, const Cone *region, const Places *outer);

#endif
