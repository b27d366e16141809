#include "engine/family/judge.h"

#include "engine/base/numbers.h"

void member_judge_init(MemberJudge *judge, const Family *family, const Claim *claim) {
    *judge =
        (MemberJudge){family, .where = evaluator_new(family->where), .claim = evaluator_new(claim)};
    judge->claim.unranked = true;
    for (int i = 0; i < 3; i++)
        judge->generators[i] = evaluator_new(family->generators[i]);
    integers_init(judge->typed, 3);
    big_init(&judge->solution);
    judge->solution.is_pair = family->pair;
}

void member_judge_clear(MemberJudge *judge) {
    for (int i = 0; i < 3; i++)
        evaluator_free(&judge->generators[i]);
    evaluator_free(&judge->where), evaluator_free(&judge->claim);
    integers_clear(judge->typed, 3);
    big_clear(&judge->solution);
}

// MEMBER_COPRIME if nothing in this value speaks against that.
static MemberKind evaluate(MemberJudge *judge, Evaluator *evaluator, mpz_t *point, mpz_t value) {
    _Static_assert(DIGIT_LIMIT == 200000, "the words below name the limit");
    judge->culprit = evaluator->claim;
    if ((judge->why = evaluator_integer(evaluator, point, value)))
        return evaluator_limit(evaluator) ? MEMBER_TOO_LARGE : MEMBER_UNDEFINED;
    if (!judge->limits_digits || mpz_sgn(value) < 0 || mpz_size(value) <= 1 ||
        within_digit_limit(value))
        return MEMBER_COPRIME;
    judge->why = "more than the limit of 200,000 digits";
    return MEMBER_TOO_LARGE;
}

MemberKind member_kind(MemberJudge *judge, mpz_t *point) {
    mpz_t *a = judge->solution.a;
    MemberKind kind = MEMBER_COPRIME;
    if (judge->where.claim &&
        (kind = evaluate(judge, &judge->where, point, a[0])) == MEMBER_COPRIME &&
        mpz_sgn(a[0]) == 0)
        kind = MEMBER_EXCLUDED;
    bool positive = true;
    for (int i = 0; i < 3 && kind == MEMBER_COPRIME; i++) {
        kind = evaluate(judge, &judge->generators[i], point, judge->typed[i]);
        mpz_set(a[i], judge->typed[i]);
        positive &= kind != MEMBER_COPRIME || mpz_sgn(a[i]) > 0;
    }
    judge->past_limit = kind == MEMBER_TOO_LARGE && positive;
    if (kind != MEMBER_COPRIME)
        return kind;
    if (!positive)
        return MEMBER_NOT_POSITIVE;
    if (judge->family->pair) // as for `solve`, the larger is repeated
        mpz_set(a[2], a[mpz_cmp(a[0], a[1]) < 0]);
    return big_prepare(&judge->solution) ? MEMBER_COPRIME : MEMBER_COMMON_FACTOR;
}

Verdict judge_member(MemberJudge *judge, mpz_t *point) {
    if (!is_member(judge, point))
        return (Verdict){0};
    big_solve(&judge->solution, NULL, NULL);
    return evaluator_judge_big(&judge->claim, &judge->solution, point);
}
