#include "engine/formula/terms.h"

#include <stdlib.h>
#include <string.h>

void terms_add(WrittenTerms *terms, mpq_srcptr coefficient, char *factors) {
    for (WrittenTerm *like = terms->items; like && like < terms->items + terms->count; like++) {
        if (strcmp(like->factors, factors) != 0)
            continue;
        mpq_add(like->coefficient, like->coefficient, coefficient);
        free(factors);
        if (mpq_sgn(like->coefficient) == 0) {
            mpq_clear(like->coefficient), free(like->factors);
            memmove(like, like + 1, (size_t)(terms->items + --terms->count - like) * sizeof *like);
        }
        return;
    }
    if (mpq_sgn(coefficient) == 0) {
        free(factors);
        return;
    }
    APPEND(terms, (WrittenTerm){.factors = factors});
    mpq_init(terms->items[terms->count - 1].coefficient);
    mpq_set(terms->items[terms->count - 1].coefficient, coefficient);
}

void terms_free(WrittenTerms *terms) {
    for (size_t i = 0; i < terms->count; i++) {
        mpq_clear(terms->items[i].coefficient);
        free(terms->items[i].factors);
    }
    free(terms->items);
    *terms = (WrittenTerms){0};
}

char *terms_close(WrittenTerms *terms) {
    mpz_t under, over;
    mpz_init_set_ui(under, 1), mpz_init(over);
    for (size_t i = 0; i < terms->count; i++)
        mpz_lcm(under, under, mpq_denref(terms->items[i].coefficient));
    bool fraction = mpz_cmp_ui(under, 1) > 0, bracketed = fraction && terms->count > 1;
    Text text;
    text_open(&text);
    fputs(terms->count == 0 ? "0" : bracketed ? "(" : "", text.out);
    for (size_t i = 0; i < terms->count; i++) {
        const WrittenTerm *term = &terms->items[i];
        mpz_divexact(over, under, mpq_denref(term->coefficient));
        mpz_mul(over, over, mpq_numref(term->coefficient));
        fputs(mpz_sgn(over) < 0 ? (i ? " - " : "-") : (i ? " + " : ""), text.out);
        mpz_abs(over, over);
        if (!*term->factors || mpz_cmp_ui(over, 1) != 0) {
            mpz_out_str(text.out, 10, over);
            fputs(*term->factors ? " * " : "", text.out);
        }
        fputs(term->factors, text.out);
    }
    if (fraction)
        gmp_fprintf(text.out, "%s / %Zd", bracketed ? ")" : "", under);
    mpz_clears(under, over, NULL);
    terms_free(terms);
    return text_close(&text);
}

char *times_power(char *product, const char *factor, long exponent) {
    if (exponent != 0 && *factor)
        append_text(&product, exponent == 1 ? "%s%s" : "%s%s^%ld", *product ? " * " : "", factor,
                    exponent);
    return product;
}
