// Which files a merge takes each band from. Sums are stored by level, not by unit, so a file's part
// of a band can only be taken whole or left out; the choice keeps as much as it can, and nothing
// twice.
#ifndef FROBSCAN_DB_OVERLAP_H
#define FROBSCAN_DB_OVERLAP_H

#include "engine/base/search.h"

// What one file holds of one layer of one band.
typedef struct {
    size_t file;
    int64_t band;
    int layer;
    Region region;
    double size;
    bool taken;
} Part;

typedef struct {
    Part *items;
    size_t count, capacity;
} Parts;

// Each piece of `done` has one layer. A file's parts must be added together.
void parts_add(Parts *parts, size_t file, const Region *done);

// Sets `taken`, and leaves the parts in the order of file, then band.
void parts_choose(Parts *parts);

void parts_free(Parts *parts);

#endif
