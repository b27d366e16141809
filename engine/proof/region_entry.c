// The entry of a certificate that proves a claim, or formulas, on a family in several parameters.
#include <stdlib.h>

#include "engine/proof/check.h"
#include "engine/proof/notation.h"
#include "engine/proof/region_filter.h"

typedef struct {
    Goals goals;
    Pool pool;
    size_t regions;
    Error *error;
} RegionChecker;

#define REJECT(checker, ...) FAIL((checker)->error, STATUS_FAILED, __VA_ARGS__)

static bool within_limits(RegionChecker *c) {
    return !c->pool.spent || REJECT(c, "it passes the checker's limits on size and work");
}

static bool check_on(RegionChecker *c, const RegionTriples *triples, const Claim *claim,
                     const Json *proof) {
    Domain domain = region_domain(triples);
    int cones;
    return within_limits(c) && (proof || REJECT(c, "a proof is missing")) &&
           check_proof(claim, &domain, proof, &c->pool.work_left, &cones, c->error);
}

static bool check_in_parameters(RegionChecker *c, const Cone *region, const Claim *claim,
                                const Json *proof) {
    return check_on(c, &(RegionTriples){.region = region}, claim, proof);
}

static bool check_outside(RegionChecker *c, const Cone *region, const Json *leaf) {
    const ClaimList *exclusions = &c->goals.exclusions;
    int index = index_from_json(json_find(leaf, "outside"), (int)exclusions->count);
    return (index >= 0 || REJECT(c, "a region is outside a condition that the family lacks")) &&
           check_in_parameters(c, region, exclusions->items[index], json_find(leaf, "proof"));
}

// Incomplete formulas say nothing of a region that meets no case.
static bool check_apart(RegionChecker *c, const Cone *region, const Places *left,
                        const Json *proofs) {
    const ClaimList *whens = &c->goals.whens;
    if (c->goals.ends.count > 0 || !c->goals.of_formulas || !is_list_of(proofs, left->count))
        return REJECT(c, "a region is not shown to be apart from each case of incomplete formulas");
    for (size_t i = 0; i < left->count; i++)
        if (!check_in_parameters(c, region, whens->items[left->items[i]], proofs->items[i]))
            return false;
    return true;
}

// The first polynomial times the others gives the generators, and is nowhere below 2.
static bool check_factor(RegionChecker *c, const RegionTriples *triples, const Json *leaf) {
    Poly factors[4];
    bool sound = polynomials_from_json(triples->region, json_find(leaf, "factor"), factors, 4);
    for (int i = 0; sound && i < 3; i++)
        sound = poly_equal(multiplied(factors[0], factors[1 + i]), triples->generators[i]);
    if (!sound)
        return REJECT(c, "the generators do not have the stated factor");
    Cone small = *triples->region;
    cone_add_fact(&small, linear(-1, factors[0], 1));
    return check_in_parameters(c, &small, c->goals.absurd, json_find(leaf, "proof"));
}

static bool read_order(const Json *list, int order[3]) {
    int seen = 0;
    for (int i = 0; i < 3; i++) {
        order[i] = !list ? i : is_list_of(list, 3) ? index_from_json(list->items[i], 3) : -1;
        seen |= order[i] < 0 ? 0 : 1 << order[i];
    }
    return seen == 7;
}

// Each complete formula has a case that the whole region meets.
static bool check_met(RegionChecker *c, const Cone *region, const Json *met) {
    const Goals *goals = &c->goals;
    if (goals->ends.count > 0 && !is_list_of(met, goals->ends.count))
        return REJECT(c, "a region does not name its case of each formula");
    for (size_t i = 0, start = 0; i < goals->ends.count; start = goals->ends.items[i++]) {
        const Json *pair = met->items[i];
        int count = (int)(goals->ends.items[i] - start);
        int index = is_list_of(pair, 2) ? index_from_json(pair->items[0], count) : -1;
        if (index < 0)
            return REJECT(c, "a region names a case that its formula does not have");
        if (!check_in_parameters(c, region, goals->whens.items[start + (size_t)index],
                                 pair->items[1]))
            return false;
    }
    return true;
}

