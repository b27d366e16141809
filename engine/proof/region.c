#include "engine/proof/region.h"

#include <assert.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/language/print.h"
#include "engine/proof/plain.h"

// Takes over the text.
static bool add_statement(ClaimList *list, const Family *family, char *text, Error *error) {
    Claim *claim = plain_statement(family->parameters, "case", text, error);
    free(text);
    if (claim)
        APPEND(list, claim);
    return claim;
}

static bool exclude(Goals *goals, const char *a, const char *relation, const char *b,
                    Error *error) {
    return add_statement(&goals->exclusions, goals->family,
                         format_text("0 > 0 when (%s) %s %s", a, relation, b), error);
}

// What a member meets. Certificates cite these by their places.
static bool add_exclusions(Goals *goals, Error *error) {
    const Family *family = goals->family;
    bool sound = true;
    for (int i = 0; sound && i < family->parameters.count; i++) {
        const char *name = family->parameters.names[i];
        const Range *range = &family->ranges[i];
        sound = exclude(goals, range->low.text, "<=", name, error) &&
                (range->high.absent || exclude(goals, range->high.text, ">=", name, error));
    }
    if (sound && family->where)
        sound = add_statement(&goals->exclusions, family,
                              format_text("0 > 0 when %s", claim_plain(family->where)), error);
    for (int i = 0; sound && i < 3; i++)
        sound = exclude(goals, claim_plain(family->generators[i]), "% 1 ==", "0", error) &&
                exclude(goals, claim_plain(family->generators[i]), ">=", "1", error);
    return sound;
}

// Each text is read alone, so that none can reach out of its brackets.
static bool is_in_family(const Family *family, const char *text, bool condition, Error *error) {
    if (!text)
        return FAIL(error, STATUS_FAILED, "a case needs the texts \"when\" and \"value\"");
    Claim *claim =
        (condition ? plain_condition : plain_expression)(family->parameters, text, error);
    bool sound = claim && (is_in_parameters(claim) ||
                           FAIL(error, STATUS_FAILED, "a case is not in the parameters alone"));
    claim_free(claim);
    return sound;
}

static bool add_formula(Goals *goals, const Json *formula, bool complete, Error *error) {
    const Family *family = goals->family;
    const char *expression = json_member_text(formula, "of");
    const Json *cases = json_member(formula, "cases", JSON_ARRAY);
    if (!expression || !cases || goals->statements.count + cases->count > REGION_CASE_LIMIT)
        return FAIL(error, STATUS_FAILED, "a formula needs \"of\" and \"cases\", at most %d in all",
                    REGION_CASE_LIMIT);
    Claim *alone = plain_expression(family->parameters, expression, error);
    bool sound = alone;
    claim_free(alone);
    for (size_t i = 0; sound && i < cases->count; i++) {
        const char *when = json_member_text(cases->items[i], "when");
        const char *value = json_member_text(cases->items[i], "value");
        sound =
            is_in_family(family, when, true, error) && is_in_family(family, value, false, error) &&
            add_statement(&goals->statements, family,
                          format_text("(%s) == (%s) when %s", expression, value, when), error) &&
            add_statement(&goals->whens, family,
                          format_text(complete ? "if(%s, -1, 1) <= 0" : "0 > 0 when %s", when),
                          error);
    }
    return sound;
}

static bool add_formulas(Goals *goals, const Json *entry, Error *error) {
    const Json *formulas = json_member(entry, "formulas", JSON_ARRAY);
    const Json *complete = json_member(entry, "complete", JSON_TRUTH);
    if (!formulas || !complete)
        return FAIL(error, STATUS_FAILED, "formulas need a list \"formulas\", and \"complete\"");
    for (size_t i = 0; i < formulas->count; i++) {
        if (!add_formula(goals, formulas->items[i], complete->integer, error))
            return false;
        if (complete->integer)
            APPEND(&goals->ends, goals->whens.count);
    }
    goals->of_formulas = true;
    // Complete formulas with no case say that the family has no member.
    return goals->statements.count + goals->ends.count > 0 ||
           FAIL(error, STATUS_FAILED, "there is no case to prove");
}

// Those parts of a claim's condition that are in the parameters alone exclude regions too.
static bool add_premises(Goals *goals, const Claim *claim, int index, Error *error) {
    if (index == NO_NODE)
        return true;
    const Node *node = &claim->items[index];
    if (node->op == AND)
        return add_premises(goals, claim, node->operand[0], error) &&
               add_premises(goals, claim, node->operand[1], error);
    char *text = print_node(claim, index);
    bool sound =
        !is_in_family(goals->family, text, true, error) ||
        add_statement(&goals->exclusions, goals->family, format_text("0 > 0 when %s", text), error);
    free(text);
    return sound;
}

