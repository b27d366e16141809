#include "engine/language/latex.h"

#include <ctype.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/base/text.h"
#include "engine/language/print.h"

// How an operation is written, with #1, #2 and #3 for its operands.
typedef struct {
    const char *text;
    Binding least[MOST_OPERANDS]; // an operand that binds less tightly gets brackets
} Pattern;

// clang-format off
static const Pattern patterns[PARAMETER + 1] = {
    [LESS] = {"#1 < #2", {BINDS_SUM, BINDS_SUM}},
    [LESS_EQUAL] = {"#1 \\le #2", {BINDS_SUM, BINDS_SUM}},
    [GREATER] = {"#1 > #2", {BINDS_SUM, BINDS_SUM}},
    [GREATER_EQUAL] = {"#1 \\ge #2", {BINDS_SUM, BINDS_SUM}},
    [EQUAL] = {"#1 = #2", {BINDS_SUM, BINDS_SUM}},
    [NOT_EQUAL] = {"#1 \\ne #2", {BINDS_SUM, BINDS_SUM}},
    [NOT] = {"\\lnot #1", {BINDS_POWER}},
    [AND] = {"#1 \\text{ and } #2", {BINDS_AND, BINDS_NOT}},
    [OR] = {"#1 \\text{ or } #2", {BINDS_OR, BINDS_NOT}},
    [ADD] = {"#1 + #2", {BINDS_SUM, BINDS_PRODUCT}},
    [SUBTRACT] = {"#1 - #2", {BINDS_SUM, BINDS_PRODUCT}},
    [MODULO] = {"#1 \\bmod #2", {BINDS_POWER, BINDS_POWER}},
    [POWER] = {"#1^{#2}", {BINDS_ATOM}}, [NEGATE] = {"-#1", {BINDS_POWER}},
    [IF].text = "\\left(\\begin{cases} #2 & \\text{if } #1 \\\\ #3 & \\text{otherwise} "
                "\\end{cases}\\right)",
    [FLOOR].text = "\\left\\lfloor #1 \\right\\rfloor", [ABS].text = "\\left| #1 \\right|",
    [CEIL].text = "\\left\\lceil #1 \\right\\rceil", [DIVIDE].text = "\\frac{#1}{#2}",
    [MIN].text = "\\min(#1, #2)", [MAX].text = "\\max(#1, #2)", [GCD].text = "\\gcd(#1, #2)",
    [BINOMIAL].text = "\\binom{#1}{#2}", [SQRT].text = "\\sqrt{#1}", [LOG].text = "\\log(#1)",
    [FIB].text = "F_{#1}", [PI].text = "\\pi", [PHI].text = "\\varphi", [VAR_B].text = "b_k",
    [VAR_BP].text = "b'_k", [VAR_P].text = "p_k", [VAR_B_PREV].text = "b_{k-1}",
    [VAR_BP_PREV].text = "b'_{k-1}", [VAR_P_PREV].text = "p_{k-1}",
};
// clang-format on

void put_latex_text(FILE *out, const char *text) {
    for (; *text; text++)
        if (strchr("#$%&_{}", *text))
            fprintf(out, "\\%c", *text);
        else if (strchr("\\^~<>|\"`", *text))
            fprintf(out, "\\texttt{\\symbol{%d}}", *text);
        else
            putc(iscntrl((unsigned char)*text) ? ' ' : *text, out);
}

// A fraction needs no brackets in a product, and a remainder needs them even in a sum.
static char *operand_text(const Claim *claim, int index, Binding least) {
    Operation op = claim->items[index].op;
    Binding own = op == DIVIDE ? BINDS_POWER : op == MODULO ? BINDS_COMPARISON : binding(op);
    char *text = latex_node(claim, index);
    bool scientific = op == NUMBER && strchr(text, '^');
    bool tall = strstr(text, "\\frac") || strstr(text, "\\binom");
    if ((scientific ? BINDS_PRODUCT : own) < least)
        replace_text(&text, format_text(tall ? "\\left(%s\\right)" : "(%s)", text));
    return text;
}

static void put_pattern(FILE *out, const Claim *claim, Pattern pattern, const int *operands) {
    for (const char *c = pattern.text; *c; c++)
        if (*c == '#') {
            int which = *++c - '1';
            char *text = operand_text(claim, operands[which], pattern.least[which]);
            fputs(text, out);
            free(text);
        } else {
            putc(*c, out);
        }
}

