#include "engine/filter/machine.h"

// The facts of a program hold up to some a3 and k. Tight ones keep more of its steps exact.
static void compile(Machine *m, int64_t a3_max, int k_max) {
    m->program = program_compile(m->claim, m->purpose, a3_max, k_max);
    m->schedule = schedule_new(&m->program);
    m->cache = cache_new(&m->program, m->schedule.home);
    m->filter->run_level(&m->program, &m->schedule.constant, m->cache.spare.slots, 0);
}

static bool implies_coprime(const Claim *claim, int index) {
    const Node *node = &claim->items[index];
    if (node->op == AND)
        return implies_coprime(claim, node->operand[0]) || implies_coprime(claim, node->operand[1]);
    if (node->op != EQUAL)
        return node->op == VAR_PAIRWISE_COPRIME;
    const Node *value = &claim->items[node->operand[1]];
    return claim->items[node->operand[0]].op == VAR_D && value->known &&
           mpq_cmp_si(value->number, 1, 1) == 0;
}

void machine_init(Machine *m, const Claim *claim, Purpose purpose, Isa isa) {
    m->claim = claim;
    m->purpose = purpose;
    m->filter = isa == ISA_AVX512 ? &filter_avx512
                : isa == ISA_AVX2 ? &filter_avx2
                                  : &filter_portable;
    m->only_coprime = claim->condition != NO_NODE && implies_coprime(claim, claim->condition);
    compile(m, 3, 0);
}

void machine_free(Machine *m) {
    program_free(&m->program);
    schedule_free(&m->schedule);
    cache_free(&m->cache);
}

bool machine_start(Machine *m, const Batch *batch) {
    int64_t a3_max = m->program.a3_max;
    int k_max = m->program.k_max;
    bool beyond = batch->a3 > a3_max || batch->k_max > k_max;
    if (beyond) {
        machine_free(m);
        compile(m, greater(a3_max, batch->a3 + batch->a3 / 8), (int)greater(k_max, batch->k_max));
    }
    m->filter->run_level(&m->program, &m->schedule.level, m->cache.spare.slots, batch->a3);
    m->block.batch = batch;
    m->multiplier = m->lane = 0;
    return beyond;
}

// Multipliers that have no frames share blocks.
static bool fill_block(Machine *m) {
    TripleBlock *block = &m->block;
    const Batch *batch = block->batch;
    int multipliers = m->only_coprime ? batch->multipliers[0] == 1 : batch->multiplier_count;
    block->count = block->stretch_count = 0;
    while (m->multiplier < multipliers && block->count < BLOCK_TRIPLES) {
        int count = (int)lesser(batch->count - m->lane, BLOCK_TRIPLES - block->count);
        block->stretches[block->stretch_count++] =
            (Stretch){m->lane, count, batch->multipliers[m->multiplier]};
        block->count += count;
        m->lane += count;
        if (m->lane == batch->count)
            m->multiplier++, m->lane = 0;
        if (cache_has_frames(&m->cache, batch, block->stretches[0].d))
            break;
    }
    return block->count > 0;
}

static void run_stage(Machine *m, StageName name) {
    const Stage *stage = &m->schedule.stages[name];
    if (!(m->frame->stages >> name & 1))
        m->filter->run_block(&m->program, &stage->pair, m->slots, &m->block);
    m->frame->stages |= 1U << name;
    m->filter->run_block(&m->program, &stage->triple, m->slots, &m->block);
}

bool machine_next(Machine *m) {
    if (!fill_block(m))
        return false;
    Frame *frame = m->frame = cache_frame(&m->cache, &m->block);
    m->slots = frame->slots, m->scope = &frame->scope;
    int condition = m->program.condition, count = m->block.count;
    if (condition == NO_STEP) {
        if (frame->scope.count != count)
            frame->scope.applies = first_bits(count), frame->scope.count = count;
    } else if (!frame->stages || m->program.items[condition].depends & ON_LEVEL) {
        run_stage(m, CONDITION);
        m->filter->test(m->slots[condition], count, &frame->scope);
    }
    if (m->scope->count > 0)
        run_stage(m, RESULTS);
    return true;
}

void machine_look_again(Machine *m) {
    if (m->scope->count == 0)
        run_stage(m, RESULTS);
    run_stage(m, SECOND_LOOK);
}
