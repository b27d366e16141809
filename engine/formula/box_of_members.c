#include "engine/formula/box_of_members.h"

#include "engine/family/judge.h"

// A point costs more as its generators grow.
enum { SEARCH_WORK = 500000, BITS_FOR_ONE = 500 };

typedef struct {
    MemberJudge judge;
    FamilyLimits limits;
    mpz_t *point;
    unsigned long side;
    long work_left, members;
    bool skipped; // a point before the current one, which may be a member
} BoxSearch;

static bool end_at(const Bound *bound, mpz_t *point, mpz_t end) {
    mpz_set(end, bound->constant);
    if (!bound->expression)
        return true;
    Evaluator evaluator = evaluator_new(bound->expression);
    bool defined = !evaluator_integer(&evaluator, point, end);
    evaluator_free(&evaluator);
    return defined;
}

static bool fails_at_point(BoxSearch *s) {
    Verdict verdict = judge_member(&s->judge, s->point);
    s->members += verdict.applies;
    s->skipped |= s->judge.past_limit || verdict.undecided;
    for (int i = 0; i < 3; i++)
        s->work_left -= (long)mpz_sizeinbase(s->judge.typed[i], 2) / BITS_FOR_ONE;
    if (s->judge.past_limit || reason_to_stop(s->limits))
        s->work_left = 0;
    return verdict.violated;
}

static bool fails_from(BoxSearch *s, int i) {
    const Family *family = s->judge.family;
    if (i == family->parameters.count)
        return fails_at_point(s);
    const Range *range = &family->ranges[i];
    mpz_t high;
    mpz_init(high);
    bool defined =
        end_at(&range->low, s->point, s->point[i]) && end_at(&range->high, s->point, high);
    bool fails = false;
    s->skipped |= !defined;
    for (unsigned long step = 0; defined && (range->high.absent || mpz_cmp(s->point[i], high) <= 0);
         step++) {
        bool cut = step == s->side || s->work_left-- <= 0;
        s->skipped |= cut;
        if (cut || (fails = fails_from(s, i + 1)))
            break;
        mpz_add_ui(s->point[i], s->point[i], 1);
    }
    mpz_clear(high);
    return fails;
}

long search_boxes(const Family *family, const Claim *claim, FamilyLimits limits,
                  FamilyOutcome *outcome) {
    BoxSearch s = {.limits = limits, point_new(family), 2, SEARCH_WORK, .skipped = true};
    member_judge_init(&s.judge, family, claim);
    long most = 0;
    for (; s.skipped && s.work_left > 0 && !outcome->failure; s.side += s.side / 2) {
        s.skipped = false, s.members = 0;
        if (fails_from(&s, 0)) {
            outcome->kind = FAMILY_FALSE, outcome->first = !s.skipped;
            outcome->failure = s.point;
        }
        most = greater(most, s.members);
        s.work_left -= (long)s.side;
    }
    if (!outcome->failure)
        point_free(family, s.point);
    member_judge_clear(&s.judge);
    return most;
}
