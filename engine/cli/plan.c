#include "engine/base/units.h"
#include "engine/cli/commands.h"
#include "engine/cli/setup.h"
#include "engine/results/moebius.h"
#include "engine/sweep/calibrate.h"
#include "engine/sweep/cost.h"
#include "engine/sweep/run.h"

// Measured with dbstat on a search to 20,000; a unit is the size of its ledger row.
static const double EMPTY_BYTES = 390e3, LEVEL_BYTES = 45, CLAIM_LEVEL_BYTES = 22, UNIT_BYTES = 70,
                    CASE_BYTES = 12, MEASURE_LEVEL_BYTES = 76;

// With no bound given, the kernel is timed near this one.
enum { TYPICAL_LEVEL = 50000 };

static int64_t reach(const Job *job, double cost) {
    int64_t a3 = job->search.min - 1;
    while (a3 < LEVEL_LIMIT && (cost -= area_cost(&job->search, area_of_levels(a3 + 1, a3 + 1),
                                                  job->claim_count - BUILTIN_COUNT)) >= 0)
        a3++;
    return a3;
}

static void print_disk(const Setup *setup, int64_t triples, int64_t shards, double seconds) {
    const Search *s = &setup->header.search;
    int claims = setup->header.claim_count;
    double sums = (double)(s->max - s->min + 1) * (LEVEL_BYTES + CLAIM_LEVEL_BYTES * claims) +
                  seconds / USUAL_UNIT * UNIT_BYTES * (claims - BUILTIN_COUNT + 1);
    for (int claim = 0; claim < claims; claim++)
        if (setup->header.claims[claim].role == ROLE_MEASURE)
            sums += (double)(s->max - s->min + 1) * MEASURE_LEVEL_BYTES;
    double results = results_bytes(s, s->min, s->max);
    double list = CASE_BYTES * (double)lesser(s->keep, triples);
    printf(
        "disk        about %s, of which %s results; up to %s for each list of cases that fills\n",
        in_bytes(EMPTY_BYTES + sums + results).text, in_bytes(results).text, in_bytes(list).text);
    if (shards > 1)
        printf("            until they are merged, the shards take %s more, and each has its own "
               "lists\n",
               in_bytes((double)shards * EMPTY_BYTES + sums + results).text);
}

static void print_search(const Setup *setup, double seconds, int64_t shards, int64_t cores) {
    const Search *search = &setup->header.search;
    int64_t triples = count_levels(search, search->min, search->max);
    printf("triples     %s with a3 from %s to %s\n", grouped(triples).text,
           grouped(search->min).text, grouped(search->max).text);
    printf("core-hours  %.*f", seconds < 36e4 ? 3 : 0, seconds / 3600);
    if (search->shards > 1)
        printf(" for shard %ld/%ld", search->shard, search->shards);
    if (setup->done.count > 0)
        printf(" for what %s lacks", setup->path);
    printf("\ntime        %s on %s core%s", in_time(seconds / (double)cores).text,
           grouped(cores).text, cores == 1 ? "" : "s");
    if (shards > 1)
        printf("; each of %s shards takes %s of one core", grouped(shards).text,
               in_time(seconds / (double)shards).text);
    putchar('\n');
    print_disk(setup, triples, shards, seconds);
}

bool plan_run(const Options *given, Error *error) {
    Options options = *given;
    bool only_reach = options.max == UNSET && (options.cores != UNSET || options.time_limit > 0);
    if (only_reach)
        options.max = lesser(LEVEL_LIMIT, greater(options.min, options.a1[0]) + TYPICAL_LEVEL);
    Setup setup = {0};
    double rate = 0;
    if (setup_without_writing(&setup, &options, only_reach ? "" : database_path(given), error) &&
        check_kernel(&setup, error))
        rate = calibrate(&setup.job, error);
    if (rate > 0) {
        const Job *job = &setup.job;
        int64_t shards = greater(options.shards, 1);
        int64_t cores = options.cores != UNSET ? options.cores
                        : shards > 1           ? shards * greater(options.threads, 1)
                                               : job->threads;
        double allowed = options.time_limit > 0 ? options.time_limit : 12 * 3600;
        if (!only_reach)
            print_search(&setup, rate * region_cost(&job->search, &setup.missing), shards, cores);
        int64_t last = reach(job, (double)cores * allowed / rate);
        printf("reach       a3 = %s%s on %s core%s in %s\n", grouped(last).text,
               last == LEVEL_LIMIT ? ", the limit," : "", grouped(cores).text,
               cores == 1 ? "" : "s", in_time(allowed).text);
        printf("Times are extrapolated from a second on one core of this machine, with the %s "
               "kernel.\n",
               isa_name(job->isa));
        Error room;
        if (!check_disk(&setup, shards > 1 ? 2 : 1, &room))
            fprintf(stderr, "frobscan: %s\n", room.message);
    }
    setup_free(&setup);
    return rate > 0;
}

bool command_plan(const Options *options, Error *error) {
    return kind_asked_for(options)->plan(options, error);
}
