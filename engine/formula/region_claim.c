// Settles a claim on a part that has its shape, or finds the first member there that fails.
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/claims/exact.h"
#include "engine/formula/region_visit.h"

// How many splits may be made for want of a better one.
enum { NARROWINGS_TO_FIRST = 40, NARROWINGS_TO_PROOF = 2 };

// A member that is too large for the evaluator counts as none, but might be the first to fail.
static Verdict judge(Cover *cover, const Claim *claim, const BigSolution *solution, mpz_t *member) {
    Evaluator evaluator = evaluator_new(claim);
    Verdict verdict = evaluator_judge_big(&evaluator, solution, member);
    if (verdict.undecided && evaluator_limit(&evaluator))
        verdict = (Verdict){0}, cover->outcome.first = false;
    evaluator_free(&evaluator);
    return verdict;
}

static void note_verdict(Cover *cover, Verdict verdict, mpz_t *member) {
    const Family *family = cover->goals->family;
    if (verdict.applies && !verdict.undecided)
        keep_earlier(family, verdict.violated ? &cover->outcome.failure : &cover->outcome.example,
                     member);
    if (verdict.undecided && (cover->proving || !cover->outcome.why_open)) {
        char *text = point_text(family, member, family->parameters.count);
        replace_text(&cover->outcome.why_open,
                     format_text("it is undefined or undecided at %s", text));
        free(text);
    }
    if (verdict.violated || verdict.undecided)
        stop_proving(cover);
}

// Gives the members among the part's points to the reference evaluator: all, or only until there is
// an example.
static void judge_points(Visit *v, const Claim *claim, bool all) {
    Cover *cover = v->cover;
    const Family *family = cover->goals->family;
    const Points *points = points_of(&v->examiner);
    mpz_t *member = point_new(family);
    BigSolution solution;
    big_init(&solution);
    for (size_t i = 0; i < points->count && (all || !cover->outcome.example); i++) {
        bool valid = member_at(&v->triples, &points->items[i], member, &solution);
        if (!valid ||
            (cover->outcome.failure && point_compare(family, member, cover->outcome.failure) >= 0))
            continue;
        big_solve(&solution, NULL, NULL);
        for (size_t j = 0; valid && j < cover->goals->exclusions.count; j++)
            valid = judge(cover, cover->goals->exclusions.items[j], &solution, member).violated;
        if (valid)
            note_verdict(cover, judge(cover, claim, &solution, member), member);
    }
    big_clear(&solution);
    point_free(family, member);
}

bool is_after_failure(const Cover *cover, const Cone *region) {
    if (!cover->outcome.failure)
        return false;
    for (int i = 0; i < region->variable_count; i++) {
        Poly p = region->member.parameters[i];
        int order = mpz_cmp(constant_term(p), cover->outcome.failure[i]);
        if (order < 0 || !is_falling(linear(-1, p, 0)))
            return false;
        if (order > 0)
            return true;
    }
    return true;
}

// Moves the part's origin, which is its first point, towards a failing member.
static bool seek_first(Visit *v) {
    const Region *part = &v->examiner.part;
    mpz_t least;
    mpz_init(least);
    bool moved = false;
    for (int x = 0; !moved && x < part->cone.variable_count; x++)
        if ((moved = lower_bound(&part->cone, x, least)))
            cover_part(v->cover, part_raised(part, x, least), v->history, &v->left);
    mpz_clear(least);
    if (moved)
        return true;
    Split split;
    if (split_by_values(&part->cone, NARROWINGS_TO_FIRST, &split))
        return split_part(v, split);
    unsigned variables = 0;
    for (int i = 0; !variables; i++)
        variables = variables_in(part->cone.member.parameters[i]);
    return v->history.narrowings++ < NARROWINGS_TO_FIRST
               ? split_part(v, (Split){SPLIT_ZERO, .variable = __builtin_ctz(variables)})
               : leave_open(v, "the search ended");
}

// The claim fails on the part, or has no proof there. Its points have been judged.
static bool unproved(Visit *v) {
    Cover *cover = v->cover;
    const Region *part = &v->examiner.part;
    if (is_after_failure(cover, &part->cone) || (cover->outcome.failure && !part->free))
        return true;
    if (cover->outcome.failure)
        return seek_first(v);
    Step step = narrow(&v->examiner, &v->history);
    if (step.kind == STEP_SPLITS && (v->history.narrowings <= NARROWINGS_TO_PROOF ||
                                     v->examiner.points.count == 0 || !v->history.tried_whole))
        return split_part(v, step.split);
    bool first = cover->outcome.first && !part->free;
    leave_open(v,
               v->triples.shape[0] || !cover->needs.shape
                   ? "no proof was found within the limits on work"
                   : "some members have no polynomial shape, and no proof was found without one");
    cover->outcome.first = first;
    return true;
}

static bool prove_whole(Visit *v, const Claim *claim, int64_t work) {
    Json *proof = v->cover->proving ? prove_on_region(&v->triples, claim, work) : NULL;
    if (proof) {
        v->tree = new_leaf(v);
        json_add(json_add(v->tree, "proofs", json_array()), NULL, proof);
    }
    return proof;
}

bool settle_claim(Visit *v) {
    Cover *cover = v->cover;
    const Claim *claim = cover->goals->statements.items[0];
    Seen seen = examine_claim(&v->examiner, &v->triples, claim);
    judge_points(v, claim, seen.kind != SEEN_TRUE);
    if (seen.kind == SEEN_TRUE && !cover->proving)
        return true;
    bool worth_trying = seen.kind == SEEN_SPLIT ? !v->history.tried_whole : seen.kind != SEEN_FALSE;
    v->history.tried_whole = seen.kind != SEEN_FALSE;
    if (worth_trying && prove_whole(v, claim, seen.kind == SEEN_SPLIT ? SHORT_WORK : LONG_WORK))
        return true;
    return seen.kind == SEEN_SPLIT ? split_part(v, seen.split) : unproved(v);
}
