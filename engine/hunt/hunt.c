#include "engine/hunt/hunt.h"

#include <assert.h>
#include <stdlib.h>

#include "engine/base/clock.h"
#include "engine/base/memory.h"
#include "engine/hunt/announcements.h"

typedef struct {
    UnitResult *items;
    size_t count, capacity;
    size_t cases;
} UnitResults;

typedef struct {
    const Job *job;
    CertificateFinder *prove;
    bool is_proving; // one worker at a time
    ClaimProgress *claims;
    UnitResults unsaved, saving;
    int64_t boxes, triples;
} Hunt;

typedef struct {
    Hunt *hunt;
    WorkerPool *pool;
    ClaimProgress *claim; // of the task
    bool proves;          // instead of computing the task
    Task task;
    double started;
} Worker;

static void results_free(UnitResults *results) {
    for (size_t i = 0; i < results->count; i++) {
        findings_free(&results->items[i].findings);
        free(results->items[i].certificate);
    }
    free(results->items);
    *results = (UnitResults){0};
}

static bool wants_proof(const Hunt *hunt, const ClaimProgress *claim, double running) {
    return hunt->prove && proof_is_due(claim, running);
}

// Of the claims with open levels, other than `except`, the one that has had least time.
static ClaimProgress *next_claim(const Hunt *hunt, const ClaimProgress *except) {
    ClaimProgress *best = NULL;
    for (ClaimProgress *c = hunt->claims; c < hunt->claims + hunt->job->claim_count; c++)
        if (c != except && c->open.count > 0 &&
            (c->proof_attempts > 0 || !wants_proof(hunt, c, 0)) &&
            (!best || c->sizing.spent + c->promised < best->sizing.spent + best->promised))
            best = c;
    return best;
}

static double threads_for_each(const Hunt *hunt) {
    int unfinished = 0;
    for (int claim = 0; claim < hunt->job->claim_count; claim++)
        unfinished += hunt->claims[claim].unfinished.count > 0;
    return (double)hunt->job->threads / (double)greater(1, unfinished);
}

// Called with the lock held, on a unit of a single level.
static bool level_makes_way(Worker *worker) {
    ClaimProgress *claim = worker->claim;
    double seconds = clock_now() - worker->started;
    tell_slow_level(workers_progress(worker->pool), claim, &worker->task.plan, seconds,
                    threads_for_each(worker->hunt));
    bool has_other_work =
        next_claim(worker->hunt, claim) ||
        (worker->hunt->job->threads == 1 && wants_proof(worker->hunt, claim, seconds));
    if (seconds < claim->level_patience || !has_other_work)
        return false;
    claim->level_patience = 4 * seconds;
    return true;
}

static bool is_wanted(void *context) {
    Worker *worker = context;
    const Hunt *hunt = worker->hunt;
    Span levels = worker->task.plan.levels;
    workers_lock(worker->pool);
    bool wanted = stop_age() < 0 && spans_hold(&worker->claim->unfinished, levels.first) &&
                  (span_size(levels) > 1 || !level_makes_way(worker));
    tell_progress(workers_progress(worker->pool), hunt->claims, hunt->job->claim_count,
                  hunt->boxes);
    workers_unlock(worker->pool);
    workers_save_if_due(worker->pool);
    return wanted;
}

static void *worker_new(void *work, WorkerPool *pool) {
    Worker *worker = allocate(1, sizeof *worker);
    worker->hunt = work;
    worker->pool = pool;
    worker->task = (Task){.job = worker->hunt->job,
                          .most_cases = workers_unit_cases(pool),
                          .is_wanted = is_wanted,
                          .context = worker};
    return worker;
}

static void worker_free(void *worker) {
    free(((Worker *)worker)->task.cleared.items);
    free(worker);
}

static bool has_more(const void *work) {
    const Hunt *hunt = work;
    bool any = false;
    for (int claim = 0; claim < hunt->job->claim_count; claim++)
        any |= hunt->claims[claim].open.count > 0;
    return any;
}

static bool take(void *context) {
    Worker *worker = context;
    Hunt *hunt = worker->hunt;
    worker->proves = false;
    for (int index = 0; index < hunt->job->claim_count && !hunt->is_proving; index++)
        if (wants_proof(hunt, worker->claim = &hunt->claims[index], 0))
            return hunt->is_proving = worker->proves = true;
    if (!(worker->claim = next_claim(hunt, NULL)))
        return false;
    worker->task.result.unit = (HuntUnit){.claim = (int)(worker->claim - hunt->claims)};
    claim_progress_take(worker->claim, &worker->task, hunt->job->threads);
    worker->task.wants_forecast = worker->claim->route_changes == 0;
    worker->started = clock_now();
    return true;
}

