#include "engine/report/solution.h"

#include "engine/claims/big_builtin.h"

typedef struct {
    FILE *out;
    const SolutionStyle *style;
    BigSolution *s;
    mpz_t G, left, coefficients[3];
    mpq_t right;
    double rounded;
    bool represented;
    Relation relations[3];
} Printer;

static void put_number(Printer *p, const char *before, mpz_srcptr number) {
    fputs(before, p->out);
    mpz_out_str(p->out, 10, number);
}

static void put_pseudo_frobenius(Printer *p, const char *separator) {
    if (!p->s->symmetric)
        put_number(p, "", p->s->other);
    put_number(p, p->s->symmetric ? "" : separator, p->s->g);
}

static void put_generators(Printer *p, const char *separator) {
    for (int i = 0; i < 3; i++)
        if (big_minimal_generators(p->s) & 1U << i)
            put_number(p, i ? separator : "", p->s->a[i]);
}

static void put_coefficients(Printer *p, mpz_t *coefficients, const char *separator) {
    for (int i = 0; i < (p->style->pair ? 2 : 3); i++)
        put_number(p, i ? separator : "", coefficients[i]);
}

static void put_combination(Printer *p, mpz_t *coefficients, bool with_zeros) {
    const char *before = "";
    for (int i = 0; i < (p->style->pair ? 2 : 3); i++)
        if (with_zeros || mpz_sgn(coefficients[i]) != 0) {
            put_number(p, before, coefficients[i]);
            put_number(p, "*", p->s->a[i]);
            before = " + ";
        }
}

static void put_relations(Printer *p, const char *separator) {
    for (int i = 0, count = big_relations(p->s, p->relations); i < count; i++) {
        Relation *r = &p->relations[i];
        put_number(p, i ? separator : "", r->left);
        put_number(p, "*", p->s->a[r->generator]);
        fputs(" = ", p->out);
        put_combination(p, r->right, false);
    }
}

static Verdict judge(Printer *p, Builtin claim) {
    return big_judge(claim, p->s, p->left, p->right, &p->rounded);
}

static const char *verdict_word(Verdict verdict) {
    return !verdict.applies ? "not applied" : verdict.violated ? "false" : "holds";
}

static void put_right(Printer *p, Builtin claim) {
    if (claim == ITERATION_BOUND)
        fprintf(p->out, "%.10g", p->rounded);
    else
        mpq_out_str(p->out, 10, p->right);
}

static void put_claim_text(Printer *p, Builtin claim) {
    static const char *const lefts[] = {"g = ", "G = ", "k = "};
    Verdict verdict = judge(p, claim);
    fprintf(p->out, "%s (%s): ", builtin_texts[claim].name, builtin_texts[claim].source);
    if (!verdict.applies) {
        fprintf(p->out, "does not apply, as it needs a1 < a2 < a3%s\n",
                claim == ERDOS_GRAHAM ? "" : " and gcd(a1, a2) = 1");
        return;
    }
    fputs(verdict.violated ? "FALSE, "
          : verdict.equal  ? "holds with equality, "
                           : "holds, ",
          p->out);
    put_number(p, lefts[claim], p->left);
    fprintf(p->out, " %s%s ", verdict.violated ? "is not " : "",
            claim == ERDOS_GRAHAM ? "<=" : "<");
    put_right(p, claim);
    putc('\n', p->out);
}

static void put_representation_text(Printer *p) {
    put_number(p, "", p->style->represent);
    fputs(p->represented ? " = " : " has no representation", p->out);
    if (p->represented)
        put_combination(p, p->coefficients, true);
}

// A list that is asked for alone stands alone, a number on each line, for other programs to read.
static bool put_lists_text(Printer *p) {
    const SolutionStyle *style = p->style;
    if (style->format == FORMAT_TEXT && style->apery != style->gaps && !style->trace &&
        !style->represent) {
        (style->apery ? print_apery : print_gaps)(p->out, p->s, "\n");
        fputs(style->apery || mpz_sgn(p->s->genus) > 0 ? "\n" : "", p->out);
        return true;
    }
    return false;
}