static bool check_statements(RegionChecker *c, RegionTriples *triples, const Places *left,
                             const Json *leaf) {
    const ClaimList *statements = &c->goals.statements;
    const Json *shape = json_find(leaf, "shape"), *proofs = json_find(leaf, "proofs");
    if (shape && !polynomials_from_json(triples->region, shape, triples->shape, SHAPE_SIZE))
        return REJECT(c, "a shape is not six polynomials of its region");
    if (!read_order(json_find(leaf, "order"), triples->order))
        return REJECT(c, "an order is not one of 0, 1 and 2");
    if (!is_list_of(proofs, left->count))
        return REJECT(c, "a region needs %zu proofs", left->count);
    for (size_t i = 0; i < left->count; i++)
        if (!check_on(c, triples, statements->items[left->items[i]], proofs->items[i]))
            return false;
    return check_met(c, triples->region, json_find(leaf, "met"));
}

static bool check_leaf(RegionChecker *c, const Cone *region, const Places *left, const Json *leaf) {
    c->regions++;
    if (json_find(leaf, "empty"))
        return check_in_parameters(c, region, c->goals.absurd, json_find(leaf, "empty"));
    if (json_find(leaf, "outside"))
        return check_outside(c, region, leaf);
    if (json_find(leaf, "apart"))
        return check_apart(c, region, left, json_find(leaf, "apart"));
    RegionTriples triples = {region, .pair = c->goals.family->pair};
    if (!region_generators(c->goals.family, region, triples.generators))
        return REJECT(c, "the generators are no polynomials with integer coefficients here");
    return json_find(leaf, "factor") ? check_factor(c, &triples, leaf)
                                     : check_statements(c, &triples, left, leaf);
}

static bool check_region(RegionChecker *c, const Cone *region, const Places *outer,
                         const Json *step, int depth);

static bool check_split(RegionChecker *c, const Cone *region, const Places *left, const Json *step,
                        int depth) {
    Split split;
    if (!split_from_json(region, step, &split) || split.kind > SPLIT_CUT)
        return REJECT(c, "a split is of no known kind, or does not fit its region");
    const Json *branches = json_find(step, "branches");
    if (!is_list_of(branches, (size_t)split_branches(split)))
        return REJECT(c, "a split needs %d branches", split_branches(split));
    if (depth == REGION_DEPTH_LIMIT)
        return REJECT(c, "the regions are nested deeper than the limit of %d", REGION_DEPTH_LIMIT);
    for (int i = 0; i < split_branches(split); i++) {
        size_t mark = c->pool.count;
        Cone part = region_branch(region, split, i);
        if (!check_region(c, &part, left, branches->items[i], depth + 1)) {
            error_prefix(c->error, "region %d: ", i);
            return false;
        }
        pool_release(&c->pool, mark);
    }
    return true;
}

static bool check_region(RegionChecker *c, const Cone *region, const Places *outer,
                         const Json *step, int depth) {
    Places left = statements_left(&c->goals, region, outer);
    bool sound =
        within_limits(c) && (json_find(step, "split") ? check_split(c, region, &left, step, depth)
                                                      : check_leaf(c, region, &left, step));
    free(left.items);
    return sound;
}

bool check_region_entry(const Json *entry, Checking *checking) {
    RegionChecker c = {.pool.work_left = checking->work_left, .error = checking->error};
    Family family;
    Cone region;
    bool sound = entry_family(entry, &family, c.error) &&
                 goals_read(&c.goals, &family, entry, c.error) &&
                 (region_start(&family, &c.pool, &region) ||
                  REJECT(&c, "the lower end of a range is no polynomial")) &&
                 check_region(&c, &region, NULL, json_find(entry, "regions"), 0);
    if (!sound)
        error_prefix(c.error, "an entry on a family is not proved: ");
    else if (checking->out)
        print_proved_on_family(checking->out, entry, !c.goals.of_formulas, c.regions, "region");
    checking->work_left = c.pool.work_left;
    pool_free(&c.pool);
    goals_free(&c.goals);
    family_free(&family);
    return sound;
}