static void try_proof(Worker *worker) {
    Hunt *hunt = worker->hunt;
    ClaimProgress *claim = worker->claim;
    int index = (int)(claim - hunt->claims);
    Proved proved =
        attempt_proof(hunt->job->claims[index], claim->search, claim->proof_attempts, hunt->prove);
    workers_lock(worker->pool);
    assert(hunt->is_proving);
    hunt->is_proving = false;
    claim->proof_attempts++;
    if (proved.certificate)
        APPEND(&hunt->unsaved,
               ((UnitResult){{index, .levels = {1, 0}}, .certificate = proved.certificate}));
    for (size_t i = 0; i < proved.levels.count; i++)
        APPEND(&hunt->unsaved, ((UnitResult){.unit = {index, .levels = proved.levels.items[i]}}));
    claim_progress_note_proof(claim, proved.certificate, &proved.levels);
    workers_unlock(worker->pool);
    free(proved.levels.items);
}

static void search(Worker *worker) {
    Hunt *hunt = worker->hunt;
    ClaimProgress *claim = worker->claim;
    Task *task = &worker->task;
    TaskEnd end = task_compute(task);

    workers_lock(worker->pool);
    Progress *progress = workers_progress(worker->pool);
    bool was_sweeping = claim->sizing.sweeping;
    claim_progress_hand_in(claim, task, end);
    hunt->boxes += task->result.unit.boxes;
    if (end == TASK_DONE || (end == TASK_DROPPED && findings_cases(&task->result.findings) > 0)) {
        hunt->triples += task->result.unit.triples;
        hunt->unsaved.cases += findings_cases(&task->result.findings);
        APPEND(&hunt->unsaved, task->result);
    } else {
        findings_free(&task->result.findings);
    }
    if (end == TASK_FAILED)
        workers_fail(worker->pool, &task->error);
    if (claim->sizing.sweeping != was_sweeping && claim->open.count > 0)
        tell_route(progress, claim, task, threads_for_each(hunt));
    tell_outlook(progress, claim, threads_for_each(hunt));
    tell_progress(progress, hunt->claims, hunt->job->claim_count, hunt->boxes);
    workers_unlock(worker->pool);
}

static void compute(void *context) {
    Worker *worker = context;
    (worker->proves ? try_proof : search)(worker);
}

static Backlog backlog(const void *work) {
    const UnitResults *unsaved = &((const Hunt *)work)->unsaved;
    return (Backlog){unsaved->count,
                     unsaved->count * sizeof(UnitResult) + unsaved->cases * sizeof(Case),
                     unsaved->cases, .share_done = 0};
}

static int64_t set_aside(void *work) {
    Hunt *hunt = work;
    hunt->saving = hunt->unsaved;
    hunt->unsaved = (UnitResults){0};
    return hunt->triples;
}

static void write_aside(void *work, Store *store, int64_t run) {
    UnitResults *results = &((Hunt *)work)->saving;
    for (size_t i = 0; i < results->count; i++)
        results->items[i].unit.run = run;
    hunt_write(store, results->items, results->count);
}

static void end_save(void *work, bool saved) {
    (void)saved;
    results_free(&((Hunt *)work)->saving);
}

bool hunt_search(const Job *job, CertificateFinder *prove, Store *store, const Region *work,
                 RunLog *log, bool quiet, Error *error) {
    static const WorkerCallbacks callbacks = {worker_new,  worker_free, compute,
                                              write_aside, has_more,    take,
                                              backlog,     set_aside,   end_save};
    Hunt hunt = {job, prove, .claims = allocate((size_t)job->claim_count, sizeof(ClaimProgress))};
    for (int claim = 0; claim < job->claim_count; claim++)
        claim_progress_init(&hunt.claims[claim], job, claim, store, work);
    log->threads = job->threads;
    bool finished = workers_run(&callbacks, &hunt, store, log, quiet, error);
    for (int claim = 0; claim < job->claim_count; claim++)
        claim_progress_free(&hunt.claims[claim]);
    free(hunt.claims);
    results_free(&hunt.unsaved);
    return finished;
}
