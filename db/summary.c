#include "db/summary.h"

#include <assert.h>
#include <stdlib.h>

#include "db/run/read.h"
#include "db/store.h"
#include "engine/claims/builtin.h"

static void start(Summary *summary, const Header *header) {
    summary->header = header_copy(header);
    summary->first_at_k_max = KEY_NONE;
    for (int claim = 0; claim < header->claim_count; claim++)
        for (int kind = 0; kind < LIST_KINDS; kind++)
            summary->claims[claim].first[kind].key = KEY_NONE;
}

static void add_records(Summary *summary, Store *store) {
    Records *records = read_records(store);
    for (int k = summary->k_max; k < PASS_LIMIT; k++)
        if (records->first[k] < (k > summary->k_max ? KEY_NONE : summary->first_at_k_max))
            summary->k_max = k, summary->first_at_k_max = records->first[k];
    for (int claim = 0; claim < records->claim_count; claim++) {
        const Ranking *ranking = &records->claims[claim].ranking;
        Ranked *top = &summary_of(summary, store, claim)->top;
        if (ranking->count > 0 && outranks(ranking->items->ratio, ranking->items->found.key, top))
            *top = ranking->items[0];
    }
    free(records);
}

static bool add_file(Summary *summary, Store *store, const char *path, Error *error) {
    const Header *header = store_header(store);
    if (summary->files.count == 0) {
        start(summary, header);
    } else if (!check_same_search(header, &summary->header, false, error)) {
        error_prefix(error, "%s is from a different search than %s: ", path,
                     summary->files.items[0].path);
        return false;
    }
    header_include(&summary->header, header);
    FileSummary file = {path, header->search.shard, header->search.shards, .counted = true};
    file_kind(&header->search)->summarise(summary, store, &file);
    if (file.counted)
        add_records(summary, store);
    APPEND(&summary->files, file);
    return store_ok(store, error);
}

static bool conclude(Summary *summary, Error *error) {
    assert(summary->files.count > 0);
    file_kind(&summary->header.search)->conclude(summary);
    for (int claim = 0; claim < summary->header.claim_count; claim++) {
        const ClaimText *text = &summary->header.claims[claim];
        const BuiltinText *builtin = find_builtin(text->name, text->statement);
        summary->claims[claim].source = builtin ? builtin->source : NULL;
        if (!(summary->claims[claim].claim = claim_of(text, error)))
            return false;
    }
    return true;
}

bool summarise_store(Summary *summary, Store *store, const char *path, Error *error) {
    return add_file(summary, store, path, error) && conclude(summary, error);
}

bool summarise_files(Summary *summary, char *const *paths, size_t count, Error *error) {
    bool sound = true;
    for (size_t i = 0; sound && i < count; i++) {
        Store *store = store_open(paths[i], STORE_READ, error);
        sound = store && add_file(summary, store, paths[i], error);
        store_close(store);
    }
    return sound && conclude(summary, error);
}

void summary_free(Summary *summary) {
    for (ClaimSummary *sum = summary->claims; sum < summary->claims + CLAIM_LIMIT; sum++) {
        claim_free(sum->claim);
        free(sum->histogram.items);
        hunt_state_free(&sum->hunted.state);
        for (int kind = 0; kind < LIST_KINDS; kind++)
            free(sum->hunted.smallest[kind].items);
        free(sum->hunted.swept.items);
    }
    header_free(&summary->header);
    free(summary->done.items);
    free(summary->missing.items);
    free(summary->files.items);
}
