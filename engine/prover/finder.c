#include "engine/prover/finder.h"

#include <stdlib.h>

#include "engine/proof/check.h"
#include "engine/prover/budget.h"
#include "engine/prover/choices.h"
#include "engine/prover/finite.h"
#include "engine/prover/plans.h"
#include "engine/prover/weights.h"

// Of the work limit: what is spent on listing the open parts, and on each quick refutation.
enum { LISTING_SHARE = 10, QUICK_SHARE = 200 };

// The percentage of the work that is left for settling an equation before the rest is read.
enum { EARLY_SHARE = 60 };

typedef struct {
    Plan plan;
    Pool *pool;
    int64_t work_limit, work_floor;
    bool may_read_again;
    Attempt *attempt; // where to note a failure and list the open parts; or NULL
    bool failed;
} Finder;

static Json *follow(Finder *f, Answers answers, int known_facts, int depth);

static Json *follow_plan(Finder *f, int depth) {
    return wrapped(&f->plan.problem, follow(f, (Answers){0}, 0, depth));
}

static Json *read_again(const Goal *goal, const Cone *cone, int depth) {
    const Finder *outer = goal->context;
    const Claim *claim = goal->problem->claim;
    Domain domain = domain_of_cone(cone);
    unsigned with = extensions_for(claim) | (divides_by_variable(claim) ? WITH_DIVISION : 0);
    Finder finder = {{{claim, &domain, .with = with}, BY_INTEGERS},
                     outer->pool,
                     outer->work_limit,
                     .work_floor = goal->work_floor};
    return follow_plan(&finder, depth);
}

static void note_failure(Finder *f, Goal goal) {
    const Reading *reading = goal.reading;
    Attempt *attempt = f->attempt;
    if (attempt && !f->failed) {
        attempt->end = reading->path.end;
        attempt->valueless = reading->valueless;
        attempt->loose =
            reading->path.losses > 0 && reading->path.loose >= 0 ? reading->path.loose : NO_NODE;
        attempt->out_of_work = f->pool->work_left < f->work_floor + f->work_limit / 20;
        f->attempt = attempt = f->plan.problem.domain ? NULL : attempt;
    }
    if (attempt && !f->failed) {
        f->pool->work_left += f->work_limit / LISTING_SHARE;
        f->work_floor = f->pool->work_left - f->work_limit / LISTING_SHARE;
    }
    f->failed = true;
    goal.work_floor = f->work_floor;
    // Past a limit the facts are not to be trusted, and the triple itself is all that is known.
    if (attempt && reading->path.end != PATH_TOO_LARGE)
        list_open_parts(&goal, &attempt->open);
    else if (attempt && has_member(&reading->path.cone))
        open_families_add(&attempt->open, &reading->path.cone);
}

static Json *follow_both(Finder *f, Answers answers, int known_facts, int depth) {
    Json *step = json_object(), *cases = json_add(step, "cases", json_array());
    for (int i = 0; i < 2 && (!f->failed || f->attempt); i++) {
        Json *proof = follow(f, answers_with(answers, i == 0), known_facts, depth + (depth > 0));
        if (proof)
            json_add(cases, NULL, proof);
    }
    if (cases->count == 2)
        return step;
    json_free(step);
    return NULL;
}

// The highest degree of an equation that the last answer has completed, or 0.
static int new_equation_degree(const Cone *cone, int known_facts) {
    int degree = 0;
    for (int i = 0; i < cone->fact_count; i++)
        if (poly_degree(cone->facts[i]) > degree && opposite_fact(cone, i) >= known_facts)
            degree = poly_degree(cone->facts[i]);
    return degree;
}

