#include "engine/claims/claim.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/claims/exact.h"

static bool check_name(const char *name, Error *error) {
    size_t length = strlen(name);
    bool plain = length > 0 && length <= CLAIM_NAME_LIMIT && name[0] != '-' && name[0] != '.';
    for (size_t i = 0; plain && i < length; i++)
        plain = isalnum((unsigned char)name[i]) || strchr("_-.", name[i]);
    return plain ||
           FAIL(error, STATUS_USAGE,
                "'%.80s' cannot name a claim: use 1 to %d letters, digits, '_', '-' or '.'", name,
                CLAIM_NAME_LIMIT);
}

// Works out the rational constants once, and holds constant exponents to their limit.
static bool fold_constants(Claim *claim, int *column, Error *error) {
    Evaluator evaluator = evaluator_new(claim);
    evaluator_judge(&evaluator, (Triple){1, 2, 3});
    for (size_t i = 0; i < claim->count && !*column; i++) {
        Node *node = &claim->items[i];
        node->known = node->constant && evaluator.values[i].kind == RATIONAL;
        if (node->known)
            mpq_set(node->number, evaluator.values[i].fraction);
        const Node *exponent = node->op == POWER ? &claim->items[node->operand[1]] : NULL;
        if (exponent && exponent->known &&
            (mpq_cmp_si(exponent->number, CLAIM_EXPONENT_LIMIT, 1) > 0 ||
             mpq_cmp_si(exponent->number, -CLAIM_EXPONENT_LIMIT, 1) < 0))
            *column = node->column;
    }
    evaluator_free(&evaluator);
    return !*column || FAIL(error, STATUS_USAGE, "the exponent is beyond the limit of %d",
                            CLAIM_EXPONENT_LIMIT);
}

// Shows the statement around the column, with a mark beneath it.
static void point_at(const Claim *claim, int column, Error *error) {
    enum { CONTEXT = 60 };
    char shown[8 * CONTEXT + 8];
    int first = (int)greater(1, column - CONTEXT), at = 0;
    size_t length = 0;
    for (const char *c = claim->statement; *c && length + 1 < sizeof shown; c++) {
        at += ((unsigned char)*c & 0xc0) != 0x80;
        if (at >= first && at < column + CONTEXT)
            shown[length++] = (char)(iscntrl((unsigned char)*c) ? ' ' : *c);
    }
    Error cause = *error;
    error_set(error, STATUS_USAGE, "claim %s, column %d: %.400s\n    %.*s\n    %*s^", claim->name,
              column, cause.message, (int)length, shown, column - first, "");
}

Claim *claim_parse(const char *name, const char *statement, Error *error) {
    if (!check_name(name, error))
        return NULL;
    while (isspace((unsigned char)*statement))
        statement++;
    size_t length = strlen(statement);
    while (length > 0 && isspace((unsigned char)statement[length - 1]))
        length--;
    if (length > CLAIM_LENGTH_LIMIT) {
        error_set(error, STATUS_USAGE, "claim %s is %zu bytes long; the limit is %d", name, length,
                  CLAIM_LENGTH_LIMIT);
        return NULL;
    }
    Claim *claim = allocate(1, sizeof *claim);
    claim->name = format_text("%s", name);
    claim->statement = format_text("%.*s", (int)length, statement);
    int column;
    if (parse_statement(claim, &column, error) && fold_constants(claim, &column, error))
        return claim;
    point_at(claim, column, error);
    claim_free(claim);
    return NULL;
}

void claim_free(Claim *claim) {
    if (!claim)
        return;
    for (size_t i = 0; i < claim->count; i++)
        mpq_clear(claim->items[i].number);
    free(claim->items);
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

bool claim_same(const Claim *a, const Claim *b) {
    bool same = a->count == b->count && a->relation == b->relation && a->left == b->left &&
                a->right == b->right && a->condition == b->condition;
    for (size_t i = 0; same && i < a->count; i++) {
        const Node *x = &a->items[i], *y = &b->items[i];
        same = x->op == y->op && memcmp(x->operand, y->operand, sizeof x->operand) == 0 &&
               mpq_equal(x->number, y->number);
    }
    return same;
}

Verdict claim_judge(const Claim *claim, Triple triple) {
    Evaluator evaluator = evaluator_new(claim);
    Verdict verdict = evaluator_judge(&evaluator, triple);
    evaluator_free(&evaluator);
    return verdict;
}

static void describe(Evaluator *evaluator, int node, char *text, size_t size) {
    Real *value = &evaluator->values[node];
    Operation op = evaluator->claim->items[node].op;
    size_t used = is_variable(op) ? (size_t)snprintf(text, size, "%s = ", operation_name(op)) : 0;
    text += used, size -= used;
    if (!real_is_number(value)) {
        snprintf(text, size, "%s%s", value->kind == UNSURE ? "undecided" : "undefined: ",
                 value->kind == UNSURE ? "" : value->why_undefined);
    } else if (value->kind != RATIONAL || gmp_snprintf(text, size, "%Qd", value->fraction) > 40) {
        real_enclose(value, 128);
        mpfr_snprintf(text, size, "about %.12Rg", &value->box->right);
    } else if (strchr(text, '/')) {
        gmp_snprintf(text, size, "%Qd (%.10g)", value->fraction, mpq_get_d(value->fraction));
    }
}

Sides claim_sides(const Claim *claim, Triple triple) {
    Evaluator evaluator = evaluator_new(claim);
    Sides sides = {.verdict = evaluator_judge(&evaluator, triple),
                   .relation = operation_name(claim->relation)};
    describe(&evaluator, claim->left, sides.left, sizeof sides.left);
    describe(&evaluator, claim->right, sides.right, sizeof sides.right);
    if (claim->condition != NO_NODE && !real_is_number(&evaluator.values[claim->condition]))
        describe(&evaluator, claim->condition, sides.condition, sizeof sides.condition);
    evaluator_free(&evaluator);
    return sides;
}
