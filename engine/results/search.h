// What a search covers, and the rectangles that its work is cut into.
//
// All triples with the same a3 form a level. A level is cut into columns, numbered from 2 to
// a3 - 1. Usually a triple's column is its a2. But (d x, d y, a3) is solved by way of (x, y, a3),
// so where neither results are stored nor a1 is limited, the column is y = a2 / gcd(a1, a2). Such a
// level is called shared: triples that need the same solve lie in one column, and it is done once
// for all.
#ifndef FROBSCAN_RESULTS_SEARCH_H
#define FROBSCAN_RESULTS_SEARCH_H

#include <stdbool.h>
#include <stddef.h>

#include "engine/base/memory.h"
#include "engine/solver/triple.h"

// Levels are grouped into bands of this many, and a unit of work stays within one band. The number
// is part of the file format.
#define BAND_LEVELS 256

// Of claims, measures and histograms together, the built-in claims included.
#define CLAIM_LIMIT 64

typedef struct {
    int64_t min, max; // of a3; min is at least a1_min + 2
    int64_t a1_min, a1_max;
    int64_t store_upto, keep;
    int64_t shard, shards;     // 0 and 1 for a whole search
    bool hunt;                 // otherwise it is a run; a hunt's store_upto is 0
    bool equalities, extremal; // what a hunt lists besides counterexamples; false in a run
} Search;

// The largest a3 that a search of this kind can have. It is a1_max where --a1 has no upper end.
static inline int64_t search_limit(const Search *search) {
    return search->hunt ? HUNT_LIMIT : LEVEL_LIMIT;
}

static inline bool search_has_window(const Search *search) {
    return search->a1_min > 1 || search->a1_max < search_limit(search);
}

static inline bool level_is_shared(const Search *search, int64_t a3) {
    return a3 > search->store_upto && !search_has_window(search);
}

static inline int64_t band_start(int64_t a3) {
    return a3 - a3 % BAND_LEVELS;
}

// A rectangle of levels and columns, ends included. Column c exists only on the levels above c.
typedef struct {
    int64_t a3_min, a3_max, column_min, column_max;
} Area;

Area area_of_levels(int64_t a3_min, int64_t a3_max);
Area area_intersect(Area a, Area b);
bool area_is_empty(Area area);

// Whether it can be cut in two.
static inline bool is_divisible(Area area) {
    return area.a3_min < area.a3_max || area.column_min < area.column_max;
}

// How many columns of a level the area holds. A whole level has a3 - 2.
int64_t area_span(Area area, int64_t a3);

// The same area can be finished for one claim and not for another, since claims can be added to a
// file later. So work is recorded in layers. Layer 0 holds the sums of g and k and the built-in
// claims. Each added claim has a layer of its own, numbered by its index in the header.
// This is a set of layers, with bit i for layer i.
typedef uint64_t Layers;

#define LAYER(index) ((Layers)1 << (index))

typedef struct {
    Area area;
    Layers layers;
} Piece;

// Some work, as pieces that do not overlap. The caller frees `items`.
typedef LIST(Piece) Region;

// Ignores an empty piece, and joins one that continues the last.
void region_add(Region *region, Area area, Layers layers);
void region_remove(Region *region, const Region *done);
bool regions_overlap(const Region *a, const Region *b);

// Roughly its number of triples, ignoring common factors and any a1 window. It serves to compare
// regions, and to say what share of one is done.
double region_size(const Region *region);

// The lowest level that it has in any of those layers, or INT64_MAX.
int64_t region_first_level(const Region *region, Layers layers);

// Sorts the pieces by band, then by column, and joins neighbours.
void region_sort(Region *region);

#endif
