// What `family` works out on each member: its solution, verdicts and statistics.
#ifndef FROBSCAN_FAMILY_MEMBER_H
#define FROBSCAN_FAMILY_MEMBER_H

#include "db/header.h"
#include "engine/claims/big_builtin.h"
#include "engine/family/judge.h"

typedef struct {
    Claim *claim;
    Role role;
    Builtin builtin; // BUILTIN_COUNT for the user's own
} FamilyClaim;

// Threads may share it. As in a Header, measures and histograms follow the claims.
typedef struct {
    const Family *family;
    FamilyClaim claims[CLAIM_LIMIT + BUILTIN_COUNT];
    int count;
} FamilyRequest;

// It is used again for point after point, and belongs to one thread.
typedef struct {
    const FamilyRequest *request;
    MemberJudge judge;
    mpz_t *point; // the caller's
    struct {
        Evaluator evaluator; // that of a user's own claim holds its sides
        Verdict verdict;
        Measurement measurement; // of a measure or a histogram
    } claims[CLAIM_LIMIT + BUILTIN_COUNT];
    BigSides sides;
} FamilyMember;

FamilyMember *member_new(const FamilyRequest *request);
void member_free(FamilyMember *member);

// A coprime member is solved, its claims are judged and its statistics taken.
MemberKind member_visit(FamilyMember *member, mpz_t *point);

#endif
