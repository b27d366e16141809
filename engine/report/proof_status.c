#include "engine/report/proof_status.h"

#include <inttypes.h>
#include <stdlib.h>

#include "engine/base/escape.h"
#include "engine/base/numbers.h"
#include "engine/claims/builtin.h"
#include "engine/language/latex.h"
#include "engine/language/names.h"
#include "engine/proof/plain.h"
#include "engine/report/proof_latex.h"
#include "engine/report/status.h"

enum { FAMILIES_SHOWN = 4 };

static const char *const verdicts[] = {"proved", "false", "open"};

// The built-in facts that a proof has only by name, or by a step of that name.
static const struct {
    const char *name, *says; // the second also suits LaTeX
} named_facts[] = {
    {"relation", "every relation of the generators is a sum of those of the shape"},
    {"divisor", "only 1 divides all three generators"},
    {"divisors", "a gcd divides its operands, and Euclid's algorithm keeps it"},
    {"growth", "the shape grows with the passes at least as the Fibonacci numbers do"},
    {"phi by Fibonacci", "quotients of Fibonacci numbers close in on the golden ratio"},
    {"logarithms", "a sum of logarithms is the logarithm of a product"},
};

static bool has_word(const Json *value, const char *word) {
    bool found = json_is_word(value, word);
    // Weights are most of a proof, and have no words.
    for (size_t i = 0; !found && !json_find(value, "weights") && i < value->count; i++)
        found = has_word(value->items[i], word);
    return found;
}

static int64_t searched_in(const Json *value) {
    int64_t triples = json_find(value, "search") ? json_find(value, "search")->integer : 0;
    for (size_t i = 0; !json_find(value, "weights") && i < value->count; i++)
        triples += searched_in(value->items[i]);
    return triples;
}

static void put_claim_option(FILE *out, const Claim *claim) {
    char *word = copy_text(claim_name(claim));
    if (!find_builtin(claim_name(claim), claim_statement(claim)))
        append_text(&word, ": %s", claim_statement(claim));
    print_shell(out, " --claim %s", word);
    free(word);
}

// To a round bound well above what has been searched.
static char *hunt_command(const Claim *claim, const Outcome *outcome) {
    int64_t bound = 1000;
    while (bound < 10 * outcome->witnesses.cleared_upto)
        bound *= 10;
    Text text;
    text_open(&text);
    fputs("frobscan hunt", text.out);
    put_claim_option(text.out, claim);
    fprintf(text.out, " --max %" PRId64, lesser(bound, HUNT_LIMIT));
    return text_close(&text);
}

// Up to this a3 the claim is known to hold. A triple without a verdict may be a counterexample.
static int64_t holds_upto(const Witnesses *found) {
    const Witness *undecided = &found->undecided;
    bool earlier =
        undecided->found && mpz_cmp_si(undecided->solution.a[2], found->cleared_upto) <= 0;
    return earlier ? mpz_get_si(undecided->solution.a[2]) - 1 : found->cleared_upto;
}

// The words for `family`, with ranges that give it some thousands of members.
static void put_family_words(FILE *out, const OpenFamily *family) {
    static const int highs[] = {0, 1000, 50, 15, 7};
    fprintf(out, "'%s'", family->text);
    for (int i = 0; i < family->parameters; i++)
        fprintf(out, " --for %c=0:%d", FAMILY_LETTERS[i],
                family->parameters < (int)LENGTH(highs) ? highs[family->parameters] : 3);
}

static void print_families(FILE *out, const Claim *claim, const OpenFamilies *open) {
    if (open->count > 0)
        fprintf(out, "  What is open lies in %zu famil%s%s:\n", open->count + open->dropped,
                open->count + open->dropped == 1 ? "y" : "ies",
                open->count > FAMILIES_SHOWN ? " (--json lists more). The simplest are"
                : open->dropped > 0 ? ". Of these, members were seen to meet the condition in"
                                    : "");
    for (size_t i = 0; i < open->count && i < FAMILIES_SHOWN; i++) {
        fputs("    ", out);
        put_family_words(out, &open->items[i]);
        fputs("\n", out);
    }
    if (open->count > 0 && open->items[0].parameters > 0) {
        fputs("  To try the first: frobscan family ", out);
        put_family_words(out, &open->items[0]);
        put_claim_option(out, claim);
        fputs("\n", out);
    }
}

static void print_open(FILE *out, const Claim *claim, const Outcome *outcome) {
    fprintf(out, "  Reason: %s.\n", outcome->reason);
    print_families(out, claim, &outcome->open);
    if (holds_upto(&outcome->witnesses) > 2)
        fprintf(out, "  It has no counterexample with a3 <= %" PRId64 ".\n",
                holds_upto(&outcome->witnesses));
    char *command = hunt_command(claim, outcome);
    fprintf(out, "  To search: %s\n", command);
    free(command);
}

