#include "engine/report/solution_rows.h"

#include <stdlib.h>

#include "engine/base/escape.h"
#include "engine/base/text.h"
#include "engine/claims/values.h"
#include "engine/report/listings.h"

static int claim_count(const SolutionStyle *style) {
    return style->claim_count ? style->claim_count : BUILTIN_COUNT;
}

static const char *name_of(const SolutionStyle *style, int claim) {
    return style->claim_count ? claim_name(style->claims[claim].claim) : builtin_texts[claim].name;
}

bool is_solution_key(const char *name) {
    return is_one_of(name, "a1 a2 a3 g G k passes genus type symmetric pseudo_frobenius "
                           "minimal_generators relations claims betti_elements catenary_degree "
                           "shape r12 r13 r21 r23 r31 r32");
}

// Adds a column's name, which it takes over, with as many suffixes as make it the only one.
static const char *new_column(WordList *columns, const SolutionStyle *style, char *name,
                              const char *suffix) {
    while (is_solution_key(name) || is_parameter(style->parameters, name) ||
           words_find(columns, name) >= 0)
        append_text(&name, "%s", suffix);
    return APPEND(columns, name);
}

void print_solution_heading(const SolutionStyle *style) {
    if (style->format != FORMAT_CSV)
        return;
    for (int i = 0; i < style->parameters.count; i++)
        printf("%s,", style->parameters.names[i]);
    printf("a1,a2,a3,g,G,%s,genus,type,symmetric,pseudo_frobenius,minimal_generators,relations",
           name_of_k(style->parameters));
    // The sides of all claims are named first, so that y_left is a side of y in any order of
    // claims.
    WordList columns = {0};
    for (int i = 0; i < 2 * claim_count(style); i++)
        new_column(&columns, style,
                   format_text("%s_%s", name_of(style, i / 2), i % 2 ? "right" : "left"), "_side");
    for (int i = 0; i < 2 * claim_count(style); i += 2) {
        const char *verdict =
            new_column(&columns, style, copy_text(name_of(style, i / 2)), "_verdict");
        printf(",%s,%s,%s", verdict, columns.items[i], columns.items[i + 1]);
    }
    if (style->represent)
        printf(",%s", APPEND(&columns, copy_text("representation")));
    for (Listing listing = 0; listing < LISTINGS; listing++)
        if (style->listed[listing])
            printf(",%s", APPEND(&columns, copy_text(listing_keys[listing])));
    fputs(",betti_elements,catenary_degree,r12,r13,r21,r23,r31,r32", stdout);
    for (size_t i = 0; i < style->shown.count; i++) {
        putchar(',');
        put_csv(stdout,
                new_column(&columns, style, copy_text(style->shown.items[i].name), "_value"));
    }
    putchar('\n');
    words_free(&columns);
}

// Starts a value: a member of a JSON object, or a column after the first.
static void start(Printer *p, const char *key) {
    if (p->json)
        json_start_value(p->json, key);
    else
        putc_unlocked(',', p->out);
}

// NULL is null in JSON, and empty in CSV.
static void put_field(Printer *p, const char *key, mpz_srcptr number) {
    start(p, key);
    if (number)
        put_number(p, "", number);
    else if (p->json)
        put(p, "null");
}

// An array, or one column. Gives what stands between its numbers.
static const char *open_list(Printer *p, const char *key) {
    if (p->json)
        json_open_array(p->json, key);
    else
        start(p, key);
    return p->json ? ", " : " ";
}

// An object, or a column for each of its members.
static void open_group(Printer *p, const char *key) {
    if (p->json)
        json_open_object(p->json, key);
}

// Of a list or a group.
static void end(Printer *p) {
    if (p->json)
        json_close(p->json);
}

// In JSON, each is the pair of its two sides' coefficients.
static void put_relations_field(Printer *p) {
    open_list(p, "relations");
    if (!p->json)
        put_relations(p, " and ");
    for (Relation *r = p->relations; p->json && r < p->relations + p->relation_count; r++) {
        open_list(p, NULL), open_list(p, NULL);
        for (int j = 0; j < (p->s->is_pair ? 2 : 3); j++)
            if (j == r->generator)
                put_field(p, NULL, r->left);
            else
                start(p, NULL), put(p, "0");
        end(p);
        put_coefficients(p, r->right, open_list(p, NULL)), end(p);
        end(p);
    }
    end(p);
}

