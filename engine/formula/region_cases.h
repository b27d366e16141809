// From the many regions of a family to the few cases of a formula. A condition is dropped or
// weakened if no sampled member speaks against that, so the cases are guesses until they are
// proved.
#ifndef FROBSCAN_FORMULA_REGION_CASES_H
#define FROBSCAN_FORMULA_REGION_CASES_H

#include "engine/formula/formula.h"
#include "engine/formula/region_signs.h"
#include "engine/formula/region_text.h"

typedef LIST(Constraint) Constraints;

// A region, in the parameters.
typedef struct {
    Constraints constraints;
    int dimension;
    Value *values; // of each expression; one may have none
} SolvedRegion;

typedef struct {
    Point parameters;
    size_t place; // of its region
} Sample;

// Start it as {family, value_count}.
typedef struct {
    const Family *family;
    size_t value_count;
    Pool pool;
    SolvedRegion *items;
    size_t count, capacity;
    LIST(Sample) samples;
} SolvedRegions;

// `values` is NULL for a part that has none.
void solved_add(SolvedRegions *solved, Examiner *examiner, const RegionTriples *triples,
                const Value *values);

// Adds the members among the points of a part where earlier cases were wrong, or missing. False if
// it has none.
bool solved_add_samples(SolvedRegions *solved, Examiner *examiner, const RegionTriples *triples);

void solved_free(SolvedRegions *solved);

// Replaces the cases of one expression. Without `merged`, there is one for each region.
void write_cases(SolvedRegions *solved, size_t expression, bool merged, Formula *formula);

#endif
