// A formula as a sum of terms with rational coefficients, and its text in the plain form.
#ifndef FROBSCAN_FORMULA_TERMS_H
#define FROBSCAN_FORMULA_TERMS_H

#include "engine/algebra/surd.h"
#include "engine/base/memory.h"

typedef struct {
    mpq_t coefficient;
    char *factors; // such as "n^2"; empty in a constant
} WrittenTerm;

typedef LIST(WrittenTerm) WrittenTerms;

// Takes over the text. Like terms are collected, and none has the coefficient 0.
void terms_add(WrittenTerms *terms, mpq_srcptr coefficient, char *factors);

// Over a common denominator, as in "(3 * n^2 - 5) / 2". Both release the terms.
char *terms_close(WrittenTerms *terms);
void terms_free(WrittenTerms *terms);

// Appends " * factor^exponent" to a product, leaving out what is needless. Takes over the product.
char *times_power(char *product, const char *factor, long exponent);

#endif
