#include <stdlib.h>

#include "engine/base/clock.h"
#include "engine/family/judge.h"
#include "engine/formula/cases.h"
#include "engine/formula/several.h"
#include "engine/proof/entry.h"

static Json *formulas_entry(const Division *division, const Derivation *derivation) {
    Json *entry = json_object();
    json_add(entry, "kind", json_text("family_formulas"));
    add_family(entry, division->family);
    add_derivation(entry, derivation);
    json_add(entry, "proof", part_proof(&division->root));
    return entry;
}

static bool derive_in_one(const Family *family, const Claim *const *shown, size_t count,
                          FamilyLimits limits, Derivation *derivation, Error *error) {
    if ((derivation->why_incomplete = why_unstated(family)))
        return true;
    Division division = {.family = family, .shown = shown, .shown_count = count, .limits = limits};
    divide_family(&division);
    for (size_t i = 0; i < count; i++)
        derivation->items[i] = gather_cases(&division, i);
    derivation->passed_over = division.open ? NULL : classes_passed_over(&division);
    derivation->why_incomplete = division.open ? where_and_why_open(&division) : NULL;
    if (!division.open || derivation->items[0].count > 0)
        derivation->entry = formulas_entry(&division, derivation);
    division_free(&division);
    return !derivation->entry || pass_checker(derivation->entry, error);
}

// False unless the condition is "x == 2 and y == 3", with each parameter in its turn.
static bool read_point(const Family *family, const char *when, mpz_t *point) {
    for (int i = 0; i < family->parameters.count; i++) {
        char *format =
            format_text("%s%s == %%Zd%%n", i ? " and " : "", family->generators[0]->parameters[i]);
        int length = 0;
        gmp_sscanf(when, format, point[i], &length);
        free(format);
        if (length == 0)
            return false;
        when += length;
    }
    return !*when;
}

// A proof leaves out a condition that it cannot read, and so has cases for points that are no
// members.
static void drop_non_members(const Family *family, Formula *formula) {
    MemberJudge judge;
    member_judge_init(&judge, family, NULL);
    mpz_t *point = point_new(family);
    size_t kept = 0;
    for (size_t i = 0; i < formula->count; i++) {
        FormulaCase c = formula->items[i];
        if (read_point(family, c.when, point) && !is_member(&judge, point) && !judge.past_limit)
            free(c.when), free(c.value), parameter_set_free(c.set);
        else
            formula->items[kept++] = c;
    }
    formula->count = kept;
    point_free(family, point);
    member_judge_clear(&judge);
}

bool derive_formulas(const Family *family, const Claim *const *shown, size_t count,
                     FamilyLimits limits, Derivation *derivation, Error *error) {
    limits.started = clock_now();
    *derivation = derivation_new(shown, count);
    bool done = (family->parameters.count > 1 ? derive_in_several : derive_in_one)(
        family, shown, count, limits, derivation, error);
    for (size_t i = 0; done && family->where && i < derivation->count; i++)
        drop_non_members(family, &derivation->items[i]);
    return done;
}
