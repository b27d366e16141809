#include "engine/language/parser.h"

#include <stdlib.h>

#include "engine/language/print.h"
#include "engine/language/reader.h"

static int parse_not(Parser *p) {
    int column = p->at->column;
    if (accept(p, "not"))
        return make_unary(p, NOT, column, nested(p, parse_not, column));
    return parse_comparison(p);
}

static int parse_and(Parser *p) {
    int left = parse_not(p);
    for (int column = p->at->column; accept(p, "and"); column = p->at->column)
        left = make_binary(p, AND, column, left, parse_not(p));
    return left;
}

static int parse_or(Parser *p) {
    int left = parse_and(p);
    for (int column = p->at->column; accept(p, "or"); column = p->at->column)
        left = make_binary(p, OR, column, left, parse_and(p));
    return left;
}

static int parse_equivalence(Parser *p) {
    int left = parse_or(p), column = p->at->column;
    if (!accept(p, "iff"))
        return left;
    need_condition(p, left, column);
    p->rewritten = true;
    return p->lowered = make_binary(p, EQUAL, column, left, need_condition(p, parse_or(p), column));
}

// Takes an `implies` after a node, if there is one.
static bool accept_implies(Parser *p, int premise) {
    int column = p->at->column;
    if (!accept(p, "implies"))
        return false;
    if (!is_condition(p, premise))
        refuse(p, column, "'implies' needs a condition before it; 'at least' is written >=");
    p->rewritten = true;
    return true;
}

// Inside a condition, A implies B is (not A) or B.
int parse_implication(Parser *p) {
    int left = parse_equivalence(p), column = p->at->column;
    if (!accept_implies(p, left))
        return left;
    int denied = make_unary(p, NOT, column, left);
    return make_binary(p, OR, column, denied, nested(p, parse_implication, column));
}

static void add_condition(Parser *p, int node, int column) {
    int *condition = &p->claim->condition;
    need_condition(p, node, column);
    *condition = *condition == NO_NODE ? node : make_binary(p, AND, column, *condition, node);
}

// Conditions parted by commas must all hold.
static void parse_conditions(Parser *p) {
    for (bool more = true; more;) {
        int column = p->at->column;
        add_condition(p, parse_implication(p), column);
        more = !is_tight_comma(p, p->at) && accept(p, ",");
        p->rewritten |= more;
    }
}

// At the top, A implies B is B when A, so that B keeps its equalities and its ranking.
static void parse_assertion(Parser *p) {
    Claim *claim = p->claim;
    int node, column;
    for (;;) {
        column = p->at->column, p->lowered = NO_NODE;
        node = parse_equivalence(p);
        if (!accept_implies(p, node))
            break;
        add_condition(p, node, column);
    }
    if (!is_condition(p, node)) {
        expected(p, "one of < <= > >= ==");
        return;
    }
    const Node *root = &claim->items[node];
    if (is_comparison(root->op) && root->op != NOT_EQUAL && node != p->lowered) {
        claim->relation = root->op, claim->left = root->operand[0], claim->right = root->operand[1];
        return;
    }
    int one = make_integer(p, column, 1);
    claim->left = make(p, IF, column, node, make_unary(p, NEGATE, column, one), one);
    claim->relation = LESS_EQUAL;
    claim->right = make_integer(p, column, 0);
}

static void parse_form(Parser *p) {
    Claim *claim = p->claim;
    claim->condition = NO_NODE;
    if (claim->form == FORM_STATEMENT) {
        parse_assertion(p);
    } else {
        claim->relation = EQUAL;
        if (claim->form == FORM_CONDITION)
            parse_conditions(p);
        claim->left = claim->form == FORM_CONDITION ? claim->condition : parse_implication(p);
        claim->right = claim->left;
        claim->condition = NO_NODE;
    }
    bool may_have_condition = claim->form == FORM_STATEMENT || claim->form == FORM_MEASURE;
    while (may_have_condition && accept(p, "when"))
        parse_conditions(p);
    if (p->at->kind != TOKEN_END)
        expected(p, may_have_condition && claim->condition == NO_NODE
                        ? "an operator, 'when' or the end"
                        : "an operator or the end");
}

static bool has_name(const Parser *p, const char *name) {
    for (const Token *token = p->first; token->kind != TOKEN_END; token++)
        if (token->kind == TOKEN_NAME && strcmp(token->text, name) == 0)
            return true;
    return false;
}

