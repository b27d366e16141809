#include "engine/search/run.h"

#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

#include "db/read.h"
#include "db/spill.h"
#include "engine/base/clock.h"
#include "engine/search/cost.h"
#include "engine/search/progress.h"
#include "engine/search/queue.h"
#include "engine/search/unit.h"

// Units and the time between saves grow with the age of the run: short runs show progress early,
// and long ones keep the ledger small. A kill loses at most LONGEST_UNIT + LONGEST_UNSAVED seconds.
static const double LONGEST_UNIT = 40, LONGEST_UNSAVED = 10;
static const double FIRST_COST = 2e6;

// How long a stopping run waits for a reader to let go.
static const double STOP_PATIENCE = 2;

// Shared out among the threads, so that memory grows neither with them nor with the bound.
enum { ALL_CASES = 1 << 20, ALL_CELLS = 1 << 21, UNSAVED_BYTES = 16 << 20 };

typedef struct {
    const Job *job;
    Store *store;
    RunLog *log;
    double started;

    omp_lock_t lock; // guards all that follows
    Queue queue;
    Tally unsaved;
    Records *known;
    bool saving, blocked, failed;
    double saved_at, serial_seconds;
    double total_cost, done_cost;
    int64_t triples;
    int busy; // workers with a unit, which they may yet hand back
    Progress progress;
    Error error;
} Run;

bool begin_patiently(Store *store) {
    for (int tries = 1; !store_begin(store); tries++) {
        if (stop_age() > STOP_PATIENCE)
            return false;
        if (tries == 10)
            fprintf(stderr, "frobscan: a reader holds %s; waiting for it to let go\n",
                    store_path(store));
        pause_for(0.05); // lets other readers in
    }
    return true;
}

static double lock(Run *run) {
    omp_set_lock(&run->lock);
    return clock_now();
}

static void unlock(Run *run, double locked_at) {
    run->serial_seconds += clock_now() - locked_at;
    omp_unset_lock(&run->lock);
}

static void fail(Run *run, const Error *error) {
    if (!run->failed)
        run->error = *error;
    run->failed = true;
    stop_now();
}

// Into the file or its spill, whichever has begun to write. The other workers go on meanwhile.
static void save_into(Run *run, Store *store, const char *outcome) {
    double at = lock(run);
    Tally tally = run->unsaved;
    run->unsaved = tally_new(run->job->claim_count);
    run->log->triples = run->triples;
    run->log->serial_seconds = run->serial_seconds;
    omp_unset_lock(&run->lock);

    for (size_t i = 0; i < tally.entries.count; i++)
        tally.entries.items[i].run = run->log->id;
    write_tally(store, &tally);
    run->log->outcome = outcome;
    run->log->seconds = clock_now() - run->started;
    run->log->serial_seconds += clock_now() - at;
    write_run(store, run->log);
    Error error;
    bool saved = (store == run->store ? store_end_with_spill : store_end)(store, &error);

    lock(run);
    if (saved)
        records_add(run->known, tally.records);
    else
        fail(run, &error);
    run->saved_at = clock_now();
    unlock(run, at);
    tally_free(&tally);
}

// False if a reader holds the file, so that the work has gone to its spill.
static bool save(Run *run, const char *outcome) {
    if (store_begin(run->store)) {
        save_into(run, run->store, outcome);
        return true;
    }
    Error error;
    Store *spill = spill_begin(run->store, &error);
    if (spill) {
        save_into(run, spill, outcome);
    } else {
        double at = lock(run);
        fail(run, &error);
        unlock(run, at);
    }
    store_close(spill);
    return false;
}

// Called with the lock held. Many unsaved cases are a reason too: saving lowers the cutoffs.
static bool save_is_due(const Run *run, double now) {
    if (run->saving || run->failed || run->unsaved.entries.count == 0)
        return false;
    bool large = run->unsaved.bytes > UNSAVED_BYTES || run->unsaved.cases > ALL_CASES / 2;
    double interval = fmin(LONGEST_UNSAVED, fmax(0.5, (now - run->started) * 0.75));
    return now - run->saved_at > interval || large;
}

static void save_if_due(Run *run) {
    double at = lock(run);
    bool due = save_is_due(run, at);
    run->saving |= due;
    unlock(run, at);
    if (!due)
        return;
    bool blocked = !save(run, "running");
    at = lock(run);
    if (blocked && !run->blocked && !run->progress.quiet) {
        progress_clear(&run->progress);
        fprintf(stderr, "frobscan: a reader holds %s; saving beside it until it lets go\n",
                store_path(run->store));
    }
    run->blocked = blocked;
    run->saving = false;
    unlock(run, at);
}

typedef enum { TAKEN, WAIT, FINISHED } Turn;

