// Large boxes that exact algebra has cleared, and how they are found.
//
// Where a claim is sharp on a whole family, a search ends up among single shapes of that family. So
// it takes a box at which it is stuck, and widens one range after another for as long as exact
// algebra still clears it. The result is cut out of all the boxes that are still to be searched.
#ifndef FROBSCAN_BOXES_CLEARED_H
#define FROBSCAN_BOXES_CLEARED_H

#include "engine/boxes/exact_box.h"

typedef struct {
    Box box;
    Demand demand; // that it meets
    double a1_min, a1_max;
} ClearedBox;

// They belong to one claim. The caller sets `last_level` and `free_boxes`, and the rest to 0. The
// caller frees `items`.
typedef struct ClearedBoxes {
    ClearedBox *items;
    size_t count, capacity;
    int64_t debt; // the work that exact algebra has taken and not yet earned, in products of terms
    int64_t last_level; // to which boxes are widened
    size_t free_boxes;  // up to this count, a box that reaches far adds little to the debt
    size_t tries;
    unsigned roots_tried; // a bit for each arm and each choice of which of P, t and v are 0
} ClearedBoxes;

// Takes from the debt what a search has earned: all that work, or a twenty-fifth once exact algebra
// has been tried so often that what is left is unlikely to give way. A hunt that is too short to be
// given free boxes cannot wait for that.
static inline void earn_exact_work(ClearedBoxes *cleared, int64_t work) {
    cleared->debt -= cleared->tries >= 2 * cleared->free_boxes ? work / 25 : work;
}

// The debt up to which it is tried: about a tenth of a second.
enum { FREE_EXACT_WORK = 3000000 };

typedef struct {
    const BoxProgram *program;
    const BoxPruner *pruner;
    void *memory; // the pruner's
    const Wanted *wanted;
} Widener;

// False unless the result is wide in two parameters or more: less would not repay cutting it out.
// Adds the result and the work to `known`.
bool widen_cleared_box(const Widener *widener, const Box *stuck, ClearedBoxes *known,
                       ClearedBox *cleared);

// Cuts it out of the boxes, if it has nothing that is wanted.
void remove_cleared_box(BoxList *boxes, const ClearedBox *cleared, const Wanted *wanted);

// Adds those of `more` that the list lacks, up to a limit.
void cleared_boxes_add(ClearedBoxes *list, const ClearedBox *more, size_t count);

#endif
