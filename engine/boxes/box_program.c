// Turns a claim's nodes into a program.
#include "engine/boxes/box_program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/boxes/relations.h"

// A root of a higher order, and a binomial coefficient of more factors, is not written out.
enum { ROOT_LIMIT = 16, FACTOR_LIMIT = 12 };

typedef struct {
    const Claim *claim;
    BoxProgram program;
    int *inexact; // of each node; see count_inexact
} Compiler;

static bool is_whole(const BoxProgram *r, int a) {
    return r->items[a].denominator == 1;
}

static int negated(BoxProgram *r, int a) {
    return box_scaled(r, a, -1, 1);
}

static int magnitude(BoxProgram *r, int a) {
    int size = box_max(r, a, negated(r, a));
    return box_apply(r, GET_CLIPPED, size, box_integer(r, 0), size);
}

static int floor_of(BoxProgram *r, int a) {
    return is_whole(r, a) ? a : box_unary(r, GET_FLOOR, a);
}

// The remainder has the sign of b, and is smaller in size.
static int modulo(BoxProgram *r, int a, int b, int times) {
    int rest = box_sum(r, a, -1, box_product(r, times, b)), zero = box_integer(r, 0);
    long step = is_whole(r, a) && is_whole(r, b);
    int low = box_min(r, box_plus(r, b, step), zero);
    return box_apply(r, GET_CLIPPED, rest, low, box_max(r, box_plus(r, b, -step), zero));
}

static int integer_power(BoxProgram *r, int a, long exponent) {
    if (exponent < 0)
        return box_unary(r, GET_RECIPROCAL, integer_power(r, a, -exponent));
    if (exponent <= 1)
        return exponent == 1 ? a : box_plus(r, box_scaled(r, a, 0, 1), 1);
    int half = integer_power(r, a, exponent / 2), square = box_product(r, half, half);
    return exponent % 2 ? box_product(r, square, a) : square;
}

static int power(BoxProgram *r, int a, int b) {
    mpq_srcptr base = box_constant(r, a), exponent = box_constant(r, b);
    if (exponent && mpz_popcount(mpq_denref(exponent)) == 1 &&
        mpz_cmp_ui(mpq_denref(exponent), ROOT_LIMIT) <= 0 &&
        mpz_cmpabs_ui(mpq_numref(exponent), CLAIM_EXPONENT_LIMIT) <= 0) {
        long over = mpz_get_si(mpq_numref(exponent));
        for (long root = mpz_get_si(mpq_denref(exponent)); root > 1; root /= 2)
            a = box_unary(r, GET_ROOT, a);
        return integer_power(r, a, over);
    }
    if (base && mpq_cmp_si(base, -1, 1) == 0 && is_whole(r, b)) {
        int parity = modulo(r, b, box_integer(r, 2), floor_of(r, box_scaled(r, b, 1, 2)));
        return box_sum(r, box_integer(r, 1), -2, parity);
    }
    return box_unary(r, GET_EXP, box_product(r, b, box_unary(r, GET_LOG, a)));
}

static int binomial(BoxProgram *r, int n, int m) {
    mpq_srcptr count = box_constant(r, m);
    if (!count || mpq_sgn(count) <= 0 || mpq_cmp_si(count, FACTOR_LIMIT, 1) > 0)
        return box_unknown(r);
    int product = n;
    for (long i = 1, factors = mpz_get_si(mpq_numref(count)); i < factors; i++)
        product =
            box_whole(r, box_scaled(r, box_product(r, product, box_plus(r, n, -i)), 1, i + 1));
    return product;
}

static int of_integers(BoxProgram *r, Operation op, int a, int b) {
    if (!is_whole(r, a) || !is_whole(r, b))
        return box_unknown(r);
    switch (op) {
    case GCD:
        return box_gcd(r, a, b);
    case LCM: {
        int product = magnitude(r, box_product(r, a, b));
        return box_whole(r, box_quotient(r, product, box_gcd(r, a, b)));
    }
    case BINOMIAL:
        return binomial(r, a, b);
    default:
        return box_unary(r, op == FIB ? GET_FIB : op == PRIME ? GET_PRIME : GET_IS_PRIME, a);
    }
}

// x times the sign of `under`, and undefined where that is 0.
static int by_sign_of(BoxProgram *r, int under, int x) {
    int signed_x = box_apply(r, GET_CHOICE, box_unary(r, GET_POSITIVE, under), x, negated(r, x));
    int guarded = box_sum(r, signed_x, 0, box_unary(r, GET_RECIPROCAL, under));
    return is_whole(r, x) ? box_whole(r, guarded) : guarded;
}

