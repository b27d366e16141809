#include "engine/filter/format_1_faults.h"

#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/filter/program.h"

// Whether the condition has a name that varies with the level, and one of the sides has too.
static bool both_vary(const Claim *claim) {
    bool *varies = allocate(claim->count, sizeof *varies);
    for (size_t i = 0; i < claim->count; i++) {
        const Node *node = &claim->items[i];
        varies[i] =
            is_variable(node->op) && node->op != VAR_A1 && node->op != VAR_A2 && node->op != VAR_D;
        for (int j = 0; j < operand_count(node); j++)
            varies[i] |= varies[node->operand[j]];
    }
    bool both = varies[claim->condition] && (varies[claim->left] || varies[claim->right]);
    free(varies);
    return both;
}

static bool condition_ignores_level(const Claim *claim, int64_t a3_max, int k_max) {
    Program program = program_compile(claim, FOR_CLAIM, a3_max, k_max);
    bool ignores = !(program.items[program.condition].depends & ON_LEVEL);
    program_free(&program);
    return ignores;
}

// This relies on steps.c giving up every step that it gave up in that version, which compiled a
// claim for ever wider ranges, up to an eighth beyond the search.
bool format_1_filter_was_unsafe(const Claim *claim, int64_t a3_max) {
    if (claim->condition == NO_NODE || !both_vary(claim))
        return false;
    a3_max = lesser(a3_max, LEVEL_LIMIT);
    for (int64_t range = a3_max + a3_max / 8; range >= 3; range = range * 3 / 4)
        for (int k_max = PASS_LIMIT; k_max > 0; k_max /= 2)
            if (condition_ignores_level(claim, range, k_max))
                return true;
    return false;
}
