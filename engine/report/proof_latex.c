#include "engine/report/proof_latex.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/memory.h"
#include "engine/language/latex.h"
#include "engine/proof/check.h"
#include "engine/proof/notation.h"
#include "engine/proof/split.h"
#include "engine/prover/polynomial_text.h"

// About four pages.
enum { ARGUMENT_BYTE_LIMIT = 14000 };

typedef struct {
    FILE *out;
    Pool pool;
} Writer;

// A case of the argument, and where its cone came from.
typedef struct {
    const Problem *problem;
    const Path *path;
    const char *label; // such as "2.1"
    bool from_split[FACT_LIMIT];
} Place;

static bool is_too_long(const Writer *w) {
    return ftell(w->out) > ARGUMENT_BYTE_LIMIT;
}

static void put_math(FILE *out, const char *before, Poly p, const char *after) {
    fputs(before, out), put_polynomial_latex(out, p), fputs(after, out);
}

static void put_tuple(FILE *out, const char *before, const Poly *list, int count) {
    for (int i = 0; i < count; i++)
        put_math(out, i == 0 ? before : ",\\allowbreak ", list[i], i + 1 == count ? ")$" : "");
}

static void put_member(FILE *out, const Member *member) {
    if (member->shape[0])
        put_tuple(out, "$(P, Q, s, t, u, v) = (", member->shape, SHAPE_SIZE);
    else
        put_tuple(out, "$(a_1, a_2, a_3) = (", member->generators, 3);
}

static void put_node(FILE *out, const char *before, const Claim *claim, int node) {
    char *text = latex_node(claim_as_read(claim), node);
    fprintf(out, "%s$%s$", before, text);
    free(text);
}

static void put_origin(FILE *out, const Place *at, int fact) {
    int node = fact < at->path->cone.fact_count ? at->path->fact_from[fact] : FROM_START;
    if (fact >= at->path->cone.fact_count || at->from_split[fact])
        fputs("by a split above", out);
    else if (node == FROM_START)
        fputs(at->problem->domain ? "as before" : "as the triple is increasing", out);
    else if (node == FROM_COMPARISON)
        fputs("since the claim fails", out);
    else if (node == FROM_FIBONACCI)
        fputs("by the bounds on $F(k)$", out);
    else
        put_node(out, "by this case's value of ", at->problem->claim, node);
}

static void put_weighted_term(Writer *w, const Cone *cone, const Json *term) {
    const Json *facts = term->items[1];
    Monomial multiplier = 0;
    monomial_from_json(cone, term->items[2], &multiplier);
    if (strcmp(term->items[0]->text, "1") != 0)
        fputs(term->items[0]->text, w->out);
    if (multiplier > 0)
        put_polynomial_latex(
            w->out, poly_term(&w->pool, constant_term(poly_integer(&w->pool, 1)), multiplier));
    for (size_t i = 0; i < facts->count; i++)
        fprintf(w->out, "f_{%d}", (int)facts->items[i]->integer);
    if (term->count == 4)
        put_math(w->out, "(", polynomial_from_json(cone, term->items[3]), ")^2");
}

// Whether the step is weights on one fact alone, whose number it then gives. Otherwise -1.
static int only_fact(const Json *step) {
    const Json *terms = json_find(step, "weights");
    int fact = -1;
    for (size_t i = 0; terms && i < terms->count; i++) {
        const Json *term = terms->items[i], *facts = term->items[1];
        if (term->count == 4 ||
            (facts->count > 0 && (i > 0 || facts->count > 1 || term->items[2]->count > 0)))
            return -1;
        fact = facts->count > 0 ? (int)facts->items[0]->integer : fact;
    }
    return fact;
}

static void put_fact(FILE *out, const char *before, const Place *at, const Cone *cone, int fact) {
    put_math(out, before, cone->facts[fact], " \\ge 0$, ");
    put_origin(out, at, fact);
}

