// Forms that the parser can read, but perhaps not as they were meant. Files may hold them, and
// there they keep their meaning. Typed anew, they are refused.

#include "engine/language/reader.h"

static bool is_round_bracket(const Token *token) {
    return token_is(token, "(") && token->typed == '(' && !starts_modulus(token);
}

static bool is_letter(const Token *token) {
    return token->kind == TOKEN_NAME && is_one_of(token->text, "a b c");
}

static bool is_parameter(const Parser *p, const Token *token) {
    int index =
        token->kind == TOKEN_NAME ? words_find(&p->own, token->text) - p->argument_count : -1;
    return 0 <= index && index < p->claim->parameter_count;
}

static bool is_function(const Parser *p, const Token *token) {
    int own = words_find(&p->own, token->text) - p->argument_count;
    if (own >= p->claim->parameter_count)
        return p->source.definitions->items[own - p->claim->parameter_count].arguments.count > 0;
    return (find_function(token->text) && words_find(&p->own, token->text) < 0) ||
           strcmp(token->text, "F") == 0;
}

// c(n), p(n) and a_1(n) are more likely functions than products, and so is c(n + 1) where c is a
// generator. But a(b - 1) and m(n + 1) are products.
static void check_call(Parser *p, const Token *name) {
    bool braced = name[1].typed == '{' && is_round_bracket(name + 2); // c{(n)}, as SymPy prints it
    const Token *open = name + 1 + braced, *close = skip_token(open) - 1;
    if (name->kind != TOKEN_NAME || !is_round_bracket(open) || is_function(p, name))
        return;
    bool of_parameters = false, of_others = false, alone = close == open + 2;
    for (const Token *at = open + 1; at < close; at++)
        if (at->kind == TOKEN_NAME)
            *(is_parameter(p, at) ? &of_parameters : &of_others) = true;
    bool generator = is_letter(name) && words_find(&p->own, name->text) < 0;
    if ((alone && (generator || of_parameters || is_parameter(p, name))) ||
        (generator && of_parameters && !of_others))
        refuse(p, name->column,
               "'%s(...)' has two readings: a function, which the claim language does not have, or "
               "a product, which is written %s * (...)%s",
               name->text, name->text,
               generator && *name->text == 'c' ? "; c is a3, not the conductor" : "");
}

// The token after a label such as (15) or (2.1), or NULL. (3a) is one only where it is set apart.
static const Token *after_label(const Parser *p, const Token *open) {
    if (!is_round_bracket(open) || open[1].kind != TOKEN_NUMBER)
        return NULL;
    if (token_is(open + 2, ")"))
        return open + 3;
    if (!is_letter(open + 2) || open[2].spaced || !token_is(open + 3, ")"))
        return NULL;
    const Token *second = open == p->first ? open + 4 : open;
    return second->column > second[-1].end + 1 ? open + 4 : NULL;
}

// Whether the token ends an operand that a bracket after it would multiply.
static bool ends_factor(const Parser *p, const Token *token) {
    if (token->kind == TOKEN_NAME)
        return !is_function(p, token);
    bool is_base =
        token > p->first + 1 && token_is(token - 1, "_") && !strcmp(token[-2].text, "log");
    return !is_base && (token->kind != TOKEN_SYMBOL || token_is(token, "! ) ⌋ ⌉ |)"));
}

// The number of an equation stands before a formula or after it.
static void check_label(Parser *p, const Token *open) {
    const Token *next = after_label(p, open);
    if (!next)
        return;
    bool goes_on = next->kind == TOKEN_SYMBOL && !token_is(next, "√ \\frac \\binom " OPENERS);
    bool before = next->kind != TOKEN_END &&
                  (!goes_on || (token_is(next, "-") && next->column > next[-1].end + 1));
    if (open == p->first
            ? before
            : ends_factor(p, open - 1) && ends_comparison(next) && !token_is(next, CLOSERS))
        refuse(p, open->column,
               "this could be the number of an equation or a factor; leave it out, or write the "
               "product with '*'");
}

// Without braces, an argument of TeX is one character: \sqrt12 is the root of 1, and then 2.
static void check_tex_arguments(Parser *p, const Token *command) {
    bool root = command->typed == '\\' && strcmp(command->text, "sqrt") == 0;
    const Token *at = command + 1;
    if (root && token_is(at, "["))
        at = skip_token(at);
    for (int left = root                                  ? 1
                    : token_is(command, "\\frac \\binom") ? 2
                                                          : 0;
         left > 0; left--, at = skip_token(at))
        if (at->kind == TOKEN_NUMBER && at->text[1])
            refuse(
                p, at->column,
                "this has two readings, since TeX takes only the first digit; write {%s} in braces",
                at->text);
}

void refuse_ambiguities(Parser *p) {
    if (p->source.stored || p->failed_at)
        return;
    const Token *first = p->first;
    if (first->kind == TOKEN_NUMBER && first->text[strlen(first->text) - 1] == '.' &&
        first[1].spaced && !token_is(first + 1, "* / ^ + " RELATIONS) && first[1].kind != TOKEN_END)
        refuse(p, first->column,
               "this could be the number of an item or a factor; leave it out, or write it without "
               "its point");
    for (const Token *at = first; at->kind != TOKEN_END; at++) {
        check_label(p, at);
        check_call(p, at);
        check_tex_arguments(p, at);
    }
}
