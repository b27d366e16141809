#include "engine/cli/plan_hunt.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "engine/base/clock.h"
#include "engine/base/memory.h"
#include "engine/base/units.h"
#include "engine/cli/proof_attempts.h"
#include "engine/cli/setup.h"
#include "engine/hunt/hunt.h"

static const double TRIAL_SECONDS = 3, USUAL_TIME_LIMIT = 12 * 3600;

static bool hunt_briefly(Setup *setup, CertificateFinder *prove, Store *store, Error *error) {
    RunLog log = {.version = "", .host = "", .kernel = "", .command = ""}; // nobody will read it
    if (!begin_patiently(store))
        return FAIL(error, STATUS_FAILED, "%s is in use", store_path(store));
    store_set_header(store, &setup->header, &setup->added);
    stop_watch(TRIAL_SECONDS);
    share_time_with_proofs(TRIAL_SECONDS);
    setup->job.threads = 1;
    return store_end(store, error) &&
           (hunt_search(&setup->job, prove, store, &setup->missing, &log, true, error) ||
            error->status == STATUS_STOPPED);
}

static bool try_out(Setup *setup, CertificateFinder *prove, Summary *summary, Error *error) {
    const char *folder = getenv("TMPDIR");
    char *path = format_text("%s/frobscan-plan-XXXXXX", folder && *folder ? folder : "/tmp");
    int file = mkstemp(path);
    bool sound = (file >= 0 && close(file) == 0) ||
                 FAIL(error, STATUS_FAILED, "cannot make %s: %s", path, strerror(errno));
    Store *store = sound ? store_open(path, STORE_WRITE, error) : NULL;
    sound = store && hunt_briefly(setup, prove, store, error) &&
            summarise_store(summary, store, "", error);
    store_close(store);
    if (file >= 0)
        unlink(path);
    free(path);
    return sound;
}

static void print_claim(const HuntedClaim *sum, const Search *search, int64_t cores,
                        double allowed) {
    int64_t cleared = hunt_state_cleared_upto(&sum->state, search);
    const char *plural = cores == 1 ? "" : "s";
    if (sum->state.proved && proof_ends_hunt(search)) {
        printf("  time        none: the trial has proved it for all triples\n");
        return;
    }
    if (hunt_state_is_complete(&sum->state, search)) {
        printf("  time        %s on one core: the trial has finished it, with the verdict '%s'\n",
               in_time(sum->seconds).text, hunt_state_verdict(&sum->state, search));
        return;
    }
    if (cleared < search->min) {
        printf("  time        unknown: the trial has not finished a single level\n");
        return;
    }
    double seconds = sum->seconds + trend_seconds(&sum->trend, search, cleared);
    if (isfinite(seconds))
        printf("  core-hours  %.*f\n  time        %s on %s core%s\n", seconds < 36e4 ? 3 : 0,
               seconds / 3600, in_time(seconds / (double)cores).text, grouped(cores).text, plural);
    else
        printf("  time        out of reach: boxes cannot help, and the sweep ends at 2,000,000\n");
    printf("  reach       a3 = %s on %s core%s in %s\n",
           grouped(trend_reach(&sum->trend, search, cleared, (double)cores * allowed)).text,
           grouped(cores).text, plural, in_time(allowed).text);
}

bool plan_hunt(const Options *given, Error *error) {
    Options options = *given;
    options.max = options.max == UNSET ? HUNT_LIMIT : options.max;
    options.shard[0] = options.shard[1] = UNSET;
    Setup setup = {.path = database_path(given)};
    Summary summary = {0};
    bool sound = setup_search(&setup, &options, NULL, error) && check_kernel(&setup, error);
    int64_t cores = options.cores != UNSET ? options.cores
                    : options.shards > 1   ? options.shards * greater(options.threads, 1)
                                           : setup.job.threads;
    sound = sound && try_out(&setup, options.no_proof ? NULL : find_certificate, &summary, error);
    for (int claim = 0; sound && claim < setup.header.claim_count; claim++) {
        puts(setup.header.claims[claim].name);
        print_claim(&summary.claims[claim].hunted, &setup.header.search, cores,
                    options.time_limit > 0 ? options.time_limit : USUAL_TIME_LIMIT);
    }
    if (sound)
        puts(
            "Each claim is taken alone, from the first level on. Times are extrapolated from a few "
            "seconds on one\ncore, and may be off by a large factor. A hunt ends sooner once it "
            "has its counterexamples.");
    summary_free(&summary);
    setup_free(&setup);
    return sound;
}
