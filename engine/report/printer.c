#include "engine/report/printer.h"

#include <math.h>
#include <string.h>

#include "engine/solver/factorizations.h"

SolutionFormat format_named(const char *name, SolutionFormat text) {
    if (!name || strcmp(name, "text") == 0)
        return text;
    return strcmp(name, "csv") == 0     ? FORMAT_CSV
           : strcmp(name, "bfile") == 0 ? FORMAT_BFILE
                                        : FORMAT_JSONL;
}

bool is_parameter(Parameters parameters, const char *name) {
    for (int i = 0; i < parameters.count; i++)
        if (strcmp(parameters.names[i], name) == 0)
            return true;
    return false;
}

const char *name_of_k(Parameters parameters) {
    return is_parameter(parameters, "k") ? "passes" : "k";
}

void put(Printer *p, const char *text) {
    for (FILE *out = p->out; *text; text++)
        putc_unlocked(*text, out);
}

void put_count(Printer *p, const char *before, unsigned long count) {
    char digits[21] = "", *start = digits + 20;
    do
        *--start = (char)('0' + count % 10);
    while ((count /= 10) > 0);
    put(p, before), put(p, start);
}

void put_number(Printer *p, const char *before, mpz_srcptr number) {
    if (mpz_fits_ulong_p(number))
        put_count(p, before, mpz_get_ui(number));
    else
        put(p, before), mpz_out_str(p->out, 10, number);
}

void put_pseudo_frobenius(Printer *p, const char *separator) {
    if (!p->s->symmetric)
        put_number(p, "", p->s->other);
    put_number(p, p->s->symmetric ? "" : separator, p->s->g);
}

void put_generators(Printer *p, const char *separator) {
    for (int i = 0; i < 3; i++)
        if (big_minimal_generators(p->s) & 1U << i)
            put_number(p, i ? separator : "", p->s->a[i]);
}

void put_coefficients(Printer *p, mpz_t *coefficients, const char *separator) {
    for (int i = 0; i < (p->s->is_pair ? 2 : 3); i++)
        put_number(p, i ? separator : "", coefficients[i]);
}

void put_combination(Printer *p, mpz_t *coefficients, bool with_zeros) {
    const char *before = "";
    for (int i = 0; i < (p->s->is_pair ? 2 : 3); i++)
        if (with_zeros || mpz_sgn(coefficients[i]) != 0) {
            put_number(p, before, coefficients[i]);
            put_number(p, "*", p->s->a[i]);
            before = " + ";
        }
}

void put_relations(Printer *p, const char *separator) {
    for (int i = 0; i < p->relation_count; i++) {
        Relation *r = &p->relations[i];
        put_number(p, i ? separator : "", r->left);
        put_number(p, "*", p->s->a[r->generator]);
        put(p, " = ");
        put_combination(p, r->right, false);
    }
}

void put_betti_elements(Printer *p, const char *separator) {
    for (int i = 0, count = big_betti_elements(p->s, p->scratch); i < count; i++)
        put_number(p, i ? separator : "", p->scratch[i]);
}

void put_catenary_degree(Printer *p, const char *before) {
    big_catenary_degree(p->s, p->scratch[0]);
    put_number(p, before, p->scratch[0]);
}

bool find_shape(Printer *p) {
    bool different = mpz_cmp(p->s->a[0], p->s->a[1]) != 0 && mpz_cmp(p->s->a[1], p->s->a[2]) != 0;
    if (different)
        big_shape_of(&p->shape, p->s);
    return different;
}

Shown shown_value(Printer *p, size_t index) {
    if (p->s->is_pair && needs_third_generator(p->shown[index].claim))
        return (Shown){SHOWN_UNDEFINED, copy_text("undefined"), "a pair has no a3"};
    return show_value(&p->shown[index], p->s, p->member ? p->member->point : NULL);
}

// As "%.10g" prints it, but faster for the usual values. The product is off by less than 2^-19, so
// it rounds as the true one does unless it is near a tie.
static void put_ten_digits(Printer *p, double value) {
    unsigned long unit = value < 10 ? 1000000000 : 100000000;
    double scaled = value * (double)unit, nearest = rint(scaled);
    if (value < 1 || value >= 100 || fabs(scaled - nearest) > 0.499) {
        fprintf(p->out, "%.10g", value);
        return;
    }
    put_count(p, "", (unsigned long)nearest / unit);
    const char *before = ".";
    for (unsigned long rest = (unsigned long)nearest; (rest %= unit) > 0; before = "")
        put_count(p, before, rest / (unit /= 10));
}

void put_right(Printer *p, Builtin claim) {
    if (claim == ITERATION_BOUND) {
        put_ten_digits(p, p->sides.rounded);
        return;
    }
    put_number(p, "", mpq_numref(p->sides.right));
    if (mpz_cmp_ui(mpq_denref(p->sides.right), 1) != 0)
        put_number(p, "/", mpq_denref(p->sides.right));
}
