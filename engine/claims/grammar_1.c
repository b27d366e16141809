// The statements that grammar 1 reads otherwise than their authors may have meant.
#include <stdlib.h>
#include <string.h>

#include "engine/claims/claim.h"
#include "engine/language/expression.h"

static bool reads_alike_today(const Claim *claim, const char *statement) {
    Error error;
    Claim *today = claim_parse_as(GRAMMAR_CURRENT, claim->name, statement, &error);
    bool alike = today && claim_same(claim, today);
    claim_free(today);
    return alike;
}

// The two grammars differ in `mod` and in commas. With % for each `mod`, only the commas are left.
const char *claim_grammar_1_warning(const Claim *claim) {
    if (claim->grammar != GRAMMAR_FORMAT_1 || reads_alike_today(claim, claim->statement))
        return NULL;
    char *remainders = copy_text(claim->statement);
    for (char *at = remainders; (at = strstr(at, "mod"));)
        at[0] = '%', at[1] = at[2] = ' ';
    bool only_mod = reads_alike_today(claim, remainders);
    free(remainders);
    return only_mod ? "its 'mod' was read as a remainder, not as a congruence"
                    : "a comma between digits, as in 20,000, was read as separating two arguments";
}