// A positive multiple of one compiled node less another. Where one is a quotient, as in
// genus / (g + 1) <= 2/3, its divisor is multiplied out: an affine form fits a product far better.
static int gap_between(Compiler *c, int first, int second) {
    BoxProgram *r = &c->program;
    for (int side = 0; side < 2; side++) {
        const Node *node = &c->claim->items[side ? second : first];
        if (node->op != DIVIDE || node->known || !r->items[r->of_node[node->operand[1]]].sloped)
            continue;
        int over = r->of_node[node->operand[0]], under = r->of_node[node->operand[1]];
        int other = box_product(r, r->of_node[side ? first : second], under);
        return by_sign_of(r, under, box_gap(r, side ? other : over, side ? over : other));
    }
    return box_gap(r, r->of_node[first], r->of_node[second]);
}

// For x % m == 0 and x % m == y % m.
static int sharpen_congruence(BoxProgram *r, const Node *nodes, const Node *node, int truth) {
    int difference = box_integer(r, 0), modulus = NO_OPERAND;
    for (int side = 0; side < 2; side++) {
        const Node *rest = &nodes[node->operand[side]];
        if (rest->known && mpq_sgn(rest->number) == 0)
            continue;
        if (rest->op != MODULO || rest->known ||
            (modulus != NO_OPERAND && modulus != r->of_node[rest->operand[1]]))
            return truth;
        modulus = r->of_node[rest->operand[1]];
        difference = box_sum(r, difference, side ? -1 : 1, r->of_node[rest->operand[0]]);
    }
    return modulus == NO_OPERAND ? truth : box_sharpen_divides(r, truth, modulus, difference);
}

static int compare(Compiler *c, const Node *node) {
    BoxProgram *r = &c->program;
    Operation op = node->op;
    bool swapped = op == LESS || op == GREATER_EQUAL;
    int gap = gap_between(c, node->operand[swapped], node->operand[!swapped]);
    int test = box_unary(r, op == EQUAL || op == NOT_EQUAL ? GET_ZERO : GET_POSITIVE, gap);
    if (op == EQUAL || op == NOT_EQUAL)
        test = sharpen_congruence(r, c->claim->items, node, box_sharpen_zero(r, test, gap));
    return op == LESS || op == GREATER || op == EQUAL ? test : box_not(r, test);
}

static int constant(BoxProgram *r, double value) {
    mpq_t end;
    mpq_init(end);
    mpq_set_d(end, nextafter(value, 0));
    int low = box_fraction(r, end);
    mpq_set_d(end, nextafter(value, INFINITY));
    int high = box_fraction(r, end);
    mpq_clear(end);
    return box_binary(r, GET_BETWEEN, low, high);
}

// The reference evaluator cannot show that two transcendental values, such as log(a2) and
// log(2 a1), are equal, and calls a triple undecided if that matters. A box must not hide such a
// triple. It takes two transcendental parts to make a tie; the logarithm to a base counts as one.
static void count_inexact(Compiler *c) {
    const Node *nodes = c->claim->items;
    for (size_t i = 0; i < c->claim->count; i++) {
        const Node *node = &nodes[i];
        int inexact = node->op == PI;
        for (int n = 0; n < operand_count(node); n++)
            inexact += c->inexact[node->operand[n]];
        if (node->op == LOG)
            inexact += nodes[node->operand[0]].op != PHI;
        if (node->op == DIVIDE && inexact == 2)
            inexact -= nodes[node->operand[0]].op == LOG && nodes[node->operand[1]].op == LOG;
        bool exact = node->known || node->condition || node->op == FLOOR || node->op == CEIL;
        c->inexact[i] = exact ? 0 : (int)lesser(inexact, 3);
    }
}

static bool hides_ties(const Compiler *c, int left, int right) {
    return c->inexact[left] + (right == NO_NODE ? 0 : c->inexact[right]) >= 2;
}

// For a value that jumps at a tie.
static int unless_tied(Compiler *c, const Node *node, int a) {
    bool doubtful = hides_ties(c, node->operand[0], node->operand[1]);
    return doubtful ? box_unary(&c->program, GET_SETTLED, a) : a;
}

static int compile_node(Compiler *c, int index);

