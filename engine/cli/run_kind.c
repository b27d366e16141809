#include <stdlib.h>

#include "db/run/read.h"
#include "engine/base/units.h"
#include "engine/cli/proof_attempts.h"
#include "engine/cli/setup.h"
#include "engine/report/status.h"
#include "engine/sweep/admit.h"
#include "engine/sweep/cost.h"
#include "engine/sweep/run.h"
#include "engine/verify/verify.h"

// A new measure or histogram that would pass a limit is refused. Any other is left behind.
static bool try_statistics(Setup *setup, Error *error) {
    for (int claim = 0; claim < setup->header.claim_count; claim++) {
        ClaimText *text = &setup->header.claims[claim];
        if (text->role == ROLE_CLAIM || text->past_limit || job_admits(&setup->job, claim, error))
            continue;
        if (error->status != STATUS_USAGE || setup->new_statistics & LAYER(claim))
            return false;
        text->past_limit = true;
        setup->job.past_limit |= LAYER(claim);
        if (setup->writes)
            tell_past_limit(text->name, error);
    }
    return true;
}

// In the layers that the claims will have once those of --drop are gone.
static Region work_kept(Store *store, Layers dropped) {
    Region done = read_done(store), kept = {0};
    for (size_t i = 0; i < done.count; i++) {
        Layers layer = done.items[i].layers;
        if (!(layer & dropped))
            region_add(&kept, done.items[i].area,
                       layer >> __builtin_popcountll(dropped & (layer - 1)));
    }
    free(done.items);
    return kept;
}

static bool find_work(Setup *setup, Store *store, int64_t last, Error *error) {
    if (setup->changes_header && !try_statistics(setup, error))
        return false;
    const Search *search = &setup->header.search;
    int64_t first_new = store ? store_header(store)->search.max + 1 : search->min;
    Layers layers = all_layers(setup->header.claim_count) & ~setup->job.past_limit;
    setup->added = shard_region(search, first_new, search->max, layers);
    Region assigned = store ? read_assigned(store) : (Region){0};
    for (size_t i = 0; i < assigned.count + setup->added.count; i++) {
        Piece piece =
            i < assigned.count ? assigned.items[i] : setup->added.items[i - assigned.count];
        region_add(&setup->missing, area_intersect(piece.area, area_of_levels(3, last)), layers);
    }
    free(assigned.items);
    if (store)
        setup->done = work_kept(store, setup->dropped);
    region_remove(&setup->missing, &setup->done);
    region_sort(&setup->missing);
    return true;
}

static bool search(const Setup *setup, Store *store, RunLog *log, const Options *options,
                   Error *error) {
    return run_search(&setup->job, store, &setup->missing, log, options->quiet, error);
}

static void tell_end(const RunLog *log) {
    fprintf(stderr, "frobscan: %s triples in %s, %s a second\n",
            in_words((double)log->triples).text, in_time(log->seconds).text,
            in_words((double)log->triples / (log->seconds + 1e-9)).text);
}

static void advise(const Summary *summary) {
    const Header *header = &summary->header;
    Layers holding = 0;
    for (int claim = BUILTIN_COUNT; claim < header->claim_count; claim++) {
        Counts c = summary->claims[claim].counts;
        if (header->claims[claim].role == ROLE_CLAIM && c.checked > 0 &&
            c.violated + c.undecided == 0)
            holding |= LAYER(claim);
    }
    if (holding && header->search.shards == 1)
        mention_proofs(header, holding);
}

static bool was_applied(const Summary *summary, int claim) {
    return summary->claims[claim].counts.checked > 0;
}

const SearchKind run_kind = {
    .file = &run_file,
    .command = RUN,
    .defaults = {.min = 3,
                 .a1_min = 1,
                 .a1_max = LEVEL_LIMIT,
                 .store_upto = 200,
                 .keep = 1000000,
                 .shards = 1},
    .own_database = "frobscan-run.db",
    .verb = "searching",
    .plan = plan_run,
    .find_work = find_work,
    .search = search,
    .tell_end = tell_end,
    .advise = advise,
    .verify = verify_run,
    .print = print_run_status,
    .print_json = print_run_json,
    .print_page = print_run_page,
    .was_applied = was_applied,
};
