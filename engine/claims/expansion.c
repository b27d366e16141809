#include "engine/claims/expansion.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/language/names.h"

typedef struct {
    Claim *out;
    FormulaParser *parse;
    void (*free_claim)(Claim *);
} Expander;

// The text of a node's formula, or NULL. The caller frees it.
static char *formula_of(const Claim *claim, const Node *node) {
    const Name *row = &name_table[node->op];
    const char *text = node->known ? NULL : row->formula;
    if (text && row->index_limit) {
        assert(claim->items);
        const Node *index = &claim->items[node->operand[0]];
        if (!index->known || mpz_cmp_ui(mpq_denref(index->number), 1) != 0 ||
            mpq_sgn(index->number) < 0)
            return NULL;
        for (long i = 0; text && mpq_cmp_si(index->number, i, 1) > 0; i++)
            text = strchr(text, ';') ? strchr(text, ';') + 1 : NULL;
    }
    return text ? copy_prefix(text, strcspn(text, ";")) : NULL;
}

// Copies the nodes of a claim, and gives the place of each. In a formula, `call` is the node that
// it stands for, and its parameters are that node's operands.
static int *copy_nodes(const Expander *x, const Claim *from, const Node *call) {
    int *places = allocate(from->count, sizeof *places);
    for (size_t i = 0; i < from->count; i++) {
        const Node *old = &from->items[i];
        if (call && old->op == PARAMETER) {
            places[i] = call->operand[old->parameter];
            continue;
        }
        int operands[MOST_OPERANDS], count = operand_count(old);
        for (int n = 0; n < count; n++)
            operands[n] = places[old->operand[n]];
        Node node = node_new(x->out, old->op, (call ? call : old)->column, operands, count);
        node.parameter = old->parameter, node.known = old->known;
        mpq_set(node.number, old->number);
        char *text = formula_of(x->out, &node);
        if (!text) {
            places[i] = claim_add_node(x->out, node);
            continue;
        }
        Error error;
        Parameters operand_names = {(const char *const[]){"x", "y", "z"}, 3};
        Claim *formula = x->parse(operand_names, operation_name(old->op), text, &error);
        assert(formula);
        int *inner = copy_nodes(x, formula, &node);
        places[i] = inner[formula->left];
        x->free_claim(formula), free(inner), free(text), mpq_clear(node.number);
    }
    return places;
}

void expand_names(Claim *claim, FormulaParser *parse, void (*free_claim)(Claim *)) {
    bool needed = false;
    for (size_t i = 0; i < claim->count && !needed; i++) {
        char *text = formula_of(claim, &claim->items[i]);
        needed = text != NULL;
        free(text);
    }
    if (!needed)
        return;
    Claim *out = allocate(1, sizeof *out);
    *out = *claim;
    out->items = NULL, out->count = out->capacity = 0;
    int *places = copy_nodes(&(Expander){out, parse, free_claim}, claim, NULL);
    out->left = places[claim->left], out->right = places[claim->right];
    out->condition = claim->condition == NO_NODE ? NO_NODE : places[claim->condition];
    free(places);
    claim->expanded = out;
}
