#include "engine/language/print.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/base/numbers.h"

Binding binding(Operation op) {
    switch (op) {
    case OR:
        return BINDS_OR;
    case AND:
        return BINDS_AND;
    case NOT:
        return BINDS_NOT;
    case ADD:
    case SUBTRACT:
        return BINDS_SUM;
    case MULTIPLY:
    case DIVIDE:
    case MODULO:
        return BINDS_PRODUCT;
    case NEGATE:
        return BINDS_SIGN;
    case POWER:
        return BINDS_POWER;
    default:
        return is_comparison(op) ? BINDS_COMPARISON : BINDS_ATOM;
    }
}

// A number was typed as a decimal, so it is some digits times a power of ten.
static void put_number(FILE *out, mpq_srcptr number) {
    enum { MOST_ZEROS = 20 };
    mpz_t digits, ten;
    mpz_init(digits), mpz_init_set_ui(ten, 10);
    long places = (long)mpz_sizeinbase(mpq_denref(number), 2);
    mpz_pow_ui(digits, ten, (unsigned long)places);
    mpz_mul(digits, digits, mpq_numref(number));
    mpz_divexact(digits, digits, mpq_denref(number));
    long exponent = mpz_sgn(digits) == 0 ? 0 : (long)mpz_remove(digits, digits, ten) - places;
    char *text = format_numbers("%Zd", digits);
    long length = (long)strlen(text);
    // What is beyond the limit of an exponent is written as zeros, as it must have been typed.
    long written = labs(exponent) <= MOST_ZEROS || (exponent < 0 && -exponent < length)
                       ? 0
                       : greater(-CLAIM_EXPONENT_LIMIT, lesser(exponent, CLAIM_EXPONENT_LIMIT));
    long point = length + exponent - written;
    for (long i = lesser(0, point - 1); i < greater(length, point); i++)
        fprintf(out, "%s%c", i == point ? "." : "", 0 <= i && i < length ? text[i] : '0');
    if (written != 0)
        fprintf(out, "e%ld", written);
    free(text);
    mpz_clears(digits, ten, NULL);
}

static void put_node(FILE *out, const Claim *claim, int index, Binding least);

static void put_atom(FILE *out, const Claim *claim, const Node *node) {
    if (node->op == NUMBER) {
        put_number(out, node->number);
        return;
    }
    fputs(node->op == PARAMETER ? claim->parameters[node->parameter] : operation_name(node->op),
          out);
    for (int i = 0; i < operand_count(node); i++) {
        fputs(i == 0 ? "(" : ", ", out);
        put_node(out, claim, node->operand[i], BINDS_OR);
    }
    fputs(node->operand[0] == NO_NODE ? "" : ")", out);
}

// In brackets if it binds less tightly than `least`.
static void put_node(FILE *out, const Claim *claim, int index, Binding least) {
    const Node *node = &claim->items[index];
    Binding own = binding(node->op);
    fputs(own < least ? "(" : "", out);
    if (own == BINDS_ATOM) {
        put_atom(out, claim, node);
    } else if (own == BINDS_NOT || own == BINDS_SIGN) {
        fputs(own == BINDS_NOT ? "not " : "-", out);
        put_node(out, claim, node->operand[0], own);
    } else if (own == BINDS_POWER) {
        put_node(out, claim, node->operand[0], BINDS_ATOM);
        putc('^', out);
        put_node(out, claim, node->operand[1], BINDS_SIGN);
    } else {
        put_node(out, claim, node->operand[0], own == BINDS_COMPARISON ? BINDS_SUM : own);
        fprintf(out, " %s ", operation_name(node->op));
        put_node(out, claim, node->operand[1], own + 1);
    }
    fputs(own < least ? ")" : "", out);
}

char *print_node(const Claim *claim, int node) {
    Text text;
    text_open(&text);
    put_node(text.out, claim, node, BINDS_OR);
    return text_close(&text);
}

char *print_statement(const Claim *claim, bool for_people) {
    int alone = claim->form != FORM_STATEMENT ? claim->left
                : for_people                  ? claim_asserted(claim)
                                              : NO_NODE;
    Text text;
    text_open(&text);
    if (alone != NO_NODE) {
        put_node(text.out, claim, alone, BINDS_OR);
    } else {
        put_node(text.out, claim, claim->left, BINDS_SUM);
        fprintf(text.out, " %s ", operation_name(claim->relation));
        put_node(text.out, claim, claim->right, BINDS_SUM);
    }
    if (claim->condition != NO_NODE) {
        fputs(" when ", text.out);
        put_node(text.out, claim, claim->condition, BINDS_OR);
    }
    return text_close(&text);
}
