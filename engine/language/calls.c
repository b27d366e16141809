// Functions and their arguments, in plain and LaTeX form.

#include "engine/language/reader.h"

// 020 is no number that anyone types alone.
static bool has_leading_zero(const Token *number) {
    return number->kind == TOKEN_NUMBER && number->text[0] == '0' &&
           strspn(number->text, DIGITS) > 1;
}

// Whether a tight comma has the form of 12,500. That of a1^2,500 has not.
static bool groups_thousands(const Token *comma) {
    const char *before = comma[-1].text;
    size_t digits = strspn(before, DIGITS);
    return digits <= 3 && !before[digits] && strcmp(before, "0") != 0 &&
           !token_is(comma - 2, "^") && strspn(comma[1].text, DIGITS) == 3;
}

// A comma may be meant as part of a number. It is refused where something points to that: a group
// such as 000, a space after the call's other commas as in max(a3, 12,500), or an argument too
// many. With no such sign, as in max(a3,12,500), it separates, and the summary says so.
static void check_commas(Parser *p, const Name *name, const Token *open, int count) {
    const Token *close = p->at - 1;
    bool some_spaced = false;
    for (const Token *at = open + 1; at < close; at = skip_token(at))
        some_spaced |= token_is(at, ",") && at[1].spaced;
    for (const Token *at = open + 1; at < close; at = skip_token(at)) {
        if (!token_is(at, ",") || at[-1].kind != TOKEN_NUMBER)
            continue;
        bool could_join = is_tight_comma(p, at) && count > name->least;
        if (has_leading_zero(at + 1) || (could_join && (some_spaced || count > name->most)))
            refuse_comma(p, at);
        else if (could_join && groups_thousands(at))
            p->doubtful_comma = at;
    }
}

static int make_logarithm(Parser *p, int column, int logarithm, int base) {
    return make_binary(p, DIVIDE, column, logarithm, make_unary(p, LOG, column, base));
}

// Whether three nodes are a1, a2 and a3, in any order.
static bool are_generators(const Parser *p, const int *nodes) {
    bool all = true;
    for (Operation op = VAR_A1; op <= VAR_A3; op++)
        all &= node_is(p, nodes[0], op) || node_is(p, nodes[1], op) || node_is(p, nodes[2], op);
    return all;
}

static int parse_arguments(Parser *p, const Name *name, int column) {
    const Token *open = p->at;
    int arguments[MOST_OPERANDS] = {0}, count = 0;
    if (!accept(p, "( \\{"))
        return refuse(p, open->column, "%s needs brackets: %s(...)", name->name, name->name);
    do {
        int argument = parse_implication(p);
        if (name->most == MANY && count > 0)
            arguments[0] = make_binary(p, name->op, column, arguments[0], argument);
        else if (count < MOST_OPERANDS)
            arguments[count] = argument;
        count++;
    } while (accept(p, ","));
    closed_by(p, token_is(open, "(") ? ")" : "\\}", NO_NODE);
    if (!p->failed_at && p->claim->grammar != GRAMMAR_FORMAT_1)
        check_commas(p, name, open, count);
    if (count < name->least || count > name->most)
        return refuse(p, column, "%s takes %d%s argument%s, not %d", name->name, name->least,
                      name->most == MANY         ? " or more"
                      : name->most > name->least ? " or 2"
                                                 : "",
                      name->most > 1 ? "s" : "", count);
    if (name->most == MANY)
        return arguments[0];
    if (name->op == LOG && count == 2)
        return make_logarithm(p, column, make_unary(p, LOG, column, arguments[0]), arguments[1]);
    if ((name->op == FROBENIUS_OF || name->op == GENUS_OF) && are_generators(p, arguments)) {
        p->rewritten = true;
        return make_unary(p, find_name(name->name)->op, column, NO_NODE);
    }
    if (name->op == IF)
        need_condition(p, arguments[0], column);
    return p->failed_at ? NO_NODE
                        : add_node(p, node_new(p->claim, name->op, column, arguments, count));
}

// \sqrt[3]{x}
static int parse_root(Parser *p, int column) {
    int degree = closed_by(p, "]", parse_sum(p)), base = nested(p, parse_operand, column);
    int exponent = make_binary(p, DIVIDE, column, make_integer(p, column, 1), degree);
    p->rewritten = true;
    return make_binary(p, POWER, column, base, exponent);
}

// log and sqrt may go without brackets, as in \log a_1.
static int parse_one_argument(Parser *p, const Name *name, int column) {
    if (token_is(p->at, "( \\{"))
        return parse_arguments(p, name, column);
    p->rewritten = true;
    return parse_bare_argument(p, name->op, column);
}

int parse_call(Parser *p, const Name *name, int column) {
    if (name->of_triple && (p->claim->form == FORM_EXPRESSION || p->claim->form == FORM_CONDITION))
        return refuse(p, column, "only the parameters may stand here, not '%s'", name->name);
    if (name->op == SQRT && accept(p, "["))
        return parse_root(p, column);
    if (name->op == LOG && accept(p, "_")) {
        // A base such as phi is followed by a bracket that is not its own.
        const Name *constant = p->at->kind == TOKEN_NAME ? find_name(p->at->text) : NULL;
        bool is_constant = constant && (constant->op == PI || constant->op == PHI);
        int base = is_constant ? make_unary(p, constant->op, p->at++->column, NO_NODE)
                               : nested(p, parse_operand, column);
        static const Name natural = {"log with a base", LOG, .least = 1, .most = 1};
        return make_logarithm(p, column, parse_one_argument(p, &natural, column), base);
    }
    if (name->op == LOG || name->op == SQRT)
        return parse_one_argument(p, name, column);
    return parse_arguments(p, name, column);
}
