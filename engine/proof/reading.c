#include "engine/proof/reading.h"

#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/claims/expansion.h"
#include "engine/language/names.h"
#include "engine/proof/growth.h"

typedef struct {
    bool reached, done;
    Value value;
} NodeValue;

typedef struct {
    const Claim *claim;
    Reading *reading;
    Path *path;
    NodeValue *values; // for each node
    Model *model;
    bool in_family; // whose generators may be in any order, so that a gcd is no pair's
} PathReader;

// Which pair of the shape has the gcd that a node asks for, as in gcd(a1, a3). Otherwise -1.
static int pair_of(const Claim *claim, const Node *node) {
    if (node->op != GCD && node->op != LCM)
        return -1;
    Operation x = claim->items[node->operand[0]].op, y = claim->items[node->operand[1]].op;
    if (x == y || x < VAR_A1 || x > VAR_A3 || y < VAR_A1 || y > VAR_A3)
        return -1;
    return (int)(x - VAR_A1 + y - VAR_A1) - 1;
}

static void find_needs(PathReader *r, int index, Needs *needs) {
    if (index == NO_NODE || r->values[index].reached)
        return;
    r->values[index].reached = true;
    const Node *node = &r->claim->items[index];
    if (is_variable(node->op))
        note_need(needs, node->op);
    int pair = r->in_family ? -1 : pair_of(r->claim, node);
    if (pair >= 0)
        needs->shape = needs->own_shape = needs->gcd[pair] = true;
    for (int i = 0; i < operand_count(node); i++)
        find_needs(r, node->operand[i], needs);
}

static bool compare(PathReader *r, Operation op, Value x, Value y) {
    if (op == LESS || op == GREATER_EQUAL)
        return model_at_least(r->model, x, y) == (op == GREATER_EQUAL);
    if (op == GREATER || op == LESS_EQUAL)
        return model_at_least(r->model, y, x) == (op == LESS_EQUAL);
    return (model_at_least(r->model, x, y) && model_at_least(r->model, y, x)) == (op == EQUAL);
}

static Value gcd_or_lcm(PathReader *r, const Node *node, Value x, Value y) {
    Path *path = r->path;
    int pair = r->in_family ? -1 : pair_of(r->claim, node);
    Value divisor = pair >= 0 ? value_of(r->model->gcd[pair]) : model_gcd(r->model, x, y);
    if (node->op == GCD || !has_value(divisor))
        return divisor;
    return value_divide(path, value_abs(path, value_multiply(path, x, y)), divisor);
}

static Value lucas_of(PathReader *r, Value n) {
    Value before = model_fib(r->model, value_add(r->path, n, value_integer(r->path, -1)));
    Value after = model_fib(r->model, value_add(r->path, n, value_integer(r->path, 1)));
    return has_value(before) && has_value(after) ? value_add(r->path, before, after) : NO_VALUE;
}

static Value leaf_value(PathReader *r, const Node *node) {
    Path *path = r->path;
    if (node->op == NUMBER)
        return value_fraction(path, poly_term(path->pool, mpq_numref(node->number), 0),
                              poly_term(path->pool, mpq_denref(node->number), 0));
    if (node->op == PI)
        return value_pi(path);
    if (node->op == PHI)
        return model_phi(r->model);
    if (node->op == PARAMETER && node->parameter < PARAMETER_LIMIT &&
        r->model->parameters[node->parameter])
        return value_of(r->model->parameters[node->parameter]);
    return is_variable(node->op) ? model_value(r->model, node->op) : NO_VALUE;
}

