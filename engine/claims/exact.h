// Evaluates a claim on one triple, exactly, raising the precision until the verdict is sure.
// An evaluator belongs to one thread. Only engine/claims includes this.
#ifndef FROBSCAN_CLAIMS_EXACT_H
#define FROBSCAN_CLAIMS_EXACT_H

#include "engine/claims/real.h"

typedef struct {
    const Claim *claim;
    Real *values; // of each node, at the triple judged last
    Real ratio;
} Evaluator;

Evaluator evaluator_new(const Claim *claim);
void evaluator_free(Evaluator *evaluator);

Verdict evaluator_judge(Evaluator *evaluator, Triple triple);

#endif