// `own` is NULL for a built-in claim. An irrational side is rounded, and in JSON a fraction is a
// text.
static void put_side(Printer *p, Builtin builtin, const Evaluator *own, bool right) {
    const char *quote = p->json && (own || builtin == UPPER_BOUND) ? "\"" : "";
    const Real *value = own ? &own->values[right ? own->claim->right : own->claim->left] : NULL;
    if (!value && !right)
        put_number(p, "", p->sides.left);
    else if (!value)
        put(p, quote), put_right(p, builtin), put(p, quote);
    else if (value->kind != RATIONAL)
        mpfr_fprintf(p->out, mpfr_number_p(&value->box->left) ? "%.10Rg" : "null",
                     &value->box->left);
    else if (mpz_cmp_ui(mpq_denref(value->fraction), 1) == 0)
        put_number(p, "", mpq_numref(value->fraction));
    else
        gmp_fprintf(p->out, "%s%Qd%s", quote, value->fraction, quote);
}

static void put_claim(Printer *p, int claim) {
    Builtin builtin = p->style->claim_count ? p->style->claims[claim].builtin : (Builtin)claim;
    const Evaluator *own = builtin == BUILTIN_COUNT ? &p->member->claims[claim].evaluator : NULL;
    Verdict v = own ? p->member->claims[claim].verdict : big_judge(builtin, p->s, &p->sides);
    const char *word = !v.applies    ? "not applied"
                       : v.undecided ? "undecided"
                       : v.violated  ? "false"
                                     : "holds";
    // A statement that is only a condition has no sides.
    bool has_sides = v.applies && !v.undecided && (!own || claim_asserted(own->claim) == NO_NODE);
    open_group(p, name_of(p->style, claim));
    const char *quote = p->json ? "\"" : "";
    start(p, "verdict"), put(p, quote), put(p, word), put(p, quote);
    if (has_sides && p->json)
        json_put_truth(p->json, "equal", v.equal);
    for (int right = 0; has_sides && right < 2; right++)
        start(p, right ? "right" : "left"), put_side(p, builtin, own, right);
    put(p, has_sides || p->json ? "" : ",,");
    end(p);
}

static void put_extras(Printer *p) {
    if (p->represented)
        put_coefficients(p, p->coefficients, open_list(p, "representation")), end(p);
    else if (p->style->represent)
        start(p, "representation"), put(p, p->json ? "null" : "none");
    if (p->style->trace)
        print_trace_json(p->json, p->s);
    for (Listing listing = 0; listing < LISTINGS; listing++)
        if (p->style->listed[listing]) {
            open_list(p, listing_keys[listing]);
            print_listing(p, listing, p->json ? IN_JSON : IN_CSV);
            end(p);
        }
}

static void put_shape(Printer *p) {
    if (!find_shape(p)) {
        start(p, "shape"), put(p, p->json ? "null" : ",,,,,");
        return;
    }
    open_group(p, "shape");
    for (Operation op = VAR_R12; op <= VAR_R32; op++)
        put_field(p, operation_name(op), p->shape.at[shape_parameter_of(op)]);
    end(p);
}

static void put_values(Printer *p) {
    open_group(p, "values");
    for (size_t i = 0; i < p->style->shown.count; i++) {
        Shown value = shown_value(p, i);
        start(p, p->style->shown.items[i].name);
        if (p->json && value.kind == SHOWN_FRACTION)
            put_json(p->out, value.text);
        else
            put(p, p->json && value.kind >= SHOWN_UNDEFINED ? "null" : value.text);
        free(value.text);
    }
    end(p);
}

void put_row(Printer *p) {
    const BigSolution *s = p->s;
    Parameters parameters = p->style->parameters;
    p->json = p->style->format == FORMAT_JSONL ? &(JsonWriter){.out = p->out} : NULL;
    open_group(p, NULL);
    for (int i = 0; i <= parameters.count; i++) {
        if (p->json || i > 0)
            start(p, i < parameters.count ? parameters.names[i] : "a1");
        put_number(p, "", i < parameters.count ? p->member->point[i] : s->a[0]);
    }
    put_field(p, "a2", s->a[1]);
    put_field(p, "a3", s->is_pair ? NULL : s->a[2]);
    put_field(p, "g", s->g);
    put_field(p, "G", p->G);
    start(p, name_of_k(parameters)), put_count(p, "", (unsigned long)s->k);
    put_field(p, "genus", s->genus);
    start(p, "type"), put(p, s->symmetric ? "1" : "2");
    start(p, "symmetric"), put(p, s->symmetric ? "true" : "false");
    put_pseudo_frobenius(p, open_list(p, "pseudo_frobenius")), end(p);
    put_generators(p, open_list(p, "minimal_generators")), end(p);
    put_relations_field(p);
    open_group(p, "claims");
    for (int claim = 0; claim < claim_count(p->style); claim++)
        put_claim(p, claim);
    end(p);
    put_extras(p);
    put_betti_elements(p, open_list(p, "betti_elements")), end(p);
    start(p, "catenary_degree"), put_catenary_degree(p, "");
    put_shape(p);
    if (p->style->shown.count > 0)
        put_values(p);
    end(p), put(p, p->json ? "" : "\n");
    p->json = NULL;
}
