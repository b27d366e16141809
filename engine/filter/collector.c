#include "engine/filter/collector.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/claims/exact.h"
#include "engine/filter/bins.h"
#include "engine/filter/machine.h"
#include "engine/results/phrases.h"

// The batches that one window has served. Making a window costs as much as many triples, so it
// stays until it has missed too many, or its counters might overflow.
typedef struct {
    int64_t a3; // of the first; the window suits this level and any higher one
    int64_t triples, missed;
} Turn;

enum { TURN_MISSES = 1024, TURN_TRIPLES = 1 << 30 };

struct Collector {
    CollectorKind kind;
    Machine machine;
    Slot *errors; // the relative error of each step
    double *error_memory;
    Evaluator evaluator;
    Bins bins;
    Window window;
    Turn turn;
    int64_t centre;   // of the window
    int64_t stray;    // the last value of the filter that lay outside it
    Key out_of_range; // a triple whose value is so, or 0
    bool slow;        // some triple of this batch took more than the vector code
};

// A loose step has an error for each triple, and any other step one for all.
static void adopt_program(Collector *collector) {
    const Program *p = &collector->machine.program;
    free(collector->errors), free(collector->error_memory);
    collector->errors = allocate(p->count, sizeof(Slot));
    double *next = collector->error_memory = allocate(p->count, SLOT_SIZE * sizeof(double));
    for (size_t i = 0; i < p->count; i++, next += SLOT_SIZE) {
        collector->errors[i] = (Slot){next, p->items[i].loose ? SIZE_MAX : 0};
        for (int lane = 0; lane < SLOT_PADDING; lane++)
            next[lane] = p->items[i].error;
    }
}

Collector *collector_new(const Claim *claim, CollectorKind kind, Isa isa) {
    Collector *collector = allocate(1, sizeof *collector);
    collector->kind = kind;
    machine_init(&collector->machine, claim, kind == COLLECT_MEASURE ? FOR_MEASURE : FOR_HISTOGRAM,
                 isa);
    adopt_program(collector);
    collector->evaluator = evaluator_new(claim);
    return collector;
}

void collector_free(Collector *collector) {
    collector_finish(collector, NULL);
    machine_free(&collector->machine);
    free(collector->errors), free(collector->error_memory);
    evaluator_free(&collector->evaluator);
    free(collector);
}

Detail collector_detail(const Collector *collector) {
    return collector->machine.program.detail;
}

// False where the last precision still leaves it open how the value rounds.
static bool rounds_surely(const Real *value) {
    if (value->kind != INTERVAL || real_sign(value) == 0)
        return true;
    return measured_value(mpfr_get_d(&value->box->left, MPFR_RNDN)) ==
           measured_value(mpfr_get_d(&value->box->right, MPFR_RNDN));
}

void collector_refer(Collector *collector, Case found, Readings readings) {
    Evaluator *e = &collector->evaluator;
    bool floored = collector->kind == COLLECT_HISTOGRAM;
    Measurement m = evaluator_measure(e, key_triple(found.key), floored);
    if (!m.applies)
        return;
    readings.counts->checked++;
    if (m.undecided || (!floored && !rounds_surely(&e->values[e->claim->left]))) {
        readings.counts->undecided++;
        case_list_add(readings.undecided, found);
    } else if (floored ? m.floor == INT64_MIN || m.floor == INT64_MAX
                       : fabs(m.value) >= MEASURE_MOST) {
        collector->out_of_range = found.key;
    } else if (floored) {
        bins_count(&collector->bins, m.floor, found.key);
    } else {
        measure_offer(readings.sums, measured_value(m.value));
    }
}

static void refer_all(Collector *collector, const Bits *triples, Readings readings) {
    Cursor cursor = {.block = &collector->machine.block};
    EACH_BIT(i, *triples) {
        collector_refer(collector, case_at(&cursor, i), readings);
        collector->slow = true;
    }
}

// Both take the triples of the block to which the condition is known to apply.

