#include "engine/family/member.h"

#include <math.h>
#include <stdlib.h>

#include "engine/results/statistics.h"

FamilyMember *member_new(const FamilyRequest *request) {
    FamilyMember *m = allocate(1, sizeof *m);
    m->request = request;
    member_judge_init(&m->judge, request->family, NULL);
    m->judge.limits_digits = true;
    for (int i = 0; i < request->count; i++)
        m->claims[i].evaluator = evaluator_new(request->claims[i].claim);
    mpz_init(m->sides.left), mpq_init(m->sides.right);
    return m;
}

void member_free(FamilyMember *m) {
    member_judge_clear(&m->judge);
    for (int i = 0; i < m->request->count; i++)
        evaluator_free(&m->claims[i].evaluator);
    mpz_clear(m->sides.left), mpq_clear(m->sides.right);
    free(m);
}

// As solve judges it, which needs no logarithm. The ratio only ranks, so it may be rounded.
static Verdict judge_builtin(BigSides *sides, Builtin claim, const BigSolution *solution) {
    Verdict verdict = big_judge(claim, solution, sides);
    if (!verdict.applies || verdict.equal || mpz_sgn(sides->left) <= 0)
        return verdict;
    if (claim == ITERATION_BOUND) {
        verdict.ratio = mpz_get_d(sides->left) / sides->rounded;
    } else if (mpq_sgn(sides->right) > 0) {
        mpq_inv(sides->right, sides->right);
        mpz_mul(mpq_numref(sides->right), mpq_numref(sides->right), sides->left);
        verdict.ratio = mpq_get_d(sides->right);
    }
    return verdict;
}

// False if the value is too large.
static bool take_statistic(FamilyMember *m, int i) {
    bool floored = m->request->claims[i].role == ROLE_HISTOGRAM;
    Measurement taken = m->claims[i].measurement =
        evaluator_measure_big(&m->claims[i].evaluator, &m->judge.solution, m->point, floored);
    m->claims[i].verdict = (Verdict){taken.applies, .undecided = taken.undecided};
    m->judge.culprit = m->request->claims[i].claim;
    m->judge.why = floored ? "a value past a histogram's limit of 2^63; take its logarithm"
                           : "a value past a measure's limit of 2^960; take its logarithm";
    return !taken.applies || taken.undecided ||
           (floored ? INT64_MIN < taken.floor && taken.floor < INT64_MAX
                    : fabs(taken.value) < MEASURE_MOST);
}

MemberKind member_visit(FamilyMember *m, mpz_t *point) {
    BigSolution *s = &m->judge.solution;
    MemberKind kind = member_kind(&m->judge, m->point = point);
    if (kind == MEMBER_COPRIME)
        big_solve(s, NULL, NULL);
    for (int i = 0; kind == MEMBER_COPRIME && i < m->request->count; i++) {
        const FamilyClaim *claim = &m->request->claims[i];
        if (claim->builtin < BUILTIN_COUNT)
            m->claims[i].verdict = judge_builtin(&m->sides, claim->builtin, s);
        else if (claim->role == ROLE_CLAIM)
            m->claims[i].verdict = evaluator_judge_big(&m->claims[i].evaluator, s, point);
        else if (!take_statistic(m, i))
            kind = MEMBER_TOO_LARGE;
    }
    return kind;
}
