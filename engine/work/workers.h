// The OpenMP workers of a run or a hunt: they take units of work, save them as they go, and stop
// on request. What a unit is, they leave to the caller's WorkerCallbacks.
#ifndef FROBSCAN_WORK_WORKERS_H
#define FROBSCAN_WORK_WORKERS_H

#include "db/run/write.h"
#include "engine/work/progress.h"

// In seconds: what a unit takes once the work is some minutes old, and when it is given up.
#define USUAL_UNIT 15.0
#define LONGEST_UNIT 40.0

typedef struct WorkerPool WorkerPool;

// Finished work that is not yet saved.
typedef struct {
    size_t units, bytes, cases;
    double share_done; // of all the work, saved or not; 0 if that is unknown
} Backlog;

// `work` is shared, and each thread has a `worker`.
typedef struct {
    void *(*worker_new)(void *work, WorkerPool *pool);
    void (*worker_free)(void *worker);

    // Computes the unit that was taken, then takes the lock to hand it in or to hand it back.
    void (*compute)(void *worker);

    // Writes what was set aside. Only one save is under way at a time.
    void (*write)(void *work, Store *store, int64_t run);

    // These are called with the lock held.
    bool (*has_more)(const void *work); // besides the units that are being computed
    bool (*take)(void *worker);         // false if there is nothing to take just now
    Backlog (*backlog)(const void *work);
    int64_t (*set_aside)(void *work); // moves the backlog away, and returns the triples so far
    void (*end_save)(void *work, bool saved);
} WorkerCallbacks;

// Works on `log->threads` threads, and keeps `log` up to date, in the file too. Fails with
// STATUS_STOPPED if asked to stop before the end. Whatever the outcome, the file holds whole units
// only, and a later command goes on from it.
bool workers_run(const WorkerCallbacks *callbacks, void *work, Store *store, RunLog *log,
                 bool quiet, Error *error);

// The lock guards the shared work and the progress.
void workers_lock(WorkerPool *pool);
void workers_unlock(WorkerPool *pool);
Progress *workers_progress(WorkerPool *pool);

// With the lock held: stops every worker, after which nothing more is saved.
void workers_fail(WorkerPool *pool, const Error *error);

// Without the lock. The pool does this between units, so only a long unit has to.
void workers_save_if_due(WorkerPool *pool);

// The seconds that a unit should take. They grow with the age of the work, so that a short search
// shows progress early and a long one keeps its ledger small. Even a narrow unit saves a block of
// cases for each level.
double workers_unit_seconds(const WorkerPool *pool);

// How many cases one unit may hold, so that memory grows neither with the threads nor the bound.
size_t workers_unit_cases(const WorkerPool *pool);

// How many threads OpenMP grants when asked for that many.
int threads_granted(int asked);

// Waits for readers to let go of the file, and starts to write. False if asked to stop meanwhile.
bool begin_patiently(Store *store);

#endif
