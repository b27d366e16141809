// Short searches for one triple of some kind.
#ifndef FROBSCAN_HUNT_EXAMPLE_H
#define FROBSCAN_HUNT_EXAMPLE_H

#include "engine/claims/claim.h"
#include "engine/results/search.h"

// Takes far less time than a proof that fails. Its answer may depend on the processor.
bool is_plainly_false(const Claim *claim);

// A claim whose counterexamples are the triples that meet this one's condition. NULL if its text is
// too long.
Claim *claim_never_applies(const Claim *claim);

// A hunt counts nothing, so it takes this search to tell whether a claim ever applies. Gives
// KEY_NONE if none is found within about so many boxes, and the same answer on every processor.
Key triple_meeting_condition(const Claim *claim, const Search *search, int64_t boxes);

#endif
