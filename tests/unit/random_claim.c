#include "tests/unit/random_claim.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "tests/unit/support.h"

// In a pattern, '#' stands for a number and '?' for a condition. The wild ones follow the tame.
typedef struct {
    const char *tame[40], *wild[80];
} Patterns;

static const Patterns leaves = {{"a1", "a2", "a3", "a1", "a2", "a3",    "a1", "a2",
                                 "a3", "g",  "g",  "G",  "G",  "genus", "k",  "d",
                                 "0",  "1",  "2",  "3",  "7",  "100",   "2.5"},
                                {"k",
                                 "b",
                                 "bp",
                                 "p",
                                 "b_prev",
                                 "bp_prev",
                                 "p_prev",
                                 "symmetric",
                                 "0.1",
                                 "1e17",
                                 "pi",
                                 "phi",
                                 "1e-160",
                                 "9007199254740993",
                                 "g^5",
                                 "type",
                                 "conductor",
                                 "pf_min",
                                 "L1",
                                 "L2",
                                 "L3",
                                 "r12",
                                 "r13",
                                 "r21",
                                 "r23",
                                 "r31",
                                 "r32",
                                 "catenary",
                                 "delta_min",
                                 "delta_max",
                                 "residue",
                                 "p_frobenius(1)",
                                 "p_genus(1)",
                                 "gap_sum(1)",
                                 "p_frobenius(k)",
                                 "gap_sum(2)",
                                 "p_frobenius(2)",
                                 "p_genus(3)",
                                 "p_frobenius(5)",
                                 "gap_sum(3)",
                                 "gap_sum(6)"}};

static const Patterns numbers = {{"# + #", "# + #", "# - #", "# - #", "# * #", "# * #", "# / 3",
                                  "-#", "#^2", "floor(# / 2)", "ceil(# / 3)", "abs(#)", "min(#, #)",
                                  "max(#, #)"},
                                 {"# / #",
                                  "# / #",
                                  "# % #",
                                  "# % 4",
                                  "#^3",
                                  "#^-1",
                                  "#^(5/8)",
                                  "#^(1/3)",
                                  "#^0",
                                  "#^k",
                                  "#^(1/k)",
                                  "floor(#)",
                                  "ceil(#)",
                                  "gcd(#, #)",
                                  "gcd(g^5, #)",
                                  "fib(# % 90 - 9)",
                                  "sqrt(#)",
                                  "log(#)",
                                  "log(#, 2)",
                                  "log(#, #)",
                                  "lcm(#, #)",
                                  "binomial(#, 3)",
                                  "binomial(# % 50, k)",
                                  "prime(# % 300)",
                                  "(-1)^(# + k)",
                                  "(-1)^floor(# + d)",
                                  "#^(a3 % 40)",
                                  "2^(a1 % 900)",
                                  "#^(k - 2)",
                                  "#^40",
                                  "#^(a2 % 700)",
                                  "fib(a2 % 1500)",
                                  "2^(# + d) % 7",
                                  "#^5 % #",
                                  "(# * # - 3^a1) % a2",
                                  "floor(sqrt(#))",
                                  "ceil(#^(1/3))",
                                  "floor(log(#, 2))",
                                  "ceil(log(#, 3))",
                                  "sqrt(#^2)",
                                  "sqrt(#)^2",
                                  "sqrt(#) * sqrt(#)",
                                  "binomial(#, k - 1)",
                                  "binomial(40, # % 50)",
                                  "lucas(# % 200 - 9)",
                                  "pell(k)",
                                  "lucas_u(3, 2, # % 70 - 2)",
                                  "lucas_v(# % 5, k, 6)",
                                  "factorial(# % 30)",
                                  "inverse(#, #)",
                                  "denumerant(#)",
                                  "g(#, a2, a3)",
                                  "genus(a1, 7, #)",
                                  "if(?, #, #)",
                                  "if(?, #, #)"}};

static const Patterns conditions = {
    {"# < #", "# <= #", "# == #", "# != #", "# > #", "# >= #", "? and ?", "? or ?", "not ?",
     "d == 1", "minimal", "pairwise_coprime", "symmetric"},
    {"? or ?", "? and ?", "a1 > 1", "a1 % 2 == 0", "a3 % 3 != 1", "k > 1", "gcd(g^5, a1) == 1",
     "a2 % 3 > 0 or gcd(#^5, #) == 1", "1 / (k - 1) > 0", "is_prime(#)", "is_prime(# * a3 + 1)",
     "pseudo_symmetric", "almost_symmetric", "sqrt(#) == floor(sqrt(#))"}};

static const Patterns simple_conditions = {{"k > 1", "d == 1", "a2 > 2 * a1", "minimal"}, {NULL}};

typedef struct {
    RandomKind kind;
    LIST(char *) parts; // the numbers so far
} Writer;

static const char *any(const Writer *writer, const Patterns *patterns) {
    long tame = 1, wild = 0;
    while (patterns->tame[tame])
        tame++;
    while (writer->kind == RANDOM_WILD && patterns->wild[wild])
        wild++;
    long index = random() % (tame + wild);
    return index < tame ? patterns->tame[index] : patterns->wild[index - tame];
}

static char *expand(Writer *writer, const char *pattern, int depth);

static const char *number(Writer *writer, int depth) {
    if (writer->parts.count > 0 && random() % 5 == 0)
        return writer->parts.items[(size_t)random() % writer->parts.count];
    bool last = depth <= 0 || random() % 5 == 0;
    char *part = expand(writer, any(writer, last ? &leaves : &numbers), depth - 1);
    APPEND(&writer->parts, part);
    return part;
}

static char *expand(Writer *writer, const char *pattern, int depth) {
    Text text;
    text_open(&text);
    for (; *pattern; pattern++) {
        if (*pattern == '#') {
            fprintf(text.out, "(%s)", number(writer, depth));
        } else if (*pattern == '?') {
            const Patterns *choice = depth <= 0 ? &simple_conditions : &conditions;
            char *condition = expand(writer, any(writer, choice), depth - 1);
            fprintf(text.out, "(%s)", condition);
            free(condition);
        } else {
            putc(*pattern, text.out);
        }
    }
    return text_close(&text);
}

static char *write_out(RandomKind kind, const char *pattern, int depth) {
    for (;;) {
        Writer writer = {.kind = kind};
        char *text = expand(&writer, pattern, depth);
        for (size_t i = 0; i < writer.parts.count; i++)
            free(writer.parts.items[i]);
        free(writer.parts.items);
        if (strlen(text) < CLAIM_LENGTH_LIMIT / 4)
            return text;
        free(text);
    }
}

char *random_statement(RandomKind kind, int depth) {
    static const char *const relations[] = {"<", "<=", ">", ">=", "=="};
    const char *relation = relations[draw(0, LENGTH(relations) - 1)];
    char *pattern = format_text("# %s #%s", relation, random() % 3 ? " when ?" : "");
    char *statement = write_out(kind, pattern, depth);
    free(pattern);
    return statement;
}

char *random_measure(RandomKind kind, int depth) {
    return write_out(kind, draw(0, 1) ? "# when ?" : "#", depth);
}

Claim *random_claim(RandomKind kind, int depth) {
    char *statement = random_statement(kind, depth);
    Error error;
    Claim *claim = claim_parse("random", statement, &error);
    if (!claim) {
        fprintf(stderr, "%s: %s\n", statement, error.message);
        abort();
    }
    free(statement);
    return claim;
}
