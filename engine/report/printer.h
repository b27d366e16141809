// How a solution is to be printed, and what its forms as text, CSV and JSON share.
#ifndef FROBSCAN_REPORT_PRINTER_H
#define FROBSCAN_REPORT_PRINTER_H

#include <stdio.h> // first, or mpfr.h leaves out mpfr_fprintf

#include "engine/base/json_writer.h"
#include "engine/claims/shown.h"
#include "engine/family/member.h"
#include "engine/solver/shape.h"

typedef enum { FORMAT_TEXT, FORMAT_LINE, FORMAT_CSV, FORMAT_JSONL, FORMAT_BFILE } SolutionFormat;

// From the value of --format, which may be NULL. `text` is what "text" stands for.
SolutionFormat format_named(const char *name, SolutionFormat text);

typedef enum {
    LISTING_APERY,
    LISTING_GAPS,
    LISTING_DELTA_SET,
    LISTING_FACTORIZATIONS,
    LISTINGS
} Listing;

typedef struct {
    char *name;
    Claim *value;
} NamedValue;

// What --show asks for.
typedef LIST(NamedValue) ShownList;

typedef struct {
    SolutionFormat format;
    bool trace, listed[LISTINGS];
    mpz_srcptr factorized; // the number whose factorizations are listed
    mpz_srcptr represent;  // or NULL
    ShownList shown;
    Parameters parameters;     // of a family; they come first
    const FamilyClaim *claims; // a row shows these, or the built-in ones if there are none
    int claim_count;
} SolutionStyle;

bool is_parameter(Parameters parameters, const char *name);

// "k", or "passes" where a parameter is called k.
const char *name_of_k(Parameters parameters);

// Holds the numbers that printing needs, so that their memory is used again. For one thread.
typedef struct {
    const SolutionStyle *style;
    FILE *out;
    JsonWriter *json; // inside a row of JSON, and else NULL
    BigSolution *s;
    const FamilyMember *member; // that has this solution, or NULL
    mpz_t G, coefficients[3], scratch[3];
    bool represented;
    Relation relations[3];
    int relation_count;
    BigShape shape;
    BigSides sides;   // of the built-in claim that was judged last
    Evaluator *shown; // for each value of the style
} Printer;

// printf and mpz_out_str are slow on small items, and a file or a family has millions of them.
void put(Printer *p, const char *text);
void put_count(Printer *p, const char *before, unsigned long count);
void put_number(Printer *p, const char *before, mpz_srcptr number);

void put_pseudo_frobenius(Printer *p, const char *separator);
void put_generators(Printer *p, const char *separator);
void put_coefficients(Printer *p, mpz_t *coefficients, const char *separator);
void put_combination(Printer *p, mpz_t *coefficients, bool with_zeros);
void put_relations(Printer *p, const char *separator);
void put_betti_elements(Printer *p, const char *separator);
void put_catenary_degree(Printer *p, const char *before);
void put_right(Printer *p, Builtin claim);

// Works out `shape`, or gives false: only three different numbers have one.
bool find_shape(Printer *p);

// Release its text with free().
Shown shown_value(Printer *p, size_t index);

#endif
