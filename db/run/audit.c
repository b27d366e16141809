#include "db/run/audit.h"

#include <stdlib.h>
#include <string.h>

#include "db/record_hashes.h"
#include "db/run/confirm.h"
#include "db/run/read.h"
#include "db/sql.h"
#include "engine/results/moebius.h"

static void check_integrity(Store *store, Query q) {
    while (next_row(&q))
        if (strcmp(text_at(&q, 0), "ok") != 0)
            STORE_FAIL(store, STATUS_FAILED, "%s fails SQLite's integrity check: %s", store->path,
                       text_at(&q, 0));
}

// SQLite cannot check an index of a user's that needs an unknown function or collation. The tables
// are then checked one by one, but for those with such an index.
static void check_all_tables(Store *store) {
    sqlite3_stmt *whole;
    int code = sqlite3_prepare_v2(store->db, "PRAGMA integrity_check(1)", -1, &whole, NULL);
    if (code != SQLITE_ERROR && sql_check(store, code))
        check_integrity(store, (Query){store, whole});
    sqlite3_finalize(whole);
    for (Query q = QUERY(store, "SELECT printf('PRAGMA integrity_check(%Q)', name)"
                                " FROM sqlite_master WHERE type = 'table' AND rootpage > 0");
         next_row(&q);) {
        sqlite3_stmt *one = NULL;
        if (code == SQLITE_ERROR &&
            sqlite3_prepare_v2(store->db, text_at(&q, 0), -1, &one, NULL) == SQLITE_OK)
            check_integrity(store, (Query){store, one});
        sqlite3_finalize(one);
    }
}

void audit_structure(Store *store) {
    check_all_tables(store);
    const Search *search = &store->header.search;
    for (Query q = QUERY_WITH(
             store,
             "SELECT * FROM (SELECT 'level_sums' AS place, a3, 0 AS claim, span FROM level_sums"
             " UNION ALL SELECT 'claim_sums', a3, claim, span FROM claim_sums"
             " UNION ALL SELECT 'ledger', a3_min, layer, 1 FROM ledger"
             " UNION ALL SELECT 'pass_counts', max(band, ?1), 0, band % ?4 = 0 AND band + ?4 > ?1"
             "  FROM pass_counts"
             " UNION ALL SELECT 'case_blocks', a3, claim, kind IN (0, 1, 2) FROM case_blocks"
             " UNION ALL SELECT 'result_blocks', a3, 0, 1 FROM result_blocks)"
             " WHERE a3 NOT BETWEEN ?1 AND ?2 OR claim NOT BETWEEN 0 AND ?3 OR span < 1 LIMIT 1",
             search->min, search->max, store->header.claim_count - 1, BAND_LEVELS);
         next_row(&q);)
        store_damaged(store, "%s has a stray row at a3 = %ld", text_at(&q, 0), integer_at(&q, 1));
}

void audit_level(Store *store, int64_t a3, const LevelSums *level) {
    if (level->span != a3 - 2)
        return;
    int64_t expected = count_level(&store->header.search, a3);
    if (level->triples != expected)
        STORE_FAIL(store, STATUS_FAILED,
                   "%s: level a3 = %ld comes to %ld triples, but the Möbius formula gives %ld",
                   store->path, a3, level->triples, expected);
}

// Adds up a layer's ledger rows, and counts in `spans` the columns that they cover on each level.
static Entry add_entries(const Entries *entries, int layer, int64_t band, int64_t *spans) {
    Entry sum = {0};
    int64_t steps[BAND_LEVELS + 1] = {0};
    for (size_t i = 0; i < entries->count; i++) {
        const Entry *e = &entries->items[i];
        if (e->layer != layer)
            continue;
        entry_add(&sum, e);
        // Above its last column a unit has the same span on every level, and two steps record it.
        int64_t a3 = e->area.a3_min;
        for (; a3 <= e->area.column_max; a3++)
            spans[a3 - band] += area_span(e->area, a3);
        steps[a3 - band] += area_span(e->area, a3);
        steps[e->area.a3_max + 1 - band] -= area_span(e->area, a3);
    }
    for (int64_t i = 0, span = 0; i < BAND_LEVELS; i++)
        spans[i] += span += steps[i];
    return sum;
}

