#include "engine/sweep/run.h"

#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "db/run/limits.h"
#include "db/run/read.h"
#include "engine/base/clock.h"
#include "engine/base/memory.h"
#include "engine/base/units.h"
#include "engine/sweep/cost.h"
#include "engine/sweep/queue.h"
#include "engine/sweep/unit.h"

static const double FIRST_COST = 2e6;

// The results that all threads together may hold before they are packed.
enum { ALL_CELLS = 1 << 21 };

typedef struct {
    const Job *job;
    Queue queue;
    Tally unsaved, saving;
    Records *known;
    _Atomic Layers past_limit; // a save adds to it without the lock
    double total_cost, done_cost;
    int64_t triples;
} Run;

typedef struct {
    Run *run;
    WorkerPool *pool;
    Unit *unit;
    Records *known; // the run's, when the piece was taken
    Piece piece;
    double wanted; // the cost of the next piece
} Worker;

static void *worker_new(void *work, WorkerPool *pool) {
    Run *run = work;
    Worker *worker = allocate(1, sizeof *worker);
    *worker = (Worker){run, pool, unit_new(run->job), records_new(run->job->claim_count),
                       .wanted = FIRST_COST};
    return worker;
}

static void worker_free(void *context) {
    Worker *worker = context;
    free(worker->known);
    unit_free(worker->unit);
    free(worker);
}

static bool has_more(const void *work) {
    return ((const Run *)work)->queue.stack.count > 0;
}

static bool take(void *context) {
    Worker *worker = context;
    Run *run = worker->run;
    int threads = run->job->threads;
    double cost = worker->wanted;
    // Towards the end the units shrink, so that the workers finish together.
    if (threads > 1)
        cost = fmin(cost, fmax(fmax(FIRST_COST, cost / 40), run->queue.cost / (1.5 * threads)));
    do
        if (!queue_take(&run->queue, cost, ALL_CELLS / threads, &worker->piece))
            return false;
    while (!(worker->piece.layers &= ~run->past_limit));
    records_copy(worker->known, run->known);
    return true;
}

static void show_progress(const Run *run, Progress *progress, int64_t a3) {
    double share = fmin(1, run->done_cost / run->total_cost);
    if (!progress_is_due(progress) || !(share > 0))
        return;
    double elapsed = clock_now() - progress->started;
    char line[400];
    snprintf(line, sizeof line, "%.1f%%, a3 = %ld, %s triples/s, %s left", 100 * share, a3,
             in_words((double)run->triples / elapsed).text,
             in_time(elapsed * (1 - share) / share).text);
    progress_show(progress, share, line);
}

void tell_past_limit(const char *name, const Error *cause) {
    fprintf(stderr, "frobscan: %s\nfrobscan: the search goes on without %s\n", cause->message,
            name);
}

static void leave_out(Run *run, int claim, const Error *cause) {
    if (!(atomic_fetch_or(&run->past_limit, LAYER(claim)) & LAYER(claim)))
        tell_past_limit(claim_name(run->job->claims[claim]), cause);
}

static void hand_in(Worker *worker, Tally *tally) {
    Run *run = worker->run;
    const Unit *unit = worker->unit;
    double cost = piece_cost(&run->job->search, unit->piece);
    workers_lock(worker->pool);
    if (unit->end == UNIT_DONE) {
        int64_t triples = 0;
        for (size_t i = 0; i < tally->entries.count; i++)
            triples = greater(triples, tally->entries.items[i].triples);
        run->triples += triples;
        run->done_cost += cost;
        records_add(run->known, tally->records);
        tally_absorb(&run->unsaved, tally);
        show_progress(run, workers_progress(worker->pool), unit->piece.area.a3_max);
    } else {
        queue_return(&run->queue, unit->piece);
    }
    if (unit->past_limit)
        leave_out(run, unit->past_limit, &unit->error);
    else if (unit->end == UNIT_FAILED)
        workers_fail(worker->pool, &unit->error);
    workers_unlock(worker->pool);
}

