#include "engine/claims/claim.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "engine/claims/exact.h"
#include "engine/claims/expansion.h"
#include "engine/language/names.h"
#include "engine/language/parser.h"
#include "engine/language/print.h"

static bool check_name(const char *name, ClaimForm form, Error *error) {
    size_t length = strlen(name);
    bool plain = length > 0 && length <= CLAIM_NAME_LIMIT && name[0] != '-' && name[0] != '.';
    for (size_t i = 0; plain && i < length; i++)
        plain = isalnum((unsigned char)name[i]) || strchr("_-.", name[i]);
    return plain || FAIL(error, STATUS_USAGE,
                         "'%.80s' cannot name a %s: use 1 to %d letters, digits, '_', '-' or '.'",
                         name, form == FORM_MEASURE ? "measure" : "claim", CLAIM_NAME_LIMIT);
}

static bool is_within(mpq_srcptr number, long low, long high) {
    return mpq_cmp_si(number, low, 1) >= 0 && mpq_cmp_si(number, high, 1) <= 0;
}

// A constant exponent, and a constant operand of a function with an index_limit, have limits.
static bool check_constants(Evaluator *e, const Node *node, Error *error) {
    const Name *row = &name_table[node->op];
    if (node->op == POWER) {
        int limit = e->claim->parameter_count > 0 ? FAMILY_EXPONENT_LIMIT : CLAIM_EXPONENT_LIMIT;
        const Node *exponent = &e->claim->items[node->operand[1]];
        return !exponent->known || is_within(exponent->number, -limit, limit) ||
               FAIL(error, STATUS_USAGE, "the exponent is beyond the limit of %d", limit);
    }
    if (!row->index_limit || !e->claim->items[node->operand[0]].constant)
        return true;
    Real *index = &e->values[node->operand[0]];
    return (real_is_number(index) && real_is_integer(index, e->precision) == 1 &&
            is_within(index->fraction, 0, row->index_limit)) ||
           FAIL(error, STATUS_USAGE, "in %s(%s), %s must be an integer from 0 to the limit of %d",
                row->name, row->operands, row->operands, row->index_limit);
}

// Works out the rational constants once.
static bool fold_constants(Claim *claim, int *column, Error *error) {
    Evaluator evaluator = evaluator_new(claim);
    evaluator_constants(&evaluator);
    for (size_t i = 0; i < claim->count && !*column; i++) {
        Node *node = &claim->items[i];
        node->known = node->constant && evaluator.values[i].kind == RATIONAL;
        if (node->known)
            mpq_set(node->number, evaluator.values[i].fraction);
        if (!check_constants(&evaluator, node, error))
            *column = node->column;
    }
    evaluator_free(&evaluator);
    return !*column;
}

// Shows the statement around the column, with a mark beneath it.
static void point_at(const char *statement, int column, Error *error) {
    enum { CONTEXT = 60 };
    char shown[8 * CONTEXT + 8];
    int first = (int)greater(1, column - CONTEXT), at = 0;
    size_t length = 0;
    for (const char *c = statement; *c && length + 1 < sizeof shown; c++) {
        at += ((unsigned char)*c & 0xc0) != 0x80;
        if (at >= first && at < column + CONTEXT)
            shown[length++] = (char)(iscntrl((unsigned char)*c) ? ' ' : *c);
    }
    Error cause = *error;
    error_set(error, STATUS_USAGE, "%.800s\n    %.*s\n    %*s^", cause.message, (int)length, shown,
              column - first, "");
}

// How a text is to be parsed. With a label, its name is any text, such as "--where".
typedef struct {
    ClaimForm form;
    Parameters parameters;
    bool labelled, format_1;
    Source source;
} Request;

static Claim *parse(Request request, const char *name, const char *statement, Error *error) {
    Parameters parameters = request.parameters;
    const char *kind = request.labelled ? "" : request.form == FORM_MEASURE ? "measure " : "claim ";
    if (!request.labelled && !check_name(name, request.form, error))
        return NULL;
    while (isspace((unsigned char)*statement))
        statement++;
    size_t length = strlen(statement);
    while (length > 0 && isspace((unsigned char)statement[length - 1]))
        length--;
    if (length > CLAIM_LENGTH_LIMIT) {
        error_set(error, STATUS_USAGE, "%s%s is %zu bytes long; the limit is %d", kind, name,
                  length, CLAIM_LENGTH_LIMIT);
        return NULL;
    }
    Claim *claim = allocate(1, sizeof *claim);
    claim->name = copy_text(name);
    claim->statement = copy_prefix(statement, length);
    claim->form = request.form;
    claim->grammar = request.format_1 ? GRAMMAR_FORMAT_1 : GRAMMAR_CURRENT;
    claim->parameters = allocate((size_t)parameters.count, sizeof(char *));
    for (int i = 0; i < parameters.count; i++)
        claim->parameters[claim->parameter_count++] = copy_text(parameters.names[i]);
    int column;
    if (parse_statement(claim, request.source, &column, error) &&
        fold_constants(claim, &column, error)) {
        claim->plain = print_statement(claim, false);
        expand_names(claim, value_parse, claim_free);
        return claim;
    }
    point_at(statement, column, error);
    error_prefix(error, "%s%s, column %d: ", kind, name, column);
    claim_free(claim);
    return NULL;
}

