#include "engine/formula/region_visit.h"

#include <stdlib.h>

#include "engine/base/clock.h"
#include "engine/base/memory.h"
#include "engine/claims/expansion.h"
#include "engine/proof/notation.h"

// Once nothing can be proved, so many more parts are searched for an earlier failure.
enum { PARTS_AFTER_PROOF = 3000 };

void stop_proving(Cover *cover) {
    if (cover->proving && !cover->solved)
        cover->parts_left = lesser(cover->parts_left, PARTS_AFTER_PROOF);
    cover->proving = false;
}

bool leave_open(Visit *v, const char *why) {
    Cover *cover = v->cover;
    if (!cover->outcome.why_open)
        cover->outcome.why_open = copy_text(why);
    cover->outcome.first = false;
    stop_proving(v->cover);
    if (v->cover->gathering)
        solved_add(cover->solved, &v->examiner, &(RegionTriples){0}, NULL);
    return true;
}

bool split_part(Visit *v, Split split) {
    Json *step = split_to_json(split), *branches = json_add(step, "branches", json_array());
    Pool *pool = pool_of(&v->examiner.part.cone);
    for (int i = 0; i < split_branches(split); i++) {
        size_t mark = pool->count;
        Region part = part_branch(&v->examiner.part, split, i);
        History history = v->history;
        if (part.free != v->examiner.part.free)
            history.fits_left = v->cover->fit_limit;
        Json *tree = cover_part(v->cover, part, history, &v->left);
        if (tree)
            json_add(branches, NULL, tree);
        pool_release(pool, mark);
    }
    if (branches->count == (size_t)split_branches(split))
        v->tree = step;
    else
        json_free(step);
    return true;
}

void add_proof(Visit *v, Json *parent, const char *key, const RegionTriples *triples,
               const Claim *claim) {
    Json *proof = v->cover->proving ? prove_on_region(triples, claim, LONG_WORK) : NULL;
    if (proof)
        json_add(parent, key, proof);
    else if (v->cover->proving)
        leave_open(v, "no proof was found within the limits on work");
}

bool end_with(Visit *v, Json *leaf) {
    if (v->cover->proving)
        v->tree = leaf;
    else
        json_free(leaf);
    return true;
}

RegionTriples no_triples(Visit *v) {
    return (RegionTriples){.region = &v->examiner.part.cone};
}

static bool end_with_factor(Visit *v, Poly factor) {
    Poly factors[4] = {factor};
    for (int i = 0; i < 3; i++)
        factors[1 + i] = poly_quotient(v->triples.generators[i], factor);
    Json *leaf = json_object();
    json_add(leaf, "factor", polynomials_to_json(factors, 4));
    Cone small = v->examiner.part.cone;
    cone_add_fact(&small, linear(-1, factor, 1));
    add_proof(v, leaf, "proof", &(RegionTriples){.region = &small}, v->cover->goals->absurd);
    return end_with(v, leaf);
}

// Whether the fact says that x is at least a polynomial that is plainly not negative.
static bool is_threshold(Poly fact, int x) {
    Poly rest = minus(poly_variable(fact->pool, x), fact);
    return degree_in(rest, x) == 0 && !has_coefficient_of_sign(rest, -1) && poly_degree(rest) <= 2;
}

// A fact that can become a change of variables does, so that signs show in the coefficients.
static bool use_facts(Visit *v) {
    const Cone *region = &v->examiner.part.cone;
    bool plainly_empty = false;
    for (int i = 0; i < region->fact_count; i++)
        plainly_empty |=
            is_falling(region->facts[i]) && mpz_sgn(constant_term(region->facts[i])) < 0;
    for (int i = 0; !plainly_empty && i < region->fact_count; i++) {
        for (int x = 0; x < region->variable_count; x++) {
            Poly fact = region->facts[i];
            if (!has_coefficient_of_sign(fact, 1) && has_power_of(fact, x))
                return split_part(v, (Split){SPLIT_ZERO, .variable = x});
            if (is_threshold(fact, x))
                return split_part(v, (Split){SPLIT_SOLVE, x, .number = i});
        }
    }
    Json *proof = plainly_empty || points_of(&v->examiner)->count == 0
                      ? prove_empty(v->cover->goals, region, NULL, SHORT_WORK)
                      : NULL;
    if (!proof)
        return false;
    Json *leaf = json_object();
    json_add(leaf, "empty", proof);
    return end_with(v, leaf);
}

static bool exclude(Visit *v) {
    const ClaimList *exclusions = &v->cover->goals->exclusions;
    RegionTriples none = no_triples(v);
    for (size_t *i = &v->history.exclusions; *i < exclusions->count; ++*i) {
        Seen seen = examine_claim(&v->examiner, &none, exclusions->items[*i]);
        if (seen.kind == SEEN_SPLIT)
            return split_part(v, seen.split);
        if (seen.kind == SEEN_TRUE) {
            Json *leaf = json_object();
            json_add(leaf, "outside", json_integer((int64_t)*i));
            add_proof(v, leaf, "proof", &none, exclusions->items[*i]);
            return end_with(v, leaf);
        }
    }
    return false;
}

