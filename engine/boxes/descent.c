#include "engine/boxes/descent.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/solver/solver.h"

// Boxes go to the pruner this many at a time.
enum { BATCH = 32 };

static bool follows_passes(const Descent *d) {
    return d->tools->program.uses_passes && !d->wanted.of_generators;
}

static Place place_of(Key key) {
    Triple t = key_triple(key);
    return (Place){(double)t.a1, (double)t.a2, (double)t.a3};
}

static void note_bar_values(Descent *d, Key key) {
    evaluator_judge(&d->tools->evaluator, key_triple(key));
    for (size_t n = 0; n < d->tools->program.ratio_nodes.count; n++) {
        const Real *value = &d->tools->evaluator.values[d->tools->program.ratio_nodes.items[n]];
        bool exact = value->kind == RATIONAL && mpz_cmp_ui(mpq_denref(value->fraction), 1) == 0 &&
                     mpz_sizeinbase(mpq_numref(value->fraction), 2) <= 53;
        d->bar_values[n] = exact ? mpq_get_d(value->fraction) : NAN;
    }
    d->bar_key = key;
}

static void update_wanted(Descent *d) {
    for (int kind = 0; kind < LIST_KINDS; kind++)
        d->wanted.cutoff[kind] = place_of(d->findings->lists[kind].cutoff);
    const Ranked *bar = &d->findings->ranking.bar;
    d->wanted.bar_ratio = bar->ratio, d->wanted.bar = place_of(bar->found.key);
    // Of triples that tie, the smaller ranks higher, so those are best met from below.
    const Ranking *ranking = &d->findings->ranking;
    if (ranking->count == RANKING_SIZE && ranking->items[RANKING_SIZE - 2].ratio == bar->ratio)
        d->top_first = false;
    if (d->wanted.ranks && bar->ratio > 0 && bar->found.key != d->bar_key)
        note_bar_values(d, bar->found.key);
}

static void judge_triple(Descent *d, Triple triple) {
    if (gcd(triple.a3, gcd(triple.a2, triple.a1)) != 1)
        return;
    d->effort.triples++;
    Solution solution = solve(triple);
    findings_record(d->findings, &(Counts){0}, (Case){triple_key(triple), solution.g, solution.k},
                    evaluator_judge_solved(&d->tools->evaluator, triple, &solution));
}

#define SUM(a, b) ((a) + (b))
#define PRODUCT(a, b) ((a) * (b))

// The pruner has seen to the order and the range. A shape that comes up under another k or arm than
// its own is left to the box that has those.
static void judge_single(Descent *d, Box *box) {
    int64_t at[SHAPE_SIZE];
    for (int i = 0; i < SHAPE_SIZE; i++)
        at[i] = (int64_t)box->low[i];
    if (d->wanted.of_generators) {
        judge_triple(d, (Triple){at[0], at[1], at[2]});
        return;
    }
    SHAPE_FORMULAS(Wide, SUM, PRODUCT, at);
    (void)corner;
    if ((!follows_passes(d) || passes_narrow(box)) &&
        (!d->tools->program.uses_arm || (Ptu > Qsv) == (box->arm > 0)))
        judge_triple(d, (Triple){(int64_t)a1, (int64_t)a2, (int64_t)a3});
}

// Keeps the box that was put just above the stack, unless it has no k.
static void push_next(Descent *d) {
    d->stack.count += !follows_passes(d) || passes_narrow(&d->stack.items[d->stack.count]);
}

static Box *put_next(Descent *d, const Box *box) {
    BoxList *stack = &d->stack;
    if (stack->count == stack->capacity)
        stack->items = reserve(stack->items, &stack->capacity, stack->count + 1, sizeof *box);
    stack->items[stack->count] = *box;
    return &stack->items[stack->count];
}

static void push(Descent *d, const Box *box) {
    put_next(d, box);
    push_next(d);
}

// The lower half is searched first, since it has the smaller triples and they fill the lists. For a
// ranking alone the upper half is, since a ratio that rises with the triple then sets the bar
// early.
static void split(Descent *d, const Box *box, int range, double cut) {
    for (int turn = 0; turn < 2; turn++) {
        Box *half = put_next(d, box);
        if (turn == d->top_first)
            half->low[range] = cut + 1;
        else
            half->high[range] = cut;
        push_next(d);
    }
}

// The pairs with a large k are rare, and no halving of P and Q would find them quickly.
static bool split_into_pairs(Descent *d, const Box *box) {
    int k = (int)box->low[BOX_PASSES];
    PassPairs *pairs = &d->tools->pairs[k];
    if (box->high[SHAPE_P] == 0 || (box_fixes(box, SHAPE_P) && box_fixes(box, SHAPE_Q)) ||
        !passes_list(pairs, k, d->a3_max))
        return false;
    for (size_t i = pairs->count; i-- > 0;) {
        PassPair pair = pairs->items[i];
        Box part = *box;
        part.low[SHAPE_P] = part.high[SHAPE_P] = pair.P;
        part.low[SHAPE_Q] = part.high[SHAPE_Q] = pair.Q;
        if (box->low[SHAPE_P] <= pair.P && pair.P <= box->high[SHAPE_P] &&
            box->low[SHAPE_Q] <= pair.Q && pair.Q <= box->high[SHAPE_Q])
            APPEND(&d->stack, part);
    }
    return true;
}