static Value apply(PathReader *r, const Node *node, Value x, Value y) {
    Path *path = r->path;
    if (is_comparison(node->op))
        return value_integer(path, compare(r, node->op, x, y));
    switch (node->op) {
    case NOT:
        return value_integer(path, x.over->count == 0);
    case ADD:
        return value_add(path, x, y);
    case SUBTRACT:
        return value_add(path, x, value_negate(y));
    case MULTIPLY:
        return value_multiply(path, x, y);
    case DIVIDE:
        return value_divide(path, x, y);
    case MODULO:
        return value_modulo(path, x, y);
    case POWER:
        return model_power(r->model, x, y);
    case NEGATE:
        return value_negate(x);
    case FLOOR:
        return value_floor(path, x);
    case CEIL:
        return value_negate(value_floor(path, value_negate(x)));
    case ABS:
        return value_abs(path, x);
    case MIN:
    case MAX:
        return model_at_least(r->model, x, y) == (node->op == MAX) ? x : y;
    case GCD:
    case LCM:
        return gcd_or_lcm(r, node, x, y);
    case FIB:
        return model_fib(r->model, x);
    case LUCAS: // where it was not expanded
        return lucas_of(r, x);
    case SQRT:
        return value_sqrt(path, x);
    case LOG:
        return value_log(path, x);
    case IS_PRIME:
        return value_is_prime(path, x);
    case PRIME:
        return value_prime(path, x);
    case BINOMIAL:
        return value_binomial(path, x, y);
    default:
        return NO_VALUE;
    }
}

static Value evaluate(PathReader *r, int index);

static bool has_truth(Value x, bool truth) {
    return has_value(x) && (x.over->count != 0) == truth;
}

// As in the reference evaluator, one operand can settle `and`, `or` and `if`. What they then give
// does not depend on the others, so it is safe to have no value for one that has.
static Value evaluate_logic(PathReader *r, const Node *node) {
    Value x = evaluate(r, node->operand[0]);
    if (node->op == IF)
        return has_value(x) ? evaluate(r, node->operand[has_truth(x, true) ? 1 : 2]) : x;
    if (has_truth(x, node->op == OR))
        return x;
    Value y = evaluate(r, node->operand[1]);
    return has_value(x) || has_truth(y, node->op == OR) ? y : x;
}

static Value evaluate_operation(PathReader *r, int index) {
    const Node *node = &r->claim->items[index];
    bool leaf = node->operand[0] == NO_NODE;
    Value x = leaf ? NO_VALUE : evaluate(r, node->operand[0]), y = x;
    if (has_value(x) && node->operand[1] != NO_NODE)
        y = evaluate(r, node->operand[1]);
    if (!leaf && !has_value(y))
        return NO_VALUE;
    r->path->node = index;
    Value value = leaf ? leaf_value(r, node) : apply(r, node, x, y);
    if (!has_value(value) && r->reading->valueless == NO_NODE)
        r->reading->valueless = index;
    return value;
}

static Value evaluate(PathReader *r, int index) {
    NodeValue *known = &r->values[index];
    const Node *node = &r->claim->items[index];
    if (!known->done) {
        bool logic = node->op == AND || node->op == OR || node->op == IF;
        known->value = logic ? evaluate_logic(r, node) : evaluate_operation(r, index);
        known->done = true;
    }
    if (r->path->pool->spent)
        path_end(r->path, PATH_TOO_LARGE);
    return known->value;
}

const Claim *claim_as_read(const Claim *claim) {
    for (const Node *node = claim->items; node < claim->items + claim->count; node++)
        if (name_table[node->op].index_limit > 0 && claim->items[node->operand[0]].op != NUMBER)
            return claim;
    return claim_expanded(claim);
}

static void add_parts(const Claim *claim, int index, Operation joint, int limit, Parts *parts) {
    const Node *node = &claim->items[index];
    if (node->op == joint && parts->count + 2 <= limit) {
        add_parts(claim, node->operand[0], joint, limit - 1, parts);
        add_parts(claim, node->operand[1], joint, limit, parts);
    } else {
        parts->nodes[parts->count++] = index;
    }
}

