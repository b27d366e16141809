#include "db/run/read.h"

#include <stdlib.h>

#include "db/sql.h"

#define LEDGER_COLUMNS "a3_min, a3_max, column_min, column_max, layer"

static Area area_at(const Query *q) {
    const Search *search = &q->store->header.search;
    Area area = {.a3_min = bounded_at(q, 0, search->min, search->max)};
    area.a3_max = bounded_at(q, 1, area.a3_min, search->max);
    area.column_min = bounded_at(q, 2, 2, area.a3_max - 1);
    area.column_max = bounded_at(q, 3, area.column_min, area.a3_max - 1);
    return area;
}

static int claim_at(const Query *q, int column) {
    return (int)bounded_at(q, column, 0, q->store->header.claim_count - 1);
}

Region read_assigned(Store *store) {
    const Search *search = &store->header.search;
    Layers layers = all_layers(store->header.claim_count);
    Region region = {0};
    if (search->shards == 1)
        region_add(&region, area_of_levels(search->min, search->max), layers);
    else
        for (Query q = QUERY(store, "SELECT * FROM assigned ORDER BY rowid"); next_row(&q);)
            region_add(&region, area_at(&q), layers);
    return region;
}

Region read_done(Store *store) {
    // One region for each layer at first, so that millions of units join into a few pieces.
    Region layers[CLAIM_LIMIT] = {{0}}, done = {0};
    for (Query q = QUERY(store, "SELECT " LEDGER_COLUMNS " FROM ledger ORDER BY 1, 5, 3");
         next_row(&q);)
        region_add(&layers[layer_of(claim_at(&q, 4))], area_at(&q), 1);
    for (int layer = 0; layer < CLAIM_LIMIT; layer++) {
        region_sort(&layers[layer]);
        for (size_t i = 0; i < layers[layer].count; i++)
            region_add(&done, layers[layer].items[i].area, LAYER(layer));
        free(layers[layer].items);
    }
    region_sort(&done);
    return done;
}

Region read_done_as(Store *store, const Header *header) {
    Region done = read_done(store);
    for (size_t i = 0; i < done.count; i++) {
        const char *name = store->header.claims[__builtin_ctzll(done.items[i].layers)].name;
        done.items[i].layers = LAYER(layer_of(header_find(header, name)));
    }
    return done;
}

Region read_missing(Store *store) {
    Region missing = read_assigned(store), done = read_done(store);
    region_remove(&missing, &done);
    region_sort(&missing);
    free(done.items);
    return missing;
}

void read_entries(Store *store, int64_t band, Entries *entries) {
    entries->count = 0;
    for (Query q = QUERY_WITH(store,
                              "SELECT " LEDGER_COLUMNS ", triples, checksum, digest, probe, run"
                              " FROM ledger WHERE a3_min BETWEEN ? AND ? ORDER BY 1, 5, 3",
                              band, band + BAND_LEVELS - 1);
         next_row(&q);) {
        Entry entry = {area_at(&q),       layer_of(claim_at(&q, 4)), integer_at(&q, 5),
                       integer_at(&q, 6), integer_at(&q, 7),         integer_at(&q, 8),
                       integer_at(&q, 9)};
        bounded_at(&q, 1, band, band + BAND_LEVELS - 1);
        if (!store->failed)
            APPEND(entries, entry);
    }
}

static LevelSums level_at(const Query *q) {
    return (LevelSums){integer_at(q, 0), integer_at(q, 1), integer_at(q, 2),
                       integer_at(q, 3), integer_at(q, 4), integer_at(q, 1) ? key_at(q, 5) : 0};
}

int64_t next_band(Store *store, int64_t from) {
    const Search *search = &store->header.search;
    // Each inner min() is one step in an index; a condition outside it would make that a scan.
    Query q = QUERY_WITH(
        store,
        "SELECT (SELECT min(a3) FROM level_sums WHERE a3 >= ?1)"
        " UNION ALL SELECT (SELECT min(a3_min) FROM ledger WHERE a3_min >= ?1)"
        " UNION ALL SELECT max(?2, (SELECT min(band) FROM pass_counts WHERE band >= ?1))"
        " UNION ALL SELECT (SELECT min(a3) FROM claim_sums WHERE claim = id AND a3 >= ?1)"
        " FROM claims",
        from > 0 ? from : INT64_MIN, search->min);
    int64_t first = INT64_MAX;
    while (next_row(&q)) {
        if (sqlite3_column_type(q.statement, 0) == SQLITE_NULL)
            continue;
        int64_t a3 = integer_at(&q, 0);
        if (a3 < search->min || a3 > search->max)
            store_damaged(store, "it has a stray row at a3 = %ld", a3);
        first = lesser(first, a3);
    }
    return first == INT64_MAX || store->failed ? NO_BAND : band_start(first);
}