static int compile_operation(Compiler *c, const Node *node) {
    BoxProgram *r = &c->program;
    int a = compile_node(c, node->operand[0]);
    int b = node->operand[1] == NO_NODE ? a : compile_node(c, node->operand[1]);
    for (int n = 2; n < operand_count(node); n++)
        compile_node(c, node->operand[n]);
    switch (node->op) {
    case NOT:
        return box_not(r, a);
    case AND:
    case OR:
        return box_binary(r, node->op == AND ? GET_AND : GET_OR, a, b);
    case IF:
        return box_apply(r, GET_CHOICE, a, b, compile_node(c, node->operand[2]));
    case ADD:
    case SUBTRACT:
        return box_sum(r, a, node->op == ADD ? 1 : -1, b);
    case NEGATE:
        return negated(r, a);
    case MULTIPLY:
        return box_product(r, a, b);
    case DIVIDE:
        return box_quotient(r, a, b);
    case MODULO:
        return modulo(r, a, b, unless_tied(c, node, floor_of(r, box_quotient(r, a, b))));
    case POWER:
        return power(r, a, b);
    case FLOOR:
        return unless_tied(c, node, floor_of(r, a));
    case CEIL:
        return negated(r, unless_tied(c, node, floor_of(r, negated(r, a))));
    case ABS:
        return magnitude(r, a);
    case MIN:
        return box_min(r, a, b);
    case MAX:
        return box_max(r, a, b);
    case SQRT:
    case LOG:
        return box_unary(r, node->op == SQRT ? GET_ROOT : GET_LOG, a);
    case GCD:
    case LCM:
    case FIB:
    case IS_PRIME:
    case PRIME:
    case BINOMIAL:
        return of_integers(r, node->op, a, b);
    default:
        return is_comparison(node->op) ? unless_tied(c, node, compare(c, node)) : box_unknown(r);
    }
}

static int compile_node(Compiler *c, int index) {
    const Node *node = &c->claim->items[index];
    BoxProgram *r = &c->program;
    if (r->of_node[index] != NO_OPERAND)
        return r->of_node[index];
    int value = node->known                   ? box_fraction(r, node->number)
                : node->op == PI              ? constant(r, M_PI)
                : node->op == PHI             ? constant(r, 1.618033988749895)
                : node->operand[0] == NO_NODE ? box_variable(r, node->op)
                                              : compile_operation(c, node);
    return r->of_node[index] = value;
}

static void add_limit(BoxProgram *r, int gap, bool strict) {
    int limit = strict && is_whole(r, gap) ? box_plus(r, gap, -1) : gap;
    APPEND(&r->limits, limit);
}

// The comparisons that a condition cannot hold without.
static void find_limits(Compiler *c, int index) {
    const Node *node = &c->claim->items[index];
    BoxProgram *r = &c->program;
    if (node->op == AND && !node->known) {
        find_limits(c, node->operand[0]);
        find_limits(c, node->operand[1]);
    }
    if (!is_comparison(node->op) || node->op == NOT_EQUAL || node->known)
        return;
    int a = node->operand[0], b = node->operand[1];
    int gap = gap_between(c, a, b);
    r->equations += node->op == EQUAL && r->items[gap].is_polynomial;
    if (!comparison_holds(node->op, -1))
        add_limit(r, gap, node->op == GREATER);
    if (!comparison_holds(node->op, 1))
        add_limit(r, gap_between(c, b, a), node->op == LESS);
}

// Adds to `undefined` the places where a node has no value. An operand of `and`, `or` or `if` may
// lack one without harm, unless it is a part of the claim's condition.
static void find_undefined(Compiler *c, int index, bool is_part, bool *seen) {
    const Node *node = &c->claim->items[index];
    BoxProgram *r = &c->program;
    is_part &= node->op == AND;
    if (seen[index] || node->constant || (node->op == AND && !is_part) || node->op == OR)
        return;
    seen[index] = true;
    for (int n = 0; n < (node->op == IF ? 1 : operand_count(node)); n++)
        find_undefined(c, node->operand[n], is_part, seen);
    bool divides = node->op == DIVIDE || node->op == MODULO;
    if ((!divides && node->op != LOG && node->op != SQRT) ||
        c->claim->items[node->operand[divides]].constant)
        return;
    int a = r->of_node[node->operand[divides]];
    if (r->items[a].action == GET_TERM && r->items[a].term <= TERM_G)
        return;
    int lacks = divides           ? box_unary(r, GET_ZERO, a)
                : node->op == LOG ? box_not(r, box_unary(r, GET_POSITIVE, a))
                                  : box_unary(r, GET_POSITIVE, negated(r, a));
    r->undefined = r->undefined == NO_OPERAND ? lacks : box_binary(r, GET_OR, r->undefined, lacks);
}

