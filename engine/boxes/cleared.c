#include "engine/boxes/cleared.h"

#include <math.h>
#include <stdlib.h>

#include "engine/base/memory.h"

enum {
    // In products of terms, of which a second has some tens of millions.
    ATTEMPT_WORK = 800000,
    STAGE_WORK = 3000000, // for the parameters, and again for the levels
    ROOT_WORK = 8000000,
    BISECTIONS = 36,
    WIDE = 256,
    MOST_KEPT = 512,
};

typedef struct {
    const Widener *widener;
    Bounds *bounds;
    ClearedBox found;
    int64_t attempt_work, work, work_limit;
} Widening;

// Takes the box if it is clear.
static bool try_box(Widening *w, Box box) {
    const Widener *by = w->widener;
    Box shrunk = box;
    int64_t allowed = lesser(w->work_limit - w->work, w->attempt_work), left = allowed;
    bool clear = allowed > 0 &&
                 (!by->pruner->enclose(by->program, by->memory, by->wanted, &shrunk, w->bounds) ||
                  box_is_clear(by->program, w->bounds, &box, w->found.demand, &left));
    w->work += allowed - left;
    if (clear)
        w->found.box = box;
    return clear;
}

static double end_of(const Box *box, int range, bool upper) {
    return (upper ? box->high : box->low)[range];
}

static Box with_end(Box box, int range, bool upper, double end) {
    (upper ? box.high : box.low)[range] = end;
    return box;
}

// Moves one end towards that of `widest`: all the way, or as far as so many more tries allow.
static void widen_end(Widening *w, int range, bool upper, const Box *widest, int bisections) {
    double from = end_of(&w->found.box, range, upper), sign = upper ? 1 : -1;
    double good = 0, bad = fabs(end_of(widest, range, upper) - from);
    if (bisections == 0 && bad > 0)
        try_box(w, with_end(w->found.box, range, upper, from + sign * bad));
    for (int tries = 0; tries < bisections && bad > good + 1; tries++) {
        double step = tries == 0       ? 1
                      : bad > 4 * good ? floor(sqrt(good * bad))
                                       : floor((good + bad) / 2);
        if (try_box(w, with_end(w->found.box, range, upper, from + sign * step)))
            good = step;
        else if (tries == 0)
            return;
        else
            bad = step;
    }
}

static void widen_range(Widening *w, int range, const Box *widest, int bisections) {
    widen_end(w, range, true, widest, bisections);
    widen_end(w, range, false, widest, bisections);
}

static int wide_parameters(const Box *box) {
    int wide = 0;
    for (int i = 0; i < SHAPE_SIZE; i++)
        wide += box_width(box, i) >= WIDE;
    return wide;
}

// The largest parameters go first, since they are likeliest to be the free ones of a family. Each
// step may stand in the way of later ones, so the steps that gain most come first.
static bool widen_parameters(Widening *w, const Box *widest) {
    const Box corner = w->found.box;
    int order[SHAPE_SIZE] = {0};
    for (int i = 0; i < SHAPE_SIZE; i++) {
        int place = i;
        for (; place > 0 && corner.low[order[place - 1]] < corner.low[i]; place--)
            order[place] = order[place - 1];
        order[place] = i;
    }
    for (int turn = 0; turn < SHAPE_SIZE; turn++) {
        int i = order[turn];
        widen_end(w, i, true, widest, 0);
        double far = corner.high[i] + WIDE;
        if (w->found.box.high[i] < far && far < widest->high[i] &&
            try_box(w, with_end(w->found.box, i, true, far)))
            widen_end(w, i, true, widest, BISECTIONS);
    }
    for (int turn = 0; turn < SHAPE_SIZE; turn++)
        widen_end(w, order[turn], false, widest, 0);
    for (int turn = 0; turn < SHAPE_SIZE && wide_parameters(&w->found.box) > 0; turn++)
        widen_range(w, order[turn], widest, BISECTIONS);
    return wide_parameters(&w->found.box) >= 2;
}

// The first time that a search is stuck among the shapes of one kind, all of them are tried at
// once.
static bool try_root(Widening *w, const Box *widest, ClearedBoxes *known) {
    unsigned root = 1U << (8 * (int)widest->arm + 4 * (widest->low[SHAPE_P] > 0) +
                           2 * (widest->low[SHAPE_T] > 0) + (widest->low[SHAPE_V] > 0));
    if (known->roots_tried & root)
        return false;
    known->roots_tried |= root;
    w->attempt_work = w->work_limit = ROOT_WORK;
    return try_box(w, *widest);
}

