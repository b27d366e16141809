// Divides the range of a family's one parameter into pieces, on each of which a claim is settled,
// or some expressions have formulas.
#ifndef FROBSCAN_FORMULA_DIVISION_H
#define FROBSCAN_FORMULA_DIVISION_H

#include "engine/formula/fit.h"
#include "engine/formula/formula.h"

enum {
    CLASS_LIMIT = 100000,           // the modulus of a class
    EXPONENTIAL_CLASS_LIMIT = 5000, // the same, where terms grow exponentially with it
    PIECE_LIMIT = 200000,
    INTERVAL_LIMIT = 2000, // on which a floor with too many classes is constant
};

typedef enum {
    PART_OPEN,
    PART_EMPTY,     // it has no members
    PART_SETTLED,   // the claim holds, or the expressions have `values`
    PART_UNDEFINED, // at its members
    PART_FAILED,    // the claim fails at its first value, which is a member
    PART_CLASSES,
    PART_INTERVALS,
} PartKind;

typedef struct Part {
    Progression progression;
    PartKind kind;
    const Evidence *evidence; // or NULL; while the part is open, that of the part above it
    Evidence found;           // for this part, and perhaps for those in it
    char **values;
    bool early; // it is what lies before a cut
    struct Part *parts;
    size_t part_count;
    // For cases.c: the value of the expression at hand, or NULL; and whether a case has the part.
    const char *value;
    bool covered;
} Part;

// Set the first members, with a claim or with expressions.
typedef struct {
    const Family *family;
    const Claim *claim;
    const Claim *const *shown;
    size_t shown_count;
    FamilyLimits limits;

    Part root;
    const Part *failed, *undefined, *open; // the first of each kind, or NULL
    char *why_open;                        // of that one
} Division;

// With a claim, it ends once the first failure is known.
void divide_family(Division *division);
void division_free(Division *division);

// The proof of a certificate's entry, in which all that is not settled is open.
Json *part_proof(const Part *part);

// Nothing is called proved before the checker has passed its entry.
bool pass_checker(const Json *entry, Error *error);

// Release these with free(). The first is NULL if a certificate can state the family.
char *why_unstated(const Family *family);
char *where_and_why_open(const Division *division);

#endif
