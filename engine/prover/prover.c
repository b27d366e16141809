#include "engine/prover/prover.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/clock.h"
#include "engine/base/numbers.h"
#include "engine/hunt/example.h"
#include "engine/language/print.h"
#include "engine/proof/check.h"
#include "engine/proof/entry.h"
#include "engine/proof/plain.h"
#include "engine/prover/budget.h"
#include "engine/prover/probe.h"

// In boxes: the searches before a proof is tried, between its two attempts, and after they have
// failed. The last is short for a claim that is undefined somewhere, as it cannot be true either
// way.
enum { FIRST_EFFORT = 2500, MIDDLE_EFFORT = 500000, LAST_EFFORT = 8000000, SHORT_EFFORT = 50000 };

static bool same_but_for_layout(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, " ()"), b += strspn(b, " ()");
        if (*a != *b || *a == 0)
            return *a == *b;
    }
}

// The user's own text, if it is in the plain form but for its spaces and brackets.
static const char *statement_to_prove(const Claim *claim) {
    Error ignored;
    const char *typed = claim_statement(claim);
    Claim *strict = plain_statement((Parameters){0}, "claim", typed, &ignored);
    bool plain =
        strict && claim_same(strict, claim) && same_but_for_layout(typed, claim_plain(claim));
    claim_free(strict);
    return plain ? typed : claim_plain(claim);
}

static bool confirm(const Claim *claim, Outcome *outcome, Error *error) {
    int64_t work_left = CERTIFICATE_WORK_LIMIT;
    bool sound = check_proof(claim, NULL, outcome->proof, &work_left, &outcome->cones, error);
    if (!sound)
        error_prefix(error, "a fault in frobscan: its checker refuses one of its proofs: ");
    return sound;
}

// The part of which polynomials say nothing, or NO_NODE. A part may also lack a value because it
// is undefined.
static int unread_part(const Claim *claim, const Attempt *attempt) {
    if (attempt->end == PATH_NO_VALUE && attempt->valueless != NO_NODE) {
        const Node *node = &claim->items[attempt->valueless];
        bool partial = node->op == DIVIDE || node->op == MODULO || node->op == SQRT ||
                       node->op == LOG ||
                       (node->op == POWER && claim->items[node->operand[1]].known);
        return partial ? NO_NODE : attempt->valueless;
    }
    const Node *loose = attempt->loose == NO_NODE ? NULL : &claim->items[attempt->loose];
    return loose && loose->op == POWER && !loose->constant ? attempt->loose : NO_NODE;
}

static char *about_part(const char *format, const Claim *claim, int node) {
    char *part = print_node(claim, node), *text = format_text(format, part);
    free(part);
    return text;
}

static char *why_no_proof(const Claim *claim, const Attempt *attempt) {
    if (time_is_up())
        return format_text("stopped by %s", stop_cause());
    if (attempt->end == PATH_TOO_LARGE)
        return format_text("as polynomials it passes a limit: degree %d, %d terms, %d digits, %d "
                           "variables, %d facts or %d nested cases",
                           DEGREE_LIMIT, TERM_LIMIT, COEFFICIENT_BITS * 3 / 10, VARIABLE_LIMIT,
                           FACT_LIMIT, QUESTION_LIMIT);
    if (unread_part(claim, attempt) != NO_NODE)
        return about_part("%s is not polynomial in the shape", claim, unread_part(claim, attempt));
    if (attempt->end == PATH_NO_VALUE && attempt->valueless != NO_NODE)
        return about_part("%s was not shown to be defined on every triple", claim,
                          attempt->valueless);
    bool is_constant = attempt->loose != NO_NODE && claim->items[attempt->loose].constant;
    if (is_constant && !attempt->out_of_work)
        return about_part("no proof was found with %s known to six decimals", claim,
                          attempt->loose);
    if (attempt->loose != NO_NODE && !is_constant)
        return about_part("%s is not polynomial in the shape, and the bounds that stand in for it "
                          "gave no proof",
                          claim, attempt->loose);
    return format_text("no proof was found within the limits on %s",
                       attempt->out_of_work ? "work" : "degree and depth");
}

static bool has_witness(const Witnesses *found) {
    return found->violated.found || found->undecided.found;
}

// A short attempt proves most claims, and otherwise leaves families to probe. That spares the long
// attempt on a claim that fails far out.
static Attempt attempt_twice(const Claim *claim, ProofLimits limits, Witnesses *found) {
    int64_t first = PROVER_WORK_LIMIT / 8, work = limits.work;
    bool once = limits.no_search || work < 2 * first;
    Attempt attempt = find_proof(claim, NULL, once ? work : first);
    if (!attempt.proof)
        probe_open_families(&attempt.open, found);
    if (!attempt.proof && !once)
        search_in_order(found, MIDDLE_EFFORT);
    if (attempt.proof || has_witness(found) || once || time_is_up())
        return attempt;
    attempt_free(&attempt);
    return find_proof(claim, NULL, work);
}

