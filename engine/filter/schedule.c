#include "engine/filter/schedule.h"

#include <assert.h>
#include <stdlib.h>

#include "engine/base/memory.h"

#define RESULTS(p)                                                                                 \
    ((const int[]){(p)->condition, (p)->value, (p)->small, (p)->large, (p)->tie, (p)->undefined,   \
                   (p)->key})
enum { RESULT_COUNT = 7 };

// Says for each step whether one of the results needs it. The caller frees it.
static bool *needed_for(const Program *program, const int *results, size_t count) {
    bool *needed = allocate(program->count, sizeof *needed);
    for (size_t i = 0; i < count; i++)
        if (results[i] != NO_STEP)
            needed[results[i]] = true;
    for (size_t i = program->count; i-- > 0;)
        for (int j = 0; j < STEP_OPERANDS && needed[i]; j++) {
            int operand = program->items[i].operand[j];
            if (operand == NO_STEP)
                continue;
            assert(operand < (int)i);
            assert(!(program->items[operand].depends & ~program->items[i].depends));
            needed[operand] = true;
        }
    return needed;
}

static bool is_plain(const Step *step) {
    return step->depends == ON_TRIPLE && step->settings.least_share == 0 &&
           (step->kind == STEP_ADD || step->kind == STEP_SUBTRACT || step->kind == STEP_MULTIPLY);
}

// The step takes over the work of one of its two operands.
static void absorb(Step *step, const Step *inner, int which) {
    bool sum = inner->kind != STEP_MULTIPLY, subtracts = step->kind == STEP_SUBTRACT;
    float *sign = step->settings.sign;
    sign[0] = inner->kind == STEP_SUBTRACT ? -1 : 1;
    sign[1] = subtracts && which == 1 ? -1 : 1, sign[2] = subtracts && which == 0 ? -1 : 1;
    if (step->kind == STEP_MULTIPLY)
        step->kind = sum ? STEP_SUM_PRODUCT : STEP_PRODUCT_PRODUCT;
    else if (step->kind != STEP_FLOOR_PRODUCT)
        step->kind = sum ? STEP_SUM_SUM : STEP_PRODUCT_SUM;
    step->operand[2] = step->operand[1 - which];
    step->operand[0] = inner->operand[0], step->operand[1] = inner->operand[1];
}

// A pass over a block costs more than its arithmetic. So a plain step that only one other reads
// becomes a part of that. It leaves alone the steps that are `kept`.
static void join_steps(Program *p, const bool *kept) {
    bool *needed = needed_for(p, RESULTS(p), RESULT_COUNT);
    int *readers = allocate(p->count, sizeof *readers);
    for (size_t i = 0; i < p->count; i++) {
        const Step *step = &p->items[i];
        for (int j = 0; j < STEP_OPERANDS && needed[i]; j++)
            if (step->operand[j] != NO_STEP)
                readers[step->operand[j]]++;
        for (size_t n = 0; n < step->ring.count && needed[i]; n++)
            readers[step->ring.items[n].step] += 2;
    }
    for (size_t i = 0; i < p->count; i++) {
        Step *step = &p->items[i];
        bool floors = step->kind == STEP_FLOOR_PRODUCT;
        for (int j = 0;
             j < 2 && needed[i] && step->operand[2] == NO_STEP && (floors || is_plain(step)); j++) {
            int index = step->operand[j];
            const Step *inner = &p->items[index];
            if (is_plain(inner) && readers[index] == 1 && !kept[index] &&
                (!floors || inner->kind == STEP_MULTIPLY))
                absorb(step, inner, j);
        }
    }
    free(needed), free(readers);
}

// The steps that are read when all have been computed. The caller frees it.
static bool *kept_steps(const Program *p) {
    bool *kept = allocate(p->count, sizeof *kept);
    for (size_t n = 0; n < RESULT_COUNT; n++)
        if (RESULTS(p)[n] != NO_STEP)
            kept[RESULTS(p)[n]] = true;
    for (size_t n = 0; n < p->loose.count; n++) {
        const int *operands = p->items[p->loose.items[n]].operand;
        kept[p->loose.items[n]] = true;
        for (int j = 0; j < STEP_OPERANDS && operands[j] != NO_STEP; j++)
            kept[operands[j]] = true;
    }
    return kept;
}

static void mark_last_use(const Step *step, int user, int *last_user) {
    for (int j = 0; j < STEP_OPERANDS; j++)
        if (step->operand[j] != NO_STEP)
            last_user[step->operand[j]] = user;
    for (size_t n = 0; n < step->ring.count; n++)
        last_user[step->ring.items[n].step] = user;
}

static void share_rooms(const Program *p, const bool *kept, Schedule *schedule) {
    const Stage *stages[] = {&schedule->condition, &schedule->results, &schedule->second_look};
    StepList order = {0}, spare = {0};
    int *last_user = allocate(p->count, sizeof *last_user);
    for (size_t s = 0; s < 3; s++)
        for (size_t n = 0; n < stages[s]->triple.count; n++) {
            int index = stages[s]->triple.items[n];
            APPEND(&order, index);
            mark_last_use(&p->items[index], index, last_user);
        }
    schedule->home = allocate(p->count, sizeof *schedule->home);
    for (int i = 0; i < (int)p->count; i++)
        schedule->home[i] = i;
    for (size_t n = 0; n < order.count; n++) {
        if (spare.count > 0)
            schedule->home[order.items[n]] = spare.items[--spare.count];
        for (size_t earlier = 0; earlier < n; earlier++)
            if (last_user[order.items[earlier]] == order.items[n] && !kept[order.items[earlier]])
                APPEND(&spare, schedule->home[order.items[earlier]]);
    }
    free(order.items), free(spare.items), free(last_user);
}

Schedule schedule_new(Program *p) {
    bool *kept = kept_steps(p);
    join_steps(p, kept);
    bool *for_condition = needed_for(p, &p->condition, 1);
    bool *for_results = needed_for(p, (int[]){p->value, p->small, p->large}, 3);
    bool *for_second_look = needed_for(p, (int[]){p->tie, p->undefined, p->key}, 3);
    Schedule schedule = {0};
    for (int i = 0; i < (int)p->count; i++) {
        if (!for_condition[i] && !for_results[i] && !for_second_look[i])
            continue;
        Stage *stage = for_condition[i] ? &schedule.condition
                       : for_results[i] ? &schedule.results
                                        : &schedule.second_look;
        StepList *lists[] = {[ON_NOTHING] = &schedule.constant,
                             [ON_LEVEL] = &schedule.level,
                             [ON_PAIR] = &stage->pair,
                             [ON_TRIPLE] = &stage->triple};
        APPEND(lists[p->items[i].depends], i);
    }
    share_rooms(p, kept, &schedule);
    free(for_condition), free(for_results), free(for_second_look), free(kept);
    return schedule;
}

void schedule_free(Schedule *schedule) {
    free(schedule->home);
    free(schedule->constant.items), free(schedule->level.items);
    free(schedule->condition.pair.items), free(schedule->condition.triple.items);
    free(schedule->results.pair.items), free(schedule->results.triple.items);
    free(schedule->second_look.pair.items), free(schedule->second_look.triple.items);
}
