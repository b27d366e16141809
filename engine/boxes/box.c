#include "engine/boxes/box.h"

#include <stdlib.h>

#include "engine/solver/triple.h"

// No parameter is above a3.
Box box_of_kind(bool P_zero, bool t_zero, bool v_zero, double last_level) {
    Box box = {.low[BOX_LEVELS] = 3, .high[BOX_LEVELS] = last_level};
    bool zero[SHAPE_SIZE] = {[SHAPE_P] = P_zero, [SHAPE_T] = t_zero, [SHAPE_V] = v_zero};
    for (int i = 0; i < SHAPE_SIZE; i++)
        box.low[i] = !zero[i], box.high[i] = zero[i] ? 0 : last_level;
    box.low[BOX_PASSES] = P_zero ? t_zero : 1;
    box.high[BOX_PASSES] = P_zero ? t_zero : HUNT_PASS_LIMIT - 1;
    return box;
}

Box box_of_generators(int64_t a3_min, int64_t a3_max) {
    double top = (double)a3_max;
    return (Box){.low[BOX_LEVELS] = (double)a3_min,
                 .high = {top, top, top, [BOX_PASSES] = HUNT_PASS_LIMIT, [BOX_LEVELS] = top}};
}

bool box_intersect(Box *box, const Box *other) {
    for (int i = 0; i < BOX_RANGES; i++) {
        box->low[i] = box->low[i] > other->low[i] ? box->low[i] : other->low[i];
        box->high[i] = box->high[i] < other->high[i] ? box->high[i] : other->high[i];
        if (box->low[i] > box->high[i])
            return false;
    }
    return true;
}

// The levels are cut first. The pieces with lower ends come last, so that a stack gives them first.
static void append_outside(BoxList *pieces, Box rest, const Box *inside) {
    for (int turn = 0; turn < BOX_RANGES; turn++) {
        int i = (BOX_LEVELS + turn) % BOX_RANGES;
        Box above = rest, below = rest;
        above.low[i] = inside->high[i] + 1, below.high[i] = inside->low[i] - 1;
        if (above.low[i] <= above.high[i])
            APPEND(pieces, above);
        if (below.low[i] <= below.high[i])
            APPEND(pieces, below);
        rest.low[i] = inside->low[i], rest.high[i] = inside->high[i];
    }
}

void box_list_remove(BoxList *list, const Box *hole) {
    BoxList left = {0};
    for (size_t i = 0; i < list->count; i++) {
        Box inside = list->items[i];
        if (inside.arm == hole->arm && box_intersect(&inside, hole))
            append_outside(&left, list->items[i], &inside);
        else
            APPEND(&left, list->items[i]);
    }
    free(list->items);
    *list = left;
}
