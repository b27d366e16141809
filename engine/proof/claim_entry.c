// The entry of a certificate that proves a claim for all triples.
#include "engine/proof/check.h"
#include "engine/proof/entry.h"

bool check_claim_entry(const Json *entry, Checking *checking) {
    Claim *claim = entry_claim(entry, (Parameters){0}, checking->error);
    if (!claim)
        return false;
    int cones;
    bool sound = check_proof(claim, NULL, json_find(entry, "proof"), &checking->work_left, &cones,
                             checking->error);
    if (!sound)
        error_prefix(checking->error, "%s is not proved: ", claim_name(claim));
    else if (checking->out)
        fprintf(checking->out, "%s: proved, in %d cone%s: %s\n", claim_name(claim), cones,
                cones == 1 ? "" : "s", claim_statement(claim));
    claim_free(claim);
    return sound;
}
