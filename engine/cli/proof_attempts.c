#include "engine/cli/proof_attempts.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "engine/base/clock.h"
#include "engine/hunt/example.h"
#include "engine/proof/certificate.h"
#include "engine/proof/entry.h"
#include "engine/prover/prover.h"

static double seconds_left = INFINITY;

void share_time_with_proofs(double seconds) {
    seconds_left = seconds > 0 ? seconds * 3 / 4 : INFINITY;
}

char *find_certificate(const Claim *claim, ProofBudget budget) {
    // A short attempt leaves most of the time to the others.
    double started = clock_now();
    double seconds = fmin(budget.seconds, budget.share < 1 ? seconds_left / 3 : seconds_left);
    if (seconds <= 0 || is_plainly_false(claim))
        return NULL;
    ProofLimits limits = {(int64_t)(budget.share * (double)PROVER_WORK_LIMIT), seconds,
                          .no_search = true};
    Outcome outcome;
    Error error;
    char *certificate = NULL;
    if (!prove_claim(claim, limits, &outcome, &error)) {
        fprintf(stderr, "frobscan: %s: %s; going on without a proof\n", claim_name(claim),
                error.message);
    } else if (outcome.kind == OUTCOME_PROVED) {
        Json *entry = claim_entry(claim_name(claim), outcome.statement, claim_statement(claim));
        Json *entries = json_array();
        json_add(entry, "proof", outcome.proof);
        outcome.proof = NULL;
        json_add(entries, NULL, entry);
        certificate = certificate_of(entries);
        json_free(entries);
    }
    outcome_clear(&outcome);
    seconds_left -= clock_now() - started;
    return certificate;
}

void mention_proofs(const Header *header, Layers holding) {
    for (int index = 0; index < header->claim_count; index++) {
        Error ignored; // the run has parsed it already
        Claim *claim = holding & LAYER(index) ? claim_of(&header->claims[index], &ignored) : NULL;
        char *certificate = claim ? find_certificate(claim, FIRST_PROOF_BUDGET) : NULL;
        if (certificate)
            fprintf(stderr,
                    "frobscan: %s needs no search: 'frobscan prove' or 'frobscan hunt' proves it "
                    "for all triples\n",
                    claim_name(claim));
        free(certificate);
        claim_free(claim);
    }
}
