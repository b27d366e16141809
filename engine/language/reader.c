#include "engine/language/reader.h"

#include <stdarg.h>
#include <stdlib.h>

#include "engine/language/print.h"

// The parser makes a few nodes that it drops again, such as the statement's own comparison.
enum { SPARE_NODES = 64 };

// A chain or a congruence uses an operand twice, so nesting them could double the plain form's
// length at every level.
enum { WRITTEN_NODE_LIMIT = 20000 };

int refuse(Parser *p, int column, const char *format, ...) {
    if (p->failed_at)
        return NO_NODE;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(p->error->message, sizeof p->error->message, format, arguments);
    va_end(arguments);
    p->error->status = STATUS_USAGE;
    p->failed_at = column;
    return NO_NODE;
}

int refuse_readings(Parser *p, int column, int first, int second) {
    if (p->failed_at)
        return NO_NODE;
    char *one = print_node(p->claim, first), *other = print_node(p->claim, second);
    refuse(p, column, "this has two readings; write either %.300s or %.300s", one, other);
    free(one), free(other);
    return NO_NODE;
}

bool is_tight_comma(const Parser *p, const Token *comma) {
    return token_is(comma, ",") && comma > p->first && comma[-1].kind == TOKEN_NUMBER &&
           comma[1].kind == TOKEN_NUMBER && !comma->spaced && !comma[1].spaced;
}

int refuse_comma(Parser *p, const Token *comma) {
    const char *before = comma[-1].text, *after = comma[1].text;
    bool thousands = strspn(after, DIGITS) == 3;
    return refuse(p, comma->column,
                  "the comma in '%s,%s' could be a %s, but here a comma only separates: write "
                  "%s%s%s for one number, or put a space after the comma for two",
                  before, after, thousands ? "thousands separator" : "decimal mark", before,
                  thousands ? "" : ".", after);
}

int expected(Parser *p, const char *what) {
    const Token *at = p->at;
    if (at->kind == TOKEN_END)
        return refuse(p, at->column, "expected %s, but the statement ends", what);
    if (at->kind == TOKEN_TOO_LONG)
        return refuse(p, at->column, "a number or name is longer than the limit of %zu characters",
                      sizeof at->text - 1);
    if (at->kind == TOKEN_STRANGE)
        return refuse(p, at->column, "'%s' is no part of the claim language%s", at->text,
                      *at->text == '&' ? "; did you mean 'and'?" : "");
    if (is_tight_comma(p, at))
        return refuse_comma(p, at);
    if (starts_modulus(at))
        return refuse(p, at->column, "a modulus belongs after a whole comparison: x = y (mod m)");
    const char *hint = strcmp(at->text, "if") == 0 ? "; did you mean 'when'?"
                       : token_is(at, ",")         ? "; join two parts by 'and' or 'when'"
                       : at->kind == TOKEN_NUMBER  ? "; a product needs '*' before a number"
                       : at->apart                 ? "; join two formulas by 'and' or 'when'"
                                                   : "";
    return refuse(p, at->column, "expected %s, not '%s'%s", what,
                  token_is(at, "|( |)") ? "|" : at->text, hint);
}

bool accept(Parser *p, const char *symbols) {
    bool found = !p->failed_at && token_is(p->at, symbols);
    p->at += found;
    return found;
}

int closed_by(Parser *p, const char *closer, int node) {
    char quoted[16];
    snprintf(quoted, sizeof quoted, "'%s'", strcmp(closer, "|)") == 0 ? "|" : closer);
    return accept(p, closer) ? node : expected(p, quoted);
}

int nested(Parser *p, int (*parse)(Parser *), int column) {
    if (p->failed_at || p->depth >= CLAIM_DEPTH_LIMIT)
        return refuse(p, column, "the nesting is deeper than the limit of %d", CLAIM_DEPTH_LIMIT);
    p->depth++;
    int node = parse(p);
    p->depth--;
    return node;
}

static int refuse_size(Parser *p, int column) {
    return refuse(p, column, "the statement has more than the limit of %d operations",
                  CLAIM_NODE_LIMIT);
}

int add_node(Parser *p, Node node) {
    int index = claim_add_node(p->claim, node);
    bool fits = index < CLAIM_NODE_LIMIT + SPARE_NODES && node.size <= WRITTEN_NODE_LIMIT;
    return fits ? index : refuse_size(p, node.column);
}

bool node_is(const Parser *p, int node, Operation op) {
    return !p->failed_at && p->claim->items[node].op == op;
}

bool is_condition(const Parser *p, int node) {
    return !p->failed_at && p->claim->items[node].condition;
}

int need_condition(Parser *p, int node, int column) {
    return is_condition(p, node)
               ? node
               : refuse(p, column, "this needs a condition, such as d == 1, not a number");
}

int make(Parser *p, Operation op, int column, int a, int b, int c) {
    if (op == NOT || op == AND || op == OR || op == IF)
        need_condition(p, a, column);
    if (op == AND || op == OR)
        need_condition(p, b, column);
    if (p->failed_at)
        return NO_NODE;
    int count = a == NO_NODE ? 0 : b == NO_NODE ? 1 : c == NO_NODE ? 2 : 3;
    return add_node(p, node_new(p->claim, op, column, (int[]){a, b, c}, count));
}

int make_unary(Parser *p, Operation op, int column, int a) {
    return make(p, op, column, a, NO_NODE, NO_NODE);
}

int make_binary(Parser *p, Operation op, int column, int a, int b) {
    return make(p, op, column, a, b, NO_NODE);
}

int make_integer(Parser *p, int column, unsigned long value) {
    Node node = node_new(p->claim, NUMBER, column, NULL, 0);
    mpq_set_ui(node.number, value, 1);
    return add_node(p, node);
}

// Moves a node and all beneath it from `old` to the claim. `places` holds 1 + the new index of each
// node that has moved.
static int move_node(Claim *claim, const Node *old, int *places, int index) {
    if (index == NO_NODE)
        return NO_NODE;
    if (!places[index]) {
        Node node = old[index];
        for (int i = 0; i < MOST_OPERANDS; i++)
            node.operand[i] = move_node(claim, old, places, node.operand[i]);
        APPEND(claim, node);
        places[index] = (int)claim->count;
    }
    return places[index] - 1;
}

void settle_nodes(Parser *p) {
    Claim *claim = p->claim;
    Node *old = claim->items;
    size_t count = claim->count;
    int *places = allocate(count, sizeof *places);
    claim->items = NULL, claim->count = claim->capacity = 0;
    claim->left = move_node(claim, old, places, claim->left);
    claim->right = move_node(claim, old, places, claim->right);
    claim->condition = move_node(claim, old, places, claim->condition);
    for (size_t i = 0; i < count; i++)
        if (!places[i])
            mpq_clear(old[i].number);
    free(old), free(places);
    if (claim->count > CLAIM_NODE_LIMIT)
        refuse_size(p, p->at->column);
}
