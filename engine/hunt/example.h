// Short searches for one triple of some kind. They give KEY_NONE if none is found within about so
// many boxes. The portable code gives the same answer on every processor.
#ifndef FROBSCAN_HUNT_EXAMPLE_H
#define FROBSCAN_HUNT_EXAMPLE_H

#include "engine/base/cpu.h"
#include "engine/boxes/search_range.h"
#include "engine/claims/claim.h"
#include "engine/results/search.h"

Key any_counterexample(const Claim *claim, SearchRange range, Isa isa, int64_t boxes);

// A claim whose counterexamples are the triples that meet this one's condition. NULL if its text is
// too long.
Claim *claim_never_applies(const Claim *claim);

// A hunt counts nothing, so it takes this search to tell whether a claim ever applies.
Key triple_meeting_condition(const Claim *claim, const Search *search, int64_t boxes);

#endif
