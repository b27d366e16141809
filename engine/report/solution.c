#include "engine/report/solution.h"

#include <stdlib.h>

#include "engine/claims/values.h"
#include "engine/report/listings.h"

static void put_claim_text(Printer *p, Builtin claim) {
    static const char *const lefts[] = {"g = ", "G = ", "k = "};
    Verdict verdict = big_judge(claim, p->s, &p->sides);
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
    put_number(p, lefts[claim], p->sides.left);
    fprintf(p->out, " %s%s ", verdict.violated ? "is not " : "",
            claim == ERDOS_GRAHAM ? "<=" : "<");
    put_right(p, claim);
    putc('\n', p->out);
}

// A list that is asked for alone stands alone, an item on each line, for other programs to read.
static bool put_lists_text(Printer *p) {
    const SolutionStyle *style = p->style;
    int count = 0;
    Listing last = 0;
    for (Listing listing = 0; listing < LISTINGS; listing++)
        if (style->listed[listing])
            count++, last = listing;
    bool alone = style->format == FORMAT_TEXT && count == 1 && !style->trace && !style->represent &&
                 style->shown.count == 0;
    if (alone)
        print_listing(p, last, ON_LINES);
    return alone;
}

static void put_extras_text(Printer *p) {
    if (p->style->represent) {
        put_number(p, "", p->style->represent);
        fputs(p->represented ? " = " : " has no representation", p->out);
        if (p->represented)
            put_combination(p, p->coefficients, true);
        putc('\n', p->out);
    }
    if (p->style->trace) {
        gmp_fprintf(p->out, "Algorithm 1 on (%Zd, %Zd, %Zd):\n", p->s->x, p->s->y, p->s->a[2]);
        print_trace_table(p->out, p->s);
    }
    for (Listing listing = 0; listing < LISTINGS; listing++)
        if (p->style->listed[listing]) {
            fprintf(p->out, "%s: ", listing_labels[listing]);
            print_listing(p, listing, IN_TEXT);
            putc('\n', p->out);
        }
}

static void put_shape_text(Printer *p) {
    for (Operation op = VAR_R12; op <= VAR_R32; op++)
        gmp_fprintf(p->out, "%s%c = %s = %Zd", op == VAR_R12 ? "shape: " : ", ",
                    "PQstuv"[shape_parameter_of(op)], operation_name(op),
                    p -> shape.at[shape_parameter_of(op)]);
    putc('\n', p->out);
}

static void put_structure_text(Printer *p) {
    bool symmetric = p->s->symmetric, none = p->relation_count == 0;
    fprintf(p->out, "type = %d\nsymmetric: %s\npseudo-Frobenius numbers: ", symmetric ? 1 : 2,
            symmetric ? "yes" : "no");
    put_pseudo_frobenius(p, ", ");
    fputs("\nminimal generators: ", p->out);
    put_generators(p, ", ");
    fputs(none ? "\nrelations: none" : "\nrelations:\n  ", p->out);
    put_relations(p, "\n  ");
    fputs(none ? "\nBetti elements: none" : "\nBetti elements: ", p->out);
    put_betti_elements(p, ", ");
    put_catenary_degree(p, "\ncatenary degree = ");
    putc('\n', p->out);
    if (find_shape(p))
        put_shape_text(p);
    for (Builtin claim = 0; claim < BUILTIN_COUNT; claim++)
        put_claim_text(p, claim);
}

static void put_values_text(Printer *p, const char *before, const char *after) {
    for (size_t i = 0; i < p->style->shown.count; i++) {
        Shown value = shown_value(p, i);
        bool missing = value.kind >= SHOWN_UNDEFINED;
        const char *verb = missing || value.kind == SHOWN_TRUTH ? "is" : "=";
        fprintf(p->out, "%s%s %s %s", before, p->style->shown.items[i].name, verb, value.text);
        if (missing)
            fprintf(p->out, " (%s)", value.why);
        fputs(value.kind == SHOWN_DECIMAL ? " (rounded)" : "", p->out);
        fputs(after, p->out);
        free(value.text);
    }
}

