#include "engine/filter/schedule.h"

#include <assert.h>
#include <stdlib.h>

#include "engine/base/memory.h"

// The program's results, each with the stage that gives it.
typedef struct {
    int step;
    StageName stage;
} Result;

// What is known of how a step is used.
typedef struct {
    StageName stage; // the first that needs it, or STAGE_COUNT
    int readers, last_reader;
    bool kept; // it is read when all steps have been computed
} Use;

static void mark_read(Use *use, StageName stage) {
    use->stage = stage < use->stage ? stage : use->stage, use->readers++;
}

// The caller frees them.
static Use *find_uses(const Program *p) {
    const Result results[] = {{p->condition, CONDITION}, {p->value, RESULTS},
                              {p->small, RESULTS},       {p->large, RESULTS},
                              {p->tie, SECOND_LOOK},     {p->undefined, SECOND_LOOK},
                              {p->key, SECOND_LOOK}};
    Use *uses = allocate(p->count, sizeof *uses);
    for (size_t i = 0; i < p->count; i++)
        uses[i].stage = STAGE_COUNT;
    for (const Result *r = results; r < results + LENGTH(results); r++)
        if (r->step != NO_STEP)
            mark_read(&uses[r->step], r->stage), uses[r->step].kept = true;
    for (size_t i = p->count; i-- > 0;) {
        const Step *step = &p->items[i];
        if (uses[i].stage == STAGE_COUNT)
            continue;
        for (int j = 0; j < STEP_OPERANDS && step->operand[j] != NO_STEP; j++) {
            assert(step->operand[j] < (int)i &&
                   !(p->items[step->operand[j]].depends & ~step->depends));
            mark_read(&uses[step->operand[j]], uses[i].stage);
            uses[step->operand[j]].kept |= step->loose;
        }
        for (size_t n = 0; n < step->ring.count; n++)
            mark_read(&uses[step->ring.items[n].step], uses[i].stage);
    }
    return uses;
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
// becomes a part of that.
static void join_steps(Program *p) {
    Use *uses = find_uses(p);
    for (size_t i = 0; i < p->count; i++) {
        Step *step = &p->items[i];
        bool floors = step->kind == STEP_FLOOR_PRODUCT;
        bool absorbs = uses[i].stage < STAGE_COUNT && (floors || is_plain(step));
        for (int j = 0; j < 2 && absorbs && step->operand[2] == NO_STEP; j++) {
            const Step *inner = &p->items[step->operand[j]];
            const Use *use = &uses[step->operand[j]];
            if (is_plain(inner) && use->readers == 1 && !use->kept &&
                (!floors || inner->kind == STEP_MULTIPLY))
                absorb(step, inner, j);
        }
    }
    free(uses);
}

static void share_rooms(const Program *p, Use *uses, Schedule *schedule) {
    StepList order = {0}, spare = {0};
    for (const Stage *stage = schedule->stages; stage < schedule->stages + STAGE_COUNT; stage++)
        for (size_t n = 0; n < stage->triple.count; n++) {
            int index = stage->triple.items[n];
            const Step *step = &p->items[index];
            APPEND(&order, index);
            for (int j = 0; j < STEP_OPERANDS && step->operand[j] != NO_STEP; j++)
                uses[step->operand[j]].last_reader = index;
            for (size_t j = 0; j < step->ring.count; j++)
                uses[step->ring.items[j].step].last_reader = index;
        }
    for (size_t n = 0; n < order.count; n++) {
        if (spare.count > 0)
            schedule->home[order.items[n]] = spare.items[--spare.count];
        for (const int *earlier = order.items; earlier < order.items + n; earlier++)
            if (uses[*earlier].last_reader == order.items[n] && !uses[*earlier].kept)
                APPEND(&spare, schedule->home[*earlier]);
    }
    free(order.items), free(spare.items);
}

Schedule schedule_new(Program *p) {
    join_steps(p);
    Use *uses = find_uses(p);
    Schedule schedule = {.home = allocate(p->count, sizeof(int))};
    for (int i = 0; i < (int)p->count; i++) {
        schedule.home[i] = i;
        if (uses[i].stage == STAGE_COUNT)
            continue;
        StepList *lists[] = {[ON_NOTHING] = &schedule.constant,
                             [ON_LEVEL] = &schedule.level,
                             [ON_PAIR] = &schedule.stages[uses[i].stage].pair,
                             [ON_TRIPLE] = &schedule.stages[uses[i].stage].triple};
        APPEND(lists[p->items[i].depends], i);
    }
    share_rooms(p, uses, &schedule);
    free(uses);
    return schedule;
}

void schedule_free(Schedule *schedule) {
    free(schedule->home), free(schedule->constant.items), free(schedule->level.items);
    for (int s = 0; s < STAGE_COUNT; s++)
        free(schedule->stages[s].pair.items), free(schedule->stages[s].triple.items);
}
