#include <stdlib.h>
#include <string.h>

#include "db/merge.h"
#include "engine/base/clock.h"
#include "engine/base/escape.h"
#include "engine/cli/commands.h"
#include "engine/cli/search.h"
#include "engine/cli/summary.h"
#include "engine/results/phrases.h"
#include "engine/sweep/cost.h"
#include "engine/sweep/run.h"

// In triples: a few minutes of one core, which a login node or a merge job can spare.
static const double MOST_RECOMPUTED = 5e10;

enum { AREAS_SHOWN = 8 };

static bool compute(Store *store, const Region *work, const Options *options, Error *error) {
    Job job;
    bool done = job_init(&job, store_header(store), error);
    job.threads = default_threads();
    RunLog log;
    done = done && run_log_begin(&log, &job, options, error) &&
           run_search(&job, store, work, &log, options->quiet, error);
    job_free(&job);
    return done;
}

// A sorted region has an area once for each layer, next to each other.
static void name_areas(const Region *region) {
    size_t areas = 0;
    for (size_t i = 0; i < region->count; i++) {
        const Area *area = &region->items[i].area;
        if ((i == 0 || memcmp(area, &region->items[i - 1].area, sizeof *area) != 0) &&
            ++areas <= AREAS_SHOWN)
            fprintf(stderr, "  %s\n", area_text(*area).text);
    }
    if (areas > AREAS_SHOWN)
        fprintf(stderr, "  and %zu more pieces\n", areas - AREAS_SHOWN);
}

// No finished triple of the output is lost. Work that overlapping files keep from being copied is
// computed again or, if that would take long, named and left missing.
static bool copy_and_compute(Merge *merge, const Options *options, Error *error) {
    const Search *search = &merge_header(merge)->search;
    Region lost = merge_choose(merge, false);
    if (region_cost(search, &lost) > MOST_RECOMPUTED) {
        free(lost.items);
        lost = merge_choose(merge, true);
    }
    bool affordable = region_cost(search, &lost) <= MOST_RECOMPUTED;
    Store *result = merge_copy(merge, error);
    if (result && lost.count > 0) {
        fprintf(stderr,
                "frobscan: the files overlap in part, so some finished work cannot be copied "
                "without counting other work twice. %s:\n",
                affordable ? "It is being computed again"
                           : "It is too much to compute again here, so the output will lack it. "
                             "It stays in the inputs, and is at");
        name_areas(&lost);
    }
    bool done =
        result && (lost.count == 0 || !affordable || compute(result, &lost, options, error));
    free(lost.items);
    return done;
}

bool command_merge(const Options *options, Error *error) {
    char *const *paths = options->words.items;
    stop_watch(0);
    Merge *merge = merge_begin(paths[0], paths + 1, options->words.count - 1, error);
    bool sound = merge && check_fail_on(options, merge_header(merge), error) &&
                 copy_and_compute(merge, options, error) && merge_finish(merge, error);
    merge_free(merge);
    Summary summary = {0};
    sound = sound && summarise_files(&summary, paths, 1, error);
    if (sound)
        print_summary(&summary);
    if (sound && !summary.complete) {
        fflush(stdout);
        print_shell(
            stderr,
            "frobscan: work is missing; merge the other shards, or finish it with: frobscan %s "
            "--db %s\n",
            file_kind(&summary.header.search)->name, paths[0]);
    }
    sound = sound && check_summary(&summary, options, summary.complete, error);
    summary_free(&summary);
    return sound;
}
