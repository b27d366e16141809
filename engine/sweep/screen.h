// The built-in claims and the records of a level, on the vector route. A threshold on the kernel's
// estimate of G clears nearly every lane; the few that might matter are solved again and judged
// exactly. Each threshold is lowered by more than all roundings add, so nothing is missed.
#ifndef FROBSCAN_SWEEP_SCREEN_H
#define FROBSCAN_SWEEP_SCREEN_H

#include "engine/sweep/unit.h"

// Bounds on the pairs in a chunk. No pair need reach them.
typedef struct {
    int64_t d; // the least multiplier
    int64_t x_min, x_max, y_min, y_max;
} Bounds;

typedef struct {
    Unit *unit;
    const Kernel *kernel;
    Bounds bounds;
    Limits limits;
    int known_firsts; // each k below this has a first triple before the unit
    // Thresholds are made again only when one of the next four changes.
    bool fresh;         // the chunk has no thresholds yet
    double upper_ratio; // the share of Theorem 4.1's bound from which a triple matters
    Key iteration_bar;  // the triple that one must outrank to be ranked for Lemma 3.1
    bool ties_lose;     // the chunk's triples all come after that one, and so lose a tie with it
    PassLimits pass_limits; // for each k, the largest a1 that may matter to Lemma 3.1
} Screen;

Screen screen_new(Unit *unit, const Kernel *kernel);
void screen_take_chunk(Screen *screen, Bounds bounds);

// Before the kernel solves level a3: sets `limits` and the chunk's suspect_k.
void screen_prepare(Screen *screen, int64_t a3);

// After it: judges the lanes that may matter, and keeps the level's largest g and the first triple
// with each k. The largest multiplier is d_first in the first lane, and d_last in the last.
void screen_examine(Screen *screen, int64_t a3, int64_t d_first, int64_t d_last);

#endif
