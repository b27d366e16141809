// A box of shapes: what the search splits, and what it drops.
#ifndef FROBSCAN_BOXES_BOX_H
#define FROBSCAN_BOXES_BOX_H

#include <stdbool.h>
#include <stdint.h>

#include "engine/base/memory.h"
#include "engine/solver/formulas.h"

// After the six parameters come two more ranges, for k and for a3.
enum { BOX_PASSES = SHAPE_SIZE, BOX_LEVELS, BOX_RANGES };

// The triples of a box are those whose shape, k and a3 lie in its ranges, ends included, and whose
// G comes from its arm. Every number here is an integer below 2^33.
typedef struct {
    double low[BOX_RANGES], high[BOX_RANGES];
    // 0 for the shapes with Q s v >= P t u, and 1 for the rest. Where a claim does not depend on G
    // this is 0, and the box has both kinds.
    uint32_t arm;
} Box;

typedef LIST(Box) BoxList;

static inline double box_width(const Box *box, int range) {
    return box->high[range] - box->low[range];
}

static inline bool box_fixes(const Box *box, int range) {
    return box->low[range] == box->high[range];
}

// With all the shapes up to a level in which just those of P, t and v are 0. A search keeps these
// eight kinds apart.
Box box_of_kind(bool P_zero, bool t_zero, bool v_zero, double last_level);

// See generators.h.
Box box_of_generators(int64_t a3_min, int64_t a3_max);

// Narrows a box to the ranges that it shares with another. False if there are none.
bool box_intersect(Box *box, const Box *other);

// Cuts `hole` out of each box of the list that has its arm.
void box_list_remove(BoxList *list, const Box *hole);

#endif
