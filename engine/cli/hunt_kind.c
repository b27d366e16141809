#include "engine/base/units.h"
#include "engine/cli/plan_hunt.h"
#include "engine/cli/proof_attempts.h"
#include "engine/cli/setup.h"
#include "engine/hunt/example.h"
#include "engine/hunt/hunt.h"
#include "engine/report/status.h"
#include "engine/verify/verify.h"

static bool find_work(Setup *setup, Store *store, int64_t last, Error *error) {
    (void)error;
    hunt_read_work(store, &setup->header, last, &setup->missing, &setup->done);
    return true;
}

static bool search(const Setup *setup, Store *store, RunLog *log, const Options *options,
                   Error *error) {
    share_time_with_proofs(options->time_limit);
    return hunt_search(&setup->job, options->no_proof ? NULL : find_certificate, store,
                       &setup->missing, log, options->quiet, error);
}

static void tell_end(const RunLog *log) {
    fprintf(stderr, "frobscan: hunted for %s\n", in_time(log->seconds).text);
}

static bool was_applied(const Summary *summary, int claim) {
    enum { BOXES = 30000000 }; // some seconds
    return triple_meeting_condition(summary->claims[claim].claim, &summary->header.search, BOXES) !=
           KEY_NONE;
}

const SearchKind hunt_kind = {
    .file = &hunt_file,
    .command = HUNT,
    .defaults =
        {.min = 3, .a1_min = 1, .a1_max = HUNT_LIMIT, .keep = 10, .shards = 1, .hunt = true},
    .own_database = "frobscan-hunt.db",
    .verb = "hunting",
    .plan = plan_hunt,
    .find_work = find_work,
    .search = search,
    .tell_end = tell_end,
    .verify = verify_hunt,
    .print = print_hunt_status,
    .print_json = print_hunt_json,
    .print_page = print_hunt_page,
    .was_applied = was_applied,
};
