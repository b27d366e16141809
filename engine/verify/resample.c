#include "engine/verify/resample.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "db/run/read.h"
#include "engine/results/phrases.h"
#include "engine/sweep/cost.h"
#include "engine/sweep/unit.h"
#include "engine/verify/misjudged.h"

// The default sample, in triples. The added layers share theirs, and it is small because the
// reference evaluator is slow.
static const double SOLVED_TRIPLES = 2e7, JUDGED_TRIPLES = 4e5;

typedef struct {
    Entry entry;
    bool whole;  // or only its probe level
    bool scalar; // the route to take
} Task;

typedef LIST(Task) Tasks;

// How one layer is sampled.
typedef struct {
    double share;
    double largest; // the most triples of a unit that is computed whole
    bool sampled;
    // If chance leaves the layer with no task, it takes the spare: one of the affordable tasks,
    // drawn evenly, or the first task if none is affordable.
    Task spare;
    int64_t candidates;
} Quota;

static Area task_area(const Task *task) {
    int64_t probe = probe_level(task->entry.area);
    return task->whole ? task->entry.area
                       : area_intersect(task->entry.area, area_of_levels(probe, probe));
}

// An added layer's count of triples leaves out those that its condition excludes, which take time
// all the same.
static double task_size(const Search *search, const Task *task) {
    return task->whole && task->entry.layer == 0 ? (double)task->entry.triples
                                                 : area_cost(search, task_area(task), 0);
}

static void draw_task(Tasks *tasks, Quota *quota, const Search *search, Entry entry,
                      unsigned short *seed) {
    Task task = {entry, true, true};
    task.whole = task_size(search, &task) <= quota->largest && erand48(seed) < quota->share;
    double size = task_size(search, &task);
    double levels = (double)(entry.area.a3_max - entry.area.a3_min + 1);
    bool affordable = entry.layer == 0 || size <= 4 * quota->largest;
    if (task.whole || (affordable && erand48(seed) < quota->share * levels)) {
        APPEND(tasks, task);
        quota->sampled = true;
    } else if (affordable ? entry.triples > 0 && erand48(seed) * (double)++quota->candidates < 1
                          : quota->spare.entry.area.a3_max == 0) {
        quota->spare = task;
    }
}

static Tasks choose_tasks(Store *store, const Job *job, double sample, double total) {
    unsigned short seed[3] = {(unsigned short)time(NULL), (unsigned short)getpid(), 1};
    Quota quotas[CLAIM_LIMIT] = {{0}};
    for (int layer = 0; layer < job->claim_count; layer++) {
        double budget = layer < BUILTIN_COUNT ? SOLVED_TRIPLES
                                              : JUDGED_TRIPLES / (job->claim_count - BUILTIN_COUNT);
        quotas[layer].share = sample < 0 ? budget / total : sample;
        quotas[layer].largest = sample < 0 ? budget : INFINITY;
    }
    Tasks tasks = {0};
    Entries entries = {0};
    for (int64_t band = next_band(store, 0); band != NO_BAND;
         band = next_band(store, band + BAND_LEVELS)) {
        read_entries(store, band, &entries);
        for (size_t i = 0; i < entries.count; i++)
            draw_task(&tasks, &quotas[entries.items[i].layer], &job->search, entries.items[i],
                      seed);
    }
    for (int layer = 0; layer < job->claim_count; layer++)
        if (!quotas[layer].sampled && quotas[layer].spare.entry.area.a3_max > 0)
            APPEND(&tasks, quotas[layer].spare);
    for (size_t i = 0; i < tasks.count; i++)
        if (tasks.items[i].entry.layer == 0)
            tasks.items[i].scalar = !read_run_was_scalar(store, tasks.items[i].entry.run);
    free(entries.items);
    return tasks;
}

static bool records_have(const Records *stored, const Records *found) {
    bool known = true;
    for (int k = 0; k < PASS_LIMIT; k++)
        known &= found->first[k] >= stored->first[k];
    for (int claim = 0; claim < stored->claim_count; claim++)
        known &= ranking_lacks(&stored->claims[claim].ranking, &found->claims[claim].ranking) ==
                 KEY_NONE;
    return known;
}

// Whether the band's stored maxima, minima and first triples allow for what a unit of it found.
static bool extremes_have(Store *store, const Totals *found, int layer) {
    Totals *stored = read_totals(store, found->band);
    const MeasureSums *some = totals_measure(found, layer), *all = totals_measure(stored, layer);
    bool known = true;
    for (int i = 0; i < BAND_LEVELS; i++) {
        Key max = stored->levels[i].max_key;
        level_offer_max(&stored->levels[i], found->levels[i].max_g, found->levels[i].max_key);
        known &= stored->levels[i].max_key == max;
        if (some && all && some[i].count > 0)
            known &= all[i].min <= some[i].min && some[i].max <= all[i].max;
    }
    const Histogram *bins = &found->statistics.histograms[layer];
    const Histogram *all_bins = &stored->statistics.histograms[layer];
    for (size_t i = 0, j = 0; i < bins->count; i++) {
        while (j < all_bins->count && all_bins->items[j].value != bins->items[i].value)
            j++;
        known &= j < all_bins->count && all_bins->items[j].first <= bins->items[i].first &&
                 all_bins->items[j].count >= bins->items[i].count;
    }
    totals_free(stored);
    return known;
}

