#include "engine/language/expression.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"

static bool is_integer(const Node *node, long value) {
    return node->op == NUMBER && mpq_cmp_si(node->number, value, 1) == 0;
}

int claim_asserted(const Claim *claim) {
    const Node *nodes = claim->items, *left = &nodes[claim->left];
    if (claim->relation != LESS_EQUAL || left->op != IF || !is_integer(&nodes[claim->right], 0))
        return NO_NODE;
    const Node *holds = &nodes[left->operand[1]], *fails = &nodes[left->operand[2]];
    bool matches =
        holds->op == NEGATE && is_integer(&nodes[holds->operand[0]], 1) && is_integer(fails, 1);
    return matches ? left->operand[0] : NO_NODE;
}

bool node_same(const Node *a, const Node *b) {
    return a->op == b->op && memcmp(a->operand, b->operand, sizeof a->operand) == 0 &&
           a->parameter == b->parameter && (a->op != NUMBER || mpq_equal(a->number, b->number));
}

int claim_add_node(Claim *claim, Node node) {
    for (size_t i = 0; i < claim->count; i++)
        if (node_same(&claim->items[i], &node)) {
            mpq_clear(node.number);
            return (int)i;
        }
    APPEND(claim, node);
    return (int)claim->count - 1;
}

void claim_free_nodes(Claim *claim) {
    for (size_t i = 0; i < claim->count; i++)
        mpq_clear(claim->items[i].number);
    free(claim->items);
}

bool claim_uses(const Claim *claim, Operation op) {
    for (size_t i = 0; i < claim->count; i++)
        if (claim->items[i].op == op)
            return true;
    return false;
}

void mark_beneath(const Claim *claim, int node, bool *marks) {
    if (node == NO_NODE || marks[node])
        return;
    marks[node] = true;
    for (int i = 0; i < MOST_OPERANDS; i++)
        mark_beneath(claim, claim->items[node].operand[i], marks);
}
