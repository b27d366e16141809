// Numbers, names and brackets.
#include <stdlib.h>

#include "engine/language/print.h"
#include "engine/language/reader.h"

// A decimal is the fraction that it spells, not the nearest double.
int parse_number(Parser *p) {
    const Token *token = p->at++;
    char digits[sizeof token->text] = "", *end = digits;
    const char *at = token->text;
    long shift = 0;
    for (bool fraction = false; *at && *at != 'e' && *at != 'E'; at++) {
        shift -= fraction;
        if (*at == '.')
            fraction = true;
        else
            *end++ = *at;
    }
    long exponent = *at ? strtol(at + 1, NULL, 10) : 0;
    if (exponent > CLAIM_EXPONENT_LIMIT || exponent < -CLAIM_EXPONENT_LIMIT)
        return refuse(p, token->column, "the exponent is beyond the limit of %d",
                      CLAIM_EXPONENT_LIMIT);
    shift += exponent;
    Node node = node_new(p->claim, NUMBER, token->column, NULL, 0);
    mpz_set_str(mpq_numref(node.number), digits, 10);
    mpz_ui_pow_ui(mpq_denref(node.number), 10, (unsigned long)labs(shift));
    if (shift > 0) {
        mpz_mul(mpq_numref(node.number), mpq_numref(node.number), mpq_denref(node.number));
        mpz_set_ui(mpq_denref(node.number), 1);
    }
    mpq_canonicalize(node.number);
    return add_node(p, node);
}

// What a token names, once the letters a, b and c are resolved. NULL if nothing.
static const Name *name_of(const Parser *p, const Token *token) {
    const char *text = token->text;
    if (token->kind != TOKEN_NAME || words_find(&p->own, text) >= 0)
        return NULL;
    if (p->letters && is_one_of(text, "a b c"))
        return find_name((char[]){'a', (char)('1' + text[0] - 'a'), '\0'});
    return find_name(strcmp(text, "b_k") == 0 ? "b" : text);
}

static int refuse_unknown(Parser *p, const Token *token) {
    static const char *const hints[][2] = {
        {"f", "the Frobenius number is 'g'"},
        {"frobenius", "the Frobenius number is 'g'"},
        {"S", "write 'g' for the Frobenius number, and 'genus' for the number of gaps"},
        {"N", "the number of gaps is 'genus'"},
        {"t", "did you mean 'type'?"},
        {"is", "write a condition, such as a1 is odd, or 3 | a1"},
    };
    int column = token->column;
    Suggestion nearest = {.typed = token->text};
    for (size_t i = 0; i < p->own.count; i++)
        suggest(&nearest, p->own.items[i]);
    if (p->claim->parameter_count > 0 && !token->text[1])
        return refuse(p, column, "unknown name '%s'; a parameter needs its own --for", token->text);
    for (size_t i = 0; i < LENGTH(hints); i++)
        if (strcmp(token->text, hints[i][0]) == 0)
            return refuse(p, column, "unknown name '%s'; %s", token->text, hints[i][1]);
    suggest_name(&nearest);
    if (nearest.best && token->text[1])
        return refuse(p, column, "unknown name '%s'; did you mean '%s'?", token->text,
                      nearest.best);
    return refuse(p, column, "unknown name '%s'; 'frobscan run --help' lists the names",
                  token->text);
}

// How many arguments the bracket that opens here has, or 0 if none opens.
static int count_arguments(const Token *open) {
    if (!token_is(open, "(") || starts_modulus(open))
        return 0;
    int count = 1;
    for (const Token *at = open + 1; at->kind != TOKEN_END && !token_is(at, CLOSERS);
         at = skip_token(at))
        count += token_is(at, ",");
    return count;
}

// Passes over the (a1, a2, a3) of g(a1, a2, a3), which may come in any order.
static void skip_generators(Parser *p, const Token *name) {
    const Token *open = p->at;
    bool three = count_arguments(open) == 3 && skip_token(open) == open + 7;
    unsigned seen = 0;
    for (int i = 1; three && i < 7; i += 2) {
        const Name *argument = name_of(p, open + i);
        if (argument && VAR_A1 <= argument->op && argument->op <= VAR_A3)
            seen |= 1U << (argument->op - VAR_A1);
    }
    if (seen == 7 && token_is(open + 6, ")"))
        p->at += 7;
    else
        refuse(p, name->column,
               find_function(name->text)
                   ? "write %s alone, or %s(x, y, z) for a triple; for a pair, %s(x, y, y)"
                   : "%s belongs to the triple itself: write %s or %s(a1, a2, a3), with no other "
                     "arguments",
               name->text, name->text, name->text);
    p->rewritten = true;
}

