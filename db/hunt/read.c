#include "db/hunt/read.h"

#include <stdlib.h>

#include "db/hunt/hooks.h"
#include "db/hunt/proofs.h"
#include "db/run/tally.h"
#include "db/sql.h"

static Span span_at(const Query *query) {
    const Search *search = &store_header(query->store)->search;
    int64_t first = bounded_at(query, 0, search->min, search->max);
    return (Span){first, bounded_at(query, 1, first, search->max)};
}

HuntUnits hunt_read_units(Store *store, int claim) {
    HuntUnits units = {0};
    for (Query q = QUERY_WITH(store,
                              "SELECT a3_min, a3_max, run, swept, boxes, triples, seconds"
                              " FROM hunt_units WHERE claim = ? ORDER BY a3_min, run",
                              claim);
         next_row(&q);)
        APPEND(&units, ((HuntUnit){claim, span_at(&q), integer_at(&q, 2), integer_at(&q, 3) != 0,
                                   integer_at(&q, 4), integer_at(&q, 5), real_at(&q, 6)}));
    return units;
}

Spans hunt_read_searched(Store *store, int claim) {
    Spans searched = {0};
    for (Query q = QUERY_WITH(
             store, "SELECT a3_min, a3_max FROM hunt_spans WHERE claim = ? ORDER BY a3_min", claim);
         next_row(&q);)
        spans_add(&searched, span_at(&q));
    return searched;
}

HuntState hunt_read_state(Store *store, int claim) {
    HuntState state = {.searched = hunt_read_searched(store, claim),
                       .proved = hunt_has_proof(store, claim)};
    for (ListKind kind = 0; kind < LIST_KINDS; kind++)
        for (Query q = QUERY_WITH(store,
                                  "SELECT a3, count(*) FROM hunt_cases WHERE claim = ? AND kind = ?"
                                  " GROUP BY a3 ORDER BY a3",
                                  claim, kind);
             next_row(&q);)
            level_counts_note(&state.known[kind], bounded_at(&q, 0, 3, HUNT_LIMIT),
                              integer_at(&q, 1));
    return state;
}

static void add_levels(Region *region, const Spans *spans, int claim) {
    for (size_t i = 0; i < spans->count; i++)
        region_add(region, area_of_levels(spans->items[i].first, spans->items[i].last),
                   LAYER(claim));
}

void hunt_read_work(Store *store, const Header *header, int64_t last, Region *missing,
                    Region *done) {
    for (int claim = 0; claim < header->claim_count; claim++) {
        HuntState state = store ? hunt_read_state(store, claim) : (HuntState){0};
        Spans lacking = hunt_state_missing_in_shard(&state, &header->search);
        spans_end_at(&lacking, last);
        add_levels(missing, &lacking, claim);
        add_levels(done, &state.searched, claim);
        free(lacking.items);
        hunt_state_free(&state);
    }
}

static Query select_cases(Store *store, int claim, ListKind kind, Key from, int64_t most) {
    Triple t = key_triple(from);
    return QUERY_WITH(store,
                      "SELECT a1, a2, a3, g, k FROM hunt_cases WHERE claim = ? AND kind = ?"
                      " AND (a3, a2, a1) >= (?, ?, ?) ORDER BY a3, a2, a1 LIMIT ?",
                      claim, kind, t.a3, t.a2, t.a1, most);
}

static Case case_at(const Query *query) {
    Triple t = {.a3 = bounded_at(query, 2, 3, HUNT_LIMIT)};
    t.a2 = bounded_at(query, 1, 2, t.a3 - 1);
    t.a1 = bounded_at(query, 0, 1, t.a2 - 1);
    return (Case){triple_key(t), integer_at(query, 3),
                  (int)bounded_at(query, 4, 0, HUNT_PASS_LIMIT - 1)};
}

void hunt_read_cases(Store *store, int claim, ListKind kind, Key from, int64_t most,
                     CaseList *cases) {
    for (Query q = select_cases(store, claim, kind, from, most); next_row(&q);)
        APPEND(cases, case_at(&q));
}

void list_sum_add(ListSum *sum, Case found) {
    Triple t = key_triple(found.key);
    const int64_t parts[] = {t.a1, t.a2, t.a3, found.g, found.k};
    uint64_t hash = 0;
    for (size_t i = 0; i < LENGTH(parts); i++) {
        hash = (hash + (uint64_t)parts[i]) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 29;
    }
    *sum = (ListSum){sum->stored + 1, wrap((uint64_t)sum->digest + hash)};
}

ListSum hunt_sum_cases(Store *store, int claim, ListKind kind, Key from) {
    ListSum sum = {0};
    for (Query q = select_cases(store, claim, kind, from, INT64_MAX); next_row(&q);)
        list_sum_add(&sum, case_at(&q));
    return sum;
}

ListSum hunt_read_list_sum(Store *store, int claim, ListKind kind) {
    ListSum sum = {0};
    for (Query q =
             QUERY_WITH(store, "SELECT stored, digest FROM hunt_lists WHERE claim = ? AND kind = ?",
                        claim, kind);
         next_row(&q);)
        sum = (ListSum){integer_at(&q, 0), integer_at(&q, 1)};
    return sum;
}

void hunt_check_cases(Store *store) {
    const Header *header = store_header(store);
    int64_t listed = 0;
    for (int claim = 0; claim < header->claim_count; claim++)
        free(hunt_read_proof(store, claim));
    for (int claim = 0; claim < header->claim_count; claim++)
        for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
            ListSum found = hunt_sum_cases(store, claim, kind, 0);
            ListSum recorded = hunt_read_list_sum(store, claim, kind);
            if (found.stored != recorded.stored || found.digest != recorded.digest)
                store_damaged(store, "the %s of %s do not match their digest", list_name(kind),
                              header->claims[claim].name);
            listed += found.stored;
        }
    if (run_query(QUERY(store, "SELECT count(*) FROM hunt_cases")) != listed)
        store_damaged(store, "hunt_cases has rows that belong to no list");
}
