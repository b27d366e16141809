#include "engine/prover/splitter.h"

#include <string.h>

#include "engine/base/memory.h"
#include "engine/proof/check.h"
#include "engine/proof/notation.h"
#include "engine/prover/budget.h"
#include "engine/prover/choices.h"
#include "engine/prover/cone_point.h"
#include "engine/prover/finite.h"
#include "engine/prover/shape_guess.h"
#include "engine/prover/weights.h"

enum { NEVER = 1000, USUAL_STRATEGIES = 3, SIGN_DEPTH_LIMIT = 60, FEW_VALUES = 3 };
enum { BRIEF_WORK = 100000 };

typedef struct {
    bool pairs;        // first split each pair of the shape by which is the larger
    int raises;        // how often a variable may be split at zero
    int residue_after; // how many such splits come before one by residues
    int extra_degree;
    int share; // of the work that is left, in percent
    // Only BY_INTEGERS:
    bool relations; // whose multipliers have variables of the shape
    bool squares;
    bool congruences, corners; // first make those splits of choices.h
    int values;                // the most into which a bounded variable is split
    int searched;              // the most variables of a cone that is tried for being finite
} Strategy;

// A bound that is sharp inside the cone, as Davison's is, needs the pairs; one that is sharp on
// its edges needs the splits at zero; a claim about remainders may need residues at once.
static const Strategy by_signs[] = {
    {false, 0, NEVER, 0, .share = 20}, {true, 0, NEVER, 0, .share = 30},
    {false, 8, 2, 0, .share = 50},     {false, 3, 0, 0, .share = 30},
    {true, 4, 2, 0, .share = 50},      {false, 4, 2, 1, .share = 60},
    {false, 2, 2, 2, .share = 100},
};

// Each of the first is quick, and suits one kind of claim. The rest split ever more.
static const Strategy by_integers[] = {
    {false, 0, NEVER, 0, 15, .squares = true},
    {false, 2, NEVER, 0, 70, .corners = true},
    {false, 0, NEVER, 0, 40, .congruences = true},
    {true, 0, NEVER, 0, 40, .squares = true},
    {false, 0, NEVER, 0, 40, .searched = VARIABLE_LIMIT},
    {false, 2, 1, 0, 15, .relations = true},
    {false, 8, 2, 0, 60, .values = 1024, .searched = 2},
    {false, 3, 0, 0, 40, .values = 64, .searched = 2},
    {true, 4, 2, 0, 50, .values = 64, .searched = 2},
    {false, 4, 2, 1, 100, .squares = true, .values = 64, .searched = 3},
};

// For an equation that holds only on a few rays.
static const Strategy along_edges = {false, 8, 2, 0, 100, .searched = 2};

// What the strategies on one path learn for each other.
typedef struct {
    bool hopeless; // a triple meets all the facts, and nothing more can be said of it
    Failures failures;
} Shared;

typedef struct {
    const Goal *goal;
    Pool *pool;
    const Strategy *strategy; // NULL while only splits are made that every strategy would make
    int64_t work_floor;
    Shared *shared;
    OpenFamilies *open; // where to list what is not settled, or NULL
} Splitter;

static bool must_stop(const Splitter *s) {
    return s->shared->hopeless || must_give_up(s->pool, s->work_floor);
}

static Json *try_weights(Splitter *s, const Cone *cone) {
    const Reach reaches[] = {{.narrow = true},
                             {.products = true, .narrow = true},
                             {.narrow = true, .squares = true},
                             {.products = true, s->strategy->extra_degree}};
    // A linear program may overrun the strategy's share, or the next strategy would start it anew.
    int64_t work_floor = lesser(s->work_floor, floor_for_share(s->pool, s->goal->work_floor, 50));
    Json *leaf = NULL;
    for (size_t i = 0; !leaf && i < LENGTH(reaches) && !must_stop(s); i++)
        if (s->strategy->squares || !reaches[i].squares)
            leaf = find_weights(&s->goal->reading->path, cone, reaches[i], work_floor,
                                &s->shared->failures);
    return leaf;
}