static void put_weights(Writer *w, const Place *at, const Cone *cone, const Json *step) {
    const Json *terms = json_find(step, "weights");
    bool cited[FACT_LIMIT] = {0};
    for (size_t i = 0; i < terms->count; i++)
        for (size_t j = 0; j < terms->items[i]->items[1]->count; j++)
            cited[terms->items[i]->items[1]->items[j]->integer] = true;
    const char *separator = " Here ";
    for (int i = 0; i < cone->fact_count; i++) {
        if (!cited[i])
            continue;
        fprintf(w->out, "%s$f_{%d} = ", separator, i);
        put_fact(w->out, "", at, cone, i);
        separator = ";\nand ";
    }
    for (size_t i = 0; i < terms->count; i++) {
        fputs(i == 0 ? ".\nBut $" : " + ", w->out);
        put_weighted_term(w, cone, terms->items[i]);
    }
    fprintf(w->out, " = %s$, which is impossible.\n", json_member_text(step, "sum"));
}

static void put_split(FILE *out, const Cone *cone, Split split) {
    if (split.kind == SPLIT_RELATION) {
        put_tuple(out, " Take $(x, y, z) = (", split.polynomials, 3);
        fputs(". If $xa_1 + ya_2 + za_3 = 0$, then $(x, y, z)$ is $0$ or lies between two "
              "neighbouring relations of the shape.",
              out);
    } else if (split.kind == SPLIT_DIVISOR) {
        put_math(out, " If $", split.polynomials[0], "$ divides the three generators, it is $1$.");
    } else if (split.kind == SPLIT_CUT) {
        put_math(out, " Split by the sign of $", split.polynomials[0], "$.");
    } else if (split.kind == SPLIT_SOLVE) {
        put_math(out, " Take $", cone->facts[split.number], " \\ge 0$ as the new variable.");
    } else {
        fprintf(out, " Split by the %s of $x_{%d}$.",
                split.kind == SPLIT_RESIDUE ? "residue" : "size", split.variable);
    }
    fputs("\n", out);
}

static void put_branch(FILE *out, const Cone *cone, const Cone *part, Split split, int branch) {
    int variable;
    Poly value = branch_value(cone, split, branch, &variable);
    if (value) {
        put_math(out, " Put $", value, "$ for ");
        fprintf(out, "$x_{%d}$.", variable);
    }
    // The facts of a relation's branch are equations, each as two inequalities.
    int stride = part->fact_count - cone->fact_count > 1 ? 2 : 1;
    for (int i = cone->fact_count; i < part->fact_count; i += stride)
        put_math(out, i == cone->fact_count ? " Let $" : " and $", part->facts[i],
                 stride == 1                 ? " \\ge 0$."
                 : i + 2 == part->fact_count ? " = 0$."
                                             : " = 0$");
}

static void put_reading(Writer *w, const Claim *claim, const Domain *domain, const Json *proof,
                        const char *label);

