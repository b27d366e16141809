#include <stdlib.h>

#include "engine/formula/formula.h"
#include "engine/formula/growth.h"

// Whether a node is made by arithmetic, from the parameters or else from powers and Lucas numbers.
static bool is_made_of(const Claim *claim, int index, bool exponentials) {
    const Node *node = &claim->items[index];
    Operation op = node->op;
    if (node->constant || op == PARAMETER)
        return node->constant || !exponentials;
    if (growing_operand(claim, node) != NO_NODE) {
        Node *operand = &claim->items[growing_operand(claim, node)];
        return exponentials && operand->op != POWER &&
               is_made_of(claim, growing_operand(claim, node), false);
    }
    bool by_constant = op == DIVIDE || op == MODULO || op == POWER || op == BINOMIAL;
    if (by_constant ? !claim->items[node->operand[1]].constant
                    : op != ADD && op != SUBTRACT && op != MULTIPLY && op != NEGATE &&
                          op != FLOOR && op != CEIL)
        return false;
    for (int i = 0; i < operand_count(node); i++)
        if (!is_made_of(claim, node->operand[i], exponentials))
            return false;
    return true;
}

bool formula_takes(const Family *family) {
    bool polynomial = true, exponential = family->parameters.count == 1;
    for (int i = 0; i < 3; i++) {
        polynomial &= is_made_of(family->generators[i], family->generators[i]->left, false);
        exponential &= is_made_of(family->generators[i], family->generators[i]->left, true);
    }
    if (polynomial || !exponential)
        return polynomial;
    Progression values = {.step = 12};
    mpz_init_set_ui(values.start, 120), mpz_init(values.count);
    Growth growth;
    growth_find(&growth, &values, family, NULL);
    bool related = growth.P ? labs(growth.Q) > 1 || growth.base_count == 0 : growth.base_count == 1;
    growth_clear(&growth), progression_clear(&values);
    return related;
}
