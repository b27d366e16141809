// The filter's vector code, for each instruction set. Only engine/filter includes this.
#ifndef FROBSCAN_FILTER_FILTER_H
#define FROBSCAN_FILTER_FILTER_H

#include "engine/filter/bins.h"
#include "engine/filter/block.h"
#include "engine/filter/program.h"

// Past a block's last triple, a slot has room for one more vector of floats, widened.
enum { SLOT_PADDING = 16, SLOT_SIZE = BLOCK_TRIPLES + SLOT_PADDING };

// Where a step's values are: that of triple i at values[i & mask]. A value for the whole level
// fills one vector, and has mask 0.
typedef struct {
    double *values;
    size_t mask;
} Slot;

typedef struct {
    double margin;    // sides closer than this, relative to their sizes, are left open
    bool exact;       // the sides are exact, so the margin is 0 and their ratio is rounded once
    bool both_ways;   // the ratio is that of the greater side to the smaller
    double ratio;     // the least that may be ranked
    bool ratio_taken; // with exact sides: a ratio must be above it
} Thresholds;

// A triple that is neither below, above nor equal is left open.
typedef struct {
    Bits below, above, equal, ranked;
} Outcome;

// A measure on the triples of a block whose measured_value the filter is sure of.
typedef struct {
    alignas(64) double values[SLOT_SIZE]; // 0 for the other triples
    int count;
    Bits unsure; // the others to which it applies
    double min, max;
    bool summed;      // or else the values differ too much in size
    double high, low; // add up exactly to the sum
} Measured;

// Except in a Scope, bits past `count` mean nothing.
typedef struct {
    // Run the listed steps: the first those that do not vary with the pair, the second the others.
    void (*run_level)(const Program *program, const StepList *list, const Slot *slots, int64_t a3);
    void (*run_block)(const Program *program, const StepList *list, const Slot *slots,
                      const TripleBlock *block);
    void (*test)(Slot condition, int count, Scope *scope);
    // Whether 0 < large and low * large < small < high * large throughout. `low` may be -INFINITY.
    bool (*all_between)(Slot small, Slot large, int count, double low, double high);
    void (*compare)(Slot small, Slot large, int count, const Thresholds *thresholds,
                    Outcome *outcome);
    // Fills the `errors` of the program's loose steps, from those of the others.
    void (*bound_errors)(const Program *program, const Slot *slots, int count, const Slot *errors);
    void (*add_up)(Slot value, Slot error, int count, const Scope *scope, Measured *out);
    // Counts the triples in scope whose value lies in the window. True if that leaves a rest.
    bool (*tally)(Slot value, int count, const Scope *scope, Window *window, Bits *rest);
} Filter;

extern const Filter filter_avx512, filter_avx2, filter_portable;

#endif
