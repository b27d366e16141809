#include "engine/cli/search.h"

#include <errno.h>
#include <string.h>
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

#include "db/run/limits.h"
#include "db/spill.h"
#include "engine/base/clock.h"
#include "engine/base/units.h"
#include "engine/cli/commands.h"
#include "engine/cli/setup.h"
#include "engine/cli/summary.h"
#include "engine/work/workers.h"

static bool prepare(Setup *setup, const Options *options, Store *store, Error *error) {
    setup_free(setup);
    setup->writes = store;
    return setup_search(setup, options, store, error) &&
           check_fail_on(options, &setup->header, error) && check_kernel(setup, error) &&
           check_disk(setup, 1, error);
}

static void tell_start(const Setup *setup) {
    const Job *job = &setup->job;
    fprintf(stderr, "frobscan: %s %s to a3 = %s into %s, %s kernel, %d thread%s\n",
            setup->done.count ? "going" : search_kind(&job->search)->verb,
            setup->done.count ? "on" : "up", grouped(job->search.max).text, setup->path,
            isa_name(job->isa), job->threads, job->threads == 1 ? "" : "s");
}

bool run_log_begin(RunLog *log, Job *job, const Options *options, Error *error) {
    static char host[256];
    job->threads = threads_granted(job->threads);
    *log = (RunLog){.started = time(NULL),
                    .version = version_text,
                    .host = gethostname(host, sizeof host - 1) == 0 ? host : "unknown",
                    .kernel = isa_name(job->isa),
                    .command = options->command_line,
                    .outcome = "running",
                    .threads = job->threads};
    return getrandom(&log->id, sizeof log->id, 0) == sizeof log->id ||
           FAIL(error, STATUS_FAILED, "cannot draw a random number: %s", strerror(errno));
}

static bool begin(Store *store, Error *error) {
    return begin_patiently(store) ||
           FAIL(error, STATUS_STOPPED, "stopped by %s while a reader held the file", stop_cause());
}

static void drop_statistics(Store *store, Layers dropped) {
    for (int claim = store_header(store)->claim_count; claim-- > 0;)
        if (dropped & LAYER(claim))
            drop_statistic(store, claim);
}

static bool compute(Store *store, Setup *setup, const Options *options, Error *error) {
    const SearchKind *kind = kind_asked_for(options);
    RunLog log;
    if (!run_log_begin(&log, &setup->job, options, error))
        return false;
    // A spill has the claims that the file has now, so it is taken in before any is dropped.
    if ((setup->dropped && !(begin(store, error) && store_end_with_spill(store, error))) ||
        !begin(store, error))
        return false;
    drop_statistics(store, setup->dropped);
    if (!options->quiet && store_header(store)->claim_count && store_format(store) < FORMAT_CURRENT)
        fprintf(stderr, "frobscan: upgrading %s to format %d\n", setup->path, FORMAT_CURRENT);
    store_set_header(store, &setup->header, &setup->added);
    write_run(store, &log);
    if (!store_end_with_spill(store, error))
        return false;
    if (!options->quiet)
        tell_start(setup);
    bool finished = kind->search(setup, store, &log, options, error);
    if (!options->quiet && (finished || error->status == STATUS_STOPPED))
        kind->tell_end(&log);
    return finished;
}

// The measures and histograms that this command added, and that passed a limit only on the way.
static bool refuse_statistics(Store *store, const Setup *setup, Error *error) {
    Layers refused = setup->new_statistics & layers_past_limit(store_header(store));
    if (!refused)
        return true;
    if (!begin(store, error))
        return false;
    drop_statistics(store, refused);
    const ClaimText *first = &setup->header.claims[__builtin_ctzll(refused)];
    return store_end(store, error) &&
           FAIL(error, STATUS_USAGE,
                "%s keeps its other work, but not the %s %s%s, which passed a limit", setup->path,
                role_name(first->role), first->name, refused & (refused - 1) ? " and others" : "");
}

static bool finish_file(Store *store, Setup *setup, const Options *options, Error *error) {
    bool unchanged = !setup->changes_header && setup->missing.count == 0;
    if (unchanged && !options->quiet)
        fprintf(stderr, "frobscan: %s already holds this search\n", setup->path);
    bool finished = unchanged || compute(store, setup, options, error);
    if (!finished && (error->status != STATUS_STOPPED || store_header(store)->claim_count == 0))
        return false;

    finished = finished && refuse_statistics(store, setup, error);

    // A search that was stopped has its summary too, and keeps its error.
    Summary summary = {0};
    Error trouble;
    bool sound = summarise_store(&summary, store, setup->path, &trouble);
    if (sound)
        print_summary(&summary);
    else
        *error = trouble;
    const SearchKind *kind = search_kind(&setup->header.search);
    if (sound && finished && !options->quiet && kind->advise) {
        fflush(stdout);
        kind->advise(&summary);
    }
    sound = sound && finished && check_summary(&summary, options, true, error);
    summary_free(&summary);
    return sound;
}

bool command_search(const Options *options, Error *error) {
    stop_watch(options->time_limit);
    Setup setup = {.path = database_path(options)};
    Store *store = NULL;
    // Options that are refused must leave no empty file behind.
    bool done = (access(setup.path, F_OK) == 0 || prepare(&setup, options, NULL, error)) &&
                (store = store_open(setup.path, STORE_WRITE, error)) &&
                prepare(&setup, options, store, error) &&
                finish_file(store, &setup, options, error);
    store_close(store);
    setup_free(&setup);
    return done;
}
