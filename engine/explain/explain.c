#include "engine/explain/explain.h"

#include <inttypes.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/explain/explainer.h"
#include "engine/proof/certificate.h"

enum { FIRST_CASES = 400 };

// Hunts from that level on, and says up to which level it has found all.
static int64_t hunt_cases(Explainer *e, int64_t from, int64_t to, int64_t effort) {
    Explanation *result = e->result;
    HuntResult hunt = hunt_points(
        result->claim, (HuntRequest){e->judge.kind, from, to, FIRST_CASES, effort}, &e->cases);
    Triple t = hunt.undecided;
    if (t.a1 && !result->undecided)
        result->undecided = format_text("(%" PRId64 ", %" PRId64 ", %" PRId64 "): %s", t.a1, t.a2,
                                        t.a3, claim_sides(result->claim, t).text);
    return hunt.upto;
}

// Replaces the cases by those of a kind, from the file and from a hunt.
static int64_t collect(Explainer *e, ListKind kind) {
    e->judge.kind = kind;
    e->cases.count = 0;
    const CaseList *stored = &e->result->stored[kind];
    for (size_t i = 0; i < stored->count; i++) {
        Triple triple = key_triple(stored->items[i].key);
        if (triple.a3 <= e->result->max && judge_triple(&e->judge, triple) == MEMBER_CASE)
            add_solved_case(e);
    }
    int64_t first_stored = e->cases.count ? e->cases.items[0].triple[2] : 0;
    int64_t upto = hunt_cases(e, 3, e->result->max, SHORT_HUNT);
    if (first_stored > upto)
        hunt_cases(e, first_stored, e->result->max, SHORT_HUNT);
    return upto;
}

// Without a counterexample, the claim is tried. Its proof may instead turn up one that is far out.
static void settle_claim(Explainer *e) {
    Explanation *result = e->result;
    result->cleared_upto = collect(e, LIST_VIOLATED);

    if (e->cases.count == 0 && !result->undecided) {
        Trial trial = try_for_all_triples(e, derived_claim(&result->parts, NULL), WORK_MUCH);
        result->holds = trial.part;
        if (trial.refuted && add_solved_case(e))
            hunt_cases(e, e->cases.items[0].triple[2], HUNT_LIMIT, SHORT_HUNT);
        if (!trial.part)
            result->cleared_upto = hunt_cases(e, result->cleared_upto + 1, HUNT_LIMIT, LONG_HUNT);
    }
    result->fails = e->cases.count > 0 || result->huge_case;
    if (result->parts.condition && !result->fails && !result->undecided && !must_end(e)) {
        const char *statement = false_where_it_applies(&result->parts);
        Trial trial = try_for_all_triples(e, statement, WORK_LITTLE);
        Points met = {0};
        if (!trial.refuted && !trial.part)
            hunt_derived(statement, (HuntRequest){LIST_VIOLATED, 3, HUNT_LIMIT, 1, LONG_HUNT},
                         &met);
        result->maybe_vacuous = !trial.refuted && met.count == 0;
        json_free(trial.part), free(met.items);
    }
}

static void find_cases(Explainer *e) {
    Explanation *result = e->result;
    settle_claim(e);
    // The equalities of an identity that holds are all triples.
    if (!result->kind_is_given)
        result->kind = result->fails || !result->parts.smaller || !has_two_sides(result->claim)
                           ? LIST_VIOLATED
                           : LIST_EQUAL;
    if (result->kind == LIST_EQUAL) {
        replace_text(&result->huge_case, NULL);
        collect(e, LIST_EQUAL);
    }
    result->parts.equalities = result->kind == LIST_EQUAL;
    points_settle(&e->cases);
    find_simplest_family(e);
}

static void find_cover(Explainer *e) {
    Explanation *result = e->result;
    if (e->cases.count == 0 && !result->fails && result->kind == LIST_VIOLATED) {
        // The claim itself says that there is no case, and it has been tried.
        result->is_short = true;
        result->hunted_upto = result->cleared_upto;
        if (result->holds)
            result->complete = sentence("by", "triples", "part", json_copy(result->holds));
        return;
    }
    cover_cases(e);
    if (!result->complete && e->cases.count > 0 && !result->undecided && !must_end(e))
        find_exact_condition(e);
    if (result->exactly.proof && !result->is_short)
        case_sets_free(&result->others);
}

static void run_stage(Explainer *e, Stage stage) {
    const Explanation *result = e->result;
    if (stage == STAGE_CASES)
        find_cases(e);
    else if (stage == STAGE_COVER)
        find_cover(e);
    else if (stage == STAGE_REPAIRS && result->kind == LIST_VIOLATED && e->cases.count > 0)
        find_repairs(e);
    else if (stage == STAGE_CONSTANT && result->parts.smaller && has_two_sides(result->claim) &&
             !result->undecided)
        find_constant(e);
}

static bool confirm(Json *entry, Error *error) {
    char *text = certificate_of(&(Json){JSON_ARRAY, .items = &entry, .count = 1});
    bool sound = check_certificate(text, NULL, error);
    if (!sound)
        error_prefix(error, "a fault in frobscan: its checker refuses what it has found: ");
    free(text);
    return sound;
}

bool explain_claims(Explanation *explanations, size_t count, Error *error) {
    Explainer *explainers = allocate(count, sizeof *explainers);
    for (size_t i = 0; i < count; i++) {
        explainers[i] = (Explainer){&explanations[i], .error = error};
        judge_init(&explainers[i].judge, explanations[i].claim, LIST_VIOLATED);
        claim_parts_split(&explanations[i].parts, claim_plain(explanations[i].claim));
    }
    bool sound = true;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        for (Explainer *e = explainers; sound && e < explainers + count; e++) {
            // These two end at once after a request to stop, and still give the cases of a file.
            if (stage <= STAGE_COVER || !must_end(e))
                run_stage(e, stage);
            e->result->stages_done += !must_end(e);
            sound = !e->failed;
        }
    }
    for (Explainer *e = explainers; e < explainers + count; e++) {
        e->result->entry = explanation_entry(e->result);
        sound = sound && (!e->result->entry || confirm(e->result->entry, error));
        judge_clear(&e->judge);
        free(e->cases.items), free(e->non_cases.items);
    }
    free(explainers);
    return sound;
}