// a, b and c are the generators in a text that has a or c, unless the user has taken one of them.
Token *begin_text(Parser *p, const char *text) {
    Tokens tokens = statement_tokens(text, p->claim->grammar, &p->own);
    p->first = p->at = tokens.items;
    p->rewritten |= tokens.respelled;
    p->letters = (has_name(p, "a") || has_name(p, "c")) && words_find(&p->own, "a") < 0 &&
                 words_find(&p->own, "b") < 0 && words_find(&p->own, "c") < 0;
    return tokens.items;
}

// Beside the other terms of Algorithm 1, nobody takes b for a generator.
static bool b_may_surprise(const Parser *p) {
    bool other_terms = false;
    for (Operation op = VAR_BP; op <= VAR_P_PREV; op++)
        other_terms |= claim_uses(p->claim, op);
    return p->bare_b && !other_terms;
}

static char *write_notes(const Parser *p) {
    const Claim *claim = p->claim;
    char *notes = NULL;
    if (p->rewritten) {
        char *reading = print_statement(claim, true);
        append_text(&notes, "read as: %s\n", reading);
        free(reading);
    }
    if (p->doubtful_comma) {
        const char *before = p->doubtful_comma[-1].text, *after = p->doubtful_comma[1].text;
        append_text(&notes, "%s,%s was taken for two numbers; for one, write %s%s\n", before, after,
                    before, after);
    }
    if (b_may_surprise(p))
        append_text(&notes, "b was taken for the term b_k of Algorithm 1 in the paper; for the "
                            "second generator write a2, or name all three a, b and c\n");
    if (p->letters && !has_name(p, "a") && !has_name(p, "b"))
        append_text(&notes, "c was taken for the generator a3; for g + 1, write conductor\n");
    for (const Node *node = claim->items; node < claim->items + claim->count; node++)
        if (node->op == PARAMETER && find_name(claim->parameters[node->parameter]))
            append_text(&notes, "%s was taken for the parameter, not for the triple's own %s\n",
                        claim->parameters[node->parameter], claim->parameters[node->parameter]);
    if (notes)
        notes[strlen(notes) - 1] = '\0';
    return notes;
}

bool parameter_name_check(const char *name, Error *error) {
    char *plain = plain_name(name);
    const Name *known = plain ? find_name(plain) : NULL;
    Operation op = known ? known->op : PARAMETER;
    const char *why = !plain ? "a name is a letter and then letters or digits, and no keyword"
                      : (known && is_reserved_function(known)) || strcmp(plain, "F") == 0
                          ? "it is a function"
                      : op == PI || op == PHI ? "it is a constant"
                      : (VAR_A1 <= op && op <= VAR_A3) || op == VAR_SMALL_G || op == VAR_BIG_G
                          ? "claims need it for the triple"
                      : strcasecmp(plain, "e") == 0 ? "2e+1 would be read as 20"
                                                    : NULL;
    free(plain);
    return !why || FAIL(error, STATUS_USAGE, "'%.80s' cannot name a parameter: %s", name, why);
}

// A congruence that is asserted must not come back as an equation, which would have equalities.
static char *written_out(const Claim *claim) {
    int asserted = claim_asserted(claim);
    return print_statement(claim, asserted != NO_NODE && claim->items[asserted].op != EQUAL);
}

bool parse_statement(Claim *claim, Source source, int *column, Error *error) {
    Parser p = {claim, source, .lowered = NO_NODE, .error = error};
    for (int i = 0; i < claim->parameter_count; i++) {
        char *plain = plain_name(claim->parameters[i]);
        if (plain)
            replace_text(&claim->parameters[i], plain);
        APPEND(&p.own, claim->parameters[i]);
    }
    for (size_t i = 0; source.definitions && i < source.definitions->count; i++)
        APPEND(&p.own, source.definitions->items[i].name);
    Token *tokens = begin_text(&p, claim->statement);
    parse_form(&p);
    refuse_ambiguities(&p);
    if (!p.failed_at)
        settle_nodes(&p);
    if (!p.failed_at)
        claim->notes = write_notes(&p);
    if (!p.failed_at && p.uses > 0)
        replace_text(&claim->statement, written_out(claim));
    free(tokens), free(p.own.items);
    *column = p.failed_at;
    return !p.failed_at;
}
