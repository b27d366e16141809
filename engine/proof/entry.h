// What the kinds of entry in a certificate share: a claim or a family, written and read strictly.
#ifndef FROBSCAN_PROOF_ENTRY_H
#define FROBSCAN_PROOF_ENTRY_H

#include "engine/base/json.h"
#include "engine/claims/family.h"

// The work that one certificate may take, in the units of a Pool: about a minute.
#define CERTIFICATE_WORK_LIMIT INT64_C(1000000000)

// What the checker of each kind is given. It prints a line for each thing that it has found proved.
typedef struct Checking {
    FILE *out; // or NULL
    int64_t work_left;
    Error *error;
    bool (*check_part)(const Json *entry, struct Checking *checking); // an entry of any kind
} Checking;

// An entry with "claim", "statement" in the plain form, and "typed" if the user's text differs.
Json *claim_entry(const char *name, const char *statement, const char *typed);

// Of "claim" and "statement". Its name and its statement are safe to print.
Claim *entry_claim(const Json *entry, Parameters parameters, Error *error);

// Adds "family", "for" and, if there is a condition, "where".
void add_family(Json *entry, const Family *family);

// Reads those. Call family_free also after a failure.
bool entry_family(const Json *entry, Family *family, Error *error);

// Prints a line for the claim, or else for each formula, of an entry that has passed. Its proof has
// `count` of what the noun names.
void print_proved_on_family(FILE *out, const Json *entry, bool of_claim, size_t count,
                            const char *noun);

typedef LIST(Claim *) ClaimList;

void claim_list_free(ClaimList *list);

// The checkers of the kinds: on all triples, on a family in one parameter, and in several.
bool check_claim_entry(const Json *entry, Checking *checking);
bool check_family_entry(const Json *entry, Checking *checking);
bool check_region_entry(const Json *entry, Checking *checking);

#endif