// Factors stand side by side, unless that could be read as one number, a mixed number or a call.
static void put_product(FILE *out, const Claim *claim, const Node *node) {
    char *left = operand_text(claim, node->operand[0], BINDS_PRODUCT);
    char *right = operand_text(claim, node->operand[1], BINDS_POWER);
    const Node *first = &claim->items[node->operand[0]], *last = first;
    while (last->op == MULTIPLY || last->op == NEGATE)
        last = &claim->items[last->operand[last->op == MULTIPLY]];
    bool named = last->operand[0] == NO_NODE && last->op != NUMBER && last->op != PARAMETER;
    bool opens = *right == '(' || starts_with(right, "\\left(");
    bool dot = isdigit((unsigned char)*right) || starts_with(right, "\\frac") || (named && opens) ||
               first->condition || claim->items[node->operand[1]].condition;
    fprintf(out, "%s%s%s", left, dot ? " \\cdot " : " ", right);
    free(left), free(right);
}

// x % m == r is a congruence if r and m are numbers with r < m.
static bool put_congruence(FILE *out, const Claim *claim, const Node *node) {
    if (node->op != EQUAL && node->op != NOT_EQUAL)
        return false;
    const Node *left = &claim->items[node->operand[0]], *right = &claim->items[node->operand[1]];
    const Node *modulus = left->op == MODULO ? &claim->items[left->operand[1]] : NULL;
    if (!modulus || modulus->op != NUMBER || right->op != NUMBER ||
        mpq_cmp(right->number, modulus->number) >= 0)
        return false;
    Pattern pattern = {node->op == EQUAL ? "#1 \\equiv #2 \\pmod{#3}"
                                         : "#1 \\not\\equiv #2 \\pmod{#3}",
                       {BINDS_SUM}};
    put_pattern(out, claim, pattern, (int[]){left->operand[0], node->operand[1], left->operand[1]});
    return true;
}

// A letter stays in italics, with its digits lowered. A word is upright.
static void put_name(FILE *out, const char *name, bool function) {
    if (!name[1 + strspn(name + 1, DIGITS)]) {
        fprintf(out, name[1] ? "%c_{%s}" : "%c%s", *name, name + 1);
        return;
    }
    fputs(function ? "\\operatorname{" : "\\mathrm{", out);
    put_latex_text(out, name);
    putc('}', out);
}

static void put_atom(FILE *out, const Claim *claim, int index) {
    const Node *node = &claim->items[index];
    char *plain = print_node(claim, index), *exponent = strchr(plain, 'e');
    plain[strcspn(plain, "(")] = '\0';
    if (node->op != NUMBER)
        put_name(out, plain, node->operand[0] != NO_NODE);
    else if (exponent)
        fprintf(out, "%.*s \\cdot 10^{%s}", (int)(exponent - plain), plain, exponent + 1);
    else
        fputs(plain, out);
    free(plain);
    for (int i = 0; i < operand_count(node); i++)
        put_pattern(out, claim, (Pattern){.text = i == 0 ? "(#1" : ", #1"}, node->operand + i);
    fputs(node->operand[0] == NO_NODE ? "" : ")", out);
}

char *latex_node(const Claim *claim, int index) {
    const Node *node = &claim->items[index];
    Pattern pattern = patterns[node->op];
    // In "x and y or z", readers should not have to know which binds tighter.
    if (node->op == OR && claim->items[node->operand[0]].op == AND)
        pattern.least[0] = BINDS_NOT;
    Text text;
    text_open(&text);
    if (node->op == MULTIPLY)
        put_product(text.out, claim, node);
    else if (!pattern.text)
        put_atom(text.out, claim, index);
    else if (!put_congruence(text.out, claim, node))
        put_pattern(text.out, claim, pattern, node->operand);
    return text_close(&text);
}

char *latex_statement(const Claim *claim) {
    int alone = claim->form != FORM_STATEMENT ? claim->left : claim_asserted(claim);
    Text text;
    text_open(&text);
    if (alone != NO_NODE)
        put_pattern(text.out, claim, (Pattern){.text = "#1"}, &alone);
    else
        put_pattern(text.out, claim, patterns[claim->relation], (int[]){claim->left, claim->right});
    if (claim->condition != NO_NODE)
        put_pattern(text.out, claim, (Pattern){.text = " \\quad\\text{when } #1"},
                    &claim->condition);
    return text_close(&text);
}