// The OEIS takes only integers, so any other value goes into a comment.
static void put_bfile_line(Printer *p) {
    mpz_srcptr index = p->member->point[0];
    if (p->style->shown.count == 0) {
        gmp_fprintf(p->out, "%Zd %Zd\n", index, p->s->g);
        return;
    }
    Shown value = shown_value(p, 0);
    const char *term = value.kind != SHOWN_TRUTH ? value.text : *value.text == 't' ? "1" : "0";
    bool integer = value.kind == SHOWN_INTEGER || value.kind == SHOWN_TRUTH;
    gmp_fprintf(p->out, "%s%Zd %s\n", integer ? "" : "# ", index, term);
    free(value.text);
}

static void put_text(Printer *p) {
    const BigSolution *s = p->s;
    const SolutionStyle *style = p->style;
    bool line = style->format == FORMAT_LINE;
    if (put_lists_text(p))
        return;
    for (int i = 0, count = style->parameters.count; i < count; i++) {
        fputs(style->parameters.names[i], p->out);
        put_number(p, " = ", p->member->point[i]);
        fputs(i + 1 < count ? ", " : ": ", p->out);
    }
    putc('(', p->out);
    put_coefficients(p, p->s->a, ", ");
    put_number(p, line ? "): g = " : ")\ng = ", s->g);
    put_number(p, line ? ", G = " : "\nG = ", p->G);
    fprintf(p->out, "%s%s = %ld", line ? ", " : "\n", name_of_k(style->parameters), s->k);
    put_number(p, line ? ", genus = " : "\ngenus = ", s->genus);
    if (line)
        put_values_text(p, ", ", "");
    putc('\n', p->out);
    if (!line) {
        put_structure_text(p);
        put_values_text(p, "", "\n");
    }
    put_extras_text(p);
}

static void represent(Printer *p) {
    mpz_t *c = p->coefficients;
    big_least_in_class(p->s, p->style->represent, c[0], c[1], c[2]);
    mpz_sub(c[0], p->style->represent, c[0]);
    mpz_divexact(c[0], c[0], p->s->a[0]);
    p->represented = mpz_sgn(c[0]) >= 0;
    if (p->s->is_pair)
        mpz_add(c[1], c[1], c[2]);
}

// `apply` is mpz_init or mpz_clear.
static void each_number(Printer *p, void (*apply)(mpz_ptr)) {
    apply(p->G), apply(p->sides.left);
    for (int i = 0; i < SHAPE_SIZE; i++)
        apply(p->shape.at[i]);
    for (int i = 0; i < 3; i++) {
        apply(p->coefficients[i]), apply(p->scratch[i]), apply(p->relations[i].left);
        for (int j = 0; j < 3; j++)
            apply(p->relations[i].right[j]);
    }
}

void printer_init(Printer *p, const SolutionStyle *style) {
    *p = (Printer){style, .shown = allocate(style->shown.count, sizeof *p->shown)};
    for (size_t i = 0; i < style->shown.count; i++)
        p->shown[i] = evaluator_new(style->shown.items[i].value);
    each_number(p, mpz_init);
    mpq_init(p->sides.right);
}

void printer_clear(Printer *p) {
    for (size_t i = 0; i < p->style->shown.count; i++)
        evaluator_free(&p->shown[i]);
    free(p->shown);
    each_number(p, mpz_clear);
    mpq_clear(p->sides.right);
}

void print_solution(Printer *p, FILE *out, BigSolution *solution, const FamilyMember *member) {
    SolutionFormat format = p->style->format;
    p->out = out, p->s = solution, p->member = member;
    mpz_set(p->G, solution->G);
    if (solution->is_pair)
        mpz_sub(p->G, p->G, solution->a[2]);
    bool brief = format == FORMAT_LINE || format == FORMAT_BFILE;
    p->relation_count = brief ? 0 : big_relations(solution, p->relations);
    if (p->style->represent)
        represent(p);
    (format == FORMAT_BFILE                           ? put_bfile_line
     : format == FORMAT_TEXT || format == FORMAT_LINE ? put_text
                                                      : put_row)(p);
}
