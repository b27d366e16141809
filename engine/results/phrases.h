// Triples and parts of a search as people read them.
#ifndef FROBSCAN_RESULTS_PHRASES_H
#define FROBSCAN_RESULTS_PHRASES_H

#include "engine/base/units.h"
#include "engine/results/search.h"

Phrase triple_text(Key key);                  // (21, 23, 24)
Phrase area_text(Area area);                  // a3 = 256 to 511, columns 2 to 100
Phrase range_text(const Search *search);      // 50 <= a3 <= 1,000 and 3 <= a1 <= 20
Phrase store_upto_text(const Search *search); // 200, or all

#endif
