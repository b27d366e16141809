// The built-in claims and the records of a level, on the vector route. A threshold on the kernel's
// estimate of G clears nearly every lane; the few that might matter are solved again and judged
// exactly. Each threshold is lowered by more than all roundings add, so nothing is missed.
#ifndef FROBSCAN_SEARCH_SCREEN_H
#define FROBSCAN_SEARCH_SCREEN_H

#include "engine/search/unit.h"

// What is known of the pairs in a chunk. The bounds need not be reached.
typedef struct {
    int64_t d; // the least multiplier
    int64_t x_min, x_max, y_min, y_max;
} Bounds;

typedef struct {
    Unit *unit;
    const Kernel *kernel;
    Bounds bounds;
    Limits limits;
    // What the limits, the reaches and the chunk's suspect_k were made for.
    bool fresh;
    double upper_ratio;
    Key iteration_bar;
    bool ties_lose;
    int64_t reach[PASS_LIMIT];
} Screen;

Screen screen_new(Unit *unit, const Kernel *kernel);
void screen_take_chunk(Screen *screen, Bounds bounds);

// Before and after the kernel solves level a3, on which d_max is the greatest multiplier.
void screen_prepare(Screen *screen, int64_t a3);
void screen_examine(Screen *screen, int64_t a3, int64_t d_max);

#endif