static void put_extras_text(Printer *p) {
    if (p->style->represent) {
        put_representation_text(p);
        putc('\n', p->out);
    }
    if (p->style->trace) {
        gmp_fprintf(p->out, "Algorithm 1 on (%Zd, %Zd, %Zd):\n", p->s->x, p->s->y, p->s->a[2]);
        print_trace_table(p->out, p->s);
    }
    for (int gaps = 0; gaps < 2; gaps++)
        if (gaps ? p->style->gaps : p->style->apery) {
            fputs(gaps ? "gaps: " : "Apéry set: ", p->out);
            (gaps ? print_gaps : print_apery)(p->out, p->s, ", ");
            putc('\n', p->out);
        }
}

static void put_text(Printer *p) {
    const BigSolution *s = p->s;
    const char *between = p->style->format == FORMAT_LINE ? ", " : "\n";
    if (put_lists_text(p))
        return;
    putc('(', p->out);
    put_coefficients(p, p->s->a, ", ");
    put_number(p, p->style->format == FORMAT_LINE ? "): g = " : ")\ng = ", s->g);
    gmp_fprintf(p->out, "%sG = %Zd%sk = %ld%sgenus = %Zd\n", between, p->G, between, s->k, between,
                s->genus);
    if (p->style->format == FORMAT_TEXT) {
        fprintf(p->out,
                "type = %d\nsymmetric: %s\npseudo-Frobenius numbers: ", s->symmetric ? 1 : 2,
                s->symmetric ? "yes" : "no");
        put_pseudo_frobenius(p, ", ");
        fputs("\nminimal generators: ", p->out);
        put_generators(p, ", ");
        fputs(big_minimal_generators(s) == 1 ? "\nrelations: none" : "\nrelations:\n  ", p->out);
        put_relations(p, "\n  ");
        putc('\n', p->out);
        for (Builtin claim = 0; claim < BUILTIN_COUNT; claim++)
            put_claim_text(p, claim);
    }
    put_extras_text(p);
}

void print_solution_heading(const SolutionStyle *style) {
    if (style->format != FORMAT_CSV)
        return;
    fputs("a1,a2,a3,g,G,k,genus,type,symmetric,pseudo_frobenius,minimal_generators,relations",
          style->out);
    for (int claim = 0; claim < BUILTIN_COUNT; claim++) {
        const char *name = builtin_texts[claim].name;
        fprintf(style->out, ",%s,%s_left,%s_right", name, name, name);
    }
    fprintf(style->out, "%s%s%s\n", style->represent ? ",representation" : "",
            style->apery ? ",apery" : "", style->gaps ? ",gaps" : "");
}

static void put_csv_row(Printer *p) {
    const BigSolution *s = p->s;
    put_coefficients(p, p->s->a, ",");
    put_number(p, p->style->pair ? ",," : ",", s->g);
    put_number(p, ",", p->G);
    fprintf(p->out, ",%ld", s->k);
    put_number(p, ",", s->genus);
    fputs(s->symmetric ? ",1,true," : ",2,false,", p->out);
    put_pseudo_frobenius(p, " ");
    putc(',', p->out);
    put_generators(p, " ");
    putc(',', p->out);
    put_relations(p, " and ");
    for (Builtin claim = 0; claim < BUILTIN_COUNT; claim++) {
        Verdict verdict = judge(p, claim);
        fprintf(p->out, ",%s%s", verdict_word(verdict), verdict.applies ? "" : ",,");
        if (verdict.applies) {
            put_number(p, ",", p->left);
            putc(',', p->out);
            put_right(p, claim);
        }
    }
    if (p->style->represent)
        fputs(p->represented ? "," : ",none", p->out);
    if (p->represented)
        put_coefficients(p, p->coefficients, " ");
    for (int gaps = 0; gaps < 2; gaps++)
        if (gaps ? p->style->gaps : p->style->apery) {
            putc(',', p->out);
            (gaps ? print_gaps : print_apery)(p->out, s, " ");
        }
    putc('\n', p->out);
}

static void put_relations_json(Printer *p) {
    for (int i = 0, count = big_relations(p->s, p->relations); i < count; i++) {
        Relation *r = &p->relations[i];
        fputs(i ? ", [[" : "[[", p->out);
        for (int j = 0; j < (p->style->pair ? 2 : 3); j++) {
            fputs(j ? ", " : "", p->out);
            if (j == r->generator)
                put_number(p, "", r->left);
            else
                putc('0', p->out);
        }
        fputs("], [", p->out);
        put_coefficients(p, r->right, ", ");
        fputs("]]", p->out);
    }
}

