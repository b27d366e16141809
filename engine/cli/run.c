#include "engine/search/run.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

#include "db/read.h"
#include "db/spill.h"
#include "engine/base/clock.h"
#include "engine/base/units.h"
#include "engine/cli/commands.h"
#include "engine/cli/setup.h"
#include "engine/report/status.h"

static bool prepare(Setup *setup, const Options *options, Store *store, Error *error) {
    setup_free(setup);
    return setup_search(setup, options, store, error) && check_kernel(setup, error) &&
           check_disk(setup, 1, error);
}

static bool compute(Store *store, Setup *setup, const Options *options, Error *error) {
    const Job *job = &setup->job;
    char host[256] = "";
    RunLog log = {.started = time(NULL),
                  .version = version_text,
                  .host = gethostname(host, sizeof host - 1) == 0 ? host : "unknown",
                  .kernel = isa_name(job->isa),
                  .command = options->command_line,
                  .outcome = "running",
                  .threads = job->threads};
    if (getrandom(&log.id, sizeof log.id, 0) != sizeof log.id)
        return FAIL(error, STATUS_FAILED, "cannot draw a random number: %s", strerror(errno));
    if (!begin_patiently(store))
        return FAIL(error, STATUS_STOPPED, "stopped by %s while a reader held the file",
                    stop_cause());
    store_set_header(store, &setup->header, &setup->added);
    write_run(store, &log);
    if (!store_end_with_spill(store, error))
        return false;
    if (!options->quiet)
        fprintf(stderr, "frobscan: %s a3 = %s into %s, %s kernel, %d thread%s\n",
                setup->done.count ? "going on to" : "searching up to",
                grouped(job->search.max).text, setup->path, log.kernel, job->threads,
                job->threads == 1 ? "" : "s");
    Region done = read_done(store); // the spill may have added to it
    region_remove(&setup->missing, &done);
    free(done.items);
    bool finished = run_search(job, store, &setup->missing, &log, options->quiet, error);
    if (!options->quiet && (finished || error->status == STATUS_STOPPED))
        fprintf(stderr, "frobscan: %s triples in %s, %s a second\n",
                in_words((double)log.triples).text, in_time(log.seconds).text,
                in_words((double)log.triples / (log.seconds + 1e-9)).text);
    return finished;
}

static bool run_and_summarise(Store *store, Setup *setup, const Options *options, Error *error) {
    bool unchanged = !setup->changes_header && setup->missing.count == 0;
    if (unchanged && !options->quiet)
        fprintf(stderr, "frobscan: %s already holds this search\n", setup->path);
    bool finished = unchanged || compute(store, setup, options, error);
    if (!finished && (error->status != STATUS_STOPPED || store_header(store)->claim_count == 0))
        return false;

    Summary summary = {0};
    Error trouble;
    bool printed = summary_add(&summary, store, setup->path, &trouble) &&
                   print_status(stdout, &summary, &trouble);
    int64_t violated = 0;
    for (int claim = 0; claim < summary.header.claim_count; claim++)
        violated |= summary.claims[claim].counts.violated;
    summary_free(&summary);
    if (!printed)
        *error = trouble;
    return printed && finished &&
           (!violated || !options->fail_on_counterexample ||
            FAIL(error, STATUS_COUNTEREXAMPLE, "there is a counterexample"));
}

bool command_run(const Options *options, Error *error) {
    stop_watch(options->time_limit);
    Setup setup = {.path = database_path(options)};
    Store *store = NULL;
    // Options that are refused must leave no empty file behind.
    bool done = (access(setup.path, F_OK) == 0 || prepare(&setup, options, NULL, error)) &&
                (store = store_open(setup.path, STORE_WRITE, error)) &&
                prepare(&setup, options, store, error) &&
                run_and_summarise(store, &setup, options, error);
    store_close(store);
    setup_free(&setup);
    return done;
}