static void read_measure(Store *store, Totals *totals, int claim) {
    int64_t band = totals->band, last = band + BAND_LEVELS - 1;
    MeasureSums *levels = statistics_band(&totals->statistics, claim, band)->levels;
    for (Query q = QUERY_WITH(store,
                              "SELECT a3, count, sum, mean, min, max FROM measure_sums"
                              " WHERE claim = ? AND a3 BETWEEN ? AND ?",
                              claim, band, last);
         next_row(&q);) {
        int64_t a3 = bounded_at(&q, 0, band, last);
        MeasureSums sums = {
            .count = bounded_at(&q, 1, 1, a3 * a3), .min = real_at(&q, 4), .max = real_at(&q, 5)};
        if (sum_parse(text_at(&q, 2), &sums.sum) && measure_mean(&sums) == real_at(&q, 3))
            levels[a3 - band] = sums;
        else
            store_damaged(store, "the mean of %s at a3 = %ld is not its sum over its count",
                          store->header.claims[claim].name, a3);
    }
}

static void read_bins(Store *store, Totals *totals, int claim) {
    for (Query q = QUERY_WITH(store,
                              "SELECT value, count, a1, a2, a3 FROM histogram_bins"
                              " WHERE claim = ? AND band = ? ORDER BY value",
                              claim, totals->band);
         next_row(&q);)
        APPEND(&totals->statistics.histograms[claim],
               ((Bin){integer_at(&q, 0), bounded_at(&q, 1, 1, INT64_MAX >> 13), key_at(&q, 2)}));
}

Totals *read_totals(Store *store, int64_t band) {
    Totals *totals = totals_new(band, store->header.claim_count);
    int64_t last = band + BAND_LEVELS - 1;
    for (Query q = QUERY_WITH(store,
                              "SELECT span, triples, checksum, k_sum, max_g, max_a1, max_a2, a3"
                              " FROM level_sums WHERE a3 BETWEEN ? AND ?",
                              band, last);
         next_row(&q);)
        totals->levels[bounded_at(&q, 7, band, last) - band] = level_at(&q);
    for (int claim = 0; claim < totals->claim_count; claim++)
        for (Query q = QUERY_WITH(store,
                                  "SELECT a3, span, checked, violated, equal, undecided"
                                  " FROM claim_sums WHERE claim = ? AND a3 BETWEEN ? AND ?",
                                  claim, band, last);
             next_row(&q);)
            totals->claims[claim][bounded_at(&q, 0, band, last) - band] = (ClaimSums){
                integer_at(&q, 1),
                {integer_at(&q, 2), integer_at(&q, 3), integer_at(&q, 4), integer_at(&q, 5)}};
    for (Query q = QUERY_WITH(store, "SELECT k, triples FROM pass_counts WHERE band = ?", band);
         next_row(&q);)
        totals->passes[bounded_at(&q, 0, 0, PASS_LIMIT - 1)] = integer_at(&q, 1);
    for (int claim = BUILTIN_COUNT; claim < totals->claim_count; claim++)
        if (store->header.claims[claim].role == ROLE_MEASURE)
            read_measure(store, totals, claim);
        else if (store->header.claims[claim].role == ROLE_HISTOGRAM)
            read_bins(store, totals, claim);
    return totals;
}

Records *read_records(Store *store) {
    Records *records = records_new(store->header.claim_count);
    for (Query q = QUERY(store, "SELECT k, a1, a2, a3 FROM pass_firsts"); next_row(&q);)
        records->first[bounded_at(&q, 0, 0, PASS_LIMIT - 1)] = key_at(&q, 1);
    for (Query q = QUERY(store, "SELECT claim, rank, a1, a2, a3, g, k, ratio FROM ranked"
                                " ORDER BY claim, rank");
         next_row(&q);) {
        Ranking *ranking = &records->claims[claim_at(&q, 0)].ranking;
        Ranked entry = {
            {key_at(&q, 2), integer_at(&q, 5), (int)bounded_at(&q, 6, 0, HUNT_PASS_LIMIT - 1)},
            real_at(&q, 7)};
        ranking_add(ranking, entry);
        if (integer_at(&q, 1) != ranking->count || ranking->count == 0 ||
            ranking->items[ranking->count - 1].found.key != entry.found.key)
            store_damaged(store, "extremal case %ld of %s is out of order", integer_at(&q, 1),
                          store->header.claims[claim_at(&q, 0)].name);
    }
    for (Query q = QUERY(store, "SELECT claim, kind, cutoff FROM lists"); next_row(&q);)
        records->claims[claim_at(&q, 0)].cutoff[bounded_at(&q, 1, 0, LIST_KINDS - 1)] =
            key_from_stored(bounded_at(&q, 2, 0, INT64_MAX));
    return records;
}

