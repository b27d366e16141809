// A region of a family as the search for a proof sees it: with its variables in terms of the
// parameters, a guess at its shape, and some of its points.
#ifndef FROBSCAN_FORMULA_REGION_PART_H
#define FROBSCAN_FORMULA_REGION_PART_H

#include "engine/proof/region.h"
#include "engine/solver/big.h"

enum { DENOMINATOR = SHAPE_SIZE };

// Six polynomials, and the constant by which they are divided. All are NULL if there is no guess.
typedef struct {
    Poly at[SHAPE_SIZE + 1];
    int order[3]; // in which it takes the generators
} FractionalShape;

typedef struct {
    Cone cone;
    unsigned free; // the variables that no split has fixed
    // In the parameters, over constants. A point is in the region exactly if these are integers
    // from 0 that meet the facts, and those of the fixed variables are 0.
    Value variables[PARAMETER_LIMIT];
    FractionalShape shape;
} Region;

bool part_start(const Family *family, Pool *pool, Region *part);
Region part_branch(const Region *part, Split split, int branch);

// The part in which a variable is at least `least`. No certificate records this step.
Region part_raised(const Region *part, int variable, mpz_srcptr least);

// A quotient of polynomials in the part's variables, as one in the parameters.
Value in_parameters(const Region *part, Value value);

// Cancels the common factor of the coefficients.
Value lowest_terms(Poly over, Poly under);

// A split after which more coefficients of p are multiples of `divisor`, by a prime of at most
// PART_MODULUS_LIMIT. False if there is none.
enum { PART_MODULUS_LIMIT = 1000 };
bool residue_split(Poly p, mpz_srcptr divisor, Split *split);

// What one fact shows at sight of a variable. Each is false if no fact shows anything.
bool upper_bound(const Cone *region, int variable, mpz_t bound);
bool lower_bound(const Cone *region, int variable, mpz_t bound); // above 0

typedef struct {
    mpz_t at[PARAMETER_LIMIT]; // the variables
    bool huge;                 // every free one has at least HUGE_BITS bits
} Point;

enum { HUGE_BITS = 400 };

typedef LIST(Point) Points;

// Points that meet the facts, the smallest first. The same part always gets the same ones.
Points draw_points(const Region *part);
void points_free(Points *points);

int sign_at(Poly p, const Point *point);

// Sets the parameters at a point, and says whether the generators are positive and coprime there.
// If so, the solution is ready for big_solve.
bool member_at(const RegionTriples *triples, const Point *point, mpz_t *parameters,
               BigSolution *solution);

#endif