// The proof is of the text that the certificate will hold, so that text is parsed afresh.
static bool try_proof(const Claim *claim, ProofLimits limits, Outcome *outcome, Error *error) {
    Error refusal;
    Claim *stated = plain_statement((Parameters){0}, "claim", outcome->statement, &refusal);
    if (!stated || !claim_same(stated, claim)) {
        outcome->reason = format_text("written out in full, it passes the limits on a statement");
        claim_free(stated);
        return true;
    }
    Attempt attempt = attempt_twice(stated, limits, &outcome->witnesses);
    outcome->proof = attempt.proof, attempt.proof = NULL;
    if (!outcome->proof)
        outcome->reason = why_no_proof(claim_as_read(stated), &attempt);
    if (!outcome->proof && attempt.end != PATH_TOO_LARGE &&
        unread_part(claim_as_read(stated), &attempt) == NO_NODE)
        outcome->open = attempt.open, attempt.open = (OpenFamilies){0};
    bool sound = !outcome->proof || confirm(stated, outcome, error);
    attempt_free(&attempt);
    claim_free(stated);
    return sound;
}

static bool settle(const Claim *claim, ProofLimits limits, Outcome *outcome, Error *error) {
    Witnesses *found = &outcome->witnesses;
    int64_t work = limits.work = limits.work > 0 ? limits.work : PROVER_WORK_LIMIT;
    search_in_order(found, FIRST_EFFORT);
    if (!limits.no_search && !has_witness(found) && is_plainly_false(claim))
        search_in_order(found, SHORT_EFFORT);
    if (!has_witness(found) && !try_proof(claim, limits, outcome, error))
        return false;
    if (outcome->proof) {
        outcome->kind = OUTCOME_PROVED;
        return true;
    }
    if (!limits.no_search)
        search_in_order(found, found->undecided.found ? SHORT_EFFORT
                                                      : work / (PROVER_WORK_LIMIT / LAST_EFFORT));
    if (found->solvers_differ)
        return FAIL(error, STATUS_FAILED, "a fault in frobscan: its solvers differ on a triple");
    if (found->violated.found)
        outcome->kind = OUTCOME_FALSE;
    if (!limits.no_search && outcome->kind == OUTCOME_OPEN)
        drop_irrelevant_families(&outcome->open, found);
    if (found->undecided.found) {
        open_families_free(&outcome->open);
        mpz_t *a = found->undecided.solution.a;
        replace_text(&outcome->reason,
                     format_numbers("it is undefined or undecided at (%Zd, %Zd, %Zd): %s", a[0],
                                    a[1], a[2], found->undecided.sides.text));
    }
    return true;
}

static void outcome_init(Outcome *outcome, const Claim *claim) {
    *outcome = (Outcome){OUTCOME_OPEN, .statement = statement_to_prove(claim)};
    witnesses_init(&outcome->witnesses, claim);
    integers_init(outcome->example, 3);
}

// Unless `thorough`, only the smallest triples are tried.
static bool find_example(const Claim *claim, bool thorough, Outcome *outcome, Error *error) {
    Claim *never = claim_never_applies(claim);
    outcome->condition = CONDITION_UNKNOWN;
    if (!never)
        return true;
    Outcome found;
    outcome_init(&found, never);
    if (!thorough)
        search_in_order(&found.witnesses, FIRST_EFFORT);
    bool sound =
        !thorough || settle(never, (ProofLimits){.work = PROVER_WORK_LIMIT / 64}, &found, error);
    if (found.witnesses.violated.found || found.proof)
        outcome->condition = found.proof ? CONDITION_NEVER_MET : CONDITION_MET;
    for (int i = 0; i < 3; i++)
        mpz_set(outcome->example[i], found.witnesses.violated.solution.a[i]);
    outcome_clear(&found);
    claim_free(never);
    return sound;
}

bool prove_claim(const Claim *claim, ProofLimits limits, Outcome *outcome, Error *error) {
    outcome_init(outcome, claim);
    limit_time(limits.seconds);
    // A first look for an example comes before the proof, which may take all the time.
    bool sound = (!limits.with_example || claim->condition == NO_NODE ||
                  find_example(claim, false, outcome, error)) &&
                 settle(claim, limits, outcome, error);
    if (outcome->kind == OUTCOME_FALSE)
        outcome->condition = CONDITION_NOT_ASKED;
    if (sound && outcome->condition == CONDITION_UNKNOWN)
        sound = find_example(claim, true, outcome, error);
    limit_time(0);
    return sound;
}

void outcome_clear(Outcome *outcome) {
    json_free(outcome->proof);
    open_families_free(&outcome->open);
    witnesses_clear(&outcome->witnesses);
    free(outcome->reason);
    integers_clear(outcome->example, 3);
}