static void put_step(Writer *w, Place at, const Cone *cone, const Json *step) {
    Split split;
    Cone part;
    if (step->kind == JSON_TEXT) {
        put_tuple(w->out, " The generators $(", cone->member.generators, 3);
        fputs(" have a common factor.\n", w->out);
    } else if (only_fact(step) >= 0) {
        put_fact(w->out, " Here $", &at, cone, only_fact(step));
        fputs(", which is impossible.\n", w->out);
    } else if (json_find(step, "weights")) {
        put_weights(w, &at, cone, step);
    } else if (json_find(step, "search")) {
        fputs(" Now ", w->out), put_member(w->out, &cone->member);
        fprintf(w->out, ". The triples that are left, %d in all, satisfy the claim.\n",
                (int)json_find(step, "search")->integer);
    } else if (json_find(step, "read") && cone_to_read(cone, step, &part)) {
        fputs(" Now ", w->out), put_member(w->out, &part.member);
        fputs(". Number these variables afresh, and evaluate the claim on them.\n", w->out);
        Domain domain = domain_of_cone(&part);
        put_reading(w, at.problem->claim, &domain, json_find(step, "read"), at.label);
    } else if (split_from_json(cone, step, &split)) {
        const Json *branches = json_find(step, "branches");
        if (split.kind == SPLIT_ZERO && only_fact(branches->items[1]) >= 0) {
            put_fact(w->out, " As $", &at, cone, only_fact(branches->items[1]));
            fprintf(w->out, ", we have $x_{%d} = 0$.\n", split.variable);
            part = cone_branch(cone, split, 0);
            put_step(w, at, &part, branches->items[0]);
            return;
        }
        put_split(w->out, cone, split);
        if (split.kind == SPLIT_SOLVE)
            at.from_split[split.number] = true;
        const char *outer = at.label;
        for (int i = 0; i < split_branches(split) && !is_too_long(w); i++) {
            char *label = format_text(split.kind == SPLIT_SOLVE ? "%s" : "%s.%d", outer, i + 1);
            if (split.kind != SPLIT_SOLVE)
                fprintf(w->out, "\n\\emph{Case %s.}", label);
            part = cone_branch(cone, split, i);
            put_branch(w->out, cone, &part, split, i);
            at.label = label;
            put_step(w, at, &part, branches->items[i]);
            free(label);
        }
    }
}

static void put_start(FILE *out, const Place *at, const Model *model) {
    const Path *path = at->path;
    fprintf(out, "\n\\emph{Case %s.} Let ", at->label);
    put_member(out, &path->cone.member);
    const char *names[] = {", $d = ", ", $k = ", ", $F(k) = ", ", $F(k - 1) = "};
    Poly values[] = {model->gcd[0], model->k, model->fib_k, model->fib_below};
    for (size_t i = 0; i < LENGTH(names); i++)
        if (values[i])
            put_math(out, names[i], lowered(path, values[i]), "$");
    for (int x = 0; x < path->cone.variable_count; x++) {
        if (path->variable_from[x] < 0 || path->irrationals >> x & 1)
            continue;
        fprintf(out, ", and let $x_{%d}$", x);
        put_node(out, " be the integer that arises in ", at->problem->claim,
                 path->variable_from[x]);
    }
    fputs(".", out);
}

// The paths on which the claim holds need no words.
static void put_paths(Writer *w, const Problem *problem, Answers answers, const Json *step,
                      const char *outer, int *count) {
    const Json *cases = json_find(step, "cases");
    for (size_t i = 0; cases && i < 2; i++)
        put_paths(w, problem, answers_with(answers, i == 0), cases->items[i], outer, count);
    if (cases || json_is_word(step, "holds") || is_too_long(w))
        return;
    Reading *reading = read_claim(problem, answers, &w->pool);
    char *label = format_text("%s%s%d", outer, *outer ? "." : "", ++*count);
    Place at = {problem, &reading->path, .label = label};
    put_start(w->out, &at, &reading->model);
    put_step(w, at, &reading->path.cone, step);
    free(label), free(reading);
}

static void put_reading(Writer *w, const Claim *claim, const Domain *domain, const Json *proof,
                        const char *label) {
    Problem problem = {claim, .domain = domain};
    proof = enter_proof(&problem, proof);
    int count = 0;
    put_paths(w, &problem, (Answers){0}, proof, label, &count);
    if (count == 0)
        fputs("The formulas alone show that it holds.\n", w->out);
}

char *argument_latex(const Claim *claim, const Json *proof) {
    Text text;
    text_open(&text);
    Writer writer = {text.out, {.work_left = INT64_MAX}};
    put_reading(&writer, claim, NULL, proof, "");
    bool readable = !is_too_long(&writer) && !writer.pool.spent;
    pool_free(&writer.pool);
    char *argument = text_close(&text);
    if (!readable)
        free(argument);
    return readable ? argument : NULL;
}
