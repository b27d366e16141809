#include "engine/explain/explainer.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/clock.h"
#include "engine/base/memory.h"
#include "engine/formula/formula.h"
#include "engine/proof/explanation.h"
#include "engine/proof/plain.h"
#include "engine/prover/prover.h"

enum { FAMILY_SECONDS = 3 };

bool must_end(const Explainer *e) {
    return e->failed || stop_age() >= 0;
}

Claim *parse_derived(char *statement) {
    Error ignored;
    Claim *claim = plain_statement((Parameters){0}, "part", statement, &ignored);
    free(statement);
    return claim;
}

HuntResult hunt_derived(char *statement, HuntRequest request) {
    Claim *claim = parse_derived(statement);
    HuntResult result = claim ? hunt_points(claim, request) : (HuntResult){0};
    claim_free(claim);
    return result;
}

Trial try_for_all_triples(Explainer *e, char *statement, Work work) {
    Trial trial = {0};
    Claim *claim = parse_derived(statement);
    if (claim && !must_end(e)) {
        Outcome outcome;
        ProofLimits limits = {.work = PROVER_WORK_LIMIT / work, .no_search = true};
        e->failed = !prove_claim(claim, limits, &outcome, e->error);
        if (!e->failed && outcome.kind == OUTCOME_PROVED) {
            trial.part = claim_entry("part", claim_statement(claim), claim_statement(claim));
            json_add(trial.part, "proof", outcome.proof);
            outcome.proof = NULL;
        }
        trial.refuted = outcome.witnesses.violated.found;
        trial.undecided = outcome.witnesses.undecided.found;
        if (trial.refuted)
            judge_numbers(&e->judge, outcome.witnesses.violated.solution.a);
        outcome_clear(&outcome);
    }
    claim_free(claim);
    return trial;
}

// A copy of an entry with its statement in just those words, which the checkers compare.
static Json *restated(const Json *entry, const char *statement) {
    Json *copy = claim_entry("part", statement, statement);
    for (size_t i = 0; i < entry->count; i++) {
        const Json *member = entry->items[i];
        if (!json_find(copy, member->key) && strcmp(member->key, "typed") != 0)
            json_add(copy, member->key, json_copy(member));
    }
    return copy;
}

// The prover for families works out k and d on each class of members, and finds their shapes.
static Trial try_on_family(Explainer *e, Assertion assertion, const LinearSet *set) {
    Trial trial = {0};
    Error ignored;
    Family family;
    Json *texts = set_entry(set);
    char *statement = derived_assertion(assertion, NULL);
    Claim *claim = entry_family(texts, &family, &ignored)
                       ? plain_statement(family.parameters, "part", statement, &ignored)
                       : NULL;
    if (claim && !must_end(e)) {
        FamilyOutcome outcome;
        e->failed = !prove_on_family(
            &family, claim, (FamilyLimits){FAMILY_SECONDS, .no_search = true}, &outcome, e->error);
        if (!e->failed && outcome.kind == FAMILY_PROVED)
            trial.part = restated(outcome.entry, statement);
        trial.refuted = !e->failed && outcome.kind == FAMILY_FALSE;
        if (trial.refuted) {
            set_member(e->judge.solution.a, set, outcome.failure);
            judge_numbers(&e->judge, e->judge.solution.a);
        }
        family_outcome_free(&family, &outcome);
    }
    claim_free(claim), family_free(&family), json_free(texts), free(statement);
    return trial;
}

Trial try_for_members(Explainer *e, Assertion assertion, const LinearSet *set) {
    Trial trial = set->step_count == 1 ? try_on_family(e, assertion, set) : (Trial){0};
    if (!trial.part && !trial.refuted)
        trial = try_for_all_triples(e, derived_assertion(assertion, set), WORK_LITTLE);
    if (!trial.part && !trial.refuted && set->step_count > 1 && set->size == 3)
        trial = try_on_family(e, assertion, set);
    free(assertion.text);
    return trial;
}

Json *try_for_each_set(Explainer *e, Assertion assertion) {
    const Explanation *x = e->result;
    Json *list = x->complete && x->kind == LIST_VIOLATED ? json_array() : NULL;
    for (size_t i = 0; list && i < x->families.count + x->others.count; i++) {
        const CaseSet *one =
            i < x->families.count ? &x->families.items[i] : &x->others.items[i - x->families.count];
        Assertion copy = {copy_text(assertion.text), assertion.condition};
        Json *part = try_for_members(e, copy, &one->set).part;
        if (part)
            json_add(list, NULL, with_member(json_object(), "part", part));
        else
            json_free(list), list = NULL;
    }
    free(assertion.text);
    return list;
}

bool add_solved_case(Explainer *e) {
    Point point;
    bool listed = point_of(&point, &e->judge.solution);
    if (listed) {
        APPEND(&e->cases, point);
    } else if (!e->result->huge_case) {
        Text text;
        text_open(&text);
        mpz_t *a = e->judge.solution.a;
        gmp_fprintf(text.out, "%Zd, %Zd, %Zd", a[0], a[1], a[2]);
        e->result->huge_case = text_close(&text);
    }
    return listed;
}
