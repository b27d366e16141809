#include "db/audit.h"

#include <string.h>

#include "db/sql.h"
#include "engine/solver/moebius.h"

void audit_structure(Store *store) {
    for (Query q = QUERY(store, "PRAGMA integrity_check(1)"); next_row(&q);)
        if (strcmp(text_at(&q, 0), "ok") != 0)
            STORE_FAIL(store, STATUS_FAILED, "%s fails SQLite's integrity check: %s", store->path,
                       text_at(&q, 0));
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

static void audit_layer(Store *store, const Totals *totals, const Entries *entries, int layer) {
    const char *name = layer ? store->header.claims[layer].name : "the built-in claims";
    int64_t spans[BAND_LEVELS] = {0};
    uint64_t triples = 0, checksum = 0, digest = 0;
    for (size_t i = 0; i < entries->count; i++) {
        const Entry *e = &entries->items[i];
        if (e->layer != layer)
            continue;
        for (int64_t a3 = e->area.a3_min; a3 <= e->area.a3_max; a3++)
            spans[a3 - totals->band] += area_span(e->area, a3);
        triples += (uint64_t)e->triples;
        checksum += (uint64_t)e->checksum;
        digest += (uint64_t)e->digest;
    }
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
    int64_t difference = wrap(digest - (uint64_t)sum.digest);
    int64_t suspect = difference ? totals_suspect(totals, difference) : 0;
    if (suspect >= 3)
        store_damaged(store, "a count of %s at a3 = %ld differs from the ledger", name, suspect);
    if (difference || sum.triples != wrap(triples) || sum.checksum != wrap(checksum))
        store_damaged(store, "the counts of %s from a3 = %ld to %ld differ from the ledger", name,
                      greater(totals->band, store->header.search.min),
                      lesser(totals->band + BAND_LEVELS - 1, store->header.search.max));
}

void audit_band(Store *store, const Totals *totals, const Entries *entries) {
    for (int i = 0; i < BAND_LEVELS; i++)
        if (totals->levels[i].span > 0)
            audit_level(store, totals->band + i, &totals->levels[i]);
    for (int claim = 0; claim < totals->claim_count; claim++)
        if (claim == layer_of(claim))
            audit_layer(store, totals, entries, claim);
}
