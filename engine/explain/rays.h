// Guesses the rays through a point from the points near it, and tests sets on some of their
// members.
#ifndef FROBSCAN_EXPLAIN_RAYS_H
#define FROBSCAN_EXPLAIN_RAYS_H

#include "engine/explain/cases.h"

typedef LIST(LinearSet) LinearSets;

// Appends rays from a point, in triples or in shapes by `size`, which need not be valid. Their
// steps are the shortest differences to the other points that have entries of one sign, each also
// in lowest terms, and all steps of zeros and ones.
void propose_rays(LinearSets *rays, const Point *from, const Points *near, int size);

// Whether the set is valid, a sample of its members has no triple that is not a case, and some of
// them that are far out in every parameter are cases. Counts the small members that are skipped.
bool seems_all_cases(Judge *judge, const LinearSet *set, int *skipped);

// Moves the base back by a step. False if the set is then not valid.
bool step_back(LinearSet *set, int step);

// Looks for the parameters start + n step of a ray on which no member seems to be skipped, with the
// least step. The two have an entry for each parameter. `tried` starts at 0, and lets a later call
// go on to longer steps.
bool find_full_ray(Judge *judge, const LinearSet *set, int *tried, int64_t *start, int64_t *step);

// Negative if `a` has the lower degree, or else the smaller first members.
int compare_simplicity(const LinearSet *a, const LinearSet *b);

#endif
