// Turns a claim's nodes into steps.
#include <math.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/claims/expansion.h"
#include "engine/claims/integers.h"
#include "engine/filter/functions.h"
#include "engine/filter/keys.h"
#include "engine/filter/products.h"
#include "engine/filter/rooted.h"
#include "engine/filter/ties.h"

static int compile_comparison(const Compiler *c, const Node *node) {
    Program *p = c->program;
    int left = node->operand[0], right = node->operand[1];
    Fraction a = c->values[left], b = c->values[right];
    bool equation = node->op == EQUAL || node->op == NOT_EQUAL;
    bool irrational = !is_rational(p, a) || !is_rational(p, b);
    int tie = equation && irrational && !p->as_in_format_1 ? compile_tie(c, left, right) : NO_STEP;
    int rounded = fraction_compare(p, node->op, a, b);
    int order = p->as_in_format_1 ? 1 : order_to_fit(c, left, right);
    if (order > 1) { // the roots serve where the values have overflowed
        int first = compile_root(c, left, order), second = compile_root(c, right, order);
        int rooted = fraction_compare(p, node->op, whole(first), whole(second));
        rooted = emit(p, STEP_SHOWN, opposite(p, rounded), integer(p, 0), rooted);
        rounded = emit(p, STEP_SHOWN, rounded, rounded, rooted);
    }
    if (tie == NO_STEP)
        return rounded;
    return emit(p, STEP_SHOWN, tie, integer(p, node->op == EQUAL), rounded);
}

static Fraction compile_operation(const Compiler *c, const Node *node) {
    Program *p = c->program;
    Fraction a = c->values[node->operand[0]], b = c->values[node->operand[operand_count(node) > 1]];
    switch (node->op) {
    case NOT:
        return whole(opposite(p, a.over));
    case AND:
    case OR:
        return whole(binary(p, node->op == AND ? STEP_AND : STEP_OR, a.over, b.over));
    case ADD:
    case SUBTRACT:
        return combine(p, node->op == ADD ? STEP_ADD : STEP_SUBTRACT, a, b);
    case MIN:
    case MAX:
        return combine(p, node->op == MIN ? STEP_MIN : STEP_MAX, a, b);
    case MULTIPLY:
        return fraction_product(p, a, b);
    case DIVIDE:
        return fraction_quotient(p, a, b);
    case MODULO:
        return compile_modulo(c, node);
    case POWER:
        return compile_power(c, node);
    case NEGATE:
        return fraction_negated(p, a);
    case FLOOR:
    case CEIL:
        return whole(compile_rounding(c, node));
    case ABS:
        return (Fraction){unary(p, STEP_ABS, a.over), a.under};
    case SQRT:
        return whole(square_root_of(p, collapse(p, a)));
    case LOG:
        return whole(compile_logarithm(c, node->operand[0]));
    case IF:
        return fraction_choice(p, a.over, b, c->values[node->operand[2]]);
    default:
        if (takes_integers(node->op))
            return compile_integer_function(c, node);
        return whole(is_comparison(node->op) ? compile_comparison(c, node) : emit_given_up(p));
    }
}

static Fraction compile_node(const Compiler *c, const Node *node) {
    Program *p = c->program;
    if (node->known)
        return fraction_constant(p, node->number);
    if (node->op == PI || node->op == PHI)
        return whole(emit_constant(p, node->op == PI ? M_PI : GOLDEN_RATIO, ROUNDING, false));
    if (is_variable(node->op))
        return whole(emit_variable(p, node->op));
    return operand_count(node) > 0 ? compile_operation(c, node) : whole(emit_given_up(p));
}

static bool is_zero(const Node *node) {
    return node->known && mpq_sgn(node->number) == 0;
}

// A side that is compared with 0 has no ratio. Its sign survives more cancellation than its value.
static int sign_alone(Program *p, int side) {
    const Step step = p->items[side];
    if (step.kind != STEP_SUBTRACT || step.settings.least_share == 0 || p->identical)
        return side;
    int gap = emit_settled(p, emit_difference_sign(p, step.operand[0], step.operand[1]));
    return emit(p, STEP_SELECT, unary(p, STEP_ZERO, gap), integer(p, 0), unary(p, STEP_SIGN, gap));
}

