#include "engine/filter/checker.h"

#include <endian.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/filter/candidates.h"
#include "engine/filter/machine.h"

// How a claim fares on the triples of a block.
typedef enum { NEVER_VIOLATED, SOMETIMES_VIOLATED, ALWAYS_VIOLATED, ALWAYS_TIED } Course;

// A verdict of the reference evaluator, under the program's key.
typedef struct {
    uint64_t key : 56;  // one more, so that 0 is none
    uint64_t flags : 8; // a bit for each Flag
    double ratio;
} Remembered;

typedef enum { APPLIES, VIOLATED, TIED, UNDECIDED, NO_KEY } Flag;

// The table of them grows when it has missed as often as it has places. In the end it has room for
// a band of levels against every a1 up to 4000.
enum { FEWEST_REMEMBERED = 1 << 8, REMEMBERED_GROWTH = 16, MOST_REMEMBERED = 1 << 20 };

struct Checker {
    Machine machine;
    Evaluator evaluator;
    Candidates candidates;
    Remembered *remembered;
    size_t places, misses; // of `remembered`
    bool ratios_tie;       // so many candidates had one ratio that their keys serve better
    bool has_second_look;  // of this block
    Course course;         // of the last block, which the next is likely to follow
    bool slow;             // some triple of this batch took more than the vector code
};

static double error_of_sides(const Program *p) {
    return p->items[p->small].error + p->items[p->large].error;
}

static void forget(Checker *c, size_t places) {
    free(c->remembered);
    c->remembered = allocate(places, sizeof *c->remembered), c->places = places, c->misses = 0;
}

static void adopt_program(Checker *c) {
    const Program *p = &c->machine.program;
    forget(c, FEWEST_REMEMBERED);
    double error = p->ratio_power * error_of_sides(p);
    c->candidates.margin = fmax(c->candidates.margin, 2 * error);
}

Checker *checker_new(const Claim *claim, Isa isa) {
    Checker *checker = allocate(1, sizeof *checker);
    machine_init(&checker->machine, claim, FOR_CLAIM, isa);
    adopt_program(checker);
    checker->evaluator = evaluator_new(claim);
    return checker;
}

void checker_free(Checker *checker) {
    machine_free(&checker->machine);
    free(checker->remembered);
    evaluator_free(&checker->evaluator);
    free(checker);
}

Detail checker_detail(const Checker *checker) {
    return checker->machine.program.detail;
}

void checker_finish(Checker *checker, Findings *findings) {
    candidates_finish(&checker->candidates, &checker->evaluator, &findings->ranking);
}

static void list_cases(Checker *c, const Bits *cases, CaseList *list) {
    if (list->cutoff <= least_key(&c->machine.block))
        return;
    Cursor cursor = {.block = &c->machine.block};
    EACH_BIT(i, *cases) {
        case_list_add(list, case_at(&cursor, i));
        c->slow = true;
    }
}

static inline void add_cases(Checker *c, Bits cases, int64_t *count, CaseList *list) {
    if (any_bit(cases))
        *count += count_bits(cases), list_cases(c, &cases, list);
}

// Finds the ratio from the sides, and says whether it is exact. One beyond the doubles counts as
// the last of them.
static bool find_ratio(const Program *p, const Thresholds *thresholds, double small, double large,
                       double *ratio) {
    *ratio = thresholds->both_ways && large > small ? large / small : small / large;
    if (p->ratio_power == 1)
        return thresholds->exact;
    bool beyond = fabs(log2(*ratio)) * p->ratio_power > DBL_MAX_EXP + 2;
    *ratio = fmax(DBL_MIN, fmin(pow(*ratio, p->ratio_power), DBL_MAX));
    return beyond;
}

static void add_ranked(Checker *c, Bits ranked, const Thresholds *thresholds, Ranking *ranking) {
    const Machine *m = &c->machine;
    Slot small = m->slots[m->program.small], large = m->slots[m->program.large];
    Cursor cursor = {.block = &m->block};
    EACH_BIT(i, ranked) {
        Ranked entry = {.found = case_at(&cursor, i)};
        if (find_ratio(&m->program, thresholds, small.values[i & small.mask],
                       large.values[i & large.mask], &entry.ratio))
            ranking_add(ranking, entry);
        else if (candidates_offer(&c->candidates, entry, &c->evaluator, ranking))
            c->slow = c->ratios_tie = true;
    }
}