// One column of one level cannot be cut, and may still have more cases than a thread is allowed.
// Such units take turns, a layer at a time. Each lowers the cutoffs, so they soon end.
static void compute_oversized(Worker *worker) {
#pragma omp critical(oversized)
    for (Layers rest = worker->piece.layers; rest; rest &= rest - 1) {
        workers_lock(worker->pool);
        records_copy(worker->known, worker->run->known);
        workers_unlock(worker->pool);
        Tally tally;
        Piece layer = {worker->piece.area, LAYER(__builtin_ctzll(rest))};
        unit_compute(worker->unit, layer, worker->known, (Allowance){INFINITY, SIZE_MAX, true},
                     &tally);
        hand_in(worker, &tally);
        workers_save_if_due(worker->pool);
    }
}

// The cost to ask for next, from how the last unit went.
static double next_cost(const Worker *worker) {
    const Unit *unit = worker->unit;
    double cost = piece_cost(&unit->job->search, worker->piece), wanted = worker->wanted;
    if (unit->end != UNIT_DONE)
        return cost / 8;
    double growth = fmin(workers_unit_seconds(worker->pool) / (clock_now() - unit->started),
                         (double)unit->allowance.cases / 2 / (double)(unit_cases(unit) + 1));
    return fmax(1, fmin(4 * wanted, growth < 1 ? growth * cost : fmax(growth * cost, wanted)));
}

static void compute(void *context) {
    Worker *worker = context;
    Allowance allowance = {LONGEST_UNIT, workers_unit_cases(worker->pool), true};
    Tally tally;
    UnitEnd end = unit_compute(worker->unit, worker->piece, worker->known, allowance, &tally);
    worker->wanted = next_cost(worker);
    if (end == UNIT_TOO_LARGE && !is_divisible(worker->piece.area))
        compute_oversized(worker);
    else
        hand_in(worker, &tally);
}

static Backlog backlog(const void *work) {
    const Run *run = work;
    return (Backlog){run->unsaved.entries.count, run->unsaved.bytes, (size_t)run->unsaved.cases,
                     run->done_cost / run->total_cost};
}

static int64_t set_aside(void *work) {
    Run *run = work;
    run->saving = run->unsaved;
    run->unsaved = tally_new(run->job->claim_count);
    return run->triples;
}

static void write_aside(void *work, Store *store, int64_t id) {
    Run *run = work;
    Tally *tally = &run->saving;
    for (size_t i = 0; i < tally->entries.count; i++)
        tally->entries.items[i].run = id;
    write_tally(store, tally);
    for (int claim = BUILTIN_COUNT; claim < run->job->claim_count; claim++) {
        Error cause;
        bool grown = false;
        for (size_t i = 0; i < tally->totals.count; i++)
            grown |= tally->totals.items[i]->statistics.histograms[claim].count > 0;
        if (grown &&
            !histogram_fits(claim_name(run->job->claims[claim]), stored_bins(store, claim), &cause))
            leave_out(run, claim, &cause);
        if (run->past_limit & LAYER(claim))
            mark_past_limit(store, claim);
    }
}

// Saving cuts the lists to --keep, and the workers can then pass over what lies beyond.
static void end_save(void *work, bool saved) {
    Run *run = work;
    if (saved)
        records_add(run->known, run->saving.records);
    tally_free(&run->saving);
}

// A spill that was taken in since the work was chosen may have done some of it.
static Queue queue_of_missing(const Job *job, Store *store, const Region *work) {
    Region missing = {0}, done = read_done(store);
    for (size_t i = 0; i < work->count; i++)
        APPEND(&missing, work->items[i]);
    region_remove(&missing, &done);
    Queue queue = queue_new(&job->search, &missing);
    free(missing.items);
    free(done.items);
    return queue;
}

bool run_search(const Job *job, Store *store, const Region *work, RunLog *log, bool quiet,
                Error *error) {
    static const WorkerCallbacks callbacks = {worker_new,  worker_free, compute,
                                              write_aside, has_more,    take,
                                              backlog,     set_aside,   end_save};
    Run run = {.job = job,
               .queue = queue_of_missing(job, store, work),
               .unsaved = tally_new(job->claim_count),
               .past_limit = job->past_limit,
               .known = read_records(store)};
    run.total_cost = run.queue.cost;
    log->threads = job->threads;
    bool finished = workers_run(&callbacks, &run, store, log, quiet, error);
    tally_free(&run.unsaved);
    free(run.known);
    free(run.queue.stack.items);
    return finished;
}