// `known_facts` is how many the path had at its last question.
static Json *follow(Finder *f, Answers answers, int known_facts, int depth) {
    size_t mark = f->pool->count;
    Reading *reading = read_claim(&f->plan.problem, answers, f->pool);
    f->pool->spent = false;
    const Cone *cone = &reading->path.cone;
    PathEnd end = depth > SPLIT_DEPTH_LIMIT ? PATH_TOO_LARGE : reading->path.end;
    Goal goal = {&f->plan.problem,
                 reading,
                 f->plan.method,
                 depth,
                 f->work_floor,
                 f->may_read_again ? read_again : NULL,
                 f};
    bool goes_on = end == PATH_ASKS && (!has_member(cone) || !must_give_up(f->pool, f->work_floor));
    Json *proof = NULL;
    if (end == PATH_HOLDS) {
        proof = json_text("holds");
    } else if (goes_on && has_member(cone) && answers.count > 0 && cone->fact_count > known_facts) {
        goal.work_floor = f->pool->work_left - f->work_limit / QUICK_SHARE;
        proof = refute_quickly(&goal);
        goal.work_floor = floor_for_share(f->pool, f->work_floor, EARLY_SHARE);
        if (!proof && f->plan.method == BY_SEARCH && is_falling(cone->facts[cone->fact_count - 1]))
            proof = search_if_finite(goal.problem, &reading->path, cone, f->work_floor);
        // One of degree 2 is among the generators. One above has g in it, and holds on few triples.
        int degree = proof || f->failed ? 0 : new_equation_degree(cone, known_facts);
        if (degree >= 2)
            proof = refute_early(&goal, degree > 2);
    } else if ((end == PATH_FAILS || end == PATH_NO_VALUE) && !f->failed) {
        int64_t before = f->pool->work_left;
        proof = f->plan.method == BY_SEARCH ? obvious_weights(cone) : refute(&goal);
        // A plan that settles one path after another is likely to be the right one.
        if (proof && f->plan.method == BY_SIGNS)
            f->pool->work_left += (before - f->pool->work_left) / 2;
    }
    if (!proof && !goes_on)
        note_failure(f, goal);
    known_facts = cone->fact_count;
    free(reading);
    pool_release(f->pool, mark);
    return !proof && goes_on ? follow_both(f, answers, known_facts, depth) : proof;
}

// Takes its work from `work_left`. The reserve below the floor lets a step that is under way
// finish, so that a spent pool means too large.
static Json *try_plan(Plan plan, int64_t work_limit, int64_t *work_left, Attempt *attempt) {
    int64_t reserve = FINDER_WORK_LIMIT / 16 + work_limit / 4;
    Pool pool = {.work_left = reserve + *work_left};
    Finder finder = {plan, &pool, work_limit, reserve, .may_read_again = true, attempt};
    Json *proof = follow_plan(&finder, 0);
    *work_left = pool.work_left - reserve;
    pool_free(&pool);
    return proof;
}

Attempt find_proof(const Claim *claim, const Domain *domain, int64_t work_limit) {
    Attempt attempt = {0};
    claim = claim_as_read(claim);
    Plan plans[PLAN_LIMIT], by_signs = {{claim, .domain = domain}, BY_SIGNS};
    int count = list_plans(claim, domain, plans);
    // Signs seldom settle a family, and take all their work to find that out. The other plans are
    // mostly quick on one.
    for (int i = 0; !attempt.proof && i < count && plans[0].method == BY_FAMILY; i++)
        attempt.proof = try_plan(plans[i], work_limit, &(int64_t){work_limit / 10}, NULL);
    if (!attempt.proof)
        attempt.proof = try_plan(by_signs, work_limit, &(int64_t){work_limit / 5 * 4}, NULL);
    // With a low limit the others get more, which often spares a second attempt with a high one.
    int64_t left = work_limit <= FINDER_WORK_LIMIT / 8 ? work_limit / 5 * 8 : work_limit;
    for (int i = 0; !attempt.proof && i < count; i++) {
        // What a plan does not use goes to the next.
        bool is_last = i + 1 == count;
        int64_t share = is_last ? left : left / 100 * (plans[i].method == BY_INTEGERS ? 85 : 60);
        left -= share;
        attempt.proof = try_plan(plans[i], work_limit, &share, is_last ? &attempt : NULL);
        left += share > 0 ? share : 0;
    }
    return attempt;
}

void attempt_free(Attempt *attempt) {
    json_free(attempt->proof);
    open_families_free(&attempt->open);
}