static void find_ratio_nodes(Compiler *c, int index, bool *seen) {
    const Node *node = &c->claim->items[index];
    if (seen[index] || node->constant)
        return;
    seen[index] = true;
    if (depends_on_triple(node->op) || is_whole(&c->program, c->program.of_node[index]))
        APPEND(&c->program.ratio_nodes, index);
    else
        for (int n = 0; n < operand_count(node); n++)
            find_ratio_nodes(c, node->operand[n], seen);
}

void box_schedule(BoxProgram *r, bool ranks) {
    bool *needed = allocate(r->count, sizeof *needed);
    needed[r->gap] = true;
    if (r->condition != NO_OPERAND)
        needed[r->condition] = true;
    if (r->undefined != NO_OPERAND)
        needed[r->undefined] = true;
    for (size_t i = 0; i < r->limits.count; i++)
        needed[r->limits.items[i]] = true;
    if (ranks)
        needed[r->small] = needed[r->large] = needed[r->excess] = true;
    for (size_t i = 0; ranks && i < r->ratio_nodes.count; i++)
        needed[r->of_node[r->ratio_nodes.items[i]]] = true;
    for (size_t i = r->count; i-- > 0;)
        for (int n = 0; needed[i] && n < r->items[i].operand_count; n++)
            needed[r->items[i].operand[n]] = true;
    r->once.count = r->each_box.count = 0;
    for (int i = 0; i < (int)r->count; i++)
        if (needed[i] && r->items[i].action != GET_TERM)
            APPEND(r->items[i].varies ? &r->each_box : &r->once, i);
    free(needed);
}

BoxProgram box_compile(const Claim *claim) {
    Compiler c = {claim, .inexact = allocate(claim->count, sizeof(int))};
    BoxProgram *r = &c.program;
    r->only_generators = true;
    r->of_node = allocate(claim->count, sizeof(int));
    for (size_t i = 0; i < claim->count; i++) {
        r->of_node[i] = NO_OPERAND;
        Operation op = claim->items[i].op;
        r->uses_passes |= op == VAR_K;
        r->uses_small_g |=
            op == VAR_SMALL_G || op == VAR_GENUS || op == VAR_CONDUCTOR || op == VAR_PF_MIN;
        r->only_generators &=
            !depends_on_triple(op) || op == VAR_A1 || op == VAR_A2 || op == VAR_A3;
    }
    count_inexact(&c);
    for (Summand term = 0; term < TERM_COUNT; term++)
        box_term(r, term);

    r->condition = claim->condition == NO_NODE ? NO_OPERAND : compile_node(&c, claim->condition);
    int left = compile_node(&c, claim->left), right = compile_node(&c, claim->right);
    bool reversed = !comparison_holds(claim->relation, -1) && claim->relation != EQUAL;
    r->small = reversed ? right : left, r->large = reversed ? left : right;
    r->excess = box_sum(r, r->small, -1, r->large);
    r->gap = reversed ? gap_between(&c, claim->right, claim->left)
                      : gap_between(&c, claim->left, claim->right);
    r->strict = !comparison_holds(claim->relation, 0);
    r->identity = claim->relation == EQUAL;
    r->hides_ties = hides_ties(&c, claim->left, claim->right);

    add_limit(r, box_gap(r, TERM_A2, TERM_A1), true);
    add_limit(r, box_gap(r, TERM_A3, TERM_A2), true);
    if (r->uses_arm)
        add_limit(r, box_gap(r, TERM_ARM, TERM_OTHER_ARM), false);
    if (claim->condition != NO_NODE)
        find_limits(&c, claim->condition);

    bool *seen = allocate(claim->count, sizeof *seen);
    find_ratio_nodes(&c, claim->left, seen);
    find_ratio_nodes(&c, claim->right, seen);
    memset(seen, 0, claim->count * sizeof *seen);
    r->undefined = NO_OPERAND;
    find_undefined(&c, claim->left, false, seen);
    find_undefined(&c, claim->right, false, seen);
    if (claim->condition != NO_NODE)
        find_undefined(&c, claim->condition, true, seen);
    free(seen);
    free(c.inexact);
    return c.program;
}
