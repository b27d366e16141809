#include "engine/filter/cache.h"

#include <assert.h>
#include <stdlib.h>

#include "engine/base/memory.h"

static bool is_slow(StepKind kind) {
    return kind == STEP_DIVIDE || kind == STEP_MODULO || kind == STEP_SQRT || kind == STEP_LOG ||
           kind == STEP_POWER || kind == STEP_GCD || kind == STEP_IS_PRIME ||
           kind == STEP_INVERSE || kind == STEP_MODULAR_POWER || kind == STEP_LOOKUP ||
           kind == STEP_ROOTED_SUM;
}

static size_t kept_frames(const Cache *cache) {
    return (size_t)cache->multipliers * BATCH_BLOCKS;
}

static size_t room_for(const Cache *cache, const Step *step) {
    if (!(step->depends & ON_PAIR))
        return SLOT_PADDING;
    return step->depends == ON_PAIR ? (kept_frames(cache) + 1) * SLOT_SIZE : SLOT_SIZE;
}

static Frame frame_new(const Cache *cache, const Program *program, const int *home, size_t number) {
    Slot *slots = allocate(program->count, sizeof *slots);
    double *memory = cache->memory;
    for (size_t i = 0; i < program->count; memory += room_for(cache, &program->items[i++])) {
        Dependence depends = program->items[i].depends;
        slots[i] = (Slot){memory + (depends == ON_PAIR ? number * SLOT_SIZE : 0),
                          depends & ON_PAIR ? SIZE_MAX : 0};
    }
    for (size_t i = 0; i < program->count; i++)
        slots[i] = slots[home[i]];
    return (Frame){.slots = slots};
}

Cache cache_new(const Program *program, const int *home) {
    Cache cache = {.multipliers = 1};
    for (size_t i = 0; i < program->count; i++)
        if (program->items[i].depends == ON_PAIR && is_slow(program->items[i].kind))
            cache.multipliers = KEPT_MULTIPLIERS;
    size_t size = 0;
    for (size_t i = 0; i < program->count; i++)
        size += room_for(&cache, &program->items[i]);
    cache.memory = allocate(size, sizeof(double));
    for (size_t number = 0; number < kept_frames(&cache); number++)
        cache.kept[number] = frame_new(&cache, program, home, number);
    cache.spare = frame_new(&cache, program, home, kept_frames(&cache));
    return cache;
}

void cache_free(Cache *cache) {
    for (size_t number = 0; number < kept_frames(cache); number++)
        free(cache->kept[number].slots);
    free(cache->spare.slots);
    free(cache->memory);
}

Frame *cache_frame(Cache *cache, const TripleBlock *block) {
    const Batch *batch = block->batch;
    Stretch first = block->stretches[0];
    bool kept = cache_has_frames(cache, batch, first.d);
    assert(!kept || (block->stretch_count == 1 && first.lane % BLOCK_TRIPLES == 0));
    int row = first.d <= cache->multipliers ? first.d - 1 : 0;
    Frame *frame =
        kept ? &cache->kept[row * BATCH_BLOCKS + first.lane / BLOCK_TRIPLES] : &cache->spare;
    if (!kept || frame->serial != batch->serial || frame->d != first.d)
        frame->stages = 0;
    frame->serial = batch->serial, frame->d = first.d;
    return frame;
}
