#include <stdlib.h>

#include "engine/base/clock.h"
#include "engine/family/judge.h"
#include "engine/formula/division.h"
#include "engine/formula/several.h"
#include "engine/proof/entry.h"

// Where a claim is open, members are searched one by one: so many, or until they have had so many
// bits in all. A few are tried before the proof.
enum { FIRST_SEARCH = 100, SEARCH_LIMIT = 1000000, SEARCH_BITS = 100000000 };

typedef struct {
    MemberJudge judge;
    FamilyOutcome *outcome;
    FamilyLimits limits;
    mpz_t at; // the first value that a search has not cleared
} MemberSearch;

// Goes on from `at` to the first failure, but not to `end` unless that is NULL. Notes an example.
static void search_members(MemberSearch *search, long step, mpz_srcptr end, long most) {
    const Family *family = search->judge.family;
    const Bound *high = &family->ranges[0].high;
    FamilyOutcome *outcome = search->outcome;
    for (size_t bits = 0; most-- > 0 && bits < SEARCH_BITS;
         mpz_add_ui(search->at, search->at, (unsigned long)step)) {
        if ((end && mpz_cmp(search->at, end) >= 0) ||
            (!high->absent && mpz_cmp(search->at, high->constant) > 0) ||
            reason_to_stop(search->limits))
            return;
        Verdict verdict = judge_member(&search->judge, &search->at);
        if (search->judge.past_limit ||
            (verdict.undecided && evaluator_limit(&search->judge.claim)))
            return;
        if (verdict.applies && !outcome->example)
            keep_earlier(family, &outcome->example, &search->at);
        if (verdict.violated) {
            outcome->kind = FAMILY_FALSE, outcome->first = true;
            keep_earlier(family, &outcome->failure, &search->at);
            return;
        }
        size_t size =
            mpz_sizeinbase(search->judge.typed[2], 2) + mpz_sizeinbase(search->judge.typed[0], 2);
        bits += size + size * size / 10000;
    }
}

// Near the start of each piece, until there is one.
static void find_example(MemberSearch *search, const Part *part) {
    for (size_t i = 0; i < part->part_count && !search->outcome->example; i++)
        find_example(search, &part->parts[i]);
    if (part->kind == PART_SETTLED && !search->outcome->example) {
        mpz_set(search->at, part->progression.start);
        search_members(search, part->progression.step, NULL,
                       progression_is_single(&part->progression) ? 1 : 8);
    }
}

static char *why_undefined(MemberSearch *search, const Part *part) {
    mpz_set(search->at, part->progression.start);
    Verdict verdict = judge_member(&search->judge, &search->at);
    char *place = point_text(search->judge.family, &search->at, 1);
    char *why = format_text("at %s it has no verdict (%s)", place,
                            verdict.undecided ? evaluator_sides(&search->judge.claim, verdict).text
                                              : "undefined");
    free(place);
    return why;
}

// A failure counts only if the reference evaluator agrees.
static void conclude_failed(MemberSearch *search, const Division *division) {
    FamilyOutcome *outcome = search->outcome;
    mpz_set(search->at, division->failed->progression.start);
    if (judge_member(&search->judge, &search->at).violated) {
        outcome->kind = FAMILY_FALSE;
        outcome->first =
            !division->open || mpz_cmp(division->open->progression.start, search->at) > 0;
        keep_earlier(division->family, &outcome->failure, &search->at);
    } else {
        char *place = point_text(division->family, &search->at, 1);
        outcome->why_open = format_text(
            "it seems to fail at %s, which the reference evaluator cannot confirm", place);
        free(place);
    }
}

static void conclude_open(MemberSearch *search, const Division *division) {
    FamilyOutcome *outcome = search->outcome;
    mpz_srcptr end = outcome->failure ? division->failed->progression.start : NULL;
    mpz_set(search->at, division->open->progression.start);
    bool slow = claim_uses(division->claim, LOG) || claim_uses(division->claim, SQRT);
    if (search->limits.search_seconds > 0)
        search->limits.seconds = search->limits.search_seconds,
        search->limits.started = clock_now();
    long most = slow ? SEARCH_LIMIT / 20 : SEARCH_LIMIT;
    search_members(search, 1, end, search->limits.no_search ? FIRST_SEARCH : most);
    outcome->first |= end && mpz_cmp(search->at, end) >= 0;
    if (outcome->failure || outcome->why_open)
        return;
    outcome->why_open = where_and_why_open(division);
    char *place = point_text(division->family, &search->at, 1);
    if (mpz_cmp(search->at, division->root.progression.start) > 0)
        append_text(&outcome->why_open, ". No member before %s fails", place);
    free(place);
}

static bool conclude(MemberSearch *search, const Division *division, Error *error) {
    FamilyOutcome *outcome = search->outcome;
    const Claim *claim = division->claim;
    if (division->failed)
        conclude_failed(search, division);
    else if (division->undefined)
        outcome->why_open = why_undefined(search, division->undefined);
    if (division->open && !outcome->first)
        conclude_open(search, division);
    if (division->failed || division->undefined || division->open)
        return true;
    find_example(search, &division->root);
    if (outcome->failure)
        return FAIL(error, STATUS_FAILED, "internal fault: a proved claim has a counterexample");
    outcome->entry = claim_entry(claim_name(claim), claim_plain(claim), claim_statement(claim));
    json_add(outcome->entry, "kind", json_text("family_claim"));
    add_family(outcome->entry, division->family);
    json_add(outcome->entry, "proof", part_proof(&division->root));
    outcome->kind = FAMILY_PROVED;
    return pass_checker(outcome->entry, error);
}

bool prove_on_family(const Family *family, const Claim *claim, FamilyLimits limits,
                     FamilyOutcome *outcome, Error *error) {
    limits.started = clock_now();
    if (family->parameters.count > 1)
        return prove_in_several(family, claim, limits, outcome, error);
    *outcome = (FamilyOutcome){.kind = FAMILY_OPEN};
    MemberSearch search = {.outcome = outcome, .limits = limits};
    member_judge_init(&search.judge, family, claim);
    mpz_init_set(search.at, family->ranges[0].low.constant);
    search_members(&search, 1, NULL, FIRST_SEARCH);
    bool done = true;
    if (!outcome->failure && !(outcome->why_open = why_unstated(family))) {
        Division division = {.family = family, claim, .limits = limits};
        divide_family(&division);
        done = conclude(&search, &division, error);
        division_free(&division);
    }
    mpz_clear(search.at);
    member_judge_clear(&search.judge);
    return done;
}