bool goals_read(Goals *goals, const Family *family, const Json *entry, Error *error) {
    *goals = (Goals){.family = family};
    if (family->parameters.count > PARAMETER_LIMIT)
        return FAIL(error, STATUS_FAILED, "the limit is %d parameters", PARAMETER_LIMIT);
    goals->absurd = plain_statement(family->parameters, "empty", "0 > 0", error);
    if (!goals->absurd || !add_exclusions(goals, error))
        return false;
    if (!entry || json_find(entry, "formulas"))
        return !entry || add_formulas(goals, entry, error);
    Claim *claim = entry_claim(entry, family->parameters, error);
    bool sound =
        claim && add_premises(goals, claim, claim->condition, error) &&
        add_statement(&goals->statements, family, copy_text(claim_statement(claim)), error);
    claim_free(claim);
    return sound;
}

void goals_free(Goals *goals) {
    claim_free(goals->absurd);
    claim_list_free(&goals->exclusions), claim_list_free(&goals->statements),
        claim_list_free(&goals->whens);
    free(goals->ends.items);
}

static void start_in_region(const void *context, Path *path, Member *member) {
    const RegionTriples *triples = context;
    const Cone *region = triples->region;
    assert(triples->generators[0] || (!triples->shape[0] && !triples->pair));
    for (int i = 0; i < region->variable_count; i++) {
        path_variable(path, NATURAL);
        if (region->member.parameters[i])
            member->parameters[i] = poly_copy(path->pool, region->member.parameters[i]);
    }
    for (int i = 0; i < region->fact_count; i++)
        know(path, poly_copy(path->pool, region->facts[i]));
    Poly a[3];
    for (int i = 0; i < 3; i++)
        a[i] = triples->generators[i] ? poly_copy(path->pool, triples->generators[i])
                                      : poly_integer(path->pool, 1);
    if (triples->pair)
        a[2] = is_nonnegative(path, minus(a[0], a[1])) ? a[0] : a[1];
    for (int i = 0; i < 3; i++)
        member->generators[i] = a[triples->order[i]];
    for (int i = 0; i < SHAPE_SIZE && triples->shape[i]; i++)
        member->shape[i] = poly_copy(path->pool, triples->shape[i]);
}

Domain region_domain(const RegionTriples *triples) {
    return (Domain){start_in_region, triples};
}

// Of an expression in the parameters, if it needs no question and no variable of its own, and has a
// constant denominator.
static Value value_in(const Cone *region, const Claim *expression) {
    Domain domain = region_domain(&(RegionTriples){.region = region});
    Reading *reading =
        read_claim(&(Problem){expression, .domain = &domain}, (Answers){0}, pool_of(region));
    Value value = reading->left;
    bool plain = reading->path.end == PATH_HOLDS && has_value(value) &&
                 reading->path.cone.variable_count == region->variable_count &&
                 poly_degree(value.under) == 0;
    free(reading);
    return plain ? value : (Value){0};
}

bool region_start(const Family *family, Pool *pool, Cone *region) {
    assert(family->parameters.count <= PARAMETER_LIMIT);
    *region = (Cone){.variable_count = family->parameters.count};
    for (int i = 0; i < 3; i++)
        region->member.generators[i] = poly_integer(pool, 1);
    for (int i = 0; i < region->variable_count; i++) {
        Error error;
        Claim *end = plain_expression(family->parameters, family->ranges[i].low.text, &error);
        Value low = end ? value_in(region, end) : (Value){0};
        claim_free(end);
        if (!has_value(low))
            return false;
        // Rounding each coefficient down can only add points.
        region->member.parameters[i] =
            plus(divided(low.over, constant_term(low.under), 0), poly_variable(pool, i));
    }
    return true;
}

Cone region_branch(const Cone *region, Split split, int branch) {
    assert(split.kind <= SPLIT_CUT); // the others are about the generators
    Cone part = cone_branch(region, split, branch);
    int kept = 0;
    for (int i = 0; i < part.fact_count; i++)
        if (has_coefficient_of_sign(part.facts[i], -1))
            part.facts[kept++] = part.facts[i];
    part.fact_count = kept;
    return part;
}

bool region_generators(const Family *family, const Cone *region, Poly generators[3]) {
    for (int i = 0; i < 3; i++) {
        Value value = value_in(region, family->generators[i]);
        if (!has_value(value) || !poly_is_one(value.under))
            return false;
        generators[i] = value.over;
    }
    return true;
}