// A condition under which a node divides by 0, takes a root or a logarithm that does not exist, or
// needs the remainder of too large a power. Below `and`, `or` and `if` these need not matter.
static int find_undefined(const Compiler *c, int index) {
    Program *p = c->program;
    const Node *node = &c->claim->items[index];
    Operation op = node->op;
    int found = NO_STEP;
    if (node->known || op == AND || op == OR)
        return found;
    for (int i = 0; i < (op == IF ? 1 : operand_count(node)); i++)
        found = either_holds(p, found, find_undefined(c, node->operand[i]));
    bool divides = op == DIVIDE || op == MODULO;
    if (!divides && op != SQRT && op != LOG)
        return found;
    Fraction operand = c->values[node->operand[divides]];
    Operation test = divides ? EQUAL : op == SQRT ? LESS : LESS_EQUAL;
    int fails = fraction_compare(p, test, whole(operand.over), whole(integer(p, 0)));
    int refused = op == MODULO && is_exact_integer(p, operand)
                      ? has_refused_power(c, node->operand[0])
                      : NO_STEP;
    if (refused != NO_STEP)
        found = either_holds(p, found, both_hold(p, refused, opposite(p, fails)));
    double least = p->items[operand.over].min;
    return least > 0 || (op == SQRT && least == 0) ? found : either_holds(p, found, fails);
}

static void compile_sides(const Compiler *c) {
    const Claim *claim = c->claim;
    Program *p = c->program;
    bool reversed = claim->relation == GREATER || claim->relation == GREATER_EQUAL;
    int small = reversed ? claim->right : claim->left,
        large = reversed ? claim->left : claim->right;
    Fraction a = c->values[small], b = c->values[large];
    cross_multiply(p, &a, &b);
    p->small = a.over, p->large = b.over;
    // Beyond these two cases the reference evaluator might not see the equality, and the two must
    // agree.
    p->identical = small == large || (p->small == p->large && p->items[p->small].integer);
    if (!p->identical && !(is_exact(p, p->small) && is_exact(p, p->large)))
        p->tie = compile_tie(c, small, large);
    if (is_zero(&claim->items[small]))
        p->large = sign_alone(p, p->large);
    if (is_zero(&claim->items[large]))
        p->small = sign_alone(p, p->small);
    p->undefined = either_holds(p, find_undefined(c, small), find_undefined(c, large));
    if (p->undefined != NO_STEP)
        p->undefined = both_hold(p, p->condition, p->undefined);
    if (claim->condition != NO_NODE)
        p->undefined = either_holds(p, p->undefined, find_undefined(c, claim->condition));
    compile_key(c);
    int order = order_to_fit(c, small, large);
    if (p->identical || (is_exact(p, p->small) && is_exact(p, p->large) && order == 1))
        return;
    int positive = constant_ratio(c, small, large, p->tie != NO_STEP && order == 1);
    if (positive != NO_STEP) { // one key gives all triples one verdict
        p->small = p->large = emit_given_up(p), p->tie = NO_STEP;
        p->key = emit(p, STEP_SELECT, positive, integer(p, 0), p->small);
        p->key_fixes_condition = false;
    } else if (order > 1) {
        p->small = compile_root(c, small, order), p->large = compile_root(c, large, order);
        p->ratio_power = order;
    }
}

static void mark_loose(Program *p, int index) {
    Step *step = &p->items[index];
    if (step->loose || step->error <= LOOSE_ERROR)
        return;
    step->loose = true;
    for (int j = 0; j < STEP_OPERANDS && step->operand[j] != NO_STEP; j++)
        mark_loose(p, step->operand[j]);
}

Program program_compile(const Claim *claim, Purpose purpose, int64_t a3_max, int k_max) {
    claim = claim_expanded(claim);
    Program program = {.a3_max = a3_max, .k_max = k_max, .ratio_power = 1, .detail = DETAIL_VALUES};
    Program *p = &program;
    p->as_in_format_1 = claim->grammar == GRAMMAR_FORMAT_1;
    p->value = p->small = p->large = p->tie = p->undefined = p->key = NO_STEP;
    Compiler c = {claim, p, allocate(claim->count, sizeof(Fraction))};
    for (size_t i = 0; i < claim->count; i++)
        c.values[i] = compile_node(&c, &claim->items[i]);
    p->condition = claim->condition == NO_NODE ? NO_STEP : c.values[claim->condition].over;
    if (purpose == FOR_CLAIM) {
        compile_sides(&c);
    } else if (purpose == FOR_MEASURE) {
        p->value = collapse(p, c.values[claim->left]);
        mark_loose(p, p->value);
    } else {
        p->value = unary(p, STEP_NEAREST, fraction_floor(p, c.values[claim->left]));
    }
    free(c.values);
    return program;
}

void program_free(Program *program) {
    for (size_t i = 0; i < program->count; i++)
        free(program->items[i].table.items), free(program->items[i].ring.items);
    free(program->items);
}
