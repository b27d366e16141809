#include "engine/formula/region_text.h"

#include "engine/base/memory.h"

// In brackets unless it is a number or a power of one parameter.
static void put_operand(FILE *out, Parameters parameters, Poly p) {
    bool bare =
        p->count == 0 ||
        (p->count == 1 && (poly_degree(p) == 0 || (__builtin_popcount(variables_in(p)) == 1 &&
                                                   mpz_cmpabs_ui(p->terms->coefficient, 1) == 0)));
    fputs(bare ? "" : "(", out);
    write_polynomial(out, p, parameters.names);
    fputs(bare ? "" : ")", out);
}

char *quotient_text(Parameters parameters, Value value) {
    Text text;
    text_open(&text);
    if (value.over->count > 1 && !poly_is_one(value.under))
        put_operand(text.out, parameters, value.over);
    else
        write_polynomial(text.out, value.over, parameters.names);
    if (!poly_is_one(value.under))
        fputs(" / ", text.out), put_operand(text.out, parameters, value.under);
    return text_close(&text);
}

// The terms with a positive coefficient, but not the constant.
static Poly rising_terms(Poly p) {
    return positive_terms(minus(p, poly_term(p->pool, constant_term(p), 0)));
}

// With the first coefficient made 1 if it can be, and all from 0 to below the modulus.
static void put_congruence(FILE *out, Parameters parameters, Poly p, Poly modulus) {
    mpz_srcptr m = constant_term(modulus);
    const Term *first = &p->terms[0];
    for (const Term *term = p->terms; term < p->terms + p->count; term++)
        if (!mpz_divisible_p(term->coefficient, m) &&
            (mpz_divisible_p(first->coefficient, m) || compare_written_terms(term, first) < 0))
            first = term;
    mpz_t number;
    mpz_init(number);
    if (mpz_invert(number, first->coefficient, m))
        p = multiplied(p, poly_term(p->pool, number, 0));
    p = minus(p, multiplied(divided(p, m, 0), modulus));
    put_operand(out, parameters, rising_terms(p));
    mpz_neg(number, constant_term(p));
    mpz_mod(number, number, m);
    gmp_fprintf(out, " %% %Zd == %Zd", m, number);
    mpz_clear(number);
}

void put_constraint(FILE *out, Parameters parameters, Constraint constraint) {
    Poly p = constraint.p;
    if (constraint.kind == CONSTRAINT_MULTIPLE) {
        put_congruence(out, parameters, p, constraint.modulus);
        return;
    }
    bool upper = rising_terms(p)->count == 0;
    p = upper ? linear(-1, p, 0) : p;
    Poly left = rising_terms(p), right = minus(left, p);
    bool strict = constraint.kind == CONSTRAINT_NONNEGATIVE && poly_degree(right) > 0 &&
                  mpz_cmp_ui(constant_term(right), 1) == 0;
    write_polynomial(out, left, parameters.names);
    fputs(constraint.kind == CONSTRAINT_ZERO ? " == "
          : upper                            ? " <= "
          : strict                           ? " > "
                                             : " >= ",
          out);
    write_polynomial(out, linear(1, right, -strict), parameters.names);
}