// `math` is "$" in LaTeX.
static void put_example(FILE *out, const char *indent, const char *math, const Outcome *outcome) {
    const mpz_t *a = outcome->example;
    if (outcome->condition == CONDITION_MET)
        gmp_fprintf(out, "%sThe condition is met, for instance by %s(%Zd, %Zd, %Zd)%s.\n", indent,
                    math, a[0], a[1], a[2], math);
    else if (outcome->condition == CONDITION_NEVER_MET)
        fprintf(out, "%sNo triple meets the condition, so the claim says nothing.\n", indent);
    else if (outcome->condition == CONDITION_UNKNOWN)
        fprintf(out, "%sNo triple is known that meets the condition.\n", indent);
}

static void put_facts(FILE *out, bool latex, const Claim *claim, const Json *proof) {
    const char *indent = latex ? "" : "  ";
    for (const Name *row = name_table; row < name_table + name_count; row++)
        if (row->formula && claim_uses(claim, row->op))
            fprintf(out, "%sIt reads %s%s%s as its formula in other names.\n", indent,
                    latex ? "\\verb|" : "", row->name, latex ? "|" : "");
    for (size_t i = 0; i < LENGTH(named_facts); i++)
        if (has_word(proof, named_facts[i].name))
            fprintf(out, "%sIt uses that %s (%s).\n", indent, named_facts[i].says,
                    named_facts[i].name);
    int64_t triples = searched_in(proof);
    if (triples > 0)
        fprintf(out, "%sIt checks %" PRId64 " triple%s one by one.\n", indent, triples,
                triples == 1 ? "" : "s");
}

char *outcome_summary(const Outcome *outcome) {
    const mpz_t *a = outcome->witnesses.violated.solution.a;
    return outcome->kind == OUTCOME_FALSE
               ? format_numbers("false at (%Zd, %Zd, %Zd)", a[0], a[1], a[2])
               : copy_text(verdicts[outcome->kind]);
}

static const char *rank_of(const Witness *witness) {
    return witness->smallest ? "the smallest counterexample"
                             : "perhaps not the smallest counterexample";
}

void print_outcome(FILE *out, const Claim *claim, const Outcome *outcome) {
    const Witness *witness = &outcome->witnesses.violated;
    char *summary = outcome_summary(outcome);
    fprintf(out, "%s: %s", claim_name(claim), summary);
    free(summary);
    if (outcome->kind == OUTCOME_PROVED && outcome->cones == 0)
        fputs(" for all triples, by the formulas alone", out);
    else if (outcome->kind == OUTCOME_PROVED)
        fprintf(out, " for all triples, in %d cone%s", outcome->cones,
                outcome->cones == 1 ? "" : "s");
    if (outcome->kind == OUTCOME_FALSE)
        fprintf(out, ", %s", rank_of(witness));
    fprintf(out, "\n  %s\n", claim_statement(claim));
    print_notes(out, claim);
    if (outcome->kind == OUTCOME_PROVED)
        put_facts(out, false, claim, outcome->proof);
    put_example(out, "  ", "", outcome);
    if (outcome->kind == OUTCOME_FALSE)
        gmp_fprintf(out, "  There g = %Zd, and %s.\n", witness->solution.g, witness->sides.text);
    if (outcome->kind == OUTCOME_OPEN)
        print_open(out, claim, outcome);
}

// The proof is of the plain text, whose parts may be numbered in another way than the claim's.
static void put_proof_latex(FILE *out, const Claim *claim, const Outcome *outcome) {
    fputs("\\begin{proof}\nEvery triple has a shape: integers $Q, s, u \\ge 1$ and "
          "$P, t, v \\ge 0$ with\n"
          "\\[ a_1 = P(s + t) + Qs, \\quad a_2 = Pu + Q(u + v), \\quad a_3 = sv + t(u + v). \\]\n"
          "With $C = (P + Q)(s + t)(u + v)$, it gives $G = g + a_1 + a_2 + a_3 = C + \\max(Qsv, "
          "Ptu)$,\nand twice the genus is $C + Qsv + Ptu - a_1 - a_2 - a_3 + 1$.\n",
          out);
    put_facts(out, true, claim, outcome->proof);
    Error ignored;
    Claim *stated = plain_statement((Parameters){0}, "claim", outcome->statement, &ignored);
    char *argument = stated ? argument_latex(stated, outcome->proof) : NULL;
    if (argument && outcome->cones > 0)
        fputs(
            "Suppose that the claim fails at a triple. Put the shape into it, and take a case for\n"
            "each sign that it depends on. It can fail only in the following cases, and each of\n"
            "them is impossible. Every $x_i$ is an integer from $0$.\n",
            out);
    if (argument)
        fputs(argument, out);
    else
        fprintf(out,
                "The rest is a calculation in %d cases, which \\texttt{frobscan prove "
                "-{}-certificate} writes out\nand \\texttt{frobscan verify} checks.\n",
                outcome->cones);
    fputs("\\end{proof}\n", out);
    free(argument);
    claim_free(stated);
}