Claim *claim_parse(const char *name, const char *statement, Error *error) {
    return claim_parse_with((Parameters){0}, name, statement, error);
}

Claim *claim_parse_with(Parameters parameters, const char *name, const char *statement,
                        Error *error) {
    return parse((Request){FORM_STATEMENT, .parameters = parameters}, name, statement, error);
}

Claim *measure_parse_with(Parameters parameters, const char *name, const char *text, Error *error) {
    return parse((Request){FORM_MEASURE, .parameters = parameters}, name, text, error);
}

Claim *value_parse(Parameters parameters, const char *label, const char *text, Error *error) {
    return parse((Request){FORM_VALUE, parameters, .labelled = true}, label, text, error);
}

Claim *expression_parse(Parameters parameters, const char *label, const char *text, Error *error) {
    return parse((Request){FORM_EXPRESSION, parameters, .labelled = true}, label, text, error);
}

Claim *condition_parse(Parameters parameters, const char *label, const char *text, Error *error) {
    return parse((Request){FORM_CONDITION, parameters, .labelled = true}, label, text, error);
}

Claim *claim_parse_as(int grammar, const char *name, const char *statement, Error *error) {
    Request request = {FORM_STATEMENT, .format_1 = grammar == GRAMMAR_FORMAT_1,
                       .source.stored = true};
    if (grammar == GRAMMAR_FORMAT_1 || grammar == GRAMMAR_CURRENT)
        return parse(request, name, statement, error);
    error_set(error, STATUS_USAGE, "claim %.80s is in grammar %d, which this version cannot read",
              name, grammar);
    return NULL;
}

Claim *measure_parse(const char *name, const char *text, Error *error) {
    return parse((Request){FORM_MEASURE, .source.stored = true}, name, text, error);
}

char *claim_write_out(const Definitions *definitions, Parameters parameters, bool statement,
                      const char *label, const char *text, Error *error) {
    Request request = {statement ? FORM_STATEMENT : FORM_MEASURE, parameters, .labelled = true,
                       .source.definitions = definitions};
    Claim *claim = parse(request, label, text, error);
    if (!claim)
        return NULL;
    char *written = copy_text(claim->statement);
    claim_free(claim);
    if (strlen(written) <= CLAIM_LENGTH_LIMIT)
        return written;
    error_set(error, STATUS_USAGE,
              "%s grows to %zu bytes with the definitions written out; the limit is %d", label,
              strlen(written), CLAIM_LENGTH_LIMIT);
    free(written);
    return NULL;
}

void claim_free(Claim *claim) {
    if (!claim)
        return;
    if (claim->expanded)
        claim_free_nodes(claim->expanded);
    free(claim->expanded);
    claim_free_nodes(claim);
    for (int i = 0; i < claim->parameter_count; i++)
        free(claim->parameters[i]);
    free(claim->parameters);
    free(claim->plain);
    free(claim->notes);
    free(claim->name);
    free(claim->statement);
    free(claim);
}

const char *claim_name(const Claim *claim) {
    return claim->name;
}

const char *claim_statement(const Claim *claim) {
    return claim->statement;
}

const char *claim_plain(const Claim *claim) {
    return claim->plain;
}

const char *claim_notes(const Claim *claim) {
    return claim->notes;
}

// The parser leaves the nodes in an order that depends on the tree alone.
bool claim_same(const Claim *a, const Claim *b) {
    bool same = a->form == b->form && a->count == b->count && a->relation == b->relation &&
                a->left == b->left && a->right == b->right && a->condition == b->condition;
    for (size_t i = 0; same && i < a->count; i++)
        same = node_same(&a->items[i], &b->items[i]);
    return same;
}

Verdict claim_judge(const Claim *claim, Triple triple) {
    Evaluator evaluator = evaluator_new(claim);
    Verdict verdict = evaluator_judge(&evaluator, triple);
    evaluator_free(&evaluator);
    return verdict;
}

Sides claim_sides(const Claim *claim, Triple triple) {
    Evaluator evaluator = evaluator_new(claim);
    Sides sides = evaluator_sides(&evaluator, evaluator_judge(&evaluator, triple));
    evaluator_free(&evaluator);
    return sides;
}
