#include "db/summary.h"

#include <math.h>
#include <stdlib.h>

static void add_units(HuntedClaim *sum, Store *store, int claim) {
    HuntUnits units = hunt_read_units(store, claim);
    for (const HuntUnit *unit = units.items; unit < units.items + units.count; unit++) {
        if (spans_hold(&sum->state.searched, unit->levels.first))
            continue;
        sum->boxes += unit->boxes, sum->triples += unit->triples, sum->seconds += unit->seconds;
        trend_add(&sum->trend, unit);
        if (unit->swept)
            spans_add(&sum->swept, unit->levels);
    }
    free(units.items);
}

static void add_smallest(HuntedClaim *sum, Store *store, int claim, ListKind kind) {
    CaseList cases = {0}, *smallest = &sum->smallest[kind];
    hunt_read_cases(store, claim, kind, 0, SUMMARY_CASES, &cases);
    for (size_t i = 0; i < cases.count; i++) {
        bool is_new = true;
        for (size_t j = 0; j < smallest->count; j++)
            is_new &= smallest->items[j].key != cases.items[i].key;
        if (is_new)
            APPEND(smallest, cases.items[i]);
    }
    free(cases.items);
}

// Drops what a lower horizon has put out of the lists.
static void settle_smallest(HuntedClaim *sum, const Search *search) {
    for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
        sum->smallest[kind].limit =
            (size_t)lesser(SUMMARY_CASES, hunt_state_stored(&sum->state, search, kind));
        case_list_settle(&sum->smallest[kind]);
    }
}

// In levels, summed over the claims of one file.
typedef struct {
    double searched, missing;
} Share;

static void add_state(HuntedClaim *sum, Store *store, int claim, Share *share) {
    HuntState own = hunt_read_state(store, claim);
    Spans missing = hunt_state_missing_in_shard(&own, &store_header(store)->search);
    share->searched += (double)spans_size(&own.searched);
    share->missing += (double)spans_size(&missing);
    hunt_state_add(&sum->state, &own);
    free(missing.items);
    hunt_state_free(&own);
}

void summarise_hunt(Summary *summary, Store *store, FileSummary *file) {
    Share share = {0};
    for (int claim = 0; claim < summary->header.claim_count; claim++) {
        HuntedClaim *sum = &summary_of(summary, store, claim)->hunted;
        // This passes over the levels of earlier files, so it comes before add_state.
        add_units(sum, store, claim);
        for (ListKind kind = 0; kind < LIST_KINDS; kind++)
            add_smallest(sum, store, claim, kind);
        add_state(sum, store, claim, &share);
        settle_smallest(sum, &summary->header.search);
    }
    file->share = 1 - share.missing / fmax(1, share.searched + share.missing);
    file->finished = share.missing == 0;
}

void conclude_hunt(Summary *summary) {
    const Search *search = &summary->header.search;
    summary->complete = true;
    for (int claim = 0; claim < summary->header.claim_count; claim++) {
        ClaimSummary *sum = &summary->claims[claim];
        summary->complete &= hunt_state_is_complete(&sum->hunted.state, search);
        sum->verdict = hunt_state_verdict(&sum->hunted.state, search);
        for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
            sum->stored[kind] = hunt_state_stored(&sum->hunted.state, search, kind);
            sum->has_case[kind] = sum->hunted.smallest[kind].count > 0;
            if (sum->has_case[kind])
                sum->first[kind] = sum->hunted.smallest[kind].items[0];
        }
    }
}