static Thresholds thresholds_for(const Checker *c, const Ranked *bar) {
    const Machine *m = &c->machine;
    double error = error_of_sides(&m->program), least = c->candidates.least_ratio;
    double ratio = bar->ratio > least ? bar->ratio : least;
    bool taken = bar->ratio >= least && bar->found.key < least_key(&m->block);
    if (m->program.ratio_power > 1)
        ratio = ratio == DBL_MAX && taken ? INFINITY
                : ratio <= DBL_MIN && !taken
                    ? 0
                    : pow(ratio, 1.0 / m->program.ratio_power) * (1 - 0x1p-45);
    return (Thresholds){.margin = m->program.identical ? 0 : 2 * error,
                        .exact = error == 0,
                        .both_ways = m->claim->relation == EQUAL,
                        .ratio = ratio * (1 - 4 * error),
                        .ratio_taken = taken};
}

static void look_again(Checker *c) {
    if (!c->has_second_look)
        machine_look_again(&c->machine);
    c->has_second_look = true;
}

// Those of some triples where a step of the second look is 1. The step may be NO_STEP.
static Bits shown_by(Checker *c, int step, Bits triples) {
    const Machine *m = &c->machine;
    if (step == NO_STEP || !any_bit(triples))
        return (Bits){0};
    Scope shown;
    look_again(c);
    m->filter->test(m->slots[step], m->block.count, &shown);
    return both(shown.applies, triples);
}

// The usual block: it clearly goes as the last one went, and no triple of it can be ranked.
static bool is_dull(const Checker *c, const Thresholds *thresholds) {
    const Machine *m = &c->machine;
    const Program *p = &m->program;
    Slot small = m->slots[p->small], large = m->slots[p->large];
    double room = 4 * error_of_sides(p) + 0x1p-50, high = thresholds->ratio * (1 - room);
    if (c->course == ALWAYS_VIOLATED)
        return m->claim->relation != NOT_EQUAL &&
               m->filter->all_between(small, large, m->block.count, 1 + room, high);
    return c->course == NEVER_VIOLATED && m->claim->relation != EQUAL &&
           m->filter->all_between(small, large, m->block.count, -INFINITY,
                                  high < 1 - room ? high : 1 - room);
}

static Bits violations(Operation relation, const Outcome *outcome) {
    Bits bits = relation == NOT_EQUAL ? (Bits){{0}} : outcome->above;
    if (relation == EQUAL)
        bits = either(bits, outcome->below);
    return comparison_holds(relation, 0) ? bits : either(bits, outcome->equal);
}

// Counts, lists and ranks the triples to which the claim applies, and returns those that the filter
// cannot decide.
static Bits compare_sides(Checker *c, const Thresholds *thresholds, Counts *counts,
                          Findings *findings) {
    const Machine *m = &c->machine;
    const Program *p = &m->program;
    const Bits applies = m->scope->applies;
    Outcome o = {.equal = shown_by(c, c->course == ALWAYS_TIED ? p->tie : NO_STEP, applies)};
    if (any_bit(without(applies, o.equal)))
        m->filter->compare(m->slots[p->small], m->slots[p->large], m->block.count, thresholds, &o);
    Bits close = without(applies, either(o.below, o.above));
    o.equal = either(o.equal, shown_by(c, p->tie, without(close, o.equal)));
    if (c->ratios_tie && p->key != NO_STEP && !thresholds->exact)
        close = either(close, both(applies, o.ranked));
    Bits open = without(close, o.equal), decided = without(applies, open);
    counts->checked += count_bits(decided);
    Bits violated = both(decided, violations(m->claim->relation, &o));
    bool tied = p->tie != NO_STEP && !any_bit(without(applies, o.equal));
    c->course = tied                                  ? ALWAYS_TIED
                : !any_bit(violated)                  ? NEVER_VIOLATED
                : any_bit(without(applies, violated)) ? SOMETIMES_VIOLATED
                                                      : ALWAYS_VIOLATED;
    add_cases(c, violated, &counts->violated, &findings->lists[LIST_VIOLATED]);
    add_cases(c, both(decided, o.equal), &counts->equal, &findings->lists[LIST_EQUAL]);
    add_ranked(c, both(decided, o.ranked), thresholds, &findings->ranking);
    return open;
}

static void remember(Checker *c, Remembered *place, uint64_t key, Case found) {
    Verdict v = evaluator_judge(&c->evaluator, key_triple(found.key));
    int flags =
        v.applies << APPLIES | v.violated << VIOLATED | v.equal << TIED | v.undecided << UNDECIDED;
    *place = (Remembered){(key + 1) & (UINT64_MAX >> 8), (uint8_t)flags, v.ratio};
    c->slow = true, c->misses++;
}