static void fail_on_counts(Store *store, Area area, int layer) {
    store_damaged(store, "computed again, %s gives other counts%s%s", area_text(area).text,
                  layer ? " for " : "", layer ? store_header(store)->claims[layer].name : "");
}

static void compare(Store *store, const Records *records, const Task *task, const Tally *tally) {
    const Entry *stored = &task->entry, *found = &tally->entries.items[0];
    if (found->probe != stored->probe ||
        (task->whole && (found->digest != stored->digest || found->checksum != stored->checksum)))
        fail_on_counts(store, task_area(task), stored->layer);
    if (!records_have(records, tally->records) ||
        !extremes_have(store, tally->totals.items[0], stored->layer))
        store_damaged(store, "computed again, %s has an extremal case that the file lacks",
                      area_text(task_area(task)).text);
}

// Sets `tally`, or else fails the store.
static bool compute(Store *store, Job job, const Records *records, Piece piece, bool scalar,
                    Tally *tally) {
    job.second_opinion = scalar;
    job.isa = scalar ? ISA_SCALAR : isa_best();
    job.search.keep = 0; // the lists are checked already
    Unit *unit = unit_new(&job);
    Allowance allowance = {INFINITY, SIZE_MAX, false};
    bool done = unit_compute(unit, piece, records, allowance, tally) == UNIT_DONE;
    if (!done) {
#pragma omp critical(store)
        store_damaged(store, "%.500s", unit->error.message);
    }
    unit_free(unit);
    return done;
}

// Returns how many triples the task's layer applies to.
static int64_t run_task(Store *store, const Job *job, const Records *records, const Task *task) {
    bool sound;
#pragma omp critical(store)
    sound = store_is_sound(store);
    Tally tally;
    Piece piece = {task_area(task), LAYER(task->entry.layer)};
    if (!sound || !compute(store, *job, records, piece, task->scalar, &tally))
        return 0;
#pragma omp critical(store)
    compare(store, records, task, &tally);
    int64_t triples = tally.entries.items[0].triples;
    tally_free(&tally);
    return triples;
}

// A claim that may have been misjudged is not left to chance. Rare exceptions are mostly small, and
// small levels are cheap, so its lowest levels are always judged again. Returns the triples
// checked.
static int64_t recheck_lowest_levels(Store *store, const Job *job, const Records *records,
                                     int claim, double budget) {
    int64_t band = next_band(store, 0), checked = 0;
    if (band == NO_BAND)
        return 0;
    Entries entries = {0};
    read_entries(store, band, &entries);
    Totals *stored = read_totals(store, band);
    for (int64_t a3 = band; a3 < band + BAND_LEVELS && budget >= 0; a3++) {
        Counts found = {0};
        for (size_t i = 0; i < entries.count && budget >= 0; i++) {
            Piece piece = {area_intersect(entries.items[i].area, area_of_levels(a3, a3)),
                           LAYER(claim)};
            Tally tally;
            if (entries.items[i].layer != claim || area_is_empty(piece.area) ||
                (budget -= area_cost(&job->search, piece.area, 0)) < 0 ||
                !compute(store, *job, records, piece, true, &tally))
                continue;
            counts_add(&found, tally.totals.items[0]->claims[claim][a3 - band].counts);
            tally_free(&tally);
        }
        checked += found.checked;
        if (budget >= 0 &&
            memcmp(&found, &stored->claims[claim][a3 - band].counts, sizeof found) != 0)
            fail_on_counts(store, area_of_levels(a3, a3), claim);
    }
    totals_free(stored);
    free(entries.items);
    return checked;
}

static int64_t recheck_doubtful_claims(Store *store, const Job *job, const Records *records) {
    int doubtful[CLAIM_LIMIT], count = 0;
    for (int claim = BUILTIN_COUNT; claim < job->claim_count; claim++)
        if (may_be_misjudged(store_header(store), claim))
            doubtful[count++] = claim;
    int64_t checked = 0;
    for (int i = 0; i < count; i++)
        checked += recheck_lowest_levels(store, job, records, doubtful[i], JUDGED_TRIPLES / count);
    return checked;
}

void resample(Store *store, const Job *job, const Records *records, double sample) {
    if (sample == 0) {
        puts("sample     none asked for");
        return;
    }
    fflush(stdout);
    double total = (double)greater(1, read_triple_count(store));
    Tasks tasks = choose_tasks(store, job, sample, total);
    int64_t solved = 0, scalar = 0, vector = 0;
    int64_t judged = sample < 1 ? recheck_doubtful_claims(store, job, records) : 0;
#pragma omp parallel for schedule(dynamic) num_threads(job->threads)                               \
    reduction(+ : solved, judged, scalar, vector)
    for (size_t i = 0; i < tasks.count; i++) {
        const Task *task = &tasks.items[i];
        int64_t triples = run_task(store, job, records, task);
        if (task->entry.layer > 0) {
            judged += triples;
        } else {
            solved += triples;
            scalar += task->scalar;
            vector += !task->scalar;
        }
    }
    free(tasks.items);
    if (!store_is_sound(store))
        return;
    printf("sample     %s triples (%.3g%%) computed again: %ld pieces by the scalar solver and "
           "Rødseth's algorithm, %ld on vector lanes\n",
           grouped(solved).text, 100 * (double)solved / total, scalar, vector);
    if (job->claim_count > BUILTIN_COUNT)
        printf("further    %s verdicts and values computed again by the reference evaluator\n",
               grouped(judged).text);
}