static void audit_layer(Store *store, const Totals *totals, const Entries *entries, int layer) {
    const char *name = layer ? store->header.claims[layer].name : "the built-in claims";
    int64_t spans[BAND_LEVELS] = {0};
    Entry ledger = add_entries(entries, layer, totals->band, spans);
    for (int i = 0; i < BAND_LEVELS; i++) {
        bool agree = layer > 0 || totals->levels[i].span == spans[i];
        for (int claim = layer; claim < totals->claim_count && layer_of(claim) == layer; claim++)
            agree &= totals->claims[claim][i].span == spans[i];
        if (!agree)
            store_damaged(store,
                          "at a3 = %ld the ledger and the sums of %s do not cover the same work: "
                          "a unit or a level is missing",
                          totals->band + i, name);
    }
    Entry sum = entry_of(totals, area_of_levels(totals->band + 3, totals->band + 3), layer);
    int64_t difference = wrap((uint64_t)ledger.digest - (uint64_t)sum.digest);
    int64_t suspect = difference ? totals_suspect(totals, difference) : 0;
    if (suspect >= 3)
        store_damaged(store, "a count of %s at a3 = %ld differs from the ledger", name, suspect);
    if (difference || sum.triples != ledger.triples || sum.checksum != ledger.checksum)
        store_damaged(store, "the counts of %s from a3 = %ld to %ld differ from the ledger", name,
                      greater(totals->band, store->header.search.min),
                      lesser(totals->band + BAND_LEVELS - 1, store->header.search.max));
}

static void audit_layers(Store *store, const Totals *totals, const Entries *entries) {
    for (int claim = 0; claim < totals->claim_count; claim++)
        if (claim == layer_of(claim))
            audit_layer(store, totals, entries, claim);
}

void audit_band(Store *store, const Totals *totals, const Entries *entries) {
    for (int i = 0; i < BAND_LEVELS; i++)
        if (totals->levels[i].span > 0)
            audit_level(store, totals->band + i, &totals->levels[i]);
    audit_layers(store, totals, entries);
}

static void audit_lists(Store *store, const Records *records) {
    for (int claim = 0; claim < records->claim_count; claim++)
        for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
            int64_t stored = read_stored(store, claim, kind);
            for (Query q = QUERY_WITH(store,
                                      "SELECT total(count), coalesce(max(last_key), -1)"
                                      " FROM case_blocks WHERE claim = ? AND kind = ?",
                                      claim, kind);
                 next_row(&q);)
                if (real_at(&q, 0) != (double)stored ||
                    integer_at(&q, 1) >= stored_key(records->claims[claim].cutoff[kind]))
                    store_damaged(store, "the %s of %s do not match their list's length or cutoff",
                                  list_name(kind), store->header.claims[claim].name);
        }
}

// The views add up whole tables, so a row that no band has read would show in them unchecked.
static void audit_row_counts(Store *store, int64_t passes, int64_t bins) {
    if (passes != run_query(QUERY(store, "SELECT count(*) FROM pass_counts")))
        store_damaged(store, "pass_counts has a stray row");
    if (store->format > 1 && bins != run_query(QUERY(store, "SELECT count(*) FROM histogram_bins")))
        store_damaged(store, "histogram_bins has a stray row");
}

void audit_digests(Store *store, BandVisitor *visit, void *context) {
    check_record_hashes(store);
    Records *records = read_records(store);
    Entries entries = {0};
    int64_t passes = 0, bins = 0;
    for (int64_t band = next_band(store, 0); band != NO_BAND;
         band = next_band(store, band + BAND_LEVELS)) {
        Totals *totals = read_totals(store, band);
        read_entries(store, band, &entries);
        if (store->format == 1) {
            audit_band(store, totals, &entries);
            confirm_band(store, totals, records);
        } else {
            audit_layers(store, totals, &entries);
            check_band_hash(store, totals);
        }
        for (int k = 0; k < PASS_LIMIT; k++)
            passes += totals->passes[k] != 0;
        for (int claim = 0; claim < totals->claim_count; claim++)
            bins += (int64_t)totals->statistics.histograms[claim].count;
        if (visit && !store->failed)
            visit(store, totals, context);
        totals_free(totals);
    }
    audit_row_counts(store, passes, bins);
    audit_lists(store, records);
    if (store->format == 1 && !store->failed)
        confirm_records(store, records, false);
    free(entries.items);
    free(records);
}