Json *new_leaf(const Visit *v) {
    const int *order = v->triples.order;
    Json *leaf = json_object();
    if (v->triples.shape[0])
        json_add(leaf, "shape", polynomials_to_json(v->triples.shape, SHAPE_SIZE));
    Json *list = order[0] == 0 && order[1] == 1 ? NULL : json_add(leaf, "order", json_array());
    for (int i = 0; list && i < 3; i++)
        json_add(list, NULL, json_integer(order[i]));
    return leaf;
}

// The proof of formulas makes the splits that their gathering made, and so gives up where that did.
static bool give_up(Visit *v, const char *why) {
    const Goals *goals = v->cover->goals;
    return goals->of_formulas && goals->ends.count == 0 ? set_apart(v) : leave_open(v, why);
}

static bool settle(Visit *v) {
    Cover *cover = v->cover;
    if (v->history.given_up)
        return set_apart(v);
    Step step = settle_shape(&v->examiner, cover->needs, &v->history, &v->triples);
    cover->out_of_fits |= step.out_of_fits;
    if (step.kind == STEP_SPLITS || step.kind == STEP_HAS_FACTOR)
        return step.kind == STEP_SPLITS ? split_part(v, step.split)
                                        : end_with_factor(v, step.factor);
    // With no shape, a claim may yet follow from what is true of every shape.
    if (!cover->solved && v->triples.generators[0])
        return settle_claim(v);
    cover->lacks_shape |= step.kind == STEP_GIVES_UP;
    if (step.kind == STEP_GIVES_UP)
        return give_up(v, step.why);
    return (!v->history.has_values && settle_values(v)) || settle_formulas(v);
}

static bool reaches_limit(Visit *v) {
    Cover *cover = v->cover;
    double now = clock_now();
    if (++cover->parts % 16 == 0 && cover->limits.show_progress && now > cover->next_report) {
        fprintf(stderr, "frobscan: %s, %ld regions so far\n",
                cover->gathering ? "finding shapes" : "proving", cover->parts);
        cover->next_report = now + 5;
    }
    const char *stop = reason_to_stop(cover->limits);
    if (stop || pool_of(&v->examiner.part.cone)->spent)
        return leave_open(v, stop ? stop
                                  : "a polynomial passes a limit on its degree, terms or digits");
    cover->lacks_shape |= v->history.depth >= COVER_DEPTH_LIMIT;
    if (v->history.depth++ >= COVER_DEPTH_LIMIT)
        return leave_open(v, "the splits are nested deeper than the limit of 100");
    if (v->history.has_values || v->history.given_up || cover->parts_left-- > 0)
        return false;
    cover->out_of_parts = true;
    return give_up(v, "there are more regions than the limit");
}

Json *cover_part(Cover *cover, Region part, History history, const Places *outer) {
    static bool (*const steps[])(Visit *) = {reaches_limit, use_facts, exclude, settle};
    bool hopeless = cover->solved && (cover->gathering ? cover->all_or_nothing && cover->lacks_shape
                                                       : cover->outcome.why_open != NULL);
    if (hopeless || is_after_failure(cover, &part.cone))
        return NULL;
    Visit v = {cover,
               {cover->goals, .part = part},
               history,
               .left = statements_left(cover->goals, &part.cone, outer)};
    for (size_t i = 0; !steps[i](&v); i++)
        continue;
    points_free(&v.examiner.points);
    free(v.left.items);
    return v.tree;
}

static void note_needs(Needs *needs, const Claim *claim) {
    claim = claim_expanded(claim);
    for (size_t i = 0; i < claim->count; i++)
        if (is_variable(claim->items[i].op))
            note_need(needs, claim->items[i].op);
}

void cover_family(Cover *cover) {
    const Goals *goals = cover->goals;
    cover->gathering = cover->solved && !goals->of_formulas;
    cover->proving = !cover->gathering;
    if (!cover->solved)
        note_needs(&cover->needs, goals->statements.items[0]);
    for (size_t i = 0; cover->solved && i < cover->solved->value_count; i++)
        note_needs(&cover->needs, cover->shown[i]);
    Pool pool = {.work_left = INT64_MAX};
    Region whole;
    if (part_start(goals->family, &pool, &whole))
        cover->regions = cover_part(cover, whole, (History){.fits_left = cover->fit_limit}, NULL);
    else
        cover->outcome.why_open = format_text("the lower end of a range is no polynomial");
    pool_free(&pool);
}
