// Closed formulas for a family, and verdicts on claims about all its members, with certificates.
// A member is a point of the ranges that meets the family's condition, and whose generators are
// coprime positive integers. Work ends at a request to stop (clock.h), or after `seconds` if that
// is above 0; what was proved until then is given.
#ifndef FROBSCAN_FORMULA_FORMULA_H
#define FROBSCAN_FORMULA_FORMULA_H

#include "engine/base/json.h"
#include "engine/proof/progression.h"

typedef struct {
    double seconds;
    bool show_progress;    // on stderr
    bool no_search;        // for a failure among many members, where a claim stays open
    double search_seconds; // if above 0, that search has this long
    double started;        // by clock_now; the two functions below set it
} FamilyLimits;

// A member that meets `when` has that `value`. Both are in the plain form, in the parameters alone.
typedef struct {
    char *when, *value;
    bool single;       // `when` names one member
    ParameterSet *set; // what `when` says, if there is one parameter; else NULL
} FormulaCase;

// The cases of one expression: the general ones, and then the single members.
typedef struct {
    const Claim *shown;
    FormulaCase *items;
    size_t count, capacity;
} Formula;

typedef struct {
    Formula *items;
    size_t count;
    ParameterSet *passed_over; // classes of one parameter that have no late members, or NULL
    char *why_incomplete;      // NULL if every member meets a case of every formula
    Json *entry;               // for a certificate; NULL if nothing is proved
} Derivation;

// Fails only if the checker refuses what was found. Call derivation_free also after a failure.
bool derive_formulas(const Family *family, const Claim *const *shown, size_t count,
                     FamilyLimits limits, Derivation *derivation, Error *error);
void derivation_free(Derivation *derivation);

typedef enum { FAMILY_OPEN, FAMILY_PROVED, FAMILY_FALSE } FamilyOutcomeKind;

typedef struct {
    FamilyOutcomeKind kind;
    Json *entry;    // if proved: for a certificate
    mpz_t *example; // if proved: a member that meets the claim's condition, if one is known
    mpz_t *failure; // if false: a member at which the reference evaluator refutes the claim
    bool first;     // if false: no member before that one fails
    char *why_open;
} FamilyOutcome;

// The claim is one of claim_parse_with, on the family's parameters.
// Fails only if the checker refuses what was found. Call family_outcome_free also after a failure.
bool prove_on_family(const Family *family, const Claim *claim, FamilyLimits limits,
                     FamilyOutcome *outcome, Error *error);
void family_outcome_free(const Family *family, FamilyOutcome *outcome);

// Whether the generators are of a kind that derive_formulas takes. It looks only at their form.
bool formula_takes(const Family *family);

// The rest is for this folder.

// Why work must end now, or NULL.
const char *reason_to_stop(FamilyLimits limits);

Derivation derivation_new(const Claim *const *shown, size_t count); // with no cases
void formula_clear(Formula *formula);                               // releases its cases
void add_derivation(Json *entry, const Derivation *derivation);     // "complete" and "formulas"

// Keeps the earlier of two members. The first may be NULL.
void keep_earlier(const Family *family, mpz_t **kept, mpz_t *member);

#endif
