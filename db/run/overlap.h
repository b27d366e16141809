// Decides which file a merge takes each piece of work from, where several files hold the same work.
//
// A file stores sums over whole levels and bands, and not the sums of each unit. So all that one
// file holds of one layer in one band, here called a part, can only be copied whole. Of two parts
// that overlap, one must be left out, or some triples would count twice. Whatever only the parts
// left out have covered is then lost, unless the caller computes it again.
#ifndef FROBSCAN_DB_RUN_OVERLAP_H
#define FROBSCAN_DB_RUN_OVERLAP_H

#include "engine/results/search.h"

typedef struct {
    size_t file;
    bool of_output; // the file is the one that the merge adds to, or its spill
    int64_t band;
    int layer;
    Region region;
    double size;
    bool taken;
} Part;

typedef LIST(Part) Parts;

// Cuts a file's finished work into parts. Each piece of `done` must have a single layer.
void parts_add(Parts *parts, size_t file, bool of_output, const Region *done);

// Sets `taken` so that no two parts taken overlap and little is lost, and returns what is lost.
// With `spare_output`, none of that is the output's work, even if more is lost of the others'.
// Afterwards the parts are sorted by file, then by band.
Region parts_choose(Parts *parts, bool spare_output);

void parts_free(Parts *parts);

#endif
