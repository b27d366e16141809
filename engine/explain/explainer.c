#include "engine/explain/explainer.h"

#include <string.h>

#include "engine/base/clock.h"
#include "engine/base/numbers.h"
#include "engine/formula/formula.h"
#include "engine/proof/explanation.h"
#include "engine/proof/plain.h"
#include "engine/prover/prover.h"

enum { FAMILY_SECONDS = 3 };

bool must_end(const Explainer *e) {
    return e->failed || stop_age() >= 0;
}

// NULL if it passes the limits on a statement.
static Claim *parse_derived(Parameters parameters, const char *statement) {
    Error ignored;
    return plain_statement(parameters, "part", statement, &ignored);
}

HuntResult hunt_derived(const char *statement, HuntRequest request, Points *points) {
    Claim *claim = parse_derived((Parameters){0}, statement);
    HuntResult result = claim ? hunt_points(claim, request, points) : (HuntResult){0};
    claim_free(claim);
    return result;
}

const char *false_where_it_applies(ClaimParts *parts) {
    return derived_text(parts, "a1 < 0 when %s", parts->condition ? parts->condition : "a1 > 0");
}

Trial try_for_all_triples(Explainer *e, const char *statement, Work work) {
    Trial trial = {0};
    Claim *claim = parse_derived((Parameters){0}, statement);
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
    const char *statement = derived_assertion(&e->result->parts, assertion, NULL);
    Claim *claim =
        entry_family(texts, &family, &ignored) ? parse_derived(family.parameters, statement) : NULL;
    if (claim && !must_end(e)) {
        FamilyOutcome outcome;
        e->failed = !prove_on_family(
            &family, claim, (FamilyLimits){FAMILY_SECONDS, .no_search = true}, &outcome, e->error);
        if (!e->failed && outcome.kind == FAMILY_PROVED)
            trial.part = restated(outcome.entry, statement);
        trial.refuted = !e->failed && outcome.kind == FAMILY_FALSE;
        if (trial.refuted)
            judge_member_at(&e->judge, set, outcome.failure);
        family_outcome_free(&family, &outcome);
    }
    claim_free(claim), family_free(&family), json_free(texts);
    return trial;
}

Trial try_for_members(Explainer *e, Assertion assertion, const LinearSet *set) {
    Trial trial = set->step_count == 1 ? try_on_family(e, assertion, set) : (Trial){0};
    if (!trial.part && !trial.refuted)
        trial = try_for_all_triples(e, derived_assertion(&e->result->parts, assertion, set),
                                    WORK_LITTLE);
    if (!trial.part && !trial.refuted && set->step_count > 1 && set->size == 3)
        trial = try_on_family(e, assertion, set);
    return trial;
}

Json *try_for_each_set(Explainer *e, Assertion assertion) {
    const Explanation *x = e->result;
    Json *list = x->complete && x->kind == LIST_VIOLATED ? json_array() : NULL;
    for (size_t i = 0; list && i < x->families.count + x->others.count; i++) {
        const CaseSet *one =
            i < x->families.count ? &x->families.items[i] : &x->others.items[i - x->families.count];
        Json *part = try_for_members(e, assertion, &one->set).part;
        if (part)
            json_add(list, NULL, with_member(json_object(), "part", part));
        else
            json_free(list), list = NULL;
    }
    return list;
}

bool add_solved_case(Explainer *e) {
    bool listed = add_point(&e->cases, &e->judge.solution);
    mpz_t *a = e->judge.solution.a;
    if (!listed && !e->result->huge_case)
        e->result->huge_case = format_numbers("%Zd, %Zd, %Zd", a[0], a[1], a[2]);
    return listed;
}
