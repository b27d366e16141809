#include <stdlib.h>
#include <string.h>

#include "engine/algebra/polynomial.h"

int compare_written_terms(const void *left, const void *right) {
    Monomial a = ((const Term *)left)->monomial, b = ((const Term *)right)->monomial;
    int order = monomial_degree(b) - monomial_degree(a);
    for (int x = 0; order == 0 && x < VARIABLE_LIMIT; x++)
        order = exponent_in(b, x) - exponent_in(a, x);
    return order;
}

// Without its sign.
static void write_term(FILE *out, const Term *term, const char *const *names) {
    mpz_t size;
    mpz_roinit_n(size, mpz_limbs_read(term->coefficient), (mp_size_t)mpz_size(term->coefficient));
    bool started = term->monomial == 0 || mpz_cmp_ui(size, 1) != 0;
    if (started)
        gmp_fprintf(out, "%Zd", size);
    for (int x = 0; x < VARIABLE_LIMIT; x++) {
        int exponent = exponent_in(term->monomial, x);
        if (exponent > 0)
            fprintf(out, "%s%s", started ? " * " : "", names[x]), started = true;
        if (exponent > 1)
            fprintf(out, "^%d", exponent);
    }
}

void write_polynomial(FILE *out, Poly p, const char *const *names) {
    Term *sorted = memcpy(allocate(p->count, sizeof(Term)), p->terms, p->count * sizeof(Term));
    qsort(sorted, p->count, sizeof(Term), compare_written_terms);
    fputs(p->count ? "" : "0", out);
    for (size_t i = 0; i < p->count; i++) {
        fputs(mpz_sgn(sorted[i].coefficient) < 0 ? (i ? " - " : "-") : (i ? " + " : ""), out);
        write_term(out, &sorted[i], names);
    }
    free(sorted);
}
