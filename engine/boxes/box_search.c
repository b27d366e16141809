// Boxes of shapes do nearly all the work. But they are slow to pin down a thin set of triples, such
// as a narrow window or the smallest with a1 + a2 + a3 >= 10^9. So a search over boxes of
// generators runs beside them on a small share of the time, and the first to finish a band gives
// its answer.
#include "engine/boxes/box_search.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/boxes/descent.h"
#include "engine/claims/expansion.h"

enum {
    FIRST_BAND = 64,
    TRIPLE_WORK = 16, // work is counted in boxes, and the reference evaluator costs about this many
    WORK_BETWEEN_ASKS = 4096,

    // Exact algebra is for a band that takes hundreds of boxes a level, or dozens a level and
    // millions in all. A claim with room to spare takes neither.
    STEEP_WORK = 20000,
    STEEP_WORK_A_LEVEL = 500,
    LONG_WORK = 2000000,
    LONG_WORK_A_LEVEL = 20,
};

struct Hunter {
    Tools tools;
    bool ranks; // what the program is scheduled for
    Descent shapes, generators;
    double shapes_share; // times the work of the generators
};

static void schedule(Hunter *h, bool ranks) {
    h->ranks = ranks;
    h->tools.evaluator.unranked = !ranks;
    box_schedule(&h->tools.program, ranks);
    free(h->tools.memory);
    h->tools.memory = h->tools.pruner->prepare(&h->tools.program);
}

// Each equation in the condition takes a dimension from the generators that are to be visited.
static double shapes_share(const BoxProgram *program) {
    int equations = program->equations;
    return equations > 1 ? 0.25 : program->only_generators ? 1 : equations == 1 ? 16 : 64;
}

Hunter *hunter_new(const Claim *claim, Isa isa) {
    Hunter *h = allocate(1, sizeof *h);
    claim = claim_expanded(claim);
    h->tools.evaluator = evaluator_new(claim);
    h->tools.program = box_compile(claim);
    h->tools.pruner = box_pruner_for(isa);
    h->shapes_share = shapes_share(&h->tools.program);
    schedule(h, false);
    return h;
}

void hunter_use_cleared(Hunter *h, ClearedBoxes *cleared) {
    h->tools.cleared = cleared;
}

void hunter_free(Hunter *h) {
    evaluator_free(&h->tools.evaluator);
    box_free(&h->tools.program);
    for (int k = 0; k < HUNT_PASS_LIMIT; k++)
        free(h->tools.pairs[k].items);
    free(h->tools.memory);
    descent_free(&h->shapes), descent_free(&h->generators);
    free(h);
}

static int64_t work_of(Effort effort) {
    return effort.boxes + TRIPLE_WORK * effort.triples;
}

// At least the number of triples in the band.
static double size_of(SearchRange band) {
    double span = (double)(band.a3_max - band.a1_min);
    double width = fmin(span, (double)(band.a1_max - band.a1_min + 1));
    return (double)(band.a3_max - band.a3_min + 1) * width * (span - width / 2);
}

// Once the shapes have cost more than judging every triple would, the generators take all turns.
static bool generators_are_due(const Hunter *h, SearchRange band) {
    double work = (double)work_of(h->shapes.effort);
    return work > h->shapes_share * (double)(work_of(h->generators.effort) + 64) ||
           work > 2 * TRIPLE_WORK * size_of(band);
}

static bool is_steep(const Hunter *h, SearchRange band) {
    int64_t levels = band.a3_max - band.a3_min + 1, work = work_of(h->shapes.effort) - STEEP_WORK;
    return work > STEEP_WORK_A_LEVEL * levels ||
           work > greater(LONG_WORK, LONG_WORK_A_LEVEL * levels) ||
           (work > 0 && h->tools.cleared->count > 0);
}

static void try_exact_algebra(Hunter *h, SearchRange band, Effort *effort) {
    ClearedBoxes *cleared = h->tools.cleared;
    if (!cleared || h->shapes.stack.count == 0 || !is_steep(h, band))
        return;
    if (cleared->debt > 0) // half of the time, as a box takes as long as two products of terms
        earn_exact_work(cleared, WORK_BETWEEN_ASKS);
    if (cleared->debt <= FREE_EXACT_WORK) {
        descent_clear_exactly(&h->shapes);
        effort->exact_tries++;
    }
}