static void put_claims_json(Printer *p) {
    for (Builtin claim = 0; claim < BUILTIN_COUNT; claim++) {
        Verdict verdict = judge(p, claim);
        fprintf(p->out, "%s\"%s\": {\"verdict\": \"%s\"", claim ? ", " : "",
                builtin_texts[claim].name, verdict_word(verdict));
        if (verdict.applies) {
            const char *quote = claim == UPPER_BOUND ? "\"" : ""; // a fraction
            put_number(p,
                       verdict.equal ? ", \"equal\": true, \"left\": "
                                     : ", \"equal\": false, \"left\": ",
                       p->left);
            fprintf(p->out, ", \"right\": %s", quote);
            put_right(p, claim);
            fputs(quote, p->out);
        }
        putc('}', p->out);
    }
}

static void put_json_row(Printer *p) {
    const BigSolution *s = p->s;
    put_number(p, "{\"a1\": ", s->a[0]);
    put_number(p, ", \"a2\": ", s->a[1]);
    if (p->style->pair)
        fputs(", \"a3\": null", p->out);
    else
        put_number(p, ", \"a3\": ", s->a[2]);
    put_number(p, ", \"g\": ", s->g);
    put_number(p, ", \"G\": ", p->G);
    fprintf(p->out, ", \"k\": %ld", s->k);
    put_number(p, ", \"genus\": ", s->genus);
    fprintf(p->out, ", \"type\": %d, \"symmetric\": %s, \"pseudo_frobenius\": [",
            s->symmetric ? 1 : 2, s->symmetric ? "true" : "false");
    put_pseudo_frobenius(p, ", ");
    fputs("], \"minimal_generators\": [", p->out);
    put_generators(p, ", ");
    fputs("], \"relations\": [", p->out);
    put_relations_json(p);
    fputs("], \"claims\": {", p->out);
    put_claims_json(p);
    putc('}', p->out);
    if (p->style->represent)
        fprintf(p->out, ", \"representation\": %s", p->represented ? "[" : "null");
    if (p->represented) {
        put_coefficients(p, p->coefficients, ", ");
        putc(']', p->out);
    }
    if (p->style->trace) {
        fputs(", \"trace\": [", p->out);
        print_trace_json(p->out, p->s);
        putc(']', p->out);
    }
    for (int gaps = 0; gaps < 2; gaps++)
        if (gaps ? p->style->gaps : p->style->apery) {
            fputs(gaps ? ", \"gaps\": [" : ", \"apery\": [", p->out);
            (gaps ? print_gaps : print_apery)(p->out, s, ", ");
            putc(']', p->out);
        }
    fputs("}\n", p->out);
}

static void represent(Printer *p) {
    mpz_t *c = p->coefficients;
    big_least_in_class(p->s, p->style->represent, c[0], c[1], c[2]);
    mpz_sub(c[0], p->style->represent, c[0]);
    mpz_divexact(c[0], c[0], p->s->a[0]);
    p->represented = mpz_sgn(c[0]) >= 0;
    if (p->style->pair)
        mpz_add(c[1], c[1], c[2]);
}

// `apply` is mpz_init or mpz_clear.
static void each_number(Printer *p, void (*apply)(mpz_ptr)) {
    apply(p->G), apply(p->left);
    for (int i = 0; i < 3; i++) {
        apply(p->coefficients[i]), apply(p->relations[i].left);
        for (int j = 0; j < 3; j++)
            apply(p->relations[i].right[j]);
    }
}

void print_solution(const SolutionStyle *style, BigSolution *solution) {
    Printer p = {.out = style->out, .style = style, .s = solution};
    each_number(&p, mpz_init);
    mpq_init(p.right);
    mpz_set(p.G, solution->G);
    if (style->pair)
        mpz_sub(p.G, p.G, solution->a[2]);
    if (style->represent)
        represent(&p);
    (style->format == FORMAT_CSV     ? put_csv_row
     : style->format == FORMAT_JSONL ? put_json_row
                                     : put_text)(&p);
    mpq_clear(p.right);
    each_number(&p, mpz_clear);
}