// pi(x) and phi(x) are well-known functions, and so is d(x). Nobody writes a product as g(x).
static bool looks_like_function(const Parser *p, Operation op) {
    bool one_token = count_arguments(p->at) == 1 && skip_token(p->at) == p->at + 3;
    bool generator = VAR_A1 <= op && op <= VAR_A3;
    return op == PI || op == PHI ? count_arguments(p->at) > 0 : one_token && !generator;
}

static int parse_variable(Parser *p, const Token *token, Operation op) {
    if (find_function(token->text) && count_arguments(p->at) == 3)
        return parse_call(p, find_function(token->text), token->column);
    bool of_triple = p->claim->form != FORM_EXPRESSION && p->claim->form != FORM_CONDITION;
    if (is_variable(op) && !of_triple)
        return refuse(p, token->column, "only the parameters may stand here, not '%s'",
                      token->text);
    if (is_variable(op) && op > VAR_A3 && count_arguments(p->at) > 1)
        skip_generators(p, token);
    else if (looks_like_function(p, op))
        return refuse(p, token->column,
                      "'%s(...)' has two readings: a function, which the claim language does not "
                      "have, or a product, which is written %s * (...)",
                      token->text, token->text);
    p->rewritten |= strcmp(token->text, operation_name(op)) != 0;
    p->bare_b |= op == VAR_B && strcmp(token->text, "b") == 0;
    return make_unary(p, op, token->column, NO_NODE);
}

// F(n) and F_n are Fibonacci numbers, as in the paper, though others write F for g.
static int parse_capital_f(Parser *p, int column) {
    p->rewritten = true;
    if (accept(p, "_"))
        return make_unary(p, FIB, column, nested(p, parse_operand, column));
    if (count_arguments(p->at) == 1 && strcmp(p->at[1].text, "S") != 0)
        return parse_call(p, find_name("fib"), column);
    return refuse(p, column, "F(n) is a Fibonacci number; for the Frobenius number write 'g'");
}

static int parse_name(Parser *p) {
    const Token *token = p->at++;
    const Name *name = name_of(p, token);
    int own = words_find(&p->own, token->text);
    if (own >= 0)
        return parse_own_name(p, token, own);
    if (strcmp(token->text, "F") == 0)
        return parse_capital_f(p, token->column);
    if (!name)
        return refuse_unknown(p, token);
    return name->most ? parse_call(p, name, token->column) : parse_variable(p, token, name->op);
}

// Number theorists write [x] for the floor and {x} for the fractional part.
static int refuse_bracket(Parser *p, const Token *open) {
    int inner = closed_by(p, token_is(open, "[") ? "]" : "\\}", parse_implication(p));
    if (p->failed_at)
        return NO_NODE;
    char *text = print_node(p->claim, inner);
    refuse(p, open->column, "this bracket has two readings; write either (%.300s) or %s(%.300s)%s",
           text, token_is(open, "[") ? "floor" : "", text, token_is(open, "[") ? "" : " % 1");
    free(text);
    return NO_NODE;
}

static int parse_group(Parser *p) {
    int node = parse_implication(p);
    if (token_is(p->at, ",") && !is_tight_comma(p, p->at) && !is_condition(p, node))
        return refuse(p, p->at->column, "expected ')', not ','; for a gcd write gcd(x, y)");
    return closed_by(p, ")", node);
}

int parse_operand(Parser *p) {
    static const struct {
        const char *opener, *closer;
        Operation op;
    } brackets[] = {{"⌊", "⌋", FLOOR}, {"⌈", "⌉", CEIL}, {"|(", "|)", ABS}};
    const Token *token = p->at;
    int column = token->column;
    if (p->failed_at)
        return NO_NODE;
    if (token->kind == TOKEN_NUMBER)
        return parse_number(p);
    if (token->kind == TOKEN_NAME)
        return parse_name(p);
    if (!starts_modulus(token) && accept(p, "("))
        return parse_group(p);
    for (size_t i = 0; i < LENGTH(brackets); i++)
        if (accept(p, brackets[i].opener)) {
            int inner = closed_by(p, brackets[i].closer, parse_implication(p));
            p->rewritten = true;
            return make_unary(p, brackets[i].op, column, inner);
        }
    if (accept(p, "\\frac \\binom")) {
        int first = nested(p, parse_operand, column), second = nested(p, parse_operand, column);
        return make_binary(p, token_is(token, "\\frac") ? DIVIDE : BINOMIAL, column, first, second);
    }
    return accept(p, "[ \\{") ? refuse_bracket(p, token) : expected(p, "a number, a name or '('");
}