Parts parts_of(const Claim *claim) {
    claim = claim_as_read(claim);
    Parts parts;
    parts.count = 0;
    if (claim->condition != NO_NODE)
        add_parts(claim, claim->condition, AND, PART_LIMIT - 1, &parts);
    parts.in_condition = parts.count;
    if (claim_asserted(claim) != NO_NODE)
        add_parts(claim, claim_asserted(claim), OR, PART_LIMIT, &parts);
    else
        parts.nodes[parts.count++] = NO_NODE;
    return parts;
}

static bool is_always_defined(const Claim *claim, int index) {
    const Node *node = &claim->items[index];
    Operation op = node->op;
    if (op == DIVIDE || op == MODULO || op == POWER) {
        const Node *y = &claim->items[node->operand[1]];
        bool safe = y->op == NUMBER ? mpq_sgn(y->number) > 0 &&
                                          (op != POWER || mpz_cmp_ui(mpq_denref(y->number), 1) == 0)
                                    : op != POWER && VAR_A1 <= y->op && y->op <= VAR_A3;
        return safe && is_always_defined(claim, node->operand[0]);
    }
    bool defined = op == NUMBER || op == PARAMETER || (VAR_A1 <= op && op <= MULTIPLY) ||
                   (NEGATE <= op && op <= MAX);
    for (int i = 0; defined && i < operand_count(node); i++)
        defined = is_always_defined(claim, node->operand[i]);
    return defined;
}

bool may_leave_out(const Claim *claim, const Parts *parts, int part) {
    return part >= parts->in_condition ||
           is_always_defined(claim_as_read(claim), parts->nodes[part]);
}

static Value evaluate_comparison(PathReader *r) {
    Value left = r->reading->left = evaluate(r, r->claim->left);
    Value right = has_value(left) ? evaluate(r, r->claim->right) : left;
    if (!has_value(right))
        return NO_VALUE;
    r->path->node = FROM_COMPARISON;
    return value_integer(r->path, compare(r, r->claim->relation, left, right));
}

// One false part of the condition settles the claim, and so does one true part of the statement.
static PathEnd follow_parts(PathReader *r, const Problem *problem, const Parts *parts) {
    bool defined = true;
    for (int i = 0; i < parts->count && (defined || i != parts->in_condition); i++) {
        if (problem->without[i])
            continue;
        int node = parts->nodes[i];
        Value value = node == NO_NODE ? evaluate_comparison(r) : evaluate(r, node);
        if (has_truth(value, i >= parts->in_condition))
            return PATH_HOLDS;
        defined &= has_value(value);
    }
    return defined ? PATH_FAILS : PATH_NO_VALUE;
}

static PathEnd follow(PathReader *r, const Problem *problem) {
    const Claim *claim = r->claim;
    Parts parts = parts_of(claim);
    Member member = {0};
    if (problem->domain)
        problem->domain->start(problem->domain->context, r->path, &member);
    r->in_family = member.parameters[0] != NULL;
    Needs needs = {0};
    for (int i = 0; i < parts.count; i++) {
        if (problem->without[i])
            continue;
        find_needs(r, parts.nodes[i] == NO_NODE ? claim->left : parts.nodes[i], &needs);
        find_needs(r, parts.nodes[i] == NO_NODE ? claim->right : NO_NODE, &needs);
    }
    model_start(r->model, r->path, needs, problem->domain ? &member : NULL);
    return follow_parts(r, problem, &parts);
}

static void follow_to_the_end(PathReader *r, const Problem *problem) {
    if (setjmp(r->path->exit) == 0)
        path_end(r->path, follow(r, problem));
}

Reading *read_claim(const Problem *problem, Answers answers, Pool *pool) {
    Reading *reading = allocate(1, sizeof *reading);
    reading->path.pool = pool;
    reading->path.with = problem->with;
    reading->path.answers = answers;
    reading->valueless = NO_NODE;
    reading->path.node = FROM_START;
    const Claim *claim = claim_as_read(problem->claim);
    PathReader reader = {claim, reading, &reading->path, allocate(claim->count, sizeof(NodeValue)),
                         .model = &reading->model};
    follow_to_the_end(&reader, problem);
    free(reader.values);
    return reading;
}
