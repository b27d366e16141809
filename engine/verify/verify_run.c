#include "engine/verify/verify.h"

#include <stdio.h>
#include <stdlib.h>

#include "db/run/audit.h"
#include "db/run/confirm.h"
#include "db/run/limits.h"
#include "db/run/read.h"
#include "engine/results/phrases.h"
#include "engine/sweep/confirm.h"
#include "engine/verify/misjudged.h"
#include "engine/verify/resample.h"

typedef struct {
    Store *store;
    const Job *job;
    Records *records;
    CaseList cases;
    int64_t band;
    LevelSums found[BAND_LEVELS]; // what the blocks last scanned hold on each level
    int64_t counted[CLAIM_LIMIT][LIST_KINDS], listed[CLAIM_LIMIT][LIST_KINDS];
    int64_t units, whole_levels, blocks, results, recomputed;
} Verifier;

static bool confirmed(Verifier *v, Case found, const char *place) {
    Error error;
    v->recomputed++;
    if (confirm_case(found, &error))
        return true;
    store_damaged(v->store, "in %s, %.500s", place, error.message);
    return false;
}

static void check_case(Verifier *v, const Block *block, Case found) {
    const Claim *claim = v->job->claims[block->claim];
    if (!confirmed(v, found, list_name(block->kind)))
        return;
    // The only list of a measure or histogram holds examples of triples with no value.
    bool is_claim = store_header(v->store)->claims[block->claim].role == ROLE_CLAIM;
    Verdict verdict =
        is_claim ? claim_judge(claim, key_triple(found.key)) : (Verdict){.undecided = true};
    Counts counts = {1, verdict.violated, verdict.equal, verdict.undecided};
    if (!count_of(counts, block->kind) ||
        found.key >= v->records->claims[block->claim].cutoff[block->kind])
        store_damaged(v->store, "%s does not belong among the %s of %s",
                      triple_text(found.key).text, list_name(block->kind), claim_name(claim));
}

static void check_block(const Block *block, void *context) {
    Verifier *v = context;
    v->blocks++;
    unpack_or_fail(v->store, block, &v->cases);
    for (size_t i = 0; i < v->cases.count; i++) {
        Case found = v->cases.items[i];
        Triple t = key_triple(found.key);
        LevelSums one = {0, 1, found.g + t.a1 + t.a2 + t.a3, found.k, found.g, found.key};
        level_add(&v->found[t.a3 - v->band], &one);
        if (block->claim != RESULTS)
            check_case(v, block, found);
    }
}

static void scan_blocks(Verifier *v, int claim, ListKind kind) {
    for (int i = 0; i < BAND_LEVELS; i++)
        v->found[i] = (LevelSums){0};
    read_blocks(v->store, claim, kind, v->band, v->band + BAND_LEVELS - 1, check_block, v);
}

static void check_levels(Verifier *v, const Totals *totals) {
    scan_blocks(v, RESULTS, 0);
    for (int i = 0; i < BAND_LEVELS; i++) {
        const LevelSums *level = &totals->levels[i], *found = &v->found[i];
        int64_t a3 = v->band + i;
        LevelSums stored = a3 <= v->job->search.store_upto ? *level : (LevelSums){0};
        if (found->triples != stored.triples)
            store_damaged(v->store, "the blocks of results at a3 = %ld hold %ld triples, not %ld",
                          a3, found->triples, stored.triples);
        if (found->checksum != stored.checksum || found->k_sum != stored.k_sum ||
            found->max_key != stored.max_key)
            store_damaged(v->store, "the results at a3 = %ld do not add up to the level's sums",
                          a3);
        v->results += found->triples;
        v->whole_levels += level->span > 0 && level->span == a3 - 2;
    }
}

static void check_list(Verifier *v, const Totals *totals, int claim, ListKind kind) {
    scan_blocks(v, claim, kind);
    int64_t cut_at = key_triple(v->records->claims[claim].cutoff[kind]).a3;
    for (int i = 0; i < BAND_LEVELS; i++) {
        int64_t counted = count_of(totals->claims[claim][i].counts, kind),
                found = v->found[i].triples;
        if (v->band + i < cut_at ? found != counted : found > counted)
            store_damaged(
                v->store, "the blocks at a3 = %ld hold %ld %s of %s, but the count is %ld",
                v->band + i, found, list_name(kind), claim_name(v->job->claims[claim]), counted);
        v->listed[claim][kind] += found;
        v->counted[claim][kind] = wrap((uint64_t)v->counted[claim][kind] + (uint64_t)counted);
    }
}

