// Sums, products, signs and powers. A product may be implied, as in 2a1, wherever that has only one
// reading.

#include "engine/language/reader.h"

// Whether the next token begins a factor that has no * before it. A number does so only as the base
// of a power, as in a1 2^k: "a 1" and "20 000" are no products.
static bool starts_factor(const Parser *p) {
    const Token *at = p->at;
    if (p->failed_at || at->apart || starts_modulus(at))
        return false;
    if (at->kind == TOKEN_NUMBER)
        return at[-1].kind != TOKEN_NUMBER && token_is(at + 1, "^");
    if (at->kind == TOKEN_NAME && strcmp(at->text, "if") == 0)
        return false;
    return at->kind == TOKEN_NAME || token_is(at, "√ \\frac \\binom " OPENERS);
}

// 2^2k could be 4k or 4^k. With a name for its base, as in a1^2a2, LaTeX's reading is the usual
// one.
static bool exponent_may_go_on(const Parser *p, int base) {
    return starts_factor(p) && p->at->kind == TOKEN_NAME && !p->at->spaced &&
           p->at[-1].kind == TOKEN_NUMBER &&
           (node_is(p, base, NUMBER) || !strcmp(p->at->text, "k"));
}

static int parse_factorial(Parser *p) {
    int operand = parse_operand(p), column = p->at->column;
    if (!accept(p, "!"))
        return operand;
    if (token_is(p->at, "!"))
        return refuse(p, column, "the claim language has no double factorial");
    return make_unary(p, FACTORIAL, column, operand);
}

static int parse_power(Parser *p) {
    int base = parse_factorial(p), column = p->at->column;
    if (!p->failed_at && p->at->kind == TOKEN_SUPERSCRIPT)
        return make_binary(p, POWER, column, base, parse_number(p));
    if (!accept(p, "^"))
        return base;
    int exponent = parse_signed(p), power = make_binary(p, POWER, column, base, exponent);
    if (token_is(p->at - 1, "!"))
        return refuse(p, column, "this has two readings; write either x^(y!) or (x^y)!");
    if (!exponent_may_go_on(p, base))
        return power;
    int factor = parse_signed(p), after = make_binary(p, MULTIPLY, column, power, factor);
    exponent = make_binary(p, MULTIPLY, column, exponent, factor);
    return refuse_readings(p, column, after, make_binary(p, POWER, column, base, exponent));
}

static bool starts_function(const Token *token) {
    const Name *name = token->kind == TOKEN_NAME ? find_name(token->text) : NULL;
    return token_is(token, "√") || (name && is_reserved_function(name));
}

// It is not clear where the argument of √2a1 ends, but it is in √2 √a1.
int parse_bare_argument(Parser *p, Operation op, int column) {
    bool bracketed = token_is(p->at, OPENERS);
    int argument = parse_signed(p), result = make_unary(p, op, column, argument);
    if (bracketed || !starts_factor(p) || starts_function(p->at))
        return result;
    int factor = parse_signed(p), after = make_binary(p, MULTIPLY, column, result, factor);
    argument = make_binary(p, MULTIPLY, column, argument, factor);
    return refuse_readings(p, column, after, make_unary(p, op, column, argument));
}

static int parse_sign_and_power(Parser *p) {
    int column = p->at->column;
    if (accept(p, "-"))
        return make_unary(p, NEGATE, column, parse_signed(p));
    if (accept(p, "√"))
        return parse_bare_argument(p, SQRT, column);
    return accept(p, "+") ? parse_signed(p) : parse_power(p);
}

int parse_signed(Parser *p) {
    return nested(p, parse_sign_and_power, p->at->column);
}

static bool is_fraction_of_numbers(const Parser *p, int node) {
    return node_is(p, node, DIVIDE) && node_is(p, p->claim->items[node].operand[0], NUMBER) &&
           node_is(p, p->claim->items[node].operand[1], NUMBER);
}

// `after_division` says that `left` ends in a / or a % that was typed in this product.
static int parse_implied_factor(Parser *p, int left, bool after_division) {
    int column = p->at->column;
    bool mixed_number = p->at[-1].kind == TOKEN_NUMBER && token_is(p->at, "\\frac");
    int factor = parse_signed(p), product = make_binary(p, MULTIPLY, column, left, factor);
    p->rewritten = true;
    if (is_condition(p, left) || is_condition(p, factor))
        return refuse(p, column, "an operator is missing here, such as 'and', 'when' or '*'");
    if (mixed_number && node_is(p, left, NUMBER) && is_fraction_of_numbers(p, factor))
        return refuse_readings(p, column, product, make_binary(p, ADD, column, left, factor));
    if (!after_division || p->failed_at)
        return product;
    Operation op = p->claim->items[left].op;
    int over = p->claim->items[left].operand[0], under = p->claim->items[left].operand[1];
    under = make_binary(p, MULTIPLY, column, under, factor);
    return refuse_readings(p, column, product, make_binary(p, op, column, over, under));
}

int parse_product(Parser *p) {
    int left = parse_signed(p);
    for (bool after_division = false; p->at != p->modulus_mark;) {
        const Token *at = p->at;
        if (accept(p, "* / % mod")) {
            Operation op = token_is(at, "*") ? MULTIPLY : token_is(at, "/") ? DIVIDE : MODULO;
            left = make_binary(p, op, at->column, left, parse_signed(p));
            after_division = op != MULTIPLY;
            p->rewritten |= token_is(at, "mod");
        } else if (starts_factor(p)) {
            left = parse_implied_factor(p, left, after_division);
        } else {
            break;
        }
    }
    return left;
}

int parse_sum(Parser *p) {
    int left = parse_product(p);
    for (const Token *at = p->at; accept(p, "+ -"); at = p->at)
        left =
            make_binary(p, token_is(at, "+") ? ADD : SUBTRACT, at->column, left, parse_product(p));
    return left;
}
