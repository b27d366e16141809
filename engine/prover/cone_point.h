// Looks for an integer point that meets all the facts of a cone. No weights can show such a cone
// empty, and this finds that out far sooner than they would.
#ifndef FROBSCAN_PROVER_CONE_POINT_H
#define FROBSCAN_PROVER_CONE_POINT_H

#include "engine/proof/cone.h"

typedef enum {
    NO_POINT,     // was found
    SHARED_POINT, // at which the generators have a common factor
    COPRIME_POINT,
} PointKind;

// Both confirm their answer in integers. The second draws from a fixed sequence.
PointKind origin_of(const Cone *cone);
PointKind find_point(const Cone *cone);

#endif