// Where a claim depends on a3 by steps, the levels are best widened last, and where it depends so
// on a1, first. The corner's parity decides, so that either gets its turn.
static bool widen_corner(Widening *w, Box corner, const Box *widest) {
    double sum = 0;
    for (int i = 0; i < SHAPE_SIZE; i++)
        sum += corner.high[i] = corner.low[i];
    if (fmod(sum, 2) == 0)
        corner.low[BOX_LEVELS] = widest->low[BOX_LEVELS],
        corner.high[BOX_LEVELS] = widest->high[BOX_LEVELS];
    w->attempt_work = ATTEMPT_WORK, w->work_limit = w->work + STAGE_WORK;
    if (!try_box(w, corner) || !widen_parameters(w, widest))
        return false;
    w->work_limit = w->work + STAGE_WORK;
    for (int bisections = 0; bisections <= BISECTIONS; bisections += BISECTIONS)
        for (int range = BOX_LEVELS; range >= BOX_PASSES; range--)
            widen_range(w, range, widest, bisections);
    return true;
}

bool widen_cleared_box(const Widener *by, const Box *stuck, ClearedBoxes *known,
                       ClearedBox *cleared) {
    Widening w = {by, allocate(by->program->count, sizeof(Bounds)),
                  .found = {.demand = {by->wanted->cutoff[LIST_EQUAL].a3 >= stuck->low[BOX_LEVELS],
                                       by->wanted->ranks},
                            .a1_min = by->wanted->a1_min,
                            .a1_max = by->wanted->a1_max}};
    Box corner = *stuck;
    Box widest =
        box_of_kind(stuck->low[SHAPE_P] == 0, stuck->low[SHAPE_T] == 0, stuck->low[SHAPE_V] == 0,
                    fmax((double)known->last_level, stuck->high[BOX_LEVELS]));
    widest.arm = stuck->arm;
    bool found = by->pruner->enclose(by->program, by->memory, by->wanted, &corner, w.bounds);
    bool is_root = false;
    if (found) {
        known->tries++;
        corner.low[BOX_LEVELS] = w.bounds[TERM_A3].low;
        corner.high[BOX_LEVELS] = w.bounds[TERM_A3].high;
        is_root = try_root(&w, &widest, known);
        found = is_root || widen_corner(&w, corner, &widest);
    }
    *cleared = w.found;
    bool lasts =
        found && box_width(&cleared->box, BOX_LEVELS) >= fmin(widest.high[BOX_LEVELS] / 2, 1e4);
    bool is_free = lasts && known->count < known->free_boxes;
    known->debt += !is_free ? w.work : is_root ? 0 : greater(0, w.work - ATTEMPT_WORK);
    if (found)
        cleared_boxes_add(known, cleared, 1);
    free(w.bounds);
    return found;
}

void remove_cleared_box(BoxList *boxes, const ClearedBox *cleared, const Wanted *wanted) {
    if (boxes->count == 0 || cleared->a1_min > wanted->a1_min || cleared->a1_max < wanted->a1_max ||
        (wanted->ranks && !cleared->demand.unranked))
        return;
    Box hole = cleared->box;
    if (!cleared->demand.unequal) // its equalities are of no use above the last one wanted
        hole.low[BOX_LEVELS] = fmax(hole.low[BOX_LEVELS], wanted->cutoff[LIST_EQUAL].a3 + 1);
    box_list_remove(boxes, &hole);
}

static bool covers(const ClearedBox *a, const ClearedBox *b) {
    bool all = a->box.arm == b->box.arm && a->demand.unequal >= b->demand.unequal &&
               a->demand.unranked >= b->demand.unranked && a->a1_min <= b->a1_min &&
               a->a1_max >= b->a1_max;
    for (int i = 0; i < BOX_RANGES; i++)
        all &= a->box.low[i] <= b->box.low[i] && a->box.high[i] >= b->box.high[i];
    return all;
}

void cleared_boxes_add(ClearedBoxes *list, const ClearedBox *more, size_t count) {
    for (size_t i = 0; i < count; i++) {
        bool is_new = true;
        for (size_t j = 0; j < list->count && is_new; j++)
            is_new = !covers(&list->items[j], &more[i]);
        size_t kept = 0;
        for (size_t j = 0; j < list->count; j++)
            if (!is_new || !covers(&more[i], &list->items[j]))
                list->items[kept++] = list->items[j];
        list->count = kept;
        if (is_new && list->count < MOST_KEPT)
            APPEND(list, more[i]);
    }
}