int64_t read_stored(Store *store, int claim, ListKind kind) {
    return run_query(
        QUERY_WITH(store, "SELECT stored FROM lists WHERE claim = ? AND kind = ?", claim, kind));
}

#define BLOCK_COLUMNS "first_key, last_key, count, radix, size, crc, data, a3"

void read_blocks(Store *store, int claim, ListKind kind, int64_t a3_min, int64_t a3_max,
                 BlockVisitor *visit, void *context) {
    Query q = claim == RESULTS
                  ? QUERY_WITH(store,
                               "SELECT " BLOCK_COLUMNS " FROM result_blocks"
                               " WHERE a3 BETWEEN ? AND ? ORDER BY a3, first_key",
                               a3_min, a3_max)
                  : QUERY_WITH(store,
                               "SELECT " BLOCK_COLUMNS " FROM case_blocks WHERE claim = ?"
                               " AND kind = ? AND a3 BETWEEN ? AND ? ORDER BY a3, first_key",
                               claim, kind, a3_min, a3_max);
    while (next_row(&q)) {
        int64_t a3 = bounded_at(&q, 7, 3, LEVEL_LIMIT);
        int64_t low = stored_key(triple_key((Triple){0, 0, a3}));
        int64_t high = stored_key(triple_key((Triple){0, a3, a3}));
        Block block = {.claim = claim,
                       .kind = kind,
                       .first = key_from_stored(bounded_at(&q, 0, low, high)),
                       .last = key_from_stored(bounded_at(&q, 1, low, high)),
                       .count = bounded_at(&q, 2, 1, INT32_MAX),
                       .radix = integer_at(&q, 3),
                       .size = integer_at(&q, 4),
                       .crc = integer_at(&q, 5),
                       .data = (unsigned char *)sqlite3_column_blob(q.statement, 6)};
        block.length = block.data ? (size_t)sqlite3_column_bytes(q.statement, 6) : 0;
        if (!store->failed)
            visit(&block, context);
    }
}

void fail_on_block(Store *store, const Block *block) {
    store_damaged(store, "a block of %s%s%s at a3 = %ld does not unpack",
                  block->claim == RESULTS ? "results" : list_name(block->kind),
                  block->claim == RESULTS ? "" : " of ",
                  block->claim == RESULTS ? "" : store->header.claims[block->claim].name,
                  key_triple(block->first).a3);
}

void unpack_or_fail(Store *store, const Block *block, CaseList *cases) {
    if (unpack_block(block, cases))
        return;
    cases->count = 0;
    fail_on_block(store, block);
}

typedef struct {
    Store *store;
    CaseList block, found;
} Gathering;

// The blocks of a level may interleave, but none has a case before its first.
static void gather(const Block *block, void *context) {
    Gathering *g = context;
    if (block->first >= g->found.cutoff)
        return;
    unpack_or_fail(g->store, block, &g->block);
    for (size_t i = 0; i < g->block.count; i++)
        case_list_add(&g->found, g->block.items[i]);
}

void read_cases(Store *store, int claim, ListKind kind, size_t most, CaseList *cases) {
    Gathering g = {.store = store, .found = {.limit = most, .cutoff = KEY_NONE}};
    for (Query q = QUERY_WITH(store,
                              "SELECT DISTINCT a3 FROM case_blocks WHERE claim = ? AND kind = ?"
                              " ORDER BY a3",
                              claim, kind);
         next_row(&q);) {
        read_blocks(store, claim, kind, integer_at(&q, 0), integer_at(&q, 0), gather, &g);
        if (g.found.count >= most)
            stop_query(&q);
    }
    case_list_settle(&g.found);
    for (size_t i = 0; i < g.found.count; i++)
        APPEND(cases, g.found.items[i]);
    free(g.block.items);
    free(g.found.items);
}

int64_t read_triple_count(Store *store) {
    return run_query(QUERY(store, "SELECT sum(triples) FROM level_sums"));
}

bool read_run_was_scalar(Store *store, int64_t run) {
    return run_query(QUERY_WITH(store, "SELECT kernel = 'scalar' FROM run_log WHERE id = ?", run));
}

bool was_last_command(Store *store, const char *command) {
    Query q = QUERY(
        store,
        "SELECT max(command = ?) FROM run_log WHERE started = (SELECT max(started) FROM run_log)");
    bind_text(&q, 1, command);
    return run_query(q);
}
