#include "db/summary.h"

#include <stdlib.h>

#include "db/run/audit.h"
#include "db/run/limits.h"
#include "db/run/read.h"

static void add_band(Store *store, const Totals *totals, void *context) {
    Summary *summary = context;
    for (int i = 0; i < BAND_LEVELS; i++)
        level_add(&summary->sums, &totals->levels[i]);
    for (int claim = 0; claim < totals->claim_count; claim++) {
        ClaimSummary *sum = summary_of(summary, store, claim);
        const MeasureSums *measure = totals_measure(totals, claim);
        for (int i = 0; i < BAND_LEVELS; i++) {
            counts_add(&sum->counts, totals->claims[claim][i].counts);
            if (measure)
                measure_add(&sum->measure, &measure[i]);
        }
        histogram_add(&sum->histogram, &totals->statistics.histograms[claim]);
    }
}

static void add_lists(ClaimSummary *sum, Store *store, int claim) {
    for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
        sum->stored[kind] += read_stored(store, claim, kind);
        CaseList first = {0};
        read_cases(store, claim, kind, 1, &first);
        if (first.count > 0 && first.items[0].key < sum->first[kind].key)
            sum->first[kind] = first.items[0];
        free(first.items);
    }
}

void summarise_run(Summary *summary, Store *store, FileSummary *file) {
    Region assigned = read_assigned(store), missing = read_missing(store);
    remove_past_limit(&missing, store_header(store));
    Region done = read_done_as(store, &summary->header);
    file->share = missing.count ? 1 - region_size(&missing) / region_size(&assigned) : 1;
    file->finished = missing.count == 0;
    file->counted = !regions_overlap(&summary->done, &done);
    audit_digests(store, file->counted ? add_band : NULL, summary);
    for (int claim = 0; file->counted && claim < summary->header.claim_count; claim++)
        add_lists(summary_of(summary, store, claim), store, claim);
    for (size_t i = 0; file->counted && i < done.count; i++)
        region_add(&summary->done, done.items[i].area, done.items[i].layers);
    free(assigned.items);
    free(missing.items);
    free(done.items);
}

static Region missing_of(const Summary *summary, Layers layers) {
    Region missing = {0};
    region_add(&missing, area_of_levels(summary->header.search.min, summary->header.search.max),
               layers);
    region_remove(&missing, &summary->done);
    region_sort(&missing);
    return missing;
}

void conclude_run(Summary *summary) {
    const Header *header = &summary->header;
    summary->missing =
        missing_of(summary, all_layers(header->claim_count) & ~layers_past_limit(header));
    summary->complete = summary->missing.count == 0;
    for (int claim = 0; claim < header->claim_count; claim++) {
        ClaimSummary *sum = &summary->claims[claim];
        Region missing = missing_of(summary, LAYER(layer_of(claim)));
        sum->first_gap = lesser(region_first_level(&missing, ~(Layers)0), header->search.max + 1);
        sum->complete = missing.count == 0;
        free(missing.items);
        sum->verdict = verdict_word(sum->counts, sum->complete);
        for (ListKind kind = 0; kind < LIST_KINDS; kind++)
            sum->has_case[kind] = count_of(sum->counts, kind) > 0;
    }
}
