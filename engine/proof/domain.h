// The triples that a claim is about, if not all: a family, or the points of a cone.
#ifndef FROBSCAN_PROOF_DOMAIN_H
#define FROBSCAN_PROOF_DOMAIN_H

#include "engine/proof/path.h"

typedef struct {
    // Makes the variables, notes or asks what holds of them, and fills in the member, which starts
    // as all zeros. It ends the path with PATH_HOLDS where there is no member. Generators that are
    // not positive, or have a common factor, are none either. A shape is checked, not trusted.
    void (*start)(const void *context, Path *path, Member *member);
    const void *context;
} Domain;

// The triples of a cone, which must outlive the domain. Only the variables of its member are kept,
// in their order, with the facts that have no others and are not plainly true.
Domain domain_of_cone(const Cone *cone);

#endif
