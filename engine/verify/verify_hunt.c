#include "engine/verify/verify.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "db/hunt/proofs.h"
#include "db/run/audit.h"
#include "db/run/read.h"
#include "engine/proof/entry.h"
#include "engine/results/phrases.h"
#include "engine/sweep/confirm.h"
#include "engine/verify/spot_check.h"

static const double DEFAULT_SECONDS = 2, LEAST_FULL_SAMPLE = 20;
enum { READ_AT_ONCE = 1 << 16 };

static void confirm_in_parallel(const SpotCheck *check, ListKind kind, const CaseList *cases,
                                int threads) {
#pragma omp parallel num_threads(threads) if (cases->count > 1000)
    {
        Evaluator evaluator = evaluator_new(check->claim);
        Error error;
        bool sound = true;
#pragma omp for schedule(static)
        for (size_t i = 0; i < cases->count; i++)
            sound = sound && confirm_verdict(&evaluator, cases->items[i], kind, &error);
#pragma omp critical(store)
        if (!sound)
            store_damaged(check->store, "%.500s", error.message);
        evaluator_free(&evaluator);
    }
}

// Confirms the cases of a list, and finds the key below which it must be whole. Returns its length.
static int64_t check_list(SpotCheck *check, ListKind kind, int64_t horizon, int threads) {
    CaseList cases = {0};
    int64_t count = 0;
    Key next = 0;
    for (;; next = cases.items[cases.count - 1].key + 1) {
        cases.count = 0;
        hunt_read_cases(check->store, check->index, kind, next, READ_AT_ONCE, &cases);
        if (cases.count == 0)
            break;
        count += (int64_t)cases.count;
        confirm_in_parallel(check, kind, &cases, threads);
        for (size_t i = 0; i < cases.count; i++) {
            Triple t = key_triple(cases.items[i].key);
            // A stopped hunt keeps the counterexamples of levels that it has not finished.
            bool has_level = kind == LIST_VIOLATED
                                 ? check->search->min <= t.a3 && t.a3 <= check->search->max
                                 : spans_hold(&check->searched, t.a3);
            if (!has_level || t.a1 < check->search->a1_min || t.a1 > check->search->a1_max)
                store_damaged(check->store, "%s is among the %s of %s, but outside its range",
                              triple_text(cases.items[i].key).text, list_name(kind),
                              claim_name(check->claim));
        }
    }
    free(cases.items);
    bool is_full = count >= hunt_list_limit(check->search, kind);
    check->cutoff[kind] = is_full ? next : triple_key((Triple){.a3 = horizon + 1});
    return count;
}

// Returns the seconds that the claim's units took.
static double check_units(const SpotCheck *check) {
    HuntUnits units = hunt_read_units(check->store, check->index);
    Spans unexplained = hunt_read_searched(check->store, check->index);
    double seconds = 0;
    for (const HuntUnit *unit = units.items; unit < units.items + units.count; unit++) {
        spans_remove(&unexplained, unit->levels);
        seconds += unit->seconds;
    }
    if (unexplained.count > 0)
        store_damaged(check->store, "no unit of work covers a3 = %ld for %s",
                      unexplained.items[0].first, claim_name(check->claim));
    free(units.items);
    free(unexplained.items);
    return seconds;
}

// The proof is checked as one for all triples, whatever else its entry says.
static void check_proof_of(Store *store, int index, const Claim *claim) {
    char *certificate = hunt_read_proof(store, index);
    Error error;
    error_set(&error, STATUS_FAILED, "it is not of that statement");
    Json *root = certificate ? json_parse(certificate, &error) : NULL;
    const Json *entries = root ? json_member(root, "claims", JSON_ARRAY) : NULL;
    const Json *entry = entries && entries->count == 1 ? entries->items[0] : NULL;
    Claim *stated = entry ? entry_claim(entry, (Parameters){0}, &error) : NULL;
    Checking checking = {.work_left = CERTIFICATE_WORK_LIMIT, .error = &error};
    if (!stated || !claim_same(stated, claim) || !check_claim_entry(entry, &checking))
        store_damaged(store, "the certificate of %s proves nothing: %.400s", claim_name(claim),
                      error.message);
    else
        puts("  proof    its certificate proves it for all triples");
    claim_free(stated);
    json_free(root);
    free(certificate);
}

static void recheck_claim(Store *store, const Job *job, int index, const Ranking *ranking,
                          double sample) {
    HuntState state = hunt_read_state(store, index);
    int64_t horizon = hunt_state_horizon(&state, &job->search), cases = ranking->count;
    spans_end_at(&state.searched, horizon);
    SpotCheck check = {.store = store,
                       .search = &job->search,
                       .index = index,
                       .claim = job->claims[index],
                       .searched = state.searched,
                       .ranking = ranking};
    double whole = fmax(check_units(&check), LEAST_FULL_SAMPLE / job->claim_count);
    for (ListKind kind = 0; kind < LIST_KINDS; kind++)
        cases += check_list(&check, kind, horizon, job->threads);
    Evaluator evaluator = evaluator_new(check.claim);
    Error error;
    for (int i = 0; i < ranking->count; i++)
        if (!confirm_ratio(&evaluator, ranking->items[i], &error))
            store_damaged(store, "%.500s", error.message);
    evaluator_free(&evaluator);

    if (store_is_sound(store))
        printf("%s\n  cases    %s solved by two algorithms and judged again\n",
               claim_name(check.claim), grouped(cases).text);
    if (store_is_sound(store) && state.proved) {
        check_proof_of(store, index, check.claim);
        check.cutoff[LIST_UNDECIDED] = 0; // a proof also covers what the evaluator cannot decide
    }
    if (store_is_sound(store) && sample != 0 && check.searched.count > 0)
        spot_check(&check, sample < 0 ? DEFAULT_SECONDS / job->claim_count : sample * whole);
    Spans missing = hunt_state_missing_in_shard(&state, &job->search);
    if (missing.count > 0 && store_is_sound(store))
        printf("  unfinished: work is missing, first at a3 = %ld\n", missing.items[0].first);
    free(missing.items);
    hunt_state_free(&state);
}

bool verify_hunt(Store *store, const Job *job, double sample, Error *error) {
    audit_structure(store);
    if (!store_ok(store, error))
        return false;
    puts("integrity  SQLite's check finds nothing, and the digests agree");
    Records *records = read_records(store);
    for (int claim = 0; claim < job->claim_count && store_ok(store, error); claim++)
        recheck_claim(store, job, claim, &records->claims[claim].ranking, sample);
    free(records);
    return store_ok(store, error);
}
