// What is found in a stretch of a family: counts, and the points of the first, the last and the
// tightest cases. Members are recorded, and totals added, in the family's order.
#ifndef FROBSCAN_FAMILY_TOTALS_H
#define FROBSCAN_FAMILY_TOTALS_H

#include "engine/family/member.h"
#include "engine/results/statistics.h"

// A point is NULL while there is no such case.
typedef struct {
    Counts counts;
    mpz_t *first[LIST_KINDS];
    mpz_t *last_violated;
    mpz_t *top; // the first with the greatest ratio
    double ratio;
} FamilyCases;

typedef struct {
    int64_t value, count;
    mpz_t *first;
} FamilyBin;

typedef struct {
    FamilyCases cases;
    MeasureSums measure;
    LIST(FamilyBin) bins; // ascending by value
} FamilyClaimTotals;

typedef struct {
    const Family *family;
    const FamilyRequest *request;
    int64_t members[MEMBER_KINDS];
    mpz_t *first[MEMBER_KINDS];
    FamilyClaimTotals *claims;
    mpz_t *stopped_at; // the first point that was not dealt with, if the walk ended early
} FamilyTotals;

FamilyTotals family_totals_new(const FamilyRequest *request);
void family_totals_free(FamilyTotals *totals);

void family_totals_record(FamilyTotals *totals, const FamilyMember *member, MemberKind kind);

// Fails, once all is added, if a histogram has too many values.
bool family_totals_add(FamilyTotals *totals, const FamilyTotals *other, Error *error);

void family_totals_stop(FamilyTotals *totals, mpz_t *point);

#endif