// The triples whose byte has that flag. A product gathers the bits of eight bytes.
static Bits flagged(const uint8_t *flags, Flag flag) {
    Bits bits = {0};
    for (size_t i = 0; i < BLOCK_TRIPLES; i += 8) {
        uint64_t bytes;
        memcpy(&bytes, flags + i, sizeof bytes);
        bytes = le64toh(bytes) >> flag & 0x0101010101010101;
        bits.word[i / 64] |= bytes * 0x0102040810204080 >> 56 << i % 64;
    }
    return bits;
}

// Judges the open triples that have a key, and returns the others.
static Bits judge_by_key(Checker *c, Bits open, Counts *counts, Findings *findings) {
    const Machine *m = &c->machine;
    look_again(c);
    if (c->misses > c->places && c->places < MOST_REMEMBERED)
        forget(c, c->places * REMEMBERED_GROWTH);
    const Slot keys = m->slots[m->program.key];
    Remembered *const table = c->remembered;
    const size_t last = c->places - 1;
    Cursor cursor = {.block = &m->block};
    const Ranked *bar = &findings->ranking.bar;
    Key least = least_key(&m->block);
    // The ratios up to this one cannot be ranked.
    double too_low = bar->found.key < least ? bar->ratio : nextafter(bar->ratio, 0);
    Bits keyed = m->program.key_fixes_condition ? open : both(open, m->scope->applies);
    uint8_t flags[BLOCK_TRIPLES] = {0};
    unsigned any = 0, all = UINT8_MAX;
    EACH_BIT(i, keyed) {
        double value = keys.values[i & keys.mask];
        Remembered v = {.flags = 1 << NO_KEY};
        if (!isnan(value)) {
            uint64_t key = (uint64_t)(int64_t)value;
            if (table[key & last].key != key + 1)
                remember(c, &table[key & last], key, case_at(&cursor, i));
            v = table[key & last];
        }
        if (v.ratio > too_low && outranks(v.ratio, least, bar))
            ranking_add(&findings->ranking, (Ranked){case_at(&cursor, i), v.ratio});
        flags[i] = v.flags, any |= v.flags, all &= v.flags;
    }
    Bits sets[NO_KEY + 1];
    for (Flag flag = 0; flag <= NO_KEY; flag++)
        sets[flag] = all >> flag & 1 ? keyed : any >> flag & 1 ? flagged(flags, flag) : (Bits){0};
    counts->checked += count_bits(sets[APPLIES]);
    add_cases(c, sets[VIOLATED], &counts->violated, &findings->lists[LIST_VIOLATED]);
    add_cases(c, sets[TIED], &counts->equal, &findings->lists[LIST_EQUAL]);
    add_cases(c, sets[UNDECIDED], &counts->undecided, &findings->lists[LIST_UNDECIDED]);
    return either(without(open, keyed), sets[NO_KEY]);
}

static void fall_back(Checker *c, Bits open, Counts *counts, Findings *findings) {
    Bits undefined = shown_by(c, c->machine.program.undefined, open);
    counts->checked += count_bits(undefined);
    add_cases(c, undefined, &counts->undecided, &findings->lists[LIST_UNDECIDED]);
    open = without(open, undefined);
    if (c->machine.program.key != NO_STEP && any_bit(open))
        open = judge_by_key(c, open, counts, findings);
    Cursor cursor = {.block = &c->machine.block};
    EACH_BIT(i, open) {
        Case found = case_at(&cursor, i);
        Verdict verdict = evaluator_judge(&c->evaluator, key_triple(found.key));
        counts->checked += verdict.applies;
        findings_record(findings, counts, found, verdict);
        c->slow = true;
    }
}

bool checker_run(Checker *c, const Batch *batch, Counts *counts, Findings *findings) {
    Machine *m = &c->machine;
    if (machine_start(m, batch))
        adopt_program(c);
    c->slow = false;
    while (machine_next(m)) {
        const Scope *scope = m->scope;
        c->has_second_look = false;
        if (scope->any_open)
            fall_back(c, scope->open, counts, findings);
        if (scope->count == 0)
            continue;
        Thresholds thresholds = thresholds_for(c, &findings->ranking.bar);
        if (!is_dull(c, &thresholds)) {
            Bits open = compare_sides(c, &thresholds, counts, findings);
            if (any_bit(open))
                fall_back(c, open, counts, findings);
            continue;
        }
        counts->checked += scope->count;
        if (c->course == ALWAYS_VIOLATED) {
            counts->violated += scope->count;
            list_cases(c, &scope->applies, &findings->lists[LIST_VIOLATED]);
        }
    }
    return c->slow;
}
