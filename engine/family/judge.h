// Single members of a family, worked out by the reference evaluator. For one thread.
#ifndef FROBSCAN_FAMILY_JUDGE_H
#define FROBSCAN_FAMILY_JUDGE_H

#include "engine/claims/exact.h"
#include "engine/claims/family.h"

typedef enum {
    MEMBER_COPRIME,
    MEMBER_EXCLUDED, // by --where
    MEMBER_COMMON_FACTOR,
    MEMBER_NOT_POSITIVE,
    MEMBER_UNDEFINED, // a generator is no integer, or it or --where has no value
    MEMBER_TOO_LARGE,
    MEMBER_KINDS,
} MemberKind;

typedef struct {
    const Family *family;
    bool limits_digits; // set this, and a generator beyond DIGIT_LIMIT is too large
    Evaluator generators[3], where, claim;

    // Of the last point.
    mpz_t typed[3]; // the generators, in the order typed
    BigSolution solution;
    bool past_limit;      // it may be a member, but could not be worked out
    const Claim *culprit; // what is undefined or too large,
    const char *why;      // and the reason
} MemberJudge;

// The claim may be NULL.
void member_judge_init(MemberJudge *judge, const Family *family, const Claim *claim);
void member_judge_clear(MemberJudge *judge);

// What the point gives, whatever the ranges. A coprime member is left ready for big_solve.
MemberKind member_kind(MemberJudge *judge, mpz_t *point);

static inline bool is_member(MemberJudge *judge, mpz_t *point) {
    return member_kind(judge, point) == MEMBER_COPRIME;
}

// The claim does not apply to a point that is no member.
Verdict judge_member(MemberJudge *judge, mpz_t *point);

#endif