static Json *refute_cone(Splitter *s, const Cone *cone, History history);

// The last branch goes first. It is the widest, so a strategy that fails does so soon.
static Json *refute_branches(Splitter *s, const Cone *cone, Split split, History history) {
    Json *branches[BRANCH_LIMIT] = {0};
    bool refuted = !s->pool->spent;
    s->pool->spent = false;
    if (!refuted && s->open) {
        open_families_add(s->open, cone);
        return NULL;
    }
    history.depth++;
    for (int i = split_branches(split); i-- > 0 && (refuted || s->open);) {
        size_t mark = s->pool->count;
        Cone part = cone_branch(cone, split, i);
        if (!s->pool->spent)
            branches[i] = refute_cone(s, &part, history);
        else if (s->open)
            open_families_add(s->open, cone);
        s->pool->spent = false;
        refuted &= branches[i] != NULL;
        pool_release(s->pool, mark);
    }
    Json *step = split_to_json(split), *list = json_add(step, "branches", json_array());
    for (int i = 0; i < split_branches(split); i++)
        if (branches[i])
            json_add(list, NULL, branches[i]);
    if (!refuted)
        json_free(step);
    return refuted ? step : NULL;
}

static Json *try_strategies(Splitter s, const Cone *cone, History history,
                            const Strategy *strategies, size_t count) {
    int64_t work_floor = s.work_floor;
    Json *proof = NULL;
    for (size_t i = 0; !proof && !s.shared->hopeless && i < count; i++) {
        s.strategy = &strategies[i];
        s.work_floor = floor_for_share(s.pool, work_floor, s.strategy->share);
        proof = refute_cone(&s, cone, history);
    }
    return proof;
}

// One that was planned, or that makes the cone simpler in every branch.
static bool simplifying_split(const Splitter *s, const Cone *cone, History *history, Split *split) {
    while (history->next_count > 0) {
        *split = history->next[--history->next_count];
        if (split_is_valid(cone, *split))
            return true;
    }
    if (pinning_split(cone, split))
        return true;
    if (s->goal->method == BY_SIGNS)
        return false;
    if (solving_split(cone, false, history, split) || values_split(cone, FEW_VALUES, split))
        return true;
    if (s->goal->method == BY_FAMILY)
        return solving_split(cone, true, history, split) ||
               remainder_split(&s->goal->reading->path, cone, history, split);
    return divisor_split(cone, history, split) ||
           relation_split(cone, s->strategy && s->strategy->relations, history, split) ||
           solving_split(cone, true, history, split) || narrow_range_split(cone, split) ||
           factor_split(cone, history, split) ||
           quotient_split(&s->goal->reading->path, cone, history, split);
}

static Json *read_again(const Splitter *s, const Cone *cone, const Poly *shape, int depth) {
    Goal goal = *s->goal;
    goal.work_floor = s->work_floor;
    Cone shaped = *cone;
    for (int i = 0; shape && i < SHAPE_SIZE; i++)
        shaped.member.shape[i] = shape[i];
    Json *proof = goal.read_again && !must_stop(s) ? goal.read_again(&goal, &shaped, depth) : NULL;
    if (!proof)
        return NULL;
    Json *step = json_object();
    if (shape)
        json_add(step, "shape", polynomials_to_json(shape, SHAPE_SIZE));
    json_add(step, "read", proof);
    return step;
}

static bool leaves_out_parts(const Problem *problem) {
    return memchr(problem->without, true, sizeof problem->without);
}

// Whether a triple that meets all the facts may yet be no counterexample.
static bool says_less_than_claim(const Goal *goal) {
    return leaves_out_parts(goal->problem) || goal->reading->path.losses > 0 ||
           goal->reading->path.end != PATH_FAILS || goal->reading->model.gcd[0] ||
           goal->reading->model.gcd[1] || goal->reading->model.gcd[2];
}

