#include "engine/hunt/claim_progress.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "db/run/read.h"
#include "engine/base/memory.h"
#include "engine/hunt/sweeper.h"

static const double FIRST_LEVEL_PATIENCE = 1.2;

// The work that exact algebra earns by a second of the sweep: half of that time.
static const double EARNING = 1.5e7;

enum { FREE_BOXES = 48 };

static void lower_horizon(ClaimProgress *claim) {
    claim->horizon = hunt_state_horizon(&claim->state, claim->search);
    int64_t last = claim->state.proved && proof_ends_hunt(claim->search) ? 0 : claim->horizon;
    spans_end_at(&claim->open, last);
    spans_end_at(&claim->unfinished, last);
}

void claim_progress_init(ClaimProgress *claim, const Job *job, int index, Store *store,
                         const Region *work) {
    *claim = (ClaimProgress){.search = &job->search,
                             .name = claim_name(job->claims[index]),
                             .level_patience = FIRST_LEVEL_PATIENCE};
    claim->state = hunt_read_state(store, index);
    // A sharp claim needs a few dozen, and one that needs more needs too many. A short hunt is
    // better swept than kept waiting for them.
    const Search *s = claim->search;
    SearchRange range = {s->min, s->max, s->a1_min, s->a1_max};
    double sweep = s->max > LEVEL_LIMIT ? INFINITY : sweep_seconds_at_best(range);
    claim->cleared.free_boxes = (size_t)fmin(FREE_BOXES, sweep);
    Records *records = read_records(store);
    claim->ranking = records->claims[index].ranking;
    free(records);
    for (const Piece *piece = work->items; piece < work->items + work->count; piece++)
        if (piece->layers & LAYER(index))
            spans_add(&claim->open, (Span){piece->area.a3_min, piece->area.a3_max});
    spans_remove_all(&claim->open, &claim->state.searched);
    spans_add_all(&claim->unfinished, &claim->open);
    lower_horizon(claim);
    claim->cleared.last_level = s->max;
    claim->levels = spans_size(&claim->unfinished);
}

void claim_progress_free(ClaimProgress *claim) {
    hunt_state_free(&claim->state);
    free(claim->cleared.items);
    free(claim->open.items);
    free(claim->unfinished.items);
}

void claim_progress_take(ClaimProgress *claim, Task *task, int threads) {
    assert(claim->open.count > 0);
    task->plan =
        unit_sizing_plan(&claim->sizing, claim->open.items[0], spans_size(&claim->open), threads);
    spans_remove(&claim->open, task->plan.levels);
    claim->promised += task->plan.seconds;
    free(task->cleared.items);
    task->cleared = claim->cleared;
    task->cleared.items = NULL, task->cleared.count = task->cleared.capacity = 0;
    task->debt_at_start = claim->cleared.debt;
    for (size_t i = 0; i < claim->cleared.count; i++)
        APPEND(&task->cleared, claim->cleared.items[i]);
    Findings *findings = &task->result.findings;
    *findings = (Findings){.ranking.bar = claim->ranking.bar};
    for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
        int64_t room =
            hunt_state_room(&claim->state, claim->search, kind, task->plan.levels.first - 1);
        room = claim->state.proved && kind != LIST_EQUAL ? 0 : room;
        findings->lists[kind] = (CaseList){.limit = (size_t)room, .cutoff = room ? KEY_NONE : 0};
    }
}

static void absorb(ClaimProgress *claim, const UnitResult *result) {
    spans_add(&claim->state.searched, result->unit.levels);
    spans_remove(&claim->unfinished, result->unit.levels);
    for (ListKind kind = 0; kind < LIST_KINDS; kind++) {
        const CaseList *list = &result->findings.lists[kind];
        for (size_t from = 0, to = 0; from < list->count; from = to) {
            int64_t a3 = key_triple(list->items[from].key).a3;
            while (to < list->count && key_triple(list->items[to].key).a3 == a3)
                to++;
            level_counts_note(&claim->state.known[kind], a3, (int64_t)(to - from));
        }
    }
    for (int i = 0; i < result->findings.ranking.count; i++)
        ranking_add(&claim->ranking, result->findings.ranking.items[i]);
    if (span_size(result->unit.levels) > 0)
        trend_add(&claim->trend, &result->unit);
}

static void learn_cleared(ClaimProgress *claim, const Task *task) {
    ClearedBoxes *cleared = &claim->cleared;
    cleared_boxes_add(cleared, task->cleared.items, task->cleared.count);
    cleared->roots_tried |= task->cleared.roots_tried;
    cleared->tries = (size_t)greater((int64_t)cleared->tries, (int64_t)task->cleared.tries);
    cleared->debt += task->cleared.debt - task->debt_at_start;
    if (task->plan.swept)
        earn_exact_work(cleared, (int64_t)(EARNING * task->result.unit.seconds));
}

void claim_progress_hand_in(ClaimProgress *claim, const Task *task, TaskEnd end) {
    double fullness = (double)findings_cases(&task->result.findings) / (double)task->most_cases;
    if (!spans_hold(&claim->state.searched, task->plan.levels.first)) // by a proof, meanwhile
        unit_sizing_learn(&claim->sizing, &task->plan, end, task->result.unit.seconds, fullness);
    learn_cleared(claim, task);
    claim->promised -= task->plan.seconds;
    if (end == TASK_DONE || end == TASK_DROPPED)
        absorb(claim, &task->result);
    if (end != TASK_DONE) {
        spans_add(&claim->open, task->plan.levels);
        spans_remove_all(&claim->open, &claim->state.searched);
    }
    lower_horizon(claim);
}

void claim_progress_note_proof(ClaimProgress *claim, bool for_all, const Spans *levels) {
    claim->state.proved |= for_all;
    if (levels->count > 0) // what the lowest levels cost says nothing of those that are left
        claim->sizing = (UnitSizing){.spent = claim->sizing.spent};
    spans_add_all(&claim->state.searched, levels);
    spans_remove_all(&claim->open, levels);
    spans_remove_all(&claim->unfinished, levels);
    lower_horizon(claim);
}

int64_t claim_progress_frontier(const ClaimProgress *claim) {
    return claim->unfinished.count ? claim->unfinished.items[0].first - 1 : claim->horizon;
}
