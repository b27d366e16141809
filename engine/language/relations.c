// Comparisons and their chains, congruences, and divisibility.
#include <stdlib.h>

#include "engine/language/print.h"
#include "engine/language/reader.h"

#define EQUALITIES "== != ≡ ≢"

// One link of a chain such as 1 < a1 <= 9.
typedef struct {
    const Token *relation;
    int left, right;
} Link;

typedef LIST(Link) Chain;

bool starts_modulus(const Token *token) {
    return token_is(token, "\\pmod") || (token_is(token, "(") && token_is(token + 1, "mod"));
}

static bool is_surely_positive(const Claim *claim, int index) {
    const Node *node = &claim->items[index];
    switch (node->op) {
    case NUMBER:
        return mpq_sgn(node->number) > 0;
    case POWER:
        return is_surely_positive(claim, node->operand[0]);
    case ADD:
    case MULTIPLY:
    case DIVIDE:
    case GCD:
    case LCM:
        return is_surely_positive(claim, node->operand[0]) &&
               is_surely_positive(claim, node->operand[1]);
    default:
        return node->op == VAR_A1 || node->op == VAR_A2 || node->op == VAR_A3 ||
               node->op == VAR_D || node->op == VAR_BIG_G;
    }
}

// x = y (mod m) is (x - y) % m == 0, or more simply x % m == y for a number y below a number m.
// Modulo 0 it is x == y. With NOT_EQUAL for `op`, it is denied.
static int make_congruence(Parser *p, Operation op, int column, int x, int y, int m) {
    int zero = make_integer(p, column, 0);
    if (p->failed_at)
        return NO_NODE;
    const Node *nodes = p->claim->items;
    bool reduced = y == zero || (nodes[y].op == NUMBER && nodes[m].op == NUMBER &&
                                 mpq_cmp(nodes[y].number, nodes[m].number) < 0);
    bool positive = is_surely_positive(p->claim, m);
    int dividend = reduced ? x : make_binary(p, SUBTRACT, column, x, y);
    int remainder = make_binary(p, MODULO, column, dividend, m);
    int result = make_binary(p, op, column, remainder, reduced ? y : zero);
    if (!positive) {
        int no_modulus = make_binary(p, EQUAL, column, m, zero);
        result = make(p, IF, column, no_modulus, make_binary(p, op, column, x, y), result);
    }
    p->rewritten = true;
    return p->lowered = result;
}

// The word `mod` makes a congruence where it follows a whole equation: x = y mod m. It is a
// remainder in an equation that has another, as in x mod m == y mod n. Gives that word, or NULL.
static const Token *find_modulus_mark(const Token *left_start, const Token *relation) {
    const Token *mark = NULL, *at = left_start;
    int count = 0;
    for (; at <= relation || !(ends_comparison(at) || token_is(at, RELATIONS));
         at = skip_token(at)) {
        count += token_is(at, "mod") || starts_modulus(at);
        mark = at > relation && token_is(at, "mod") ? at : mark;
        if (at->kind == TOKEN_END)
            return NULL;
    }
    if (token_is(relation, "≡ ≢"))
        return mark;
    return token_is(relation, "== !=") && count == 1 && ends_comparison(at) ? mark : NULL;
}

static int refuse_congruence(Parser *p, int column, Link link, int modulus, int as_remainder) {
    if (p->failed_at)
        return NO_NODE;
    char *x = print_node(p->claim, link.left), *y = print_node(p->claim, link.right);
    char *m = print_node(p->claim, modulus), *other = print_node(p->claim, as_remainder);
    refuse(
        p, column,
        "this has two readings; write either the congruence %.150s %s %.150s (mod %.150s) or the "
        "remainder %.150s %s %.150s",
        x, link.relation->text, y, m, x, link.relation->text, other);
    free(x), free(y), free(m), free(other);
    return NO_NODE;
}

// What follows the last link of a chain. NO_NODE if there is no modulus.
static int parse_modulus(Parser *p, Link *last) {
    int column = p->at->column;
    if (accept(p, "\\pmod"))
        return nested(p, parse_operand, column);
    if (starts_modulus(p->at) && accept(p, "(") && accept(p, "mod"))
        return closed_by(p, ")", parse_sum(p));
    if (!accept(p, "mod"))
        return NO_NODE;
    if (token_is(last->relation, "≡ ≢"))
        return parse_sum(p);
    // After a plain =, two forms may well be meant as remainders: x = y mod m + 1, x % n = y mod m.
    int modulus = parse_product(p);
    int remainder = make_binary(p, MODULO, column, last->right, modulus);
    const Token *sign = p->at;
    if (accept(p, "+ -")) {
        Operation op = token_is(sign, "+") ? ADD : SUBTRACT;
        int term = parse_product(p);
        modulus = make_binary(p, op, column, modulus, term);
        return refuse_congruence(p, column, *last, modulus,
                                 make_binary(p, op, column, remainder, term));
    }
    if (!node_is(p, last->left, MODULO))
        return modulus;
    if (p->claim->items[last->left].operand[1] != modulus)
        return refuse_congruence(p, column, *last, modulus, remainder);
    last->right = remainder; // with one modulus, both readings agree
    p->rewritten = true;
    return NO_NODE;
}