static void check_band(Verifier *v, Entries *entries) {
    Totals *totals = read_totals(v->store, v->band);
    read_entries(v->store, v->band, entries);
    v->units += (int64_t)entries->count;
    audit_band(v->store, totals, entries);
    check_levels(v, totals);
    for (int claim = 0; claim < totals->claim_count; claim++)
        for (ListKind kind = 0; kind < LIST_KINDS; kind++)
            check_list(v, totals, claim, kind);
    confirm_band(v->store, totals, v->records);
    totals_free(totals);
}

static void check_claim(Verifier *v, int claim, bool complete) {
    const char *name = claim_name(v->job->claims[claim]);
    for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
        int64_t listed = v->listed[claim][kind], expected = read_stored(v->store, claim, kind);
        if (complete && listed == expected)
            expected = lesser(v->counted[claim][kind], list_limit(&v->job->search, kind));
        if (listed != expected)
            store_damaged(
                v->store, "the blocks hold %ld %s of %s, not %ld; the list ends at a3 = %ld",
                listed, list_name(kind), name, expected,
                lesser(key_triple(v->records->claims[claim].cutoff[kind]).a3, v->job->search.max));
    }
    const Ranking *ranking = &v->records->claims[claim].ranking;
    for (int i = 0; i < ranking->count; i++)
        confirmed(v, ranking->items[i].found, "extremal");
}

static bool check_contents(Verifier *v, Error *error) {
    const Search *search = &v->job->search;
    Entries entries = {0};
    for (v->band = band_start(search->min); v->band <= search->max && store_ok(v->store, error);
         v->band += BAND_LEVELS)
        check_band(v, &entries);
    free(entries.items);
    Region missing = read_missing(v->store);
    for (int claim = 0; claim < v->job->claim_count; claim++)
        check_claim(v, claim, region_first_level(&missing, LAYER(layer_of(claim))) > LEVEL_LIMIT);
    remove_past_limit(&missing, store_header(v->store));
    confirm_records(v->store, v->records, true);
    audit_digests(v->store, NULL, NULL); // last, since the checks above name the place more closely
    bool sound = store_ok(v->store, error);
    if (sound) {
        printf("ledger     %s units agree with the sums of every level\n", grouped(v->units).text);
        puts(
            store_format(v->store) > 1
                ? "digests    the search, claims, maxima, first triples and rankings are as written"
                : "digests    format 1 has none of its search, claims, maxima and rankings");
        printf("coverage   %s whole levels have the Möbius count\n", grouped(v->whole_levels).text);
        printf("blocks     %s inflated and held against the sums, with %s results\n",
               grouped(v->blocks).text, grouped(v->results).text);
        printf(
            "cases      %s listed and extremal cases solved by two algorithms and judged again\n",
            grouped(v->recomputed).text);
        if (missing.count > 0)
            printf("unfinished work is missing, first at %s\n",
                   area_text(missing.items[0].area).text);
    }
    free(missing.items);
    return sound;
}

static void warn_of_format_1(const Header *header) {
    for (int claim = 0; claim < header->claim_count; claim++)
        if (may_be_misjudged(header, claim))
            printf("warning    frobscan 0.1.0 may have misjudged %s; --sample 100%% checks all of "
                   "it\n",
                   header->claims[claim].name);
}

bool verify_run(Store *store, const Job *job, double sample, Error *error) {
    audit_structure(store);
    if (!store_ok(store, error))
        return false;
    puts("integrity  SQLite's check finds nothing");
    warn_of_format_1(store_header(store));
    Verifier v = {.store = store, .job = job, .records = read_records(store)};
    if (check_contents(&v, error))
        resample(store, job, v.records, sample);
    free(v.records);
    free(v.cases.items);
    return store_ok(store, error);
}
