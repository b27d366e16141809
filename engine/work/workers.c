#include "engine/work/workers.h"

#include <math.h>
#include <omp.h>
#include <stdio.h>

#include "db/spill.h"
#include "engine/base/clock.h"

// A kill loses at most LONGEST_UNIT + LONGEST_UNSAVED seconds of work.
static const double LONGEST_UNSAVED = 10;

// Work that will end within this time is left to the last save.
static const double NEAR_END = 2;

// How long a stopping pool waits for a reader to let go.
static const double STOP_PATIENCE = 2;

enum { ALL_CASES = 1 << 20, UNSAVED_BYTES = 16 << 20 };

struct WorkerPool {
    const WorkerCallbacks *callbacks;
    void *work;
    Store *store;
    RunLog *log;
    int threads;
    double started;

    omp_lock_t lock; // guards all that follows
    double locked_at, saved_at, serial_seconds;
    bool saving, blocked, failed;
    int busy; // workers with a unit, which they may yet hand back
    Progress progress;
    Error error;
};

int threads_granted(int asked) {
    int granted = 0;
#pragma omp parallel num_threads(asked) reduction(+ : granted)
    granted++;
    return granted;
}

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

void workers_lock(WorkerPool *pool) {
    omp_set_lock(&pool->lock);
    pool->locked_at = clock_now();
}

void workers_unlock(WorkerPool *pool) {
    pool->serial_seconds += clock_now() - pool->locked_at;
    omp_unset_lock(&pool->lock);
}

Progress *workers_progress(WorkerPool *pool) {
    return &pool->progress;
}

void workers_fail(WorkerPool *pool, const Error *error) {
    if (!pool->failed)
        pool->error = *error;
    pool->failed = true;
    stop_now();
}

double workers_unit_seconds(const WorkerPool *pool) {
    return fmin(USUAL_UNIT, fmax(0.5, (clock_now() - pool->started) / 20));
}

size_t workers_unit_cases(const WorkerPool *pool) {
    return (size_t)greater(ALL_CASES / pool->threads, 8192);
}

// Into the file or its spill, whichever has begun to write. The other workers go on meanwhile.
static void save_into(WorkerPool *pool, Store *store, const char *outcome) {
    RunLog *log = pool->log;
    workers_lock(pool);
    log->triples = pool->callbacks->set_aside(pool->work);
    log->serial_seconds = pool->serial_seconds;
    workers_unlock(pool);

    double began = clock_now();
    pool->callbacks->write(pool->work, store, log->id);
    log->outcome = outcome;
    log->seconds = clock_now() - pool->started;
    log->serial_seconds += clock_now() - began;
    write_run(store, log);
    Error error;
    bool saved = (store == pool->store ? store_end_with_spill : store_end)(store, &error);

    workers_lock(pool);
    pool->serial_seconds += pool->locked_at - began;
    pool->callbacks->end_save(pool->work, saved);
    if (!saved)
        workers_fail(pool, &error);
    pool->saved_at = clock_now();
    workers_unlock(pool);
}

// False if a reader holds the file, so that the work has gone to its spill.
static bool save(WorkerPool *pool, const char *outcome) {
    if (store_begin(pool->store)) {
        save_into(pool, pool->store, outcome);
        return true;
    }
    Error error;
    Store *spill = spill_begin(pool->store, &error);
    if (spill) {
        save_into(pool, spill, outcome);
    } else {
        workers_lock(pool);
        workers_fail(pool, &error);
        workers_unlock(pool);
    }
    store_close(spill);
    return false;
}

// Called with the lock held. The time between saves grows with the age of the work.
static bool save_is_due(const WorkerPool *pool) {
    Backlog backlog = pool->callbacks->backlog(pool->work);
    if (pool->saving || pool->failed || backlog.units == 0)
        return false;
    double now = pool->locked_at, age = now - pool->started;
    bool ends_soon = age < backlog.share_done * (age + NEAR_END);
    double interval = ends_soon ? LONGEST_UNSAVED : fmin(LONGEST_UNSAVED, fmax(0.5, age * 0.75));
    return now - pool->saved_at > interval || backlog.bytes > UNSAVED_BYTES ||
           backlog.cases > ALL_CASES / 2;
}

void workers_save_if_due(WorkerPool *pool) {
    workers_lock(pool);
    bool due = save_is_due(pool);
    pool->saving |= due;
    workers_unlock(pool);
    if (!due)
        return;
    bool blocked = !save(pool, "running");
    workers_lock(pool);
    if (blocked && !pool->blocked)
        progress_note(&pool->progress, "a reader holds %s; saving beside it until it lets go",
                      store_path(pool->store));
    pool->blocked = blocked;
    pool->saving = false;
    workers_unlock(pool);
}

typedef enum { TAKEN, WAIT, FINISHED } Turn;

static Turn take_turn(WorkerPool *pool, void *worker, Turn last) {
    const WorkerCallbacks *callbacks = pool->callbacks;
    Turn turn = WAIT;
    workers_lock(pool);
    pool->busy -= last == TAKEN;
    if (stop_age() >= 0 || (pool->busy == 0 && !callbacks->has_more(pool->work)))
        turn = FINISHED;
    else if (callbacks->backlog(pool->work).bytes <= 3 * (size_t)UNSAVED_BYTES &&
             callbacks->take(worker))
        turn = TAKEN;
    pool->busy += turn == TAKEN;
    workers_unlock(pool);
    return turn;
}

static void serve(WorkerPool *pool) {
    void *worker = pool->callbacks->worker_new(pool->work, pool);
    for (Turn turn = WAIT; (turn = take_turn(pool, worker, turn)) != FINISHED;) {
        if (turn == TAKEN)
            pool->callbacks->compute(worker);
        else
            pause_for(0.001);
        workers_save_if_due(pool);
    }
    pool->callbacks->worker_free(worker);
}

// False if some work is left in the spill.
static bool save_last(WorkerPool *pool, const char *outcome) {
    if (save(pool, outcome) || pool->failed)
        return true;
    if (begin_patiently(pool->store)) {
        save_into(pool, pool->store, outcome);
        return true;
    }
    fprintf(stderr, "frobscan: the latest work is in %s-spill, for the next run to take in\n",
            store_path(pool->store));
    return false;
}

bool workers_run(const WorkerCallbacks *callbacks, void *work, Store *store, RunLog *log,
                 bool quiet, Error *error) {
    WorkerPool pool = {.callbacks = callbacks,
                       .work = work,
                       .store = store,
                       .log = log,
                       .started = clock_now(),
                       .saved_at = clock_now(),
                       .progress = progress_start(quiet)};
    pool.failed = !store_ok(store, &pool.error);
    omp_init_lock(&pool.lock);
    if (!pool.failed) {
#pragma omp parallel num_threads((int)log->threads)
        {
#pragma omp single
            log->threads = pool.threads = omp_get_num_threads();
            serve(&pool);
        }
    }
    progress_clear(&pool.progress);

    // After a disagreement between solvers, nothing more from this process is trusted.
    bool finished = !callbacks->has_more(work);
    if (!pool.failed)
        finished &= save_last(&pool, finished ? "finished" : "stopped");
    if (pool.failed)
        *error = pool.error;
    else if (!finished)
        error_set(error, STATUS_STOPPED, "stopped by %s; the same command resumes", stop_cause());
    omp_destroy_lock(&pool.lock);
    return finished && !pool.failed;
}