static void add_values(Collector *collector, Readings readings) {
    const Machine *m = &collector->machine;
    const Program *p = &m->program;
    MeasureSums *sums = readings.sums;
    Measured found;
    m->filter->bound_errors(p, m->slots, m->block.count, collector->errors);
    m->filter->add_up(m->slots[p->value], collector->errors[p->value], m->block.count, m->scope,
                      &found);
    if (found.count > 0)
        measure_widen(sums, found.min, found.max);
    sums->count += found.count, readings.counts->checked += found.count;
    if (found.summed) {
        sum_add_term(&sums->sum, found.high);
        sum_add_term(&sums->sum, found.low);
    } else {
        for (int i = 0; i < m->block.count; i++)
            sum_add_term(&sums->sum, found.values[i]);
    }
    if (found.count < m->scope->count)
        refer_all(collector, &found.unsure, readings);
}

static void count_values(Collector *collector, Readings readings) {
    const Machine *m = &collector->machine;
    Slot floors = m->slots[m->program.value];
    Bits rest = m->scope->applies;
    readings.counts->checked += m->scope->count;
    if (collector->window.width > 0 &&
        !m->filter->tally(floors, m->block.count, m->scope, &collector->window, &rest))
        return;
    Cursor cursor = {.block = &m->block};
    Key least = least_key(&m->block);
    EACH_BIT(i, rest) {
        collector->turn.missed++;
        double value = floors.values[i & floors.mask];
        if (isnan(value)) {
            readings.counts->checked--, collector->slow = true;
            collector_refer(collector, case_at(&cursor, i), readings);
            continue;
        }
        collector->stray = (int64_t)value;
        if (!bins_count_quickly(&collector->bins, collector->stray, least))
            bins_count(&collector->bins, collector->stray, case_at(&cursor, i).key);
    }
}

static bool is_within_limits(const Collector *collector) {
    return !collector->out_of_range && collector->bins.used <= HISTOGRAM_LIMIT;
}

static bool run_blocks(Collector *collector, Readings readings) {
    Machine *m = &collector->machine;
    collector->slow = false;
    while (is_within_limits(collector) && machine_next(m)) {
        if (m->scope->count > 0)
            (collector->kind == COLLECT_MEASURE ? add_values : count_values)(collector, readings);
        if (m->scope->any_open)
            refer_all(collector, &m->scope->open, readings);
    }
    return collector->slow;
}

// Empties the window into the bins. If it missed most triples, the next one lies elsewhere.
static void end_turn(Collector *collector) {
    if (bins_take_window(&collector->bins, &collector->window) < collector->turn.missed)
        collector->centre = collector->stray;
    collector->window.width = 0;
    collector->turn = (Turn){0};
}

static void begin_turn(Collector *collector, int64_t a3) {
    collector->turn.a3 = a3;
    bins_open(&collector->bins);
    bins_set_window(&collector->bins, collector->centre, triple_key((Triple){0, 0, a3}),
                    &collector->window);
}

bool collector_run(Collector *collector, const Batch *batch, Readings readings) {
    if (machine_start(&collector->machine, batch))
        adopt_program(collector);
    if (collector->kind == COLLECT_MEASURE)
        return run_blocks(collector, readings);
    Turn *turn = &collector->turn;
    if (turn->missed > TURN_MISSES || turn->triples > TURN_TRIPLES || batch->a3 < turn->a3)
        end_turn(collector);
    if (turn->triples == 0)
        begin_turn(collector, batch->a3);
    turn->triples += (int64_t)batch->count * batch->multiplier_count;
    assert(turn->triples <= UINT32_MAX);
    return run_blocks(collector, readings);
}

bool collector_ok(const Collector *collector, Error *error) {
    const char *name = claim_name(collector->machine.claim);
    if (!collector->out_of_range)
        return histogram_fits(name, collector->bins.used, error);
    bool measure = collector->kind == COLLECT_MEASURE;
    return FAIL(error, STATUS_USAGE,
                "the %s %s is too large at %s: the limit on the size of a value is 2^%d. Take its "
                "logarithm, or divide it",
                measure ? "measure" : "histogram", name, triple_text(collector->out_of_range).text,
                measure ? ilogb(MEASURE_MOST) : 63);
}

void collector_finish(Collector *collector, Histogram *histogram) {
    end_turn(collector);
    bins_close(&collector->bins, histogram);
    collector->out_of_range = 0;
}