static void note_point(Splitter *s, PointKind point) {
    s->shared->hopeless |= !s->open && point == COPRIME_POINT &&
                           (s->goal->method == BY_SIGNS || !says_less_than_claim(s->goal));
}

// With the splits that depend on the strategy.
static Json *follow_strategy(Splitter *s, const Cone *cone, History history, bool may_split) {
    const Goal *goal = s->goal;
    const Strategy *strategy = s->strategy;
    int variables = __builtin_popcount(member_variables(cone->member));
    bool integers = goal->method == BY_INTEGERS;
    Split split;
    if (may_split && strategy->corners &&
        corner_split(&goal->reading->path, cone, &history, &split))
        return refute_branches(s, cone, split, history);
    if (strategy->corners && history.corners == 0)
        return NULL;
    if (may_split && strategy->congruences && congruence_split(cone, &split))
        return refute_branches(s, cone, split, history);
    if (may_split && ((strategy->pairs && pair_split(goal->reading, cone, &history, &split)) ||
                      raising_split(cone, &history, &split)))
        return refute_branches(s, cone, split, history);
    PointKind point = find_point(cone);
    note_point(s, point);
    Json *leaf = point == NO_POINT ? try_weights(s, cone) : NULL;
    if (point == COPRIME_POINT && integers && leaves_out_parts(goal->problem)) {
        // The whole cone may be an exception, such as a2 % a1 == 0, which then shows at once.
        Splitter brief = *s;
        brief.work_floor = greater(s->work_floor, s->pool->work_left - BRIEF_WORK);
        leaf = read_again(&brief, cone, NULL, history.depth + 1);
    }
    if (!leaf && may_split && variables <= strategy->searched && !must_stop(s))
        leaf = search_if_finite(goal->problem, &goal->reading->path, cone, s->work_floor);
    if (leaf)
        return leaf;
    if (may_split &&
        ((strategy->values > 0 && values_split(cone, strategy->values, &split)) ||
         free_split(&goal->reading->path, cone, strategy->raises, strategy->residue_after, &history,
                    &split) ||
         (strategy->corners && length_split(cone, &history, &split)) ||
         (integers && strategy->raises > 0 && variables <= 2 && common_factor_split(cone, &split))))
        return refute_branches(s, cone, split, history);
    if (s->open)
        open_families_add(s->open, cone);
    bool is_small = variables <= (strategy->raises > 0 ? 3 : 1);
    return integers && is_small && says_less_than_claim(goal)
               ? read_again(s, cone, NULL, history.depth + 1)
               : NULL;
}

// The generators are solved for. What has no shape may yet have no triple.
static Json *refute_family(Splitter *s, const Cone *cone, History history, bool may_split) {
    Poly shape[SHAPE_SIZE];
    if (may_split && guess_shape(cone, shape) && !s->pool->spent)
        return read_again(s, cone, shape, history.depth + 1);
    s->pool->spent = false;
    return try_strategies(*s, cone, history, by_signs, USUAL_STRATEGIES);
}

// An equation is dealt with, and the rest of the claim is still to be read.
static Json *refute_unread(Splitter *s, const Cone *cone, History history) {
    if (history.relations == 0)
        return try_strategies(*s, cone, history, &along_edges, 1);
    // The branches in which the equation fails need only weights.
    Json *leaf =
        find_weights(&s->goal->reading->path, cone, (Reach){.narrow = true}, s->work_floor, NULL);
    return leaf ? leaf : read_again(s, cone, NULL, history.depth + 1);
}