static Turn take_unit(Run *run, double cost, Piece *piece, Records *known) {
    double at = lock(run);
    Turn turn = WAIT;
    int threads = run->job->threads;
    // Towards the end the units shrink, so that the workers finish together.
    if (threads > 1)
        cost = fmin(cost, fmax(FIRST_COST, run->queue.cost / (2 * threads)));
    if (stop_age() >= 0 || (run->queue.stack.count == 0 && run->busy == 0))
        turn = FINISHED;
    else if (run->unsaved.bytes <= 3 * (size_t)UNSAVED_BYTES &&
             queue_take(&run->queue, cost, ALL_CELLS / threads, piece))
        turn = TAKEN;
    if (turn == TAKEN) {
        run->busy++;
        records_copy(known, run->known);
    }
    unlock(run, at);
    return turn;
}

static void hand_in(Run *run, const Unit *unit, Tally *tally, bool is_last) {
    double cost = piece_cost(&run->job->search, unit->piece);
    double at = lock(run);
    run->busy -= is_last;
    if (unit->end == UNIT_DONE) {
        int64_t triples = 0;
        for (size_t i = 0; i < tally->entries.count; i++)
            triples = greater(triples, tally->entries.items[i].triples);
        run->triples += triples;
        run->done_cost += cost;
        records_add(run->known, tally->records);
        tally_absorb(&run->unsaved, tally);
        progress_show(&run->progress, run->done_cost / run->total_cost, run->triples,
                      unit->piece.area.a3_max);
    } else {
        queue_return(&run->queue, unit->piece);
    }
    if (unit->end == UNIT_FAILED)
        fail(run, &unit->error);
    unlock(run, at);
}

// One column of one level cannot be cut, and may still have more cases than a thread is allowed.
// Such units take turns, a layer at a time. Each lowers the cutoffs, so they soon end.
static void compute_oversized(Run *run, Unit *unit, Piece piece, Records *known) {
#pragma omp critical(oversized)
    for (Layers rest = piece.layers; rest; rest &= rest - 1) {
        double at = lock(run);
        records_copy(known, run->known);
        unlock(run, at);
        Tally tally;
        piece.layers = LAYER(__builtin_ctzll(rest));
        unit_compute(unit, piece, known, (Allowance){INFINITY, SIZE_MAX, true}, &tally);
        hand_in(run, unit, &tally, rest == piece.layers);
        save_if_due(run);
    }
}

// The cost to ask for next, from how a unit of `cost` went when `wanted` was asked for.
static double next_cost(const Run *run, const Unit *unit, double wanted, double cost) {
    if (unit->end != UNIT_DONE)
        return cost / 8;
    double now = clock_now();
    double seconds = fmin(USUAL_UNIT, fmax(0.25, (now - run->started) / 20));
    double growth = fmin(seconds / (now - unit->started),
                         (double)unit->allowance.cases / 2 / (double)(unit_cases(unit) + 1));
    return fmax(1, fmin(4 * wanted, growth < 1 ? growth * cost : fmax(growth * cost, wanted)));
}

static void work(Run *run) {
    const Job *job = run->job;
    Unit *unit = unit_new(job);
    Records *known = records_new(job->claim_count);
    Allowance allowance = {LONGEST_UNIT, (size_t)greater(ALL_CASES / job->threads, 8192), true};
    double wanted = FIRST_COST;
    Piece piece;
    for (Turn turn; (turn = take_unit(run, wanted, &piece, known)) != FINISHED;) {
        if (turn == TAKEN) {
            Tally tally;
            UnitEnd end = unit_compute(unit, piece, known, allowance, &tally);
            wanted = next_cost(run, unit, wanted, piece_cost(&job->search, piece));
            if (end == UNIT_TOO_LARGE && !is_divisible(piece.area))
                compute_oversized(run, unit, piece, known);
            else
                hand_in(run, unit, &tally, true);
        } else {
            pause_for(0.001);
        }
        save_if_due(run);
    }
    free(known);
    unit_free(unit);
}

bool run_search(const Job *job, Store *store, const Region *region, RunLog *log, bool quiet,
                Error *error) {
    Run run = {.job = job,
               .store = store,
               .log = log,
               .started = clock_now(),
               .queue = queue_new(&job->search, region),
               .unsaved = tally_new(job->claim_count),
               .known = read_records(store),
               .progress = progress_start(quiet)};
    run.saved_at = run.started;
    run.total_cost = run.queue.cost;
    run.failed = !store_ok(store, &run.error);
    omp_init_lock(&run.lock);
    if (!run.failed) {
#pragma omp parallel num_threads(job->threads)
        work(&run);
    }
    progress_clear(&run.progress);

    // After a disagreement between solvers, nothing more from this process is trusted.
    bool finished = run.queue.stack.count == 0;
    const char *outcome = finished ? "finished" : "stopped";
    if (!run.failed && !save(&run, outcome) && !run.failed) {
        if (begin_patiently(store)) {
            save_into(&run, store, outcome);
        } else {
            finished = false;
            fprintf(stderr,
                    "frobscan: the latest work is in %s-spill, for the next run to take in\n",
                    store_path(store));
        }
    }
    if (run.failed)
        *error = run.error;
    else if (!finished)
        error_set(error, STATUS_STOPPED, "stopped by %s; the same command resumes", stop_cause());
    omp_destroy_lock(&run.lock);
    tally_free(&run.unsaved);
    free(run.known);
    free(run.queue.stack.items);
    return finished && !run.failed;
}
