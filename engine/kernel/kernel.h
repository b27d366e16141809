// Algorithm 1 on vector lanes. A chunk holds coprime pairs (x, y), one in each lane, and is swept
// through consecutive levels, so that the modular inverse is paid once for all of them.
//
// On each level the kernel gives every lane's k, an estimate of its G, and the exact sum of G. It
// also marks the "suspects": lanes whose G or k reaches a threshold that the caller has set, and
// which the caller will judge exactly. All this holds for every a3 up to LEVEL_LIMIT; the
// arguments stand beside the code, in pairs.h, passes.h and finish.h.
#ifndef FROBSCAN_KERNEL_KERNEL_H
#define FROBSCAN_KERNEL_KERNEL_H

#include "engine/base/cpu.h"
#include "engine/results/batch.h"

// Bounds |estimate - G| / G. Where x y + a3 is at most EXACT_ESTIMATES, the estimate is G itself.
#define ESTIMATE_ERROR 0x1p-22
#define EXACT_ESTIMATES (1 << 24)

// The number of pairs that suits the kernels best. Any number up to BATCH_LANES will do.
#define FULL_CHUNK 1920

// The kernel takes a chunk in groups of consecutive lanes, and there are at most this many.
#define GROUP_LIMIT 64

// The caller sets x and y. A chunk starts as all zeros.
typedef struct {
    int count;
    int64_t a3;            // the level that is solved next
    int common_passes;     // see stages.h; it affects only the speed
    float largest_product; // of x y, rounded
    Column x, y;
    Column inverse, b_step; // y inverse - x b_step = 1: what one level adds to b'_0 and b_0
    Column bp, b;           // b'_0 and b_0 on level a3
    alignas(64) int32_t suspect_k[COLUMN_SIZE]; // this k or a greater one makes the lane a suspect
    int least_suspect_k[GROUP_LIMIT];           // of each group
} Chunk;

// Which lanes are suspects by their k: a lane's suspect_k is the least k >= 1 with x <= reach[k],
// or PASS_LIMIT if there is none. It is one more if that k is tied_k and x is tied_x.
typedef struct {
    float reach[PASS_LIMIT]; // rising
    int tied_k;
    float tied_x;
} PassLimits;

// A lane that needs k passes is a suspect if its estimate reaches limit[k] a3. The kernel may take
// more lanes for suspects than these, never fewer. Limits lie between 0 and 1e30.
typedef struct {
    alignas(64) float limit[PASS_LIMIT];
} Limits;

// One level of a chunk.
typedef struct {
    int64_t G_sum;
    int k_max;
    int reached[PASS_LIMIT + 1];             // how many lanes need at least k passes
    float top_estimate;                      // the largest estimate
    uint64_t suspect_groups;                 // a bit for each group of lanes that has a suspect
    alignas(64) float estimate[COLUMN_SIZE]; // G, rounded
    alignas(64) int32_t tag[COLUMN_SIZE];    // the bits of the lane's limit, with k in the lowest
    Answers answers;                         // as far as the Detail asked for
} Solved;

static inline int solved_k(const Solved *solved, int lane) {
    return solved->tag[lane] & (PASS_LIMIT - 1);
}

typedef struct {
    // The lanes from `from` up to `to` hold any x < y. Keeps the coprime pairs among them, in
    // order and with their inverses, and sets the count.
    void (*admit)(Chunk *chunk, int from, int to);
    // Readies the chunk for a level above all its y.
    void (*seek)(Chunk *chunk, int64_t a3);
    // Sets suspect_k. It comes after `seek`, and may come again between levels.
    void (*limit_passes)(Chunk *chunk, const PassLimits *limits);
    // `solve` solves the chunk's level and `skip` does not. Both move it on to the next.
    void (*solve)(Chunk *chunk, const Limits *limits, Detail detail, Solved *solved);
    void (*skip)(Chunk *chunk);
    // Lists the suspects and the lanes whose estimate reaches `least`, in order; returns how many.
    int (*select)(const Chunk *chunk, const Solved *solved, float least, int *lanes);
    // For the lanes from `from` on, which must have exact estimates: returns the sum of G, and sets
    // reached[k] as in Solved, up to k_max + 1.
    int64_t (*sum_from)(const Chunk *chunk, const Solved *solved, int from, int *reached);
} Kernel;

// The instruction set must be supported, and not ISA_SCALAR.
const Kernel *kernel_for(Isa isa);

#endif