// Whatever cannot enter the findings cannot enter the rival's either.
static void follow(Findings *rival, const Findings *findings) {
    for (int kind = 0; kind < LIST_KINDS; kind++) {
        CaseList *list = &rival->lists[kind];
        list->limit = findings->lists[kind].limit;
        list->cutoff = lesser_key(list->cutoff, findings->lists[kind].cutoff);
    }
    const Ranked *bar = &findings->ranking.bar;
    if (outranks(bar->ratio, bar->found.key, &rival->ranking.bar))
        rival->ranking.bar = *bar;
}

// Replaces the band's cases by the rival's, which has them all.
static void take_over(Findings *findings, Findings *rival, SearchRange band) {
    for (int kind = 0; kind < LIST_KINDS; kind++) {
        CaseList *list = &findings->lists[kind], *whole = &rival->lists[kind];
        size_t kept = 0;
        for (size_t i = 0; i < list->count; i++) {
            int64_t a3 = key_triple(list->items[i].key).a3;
            if (a3 < band.a3_min || a3 > band.a3_max)
                list->items[kept++] = list->items[i];
        }
        list->count = kept;
        list->cutoff = lesser_key(list->cutoff, whole->cutoff);
        for (size_t i = 0; i < whole->count; i++)
            case_list_add(list, whole->items[i]);
    }
    for (int i = 0; i < rival->ranking.count; i++)
        ranking_add(&findings->ranking, rival->ranking.items[i]);
}

// For a search that is given up: keeps the cases that only the rival has found so far.
static void add_missing_cases(CaseList *list, CaseList *rival) {
    case_list_settle(list);
    case_list_settle(rival);
    size_t own = list->count, next = 0;
    for (size_t i = 0; i < rival->count; i++) {
        const Case *found = &rival->items[i];
        while (next < own && list->items[next].key < found->key)
            next++;
        if (found->key < list->cutoff && (next == own || list->items[next].key != found->key))
            APPEND(list, *found);
    }
}

static bool search_band(Hunter *h, SearchRange band, Findings *findings, Effort *effort,
                        MayGoOn *may_go_on, void *context) {
    Findings rival = {0};
    for (int kind = 0; kind < LIST_KINDS; kind++) {
        if (findings->lists[kind].count > findings->lists[kind].limit)
            case_list_settle(&findings->lists[kind]);
        rival.lists[kind].cutoff = KEY_NONE;
    }
    descent_start(&h->shapes, &h->tools, OVER_SHAPES, band, h->ranks, findings);
    descent_start(&h->generators, &h->tools, OVER_GENERATORS, band, h->ranks, &rival);
    Effort before = *effort;
    bool going = true;
    for (int64_t next_ask = 0; going;) {
        if (work_of(*effort) >= next_ask) {
            if (!may_go_on(effort, context))
                break;
            try_exact_algebra(h, band, effort);
            next_ask = work_of(*effort) + WORK_BETWEEN_ASKS;
        }
        if (generators_are_due(h, band)) {
            follow(&rival, findings);
            if (!(going = descent_step(&h->generators)))
                take_over(findings, &rival, band);
        } else {
            going = descent_step(&h->shapes);
        }
        effort->boxes = before.boxes + h->shapes.effort.boxes + h->generators.effort.boxes;
        effort->triples = before.triples + h->shapes.effort.triples + h->generators.effort.triples;
    }
    if (going)
        add_missing_cases(&findings->lists[LIST_VIOLATED], &rival.lists[LIST_VIOLATED]);
    findings_free(&rival);
    return !going;
}

// In bands that double, so that the smallest cases come first and spare the later bands.
bool hunter_search(Hunter *h, SearchRange range, bool ranks, Findings *findings, Effort *effort,
                   MayGoOn *may_go_on, void *context) {
    if (ranks != h->ranks)
        schedule(h, ranks);
    assert(range.a3_min >= 0 && range.a3_max <= HUNT_LIMIT);
    *effort = (Effort){0};
    for (SearchRange band = range; band.a3_min <= range.a3_max; band.a3_min = band.a3_max + 1) {
        band.a3_max = greater(2 * band.a3_min, FIRST_BAND);
        if (3 * band.a3_max > 2 * range.a3_max)
            band.a3_max = range.a3_max;
        if (!search_band(h, band, findings, effort, may_go_on, context))
            return false;
    }
    return true;
}
