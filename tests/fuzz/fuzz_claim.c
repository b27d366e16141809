// Any text as a statement. One that parses must also get the same verdicts from the filter as from
// the exact evaluator.
#include <stdlib.h>

#include "engine/base/memory.h"
#include "tests/unit/filter_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *statement = format_text("%.*s", (int)size, (const char *)data);
    Error error;
    Claim *claim = claim_parse("fuzz", statement, &error);
    if (claim) {
        static const int64_t levels[] = {9, 31, 4100, LEVEL_LIMIT - 2};
        srandom((unsigned)size);
        claim_sides(claim, (Triple){21, 23, 24});
        if (!filter_matches_evaluator(claim, levels[size % LENGTH(levels)], 2))
            abort();
    }
    claim_free(claim);
    free(statement);
    return 0;
}
