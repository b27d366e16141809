#include "db/kind.h"

#include "db/run/audit.h"
#include "db/run/read.h"
#include "db/sql.h"
#include "db/summary.h"

static void add_lists(Store *store, const Search *search, int claim) {
    for (int kind = 0; kind < LIST_KINDS; kind++)
        run_query(QUERY_WITH(store, "INSERT INTO lists VALUES (?, ?, 0, ?)", claim, kind,
                             stored_key(search->keep ? KEY_NONE : 0)));
}

static void remember_bins(Store *store, const Totals *totals, void *context) {
    (void)context;
    for (int claim = 0; claim < totals->claim_count; claim++)
        histogram_add(&store->histograms[claim], &totals->statistics.histograms[claim]);
}

static void audit(Store *store) {
    for (int claim = 0; claim < CLAIM_LIMIT; claim++)
        store->histograms[claim].count = 0;
    audit_digests(store, store->writer ? remember_bins : NULL, NULL);
}

const FileKind run_file = {.name = "run",
                           .builtin_count = BUILTIN_COUNT,
                           .schema = "",
                           .has_results = true,
                           .add_claim = add_lists,
                           .audit = audit,
                           .read_cases = read_cases,
                           .summarise = summarise_run,
                           .conclude = conclude_run};