static Json *refute_cone(Splitter *s, const Cone *cone, History history) {
    const Goal *goal = s->goal;
    Json *leaf = has_common_factor(cone) ? json_text("common factor") : obvious_weights(cone);
    if (leaf)
        return leaf;
    if (goal->method != BY_SIGNS && member_variables(cone->member) == 0 &&
        (leaf = search_cone(goal->problem, cone, s->work_floor)))
        return leaf;
    note_point(s, origin_of(cone));
    int limit = goal->method == BY_SIGNS ? SIGN_DEPTH_LIMIT : SPLIT_DEPTH_LIMIT - 1;
    bool may_split = history.depth < limit && !must_stop(s);
    Split split;
    if (may_split && simplifying_split(s, cone, &history, &split))
        return refute_branches(s, cone, split, history);
    s->pool->spent = false;
    if (s->strategy)
        return follow_strategy(s, cone, history, may_split);
    return goal->method == BY_FAMILY ? refute_family(s, cone, history, may_split)
           : goal->reading->path.end == PATH_ASKS
               ? refute_unread(s, cone, history)
               : try_strategies(*s, cone, history, by_integers, LENGTH(by_integers));
}

static Json *start(const Goal *goal, const Strategy *strategy, OpenFamilies *open) {
    Shared shared = {0};
    Splitter s = {goal, goal->reading->path.pool, strategy, goal->work_floor, &shared, open};
    Json *proof = refute_cone(&s, &goal->reading->path.cone, (History){.depth = goal->depth});
    failures_free(&shared.failures);
    return proof;
}

Json *refute_quickly(const Goal *goal) {
    Goal quick = *goal;
    quick.method = BY_SIGNS;
    return start(&quick, by_signs, NULL);
}

Json *refute_early(const Goal *goal, bool rare) {
    if (goal->method != BY_INTEGERS || !goal->read_again)
        return NULL;
    bool relates = relation_split(&goal->reading->path.cone, false, &(History){0}, &(Split){0});
    return rare || relates ? start(goal, NULL, NULL) : NULL;
}

void list_open_parts(const Goal *goal, OpenFamilies *open) {
    Goal listing = *goal;
    listing.read_again = NULL;
    json_free(start(&listing, &(Strategy){false, 1, NEVER, .share = 100}, open));
}

// Blanks the facts about quotients and the like on which the last fact does not depend. They are
// mostly a condition's, which a claim may not need. Says whether there were any.
static bool drop_side_facts(Cone *cone) {
    unsigned needed = cone->fact_count ? variables_in(cone->facts[cone->fact_count - 1]) : 0;
    unsigned in_triple = member_variables(cone->member);
    // A variable is bound by the facts in which it is the last.
    for (int x = cone->variable_count; x-- > 0;)
        for (int i = 0; (needed & ~in_triple) >> x & 1 && i < cone->fact_count; i++)
            if (variables_in(cone->facts[i]) >> x == 1)
                needed |= variables_in(cone->facts[i]);
    bool dropped = false;
    for (int i = 0; i < cone->fact_count; i++) {
        if (variables_in(cone->facts[i]) & ~(needed | in_triple)) {
            cone->facts[i] = poly_integer(cone->facts[i]->pool, 0);
            dropped = true;
        }
    }
    return dropped;
}

Json *refute(const Goal *goal) {
    if (goal->method != BY_SIGNS)
        return start(goal, NULL, NULL);
    const Cone *cone = &goal->reading->path.cone;
    Cone simpler = *cone;
    Shared shared = {0};
    Splitter s = {goal, pool_of(cone), .work_floor = goal->work_floor, .shared = &shared};
    Splitter half = s;
    half.work_floor = floor_for_share(s.pool, s.work_floor, 50);
    Json *proof = obvious_weights(cone);
    if (!proof && drop_side_facts(&simpler))
        proof = try_strategies(half, &simpler, (History){0}, by_signs, USUAL_STRATEGIES);
    shared.hopeless = false;
    proof = proof ? proof : try_strategies(s, cone, (History){0}, by_signs, LENGTH(by_signs));
    failures_free(&shared.failures);
    return proof;
}