void print_outcome_latex(FILE *out, const Claim *claim, const Outcome *outcome) {
    bool proved = outcome->kind == OUTCOME_PROVED;
    const Witness *witness = &outcome->witnesses.violated;
    const mpz_t *a = witness->solution.a;
    fputs(proved ? "\\begin{theorem}[{" : "\\noindent\\textbf{", out);
    put_latex_text(out, claim_name(claim));
    fputs(proved                           ? "}]\nFor"
          : outcome->kind == OUTCOME_FALSE ? ".} It is false that for"
                                           : ".} It is open whether for",
          out);
    char *statement = latex_statement(claim);
    fprintf(out, " all positive integers $a_1 < a_2 < a_3$ with no common factor,\n\\[ %s. \\]\n%s",
            statement, proved ? "\\end{theorem}\n" : "");
    free(statement);
    put_example(out, "", "$", outcome);
    if (proved)
        put_proof_latex(out, claim, outcome);
    else if (outcome->kind == OUTCOME_FALSE)
        gmp_fprintf(out, "It fails at $(%Zd, %Zd, %Zd)$, %s, where $g = %Zd$.\n", a[0], a[1], a[2],
                    rank_of(witness), witness->solution.g);
    else if (holds_upto(&outcome->witnesses) > 2)
        fprintf(out, "It has no counterexample with $a_3 \\le %" PRId64 "$.\n",
                holds_upto(&outcome->witnesses));
}

// `g` may be NULL, and the object is null if `a` is.
static void put_triple(JsonWriter *json, const char *key, const mpz_t *a, mpz_srcptr g) {
    if (!a) {
        json_put_null(json, key);
        return;
    }
    json_open_object(json, key);
    json_put_big(json, "a1", a[0]), json_put_big(json, "a2", a[1]), json_put_big(json, "a3", a[2]);
    if (g)
        json_put_big(json, "g", g);
    json_close(json);
}

static void put_witness(JsonWriter *json, const char *key, const Witness *witness) {
    put_triple(json, key, witness->found ? witness->solution.a : NULL, witness->solution.g);
}

// As one text each, and again in the form that `family` and `formula` take.
static void put_families(JsonWriter *json, const OpenFamilies *open) {
    json_open_array(json, "families");
    for (const OpenFamily *family = open->items; family < open->items + open->count; family++) {
        char *text = format_text("(%s)", family->text);
        for (int i = 0; i < family->parameters; i++)
            append_text(&text, "%s%c%s", i == 0 ? " for " : ", ", FAMILY_LETTERS[i],
                        i + 1 == family->parameters ? " >= 0" : "");
        json_put_text(json, NULL, text);
        free(text);
    }
    json_close(json);
    json_open_array(json, "open_families");
    for (const OpenFamily *family = open->items; family < open->items + open->count; family++) {
        json_open_object(json, NULL);
        json_put_text(json, "family", family->text);
        json_open_array(json, "for");
        for (int i = 0; i < family->parameters; i++)
            json_put_text(json, NULL, (char[]){FAMILY_LETTERS[i], '=', '0', ':', 0});
        json_close(json), json_close(json);
    }
    json_close(json);
    json_put_integer(json, "unlisted_families", (int64_t)open->dropped);
}

void put_outcome_json(JsonWriter *json, const Claim *claim, const Outcome *outcome) {
    json_open_object(json, NULL);
    json_put_text(json, "claim", claim_name(claim));
    json_put_text(json, "statement", claim_statement(claim));
    json_put_text(json, "verdict", verdicts[outcome->kind]);
    put_witness(json, "counterexample", &outcome->witnesses.violated);
    if (outcome->condition != CONDITION_NOT_ASKED)
        put_triple(json, "example", outcome->condition == CONDITION_MET ? outcome->example : NULL,
                   NULL);
    if (outcome->kind == OUTCOME_PROVED) {
        json_put_integer(json, "cones", outcome->cones);
        json_put_integer(json, "searched", searched_in(outcome->proof));
        json_open_array(json, "uses");
        for (size_t i = 0; i < LENGTH(named_facts); i++)
            if (has_word(outcome->proof, named_facts[i].name))
                json_put_text(json, NULL, named_facts[i].name);
        json_close(json);
    } else if (outcome->kind == OUTCOME_FALSE) {
        json_put_truth(json, "smallest", outcome->witnesses.violated.smallest);
    } else {
        json_put_text(json, "reason", outcome->reason);
        put_witness(json, "undecided", &outcome->witnesses.undecided);
        json_put_integer(json, "cleared_upto", holds_upto(&outcome->witnesses));
        put_families(json, &outcome->open);
        char *command = hunt_command(claim, outcome);
        json_put_text(json, "hunt", command);
        free(command);
    }
    json_close(json);
}
