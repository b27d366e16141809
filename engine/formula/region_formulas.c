// Gathers the values of expressions on a part that has its shape, or proves the cases of formulas
// there.
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/formula/region_visit.h"

bool settle_values(Visit *v) {
    Cover *cover = v->cover;
    Value *values = allocate(cover->solved->value_count, sizeof *values);
    Seen seen = {0};
    for (size_t i = 0; seen.kind != SEEN_SPLIT && i < cover->solved->value_count; i++) {
        seen = examine_claim(&v->examiner, &v->triples, cover->shown[i]);
        values[i] = seen.left;
    }
    v->history.has_values = seen.kind != SEEN_SPLIT;
    bool gathered = v->history.has_values && v->cover->gathering;
    for (size_t i = 0; gathered && i < cover->solved->value_count; i++)
        if (!has_value(values[i]) && !cover->outcome.why_open)
            cover->outcome.why_open = format_text(
                "for some members, %s is undefined, or is no quotient of polynomials, or "
                "needs three different generators",
                claim_plain(cover->shown[i]));
    if (gathered)
        solved_add(cover->solved, &v->examiner, &v->triples, values);
    free(values);
    return gathered || (seen.kind == SEEN_SPLIT && split_part(v, seen.split));
}

// If no split helps, the cases were merged too far, or leave a gap. The next guess at them will
// have the part's members as samples.
static void split_or_reject(Visit *v, Seen seen) {
    Step step = {STEP_SPLITS, .split = seen.split};
    if (seen.kind != SEEN_SPLIT) {
        if (solved_add_samples(v->cover->solved, &v->examiner, &v->triples)) {
            stop_proving(v->cover);
            return;
        }
        step = narrow(&v->examiner, &v->history);
    }
    if (step.kind == STEP_SPLITS)
        split_part(v, step.split);
    else
        leave_open(v, step.why);
}

// Proves one claim for each case that is left, or else deals with the part and gives NULL.
static Json *prove_each(Visit *v, const ClaimList *claims, const RegionTriples *triples) {
    Json *proofs = json_array();
    for (size_t i = 0; i < v->left.count; i++) {
        const Claim *claim = claims->items[v->left.items[i]];
        Seen seen = examine_claim(&v->examiner, triples, claim);
        if (seen.kind == SEEN_TRUE && !v->cover->proving)
            continue;
        Json *proof =
            seen.kind == SEEN_FALSE
                ? NULL
                : prove_on_region(triples, claim, seen.kind == SEEN_SPLIT ? SHORT_WORK : LONG_WORK);
        if (!proof) {
            json_free(proofs);
            split_or_reject(v, seen);
            return NULL;
        }
        json_add(proofs, NULL, proof);
    }
    return proofs;
}

bool set_apart(Visit *v) {
    v->history.given_up = true;
    v->triples = no_triples(v);
    Json *proofs = prove_each(v, &v->cover->goals->whens, &v->triples);
    if (!proofs)
        return true;
    Json *leaf = json_object();
    json_add(leaf, "apart", proofs);
    return end_with(v, leaf);
}

// Adds a case of the formula that the whole part meets, with the proof, or else deals with the
// part.
static bool add_case_met(Visit *v, size_t formula, Json *met) {
    const Goals *goals = v->cover->goals;
    size_t start = formula ? goals->ends.items[formula - 1] : 0;
    RegionTriples none = no_triples(v);
    Seen unsettled = {.kind = SEEN_FALSE};
    for (size_t i = 0; i < v->left.count && v->left.items[i] < goals->ends.items[formula]; i++) {
        size_t place = v->left.items[i];
        Seen seen = place < start ? unsettled
                                  : examine_claim(&v->examiner, &none, goals->whens.items[place]);
        if (seen.kind == SEEN_TRUE) {
            Json *pair = json_add(met, NULL, json_array());
            json_add(pair, NULL, json_integer((int64_t)(place - start)));
            add_proof(v, pair, NULL, &none, goals->whens.items[place]);
            return true;
        }
        unsettled = unsettled.kind == SEEN_SPLIT ? unsettled : seen;
    }
    split_or_reject(v, unsettled);
    return false;
}

bool settle_formulas(Visit *v) {
    const Goals *goals = v->cover->goals;
    Json *leaf = new_leaf(v), *met = goals->ends.count ? json_add(leaf, "met", json_array()) : NULL;
    bool covered = true;
    for (size_t i = 0; covered && i < goals->ends.count; i++)
        covered = add_case_met(v, i, met);
    Json *proofs = covered ? prove_each(v, &goals->statements, &v->triples) : NULL;
    if (!proofs) {
        json_free(leaf);
        return true;
    }
    json_add(leaf, "proofs", proofs);
    return end_with(v, leaf);
}
