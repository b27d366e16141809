// What families in one parameter and in several share.
#include "engine/formula/formula.h"

#include <stdlib.h>

#include "engine/base/clock.h"

const char *reason_to_stop(FamilyLimits limits) {
    if (stopped_by_signal())
        return "the work was interrupted";
    bool late =
        stop_age() >= 0 || (limits.seconds > 0 && clock_now() - limits.started > limits.seconds);
    return late ? "the time limit was reached" : NULL;
}

Derivation derivation_new(const Claim *const *shown, size_t count) {
    Derivation derivation = {allocate(count, sizeof(Formula)), .count = count};
    for (size_t i = 0; i < count; i++)
        derivation.items[i].shown = shown[i];
    return derivation;
}

void formula_clear(Formula *formula) {
    for (size_t i = 0; i < formula->count; i++) {
        free(formula->items[i].when), free(formula->items[i].value);
        parameter_set_free(formula->items[i].set);
    }
    free(formula->items);
    *formula = (Formula){.shown = formula->shown};
}

void derivation_free(Derivation *derivation) {
    for (size_t i = 0; i < derivation->count; i++)
        formula_clear(&derivation->items[i]);
    parameter_set_free(derivation->passed_over);
    free(derivation->items), free(derivation->why_incomplete);
    json_free(derivation->entry);
}

void add_derivation(Json *entry, const Derivation *derivation) {
    json_add(entry, "complete", json_truth(!derivation->why_incomplete));
    Json *formulas = json_add(entry, "formulas", json_array());
    for (const Formula *f = derivation->items; f < derivation->items + derivation->count; f++) {
        Json *formula = json_add(formulas, NULL, json_object());
        json_add(formula, "of", json_text(claim_plain(f->shown)));
        Json *cases = json_add(formula, "cases", json_array());
        for (size_t i = 0; i < f->count; i++) {
            Json *item = json_add(cases, NULL, json_object());
            json_add(item, "when", json_text(f->items[i].when));
            json_add(item, "value", json_text(f->items[i].value));
        }
    }
}

void keep_earlier(const Family *family, mpz_t **kept, mpz_t *member) {
    if (!*kept || point_compare(family, member, *kept) < 0)
        point_copy(family, *kept ? *kept : (*kept = point_new(family)), member);
}

void family_outcome_free(const Family *family, FamilyOutcome *outcome) {
    json_free(outcome->entry);
    point_free(family, outcome->example), point_free(family, outcome->failure);
    free(outcome->why_open);
}
