// Looks at boxes in vector code: shrinks each, encloses the claim on it, and drops it if no triple
// of it can matter. Only engine/boxes and its tests include this.
#ifndef FROBSCAN_BOXES_BOX_PRUNER_H
#define FROBSCAN_BOXES_BOX_PRUNER_H

#include "engine/base/cpu.h"
#include "engine/boxes/box_program.h"
#include "engine/results/findings.h"

// A place in the order of triples.
typedef struct {
    double a1, a2, a3;
} Place;

// Which triples matter: those that would enter a list or the ranking.
typedef struct {
    bool of_generators; // the boxes range over a1, a2 and a3, not over shapes
    double a1_min, a1_max;
    Place cutoff[LIST_KINDS]; // a list takes the triples before this
    bool ranks;
    double bar_ratio;
    Place bar;
    const double *bar_values; // of the program's ratio nodes at the bar, or NaN
} Wanted;

// A box that was not dropped, narrowed so as to lose no triple that matters.
typedef struct {
    Box box;
    bool was_single; // it was one shape, and the enclosure did not settle it
    // Where to split it if it has several shapes: the lower half ends at `cut`.
    int parameter;
    double cut;
} OpenBox;

// One lane of a form; see forms.h.
typedef struct {
    double centre, slope[SHAPE_SIZE], error, low, high;
    bool defined;
} Bounds;

typedef struct {
    // Makes the working memory for a scheduled program. The caller frees it.
    void *(*prepare)(const BoxProgram *program);
    // Lists those that stay open, in order, and returns their number.
    int (*examine)(const BoxProgram *program, void *memory, const Wanted *wanted, const Box *boxes,
                   int count, OpenBox *left);
    // Shrinks the box, and gives the bounds of each scheduled value. False if it is
    // empty.
    bool (*enclose)(const BoxProgram *program, void *memory, const Wanted *wanted, Box *box,
                    Bounds *bounds);
} BoxPruner;

extern const BoxPruner box_pruner_avx512, box_pruner_avx2, box_pruner_portable;

static inline const BoxPruner *box_pruner_for(Isa isa) {
    return isa == ISA_AVX512 ? &box_pruner_avx512
           : isa == ISA_AVX2 ? &box_pruner_avx2
                             : &box_pruner_portable;
}

#endif