static void follow_up(Descent *d, OpenBox *open) {
    Box *box = &open->box;
    bool by_passes = follows_passes(d);
    if (open->was_single) {
        judge_single(d, box);
    } else if (by_passes && !box_fixes(box, BOX_PASSES)) {
        split(d, box, BOX_PASSES, floor((box->low[BOX_PASSES] + box->high[BOX_PASSES]) / 2));
    } else if (box_fixes(box, open->parameter)) {
        push(d, box); // narrowed to one shape, which an enclosure may yet settle
    } else if (!by_passes || !split_into_pairs(d, box)) {
        split(d, box, open->parameter, open->cut);
    }
}

// Most conditions ask whether P, t or v is 0, so the search starts with those cases apart.
static void add_roots(BoxList *roots, const Tools *tools, SearchRange band, int zeros) {
    bool P_zero = zeros & 1, t_zero = zeros & 2, v_zero = zeros & 4;
    Box root = box_of_kind(P_zero, t_zero, v_zero, (double)band.a3_max);
    root.low[BOX_LEVELS] = (double)band.a3_min;
    bool second_arm = tools->program.uses_arm && !P_zero && !t_zero;
    for (int arm = second_arm; arm >= (second_arm && v_zero); arm--) {
        root.arm = (uint32_t)arm;
        APPEND(roots, root);
    }
}

// Replaces the stack by the boxes, less those that are cleared already, and frees the list.
static void restack(Descent *d, BoxList boxes, const ClearedBox *cleared, size_t count) {
    update_wanted(d);
    for (size_t i = 0; i < count; i++)
        remove_cleared_box(&boxes, &cleared[i], &d->wanted);
    d->stack.count = 0;
    for (size_t i = 0; i < boxes.count; i++)
        push(d, &boxes.items[i]);
    free(boxes.items);
}

void descent_start(Descent *d, Tools *tools, Space space, SearchRange band, bool ranks,
                   Findings *findings) {
    if (!d->bar_values)
        d->bar_values = allocate(tools->program.ratio_nodes.count, sizeof(double));
    d->tools = tools, d->findings = findings, d->a3_max = band.a3_max;
    d->wanted = (Wanted){.of_generators = space == OVER_GENERATORS,
                         .a1_min = (double)band.a1_min,
                         .a1_max = (double)band.a1_max,
                         .ranks = ranks,
                         .bar_values = d->bar_values};
    d->effort = (Effort){0};
    d->top_first = ranks && space == OVER_SHAPES;
    for (int kind = 0; kind < LIST_KINDS; kind++) {
        const CaseList *list = &findings->lists[kind];
        d->top_first &= list->count == 0 || key_triple(list->cutoff).a3 < band.a3_min;
    }
    BoxList roots = {0};
    for (int zeros = 0; zeros < 8 && space == OVER_SHAPES; zeros++)
        add_roots(&roots, tools, band, zeros);
    if (space == OVER_GENERATORS)
        APPEND(&roots, box_of_generators(band.a3_min, band.a3_max));
    const ClearedBoxes *cleared =
        space == OVER_SHAPES && tools->cleared ? tools->cleared : &(ClearedBoxes){0};
    restack(d, roots, cleared->items, cleared->count);
}

void descent_free(Descent *d) {
    free(d->bar_values);
    free(d->stack.items);
}

bool descent_step(Descent *d) {
    OpenBox open[BATCH];
    int count = (int)lesser((int64_t)d->stack.count, BATCH);
    if (count == 0)
        return false;
    d->stack.count -= (size_t)count;
    d->effort.boxes += count;
    update_wanted(d);
    count = d->tools->pruner->examine(&d->tools->program, d->tools->memory, &d->wanted,
                                      d->stack.items + d->stack.count, count, open);
    for (int i = 0; i < count; i++)
        follow_up(d, &open[i]);
    return d->stack.count > 0;
}

static double volume_of(const Box *box) {
    double volume = 1;
    for (int i = 0; i < SHAPE_SIZE; i++)
        volume *= box_width(box, i) + 1;
    return volume;
}

// The smallest of the latest boxes has come through most splits without being dropped.
void descent_clear_exactly(Descent *d) {
    assert(!d->wanted.of_generators && d->stack.count > 0);
    Tools *tools = d->tools;
    const Box *stuck = &d->stack.items[d->stack.count - 1];
    for (size_t back = 1; back <= d->stack.count && back <= 2 * (size_t)BATCH; back++)
        if (volume_of(&d->stack.items[d->stack.count - back]) < volume_of(stuck))
            stuck = &d->stack.items[d->stack.count - back];
    Widener widener = {&tools->program, tools->pruner, tools->memory, &d->wanted};
    ClearedBox cleared;
    if (!widen_cleared_box(&widener, stuck, tools->cleared, &cleared))
        return;
    BoxList boxes = d->stack;
    d->stack = (BoxList){0};
    restack(d, boxes, &cleared, 1);
}
