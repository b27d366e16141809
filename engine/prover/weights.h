// Shows a cone empty without splitting it, after Handelman: finds a sum of facts, and of products
// of two, times monomials and positive weights, that is a negative constant.
#ifndef FROBSCAN_PROVER_WEIGHTS_H
#define FROBSCAN_PROVER_WEIGHTS_H

#include "engine/base/json.h"
#include "engine/proof/path.h"

// Which terms the sum may have.
typedef struct {
    bool products;    // of two facts
    int extra_degree; // above the highest of a fact
    bool narrow;      // no variable to a higher power than in a fact
    bool squares;     // of a few polynomials that the cone suggests
} Reach;

// The linear programs that had no solution, by a hash. Strategies meet the same cones, and a wrong
// match can only cost a proof. All zeros is none.
typedef struct {
    MonomialTable hashes;
    bool *failed; // for each
    size_t capacity;
} Failures;

void failures_free(Failures *failures);

bool terms_cancel(const Term *a, const Term *b);

// The variables that some fact is the better for having larger. Any other may as well be 0.
unsigned helpful_variables(const Cone *cone);

// Both give a leaf of a proof, confirmed in integers, or NULL.
// The first looks only at single facts, and at sums of two. `cone` is part of that of `path`.
// The second gives up once the pool's work_left is below `work_floor`; its `failures` may be NULL.
Json *obvious_weights(const Cone *cone);
Json *find_weights(const Path *path, const Cone *cone, Reach reach, int64_t work_floor,
                   Failures *failures);

#endif