static Operation comparison_of(const Token *relation) {
    for (Operation op = LESS; op <= NOT_EQUAL; op++)
        if (strcmp(relation->text, operation_name(op)) == 0)
            return op;
    return token_is(relation, "≢ ∤") ? NOT_EQUAL : EQUAL;
}

static int make_link(Parser *p, Link link, int modulus) {
    Operation op = comparison_of(link.relation);
    int column = link.relation->column;
    if (modulus != NO_NODE && !token_is(link.relation, EQUALITIES))
        return refuse(p, column, "a congruence takes =, != or ≡, not '%s'", link.relation->text);
    if (modulus != NO_NODE)
        return make_congruence(p, op, column, link.left, link.right, modulus);
    if (token_is(link.relation, "≡ ≢"))
        return refuse(p, column, "a congruence needs its modulus: x %s y (mod m)",
                      link.relation->text);
    if (!token_is(link.relation, "divides ∤"))
        return make_binary(p, op, column, link.left, link.right);
    if (is_condition(p, link.left) || is_condition(p, link.right))
        return refuse(p, column, "'|' means 'divides', which takes numbers; did you mean 'or'?");
    return make_congruence(p, op, column, link.right, make_integer(p, column, 0), link.left);
}

// A chain must say something of its two ends, as 1 < a1 <= 9 does and a1 != a2 != a3 does not.
static void check_chain(Parser *p, const Chain *chain) {
    static const char *const kinds[] = {"< <= ==", "> >= ==", "== ≡", "divides"};
    size_t longest = 1;
    for (size_t kind = 0; kind < LENGTH(kinds); kind++) {
        size_t links = 0;
        while (links < chain->count && token_is(chain->items[links].relation, kinds[kind]))
            links++;
        longest = links > longest ? links : longest;
    }
    if (longest < chain->count)
        refuse(p, chain->items[longest].relation->column,
               "these comparisons do not chain, as they do not run one way; join them by 'and'");
    p->rewritten |= chain->count > 1;
}

// (x = y) mod m: whether the bracket that opens here holds an equation and has a modulus after it.
static bool starts_bracketed_congruence(const Token *at) {
    if (!token_is(at, "("))
        return false;
    const Token *after = skip_token(at), *relation = at + 1;
    if (!starts_modulus(after) && !token_is(after, "mod"))
        return false;
    while (!ends_comparison(relation) && !token_is(relation, RELATIONS))
        relation = skip_token(relation);
    return token_is(relation, EQUALITIES);
}

static int parse_chain(Parser *p, Chain *chain, int left, const Token *start) {
    const Token *outer_mark = p->modulus_mark;
    for (const Token *relation = p->at; accept(p, RELATIONS); relation = p->at) {
        p->modulus_mark = find_modulus_mark(start, relation);
        Link link = {relation, left, parse_sum(p)};
        APPEND(chain, link);
        left = link.right;
    }
    p->modulus_mark = outer_mark;
    return left;
}

// `adjective` is even, odd or prime.
static int make_property(Parser *p, const Token *adjective, bool denied, int node) {
    int column = adjective->column;
    p->rewritten = true;
    if (is_condition(p, node))
        return refuse(p, column, "only a number can be %s", adjective->text);
    if (token_is(adjective, "prime")) {
        node = make_unary(p, IS_PRIME, column, node);
        return denied ? make_unary(p, NOT, column, node) : node;
    }
    int residue = make_integer(p, column, token_is(adjective, "odd"));
    return make_congruence(p, denied ? NOT_EQUAL : EQUAL, column, node, residue,
                           make_integer(p, column, 2));
}

static int parse_relation(Parser *p) {
    bool bracketed = starts_bracketed_congruence(p->at) && accept(p, "(");
    const Token *start = p->at;
    Chain chain = {0};
    int result = parse_chain(p, &chain, parse_sum(p), start);
    if (bracketed)
        closed_by(p, ")", NO_NODE);
    if (chain.count == 0) {
        bool denied = token_is(p->at, "not") && token_is(p->at + 1, ADJECTIVES) && accept(p, "not");
        return accept(p, ADJECTIVES) ? make_property(p, p->at - 1, denied, result) : result;
    }
    int modulus = parse_modulus(p, &chain.items[chain.count - 1]);
    check_chain(p, &chain);
    for (size_t i = 0; i < chain.count; i++) {
        int link = make_link(p, chain.items[i], modulus);
        result = i == 0 ? link : make_binary(p, AND, chain.items[i].relation->column, result, link);
    }
    free(chain.items);
    return result;
}

// The adjective may come first, as in "odd n" and "even n > 2".
int parse_comparison(Parser *p) {
    const Token *adjective = p->at;
    if (!token_is(adjective, ADJECTIVES) || adjective[1].kind != TOKEN_NAME ||
        !accept(p, ADJECTIVES))
        return parse_relation(p);
    int property = make_property(p, adjective, false, parse_operand(p));
    if (!token_is(p->at, RELATIONS))
        return property;
    p->at = adjective + 1;
    return make_binary(p, AND, adjective->column, property, parse_relation(p));
}
