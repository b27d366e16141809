// A parsed claim: a list of nodes, each after its operands, with no node twice.
// The reference evaluator, the filter, the box enclosures and the polynomials all read this tree.
#ifndef FROBSCAN_LANGUAGE_EXPRESSION_H
#define FROBSCAN_LANGUAGE_EXPRESSION_H

#include <gmp.h>

#include "engine/language/types.h"

typedef enum {
#define OPERATOR(op, ...) op,
#define VARIABLE(op, ...) op,
#define FUNCTION(op, ...) op,
#include "engine/language/name_table.h"
} Operation;

_Static_assert(NOT_EQUAL == LESS + 5, "the comparisons are told by their range");

// A name with no operands, whose value is one of the triple.
bool is_variable(Operation op);

// A variable, or a function such as p_frobenius that needs the triple besides its operands.
bool depends_on_triple(Operation op);

static inline bool is_comparison(Operation op) {
    return LESS <= op && op <= NOT_EQUAL;
}

// Whether a comparison holds, given the sign of left - right.
static inline bool comparison_holds(Operation op, int sign) {
    if (sign == 0)
        return op == LESS_EQUAL || op == GREATER_EQUAL || op == EQUAL;
    return op == NOT_EQUAL || (sign < 0 ? op == LESS || op == LESS_EQUAL //
                                        : op == GREATER || op == GREATER_EQUAL);
}

#define NO_NODE (-1)

// Raise it for a function that takes more. The compiler says when.
enum { MOST_OPERANDS = 3 };

typedef struct {
    Operation op;
    int operand[MOST_OPERANDS]; // NO_NODE where there is none
    int parameter;              // which one, for a PARAMETER
    int column;                 // where it first stands, from 1
    int size;                   // how many nodes it has when written out, where shared ones repeat
    bool condition;             // its value is 0 or 1
    bool constant;
    bool known; // it is constant and rational, and this is its value:
    mpq_t number;
} Node;

typedef enum {
    FORM_STATEMENT,
    FORM_MEASURE,    // an expression, perhaps with a condition
    FORM_EXPRESSION, // in parameters alone
    FORM_CONDITION,  // likewise
    FORM_VALUE,      // an expression or a condition, in the triple's names and the parameters
} ClaimForm;

// Every form is held as "left relation right when condition". Those that are no statement have
// their expression on both sides of EQUAL.
struct Claim {
    char *name, *statement;
    char *plain, *notes;
    int grammar;
    ClaimForm form;
    char **parameters;
    int parameter_count;
    Node *items;
    size_t count, capacity;
    Operation relation;
    int left, right, condition; // the condition may be NO_NODE
    Claim *expanded;            // see claims/expansion.h
};

// An operation on `count` of the claim's nodes, with its number initialised. It is not yet one of
// the claim's.
Node node_new(const Claim *claim, Operation op, int column, const int *operands, int count);

// Gives the place of the node, or of its like if the claim has one. It takes over the number.
int claim_add_node(Claim *claim, Node node);
void claim_free_nodes(Claim *claim);

static inline int operand_count(const Node *node) {
    int count = 0;
    while (count < MOST_OPERANDS && node->operand[count] != NO_NODE)
        count++;
    return count;
}

// A statement that is only a condition C is held as if(C, -1, 1) <= 0, whose sides are never equal
// and never ranked. Gives that C, or NO_NODE for any other statement.
int claim_asserted(const Claim *claim);

// Whether two nodes are one operation on the same operands, or the same number or name.
bool node_same(const Node *a, const Node *b);

bool claim_uses(const Claim *claim, Operation op);

// Sets `marks` for a node and for all beneath it. NO_NODE marks nothing.
void mark_beneath(const Claim *claim, int node, bool *marks);

// How a variable, a function or an operator is written.
const char *operation_name(Operation op);

#endif
