// The families of an explanation: the points base + n1 step1 + n2 step2 + ..., for integers n from
// 0, where a point is a triple or a shape. Without steps it is a single triple.
#ifndef FROBSCAN_PROOF_LINEAR_SET_H
#define FROBSCAN_PROOF_LINEAR_SET_H

#include "engine/algebra/polynomial.h"
#include "engine/solver/formulas.h"

enum { SET_STEP_LIMIT = 4, FIRST_COORDINATE = SET_STEP_LIMIT };

// No entry is negative.
typedef struct {
    int size; // of a point: 3 or SHAPE_SIZE
    int step_count;
    int64_t base[SHAPE_SIZE], steps[SET_STEP_LIMIT][SHAPE_SIZE];
} LinearSet;

const char *coordinate_name(const LinearSet *set, int coordinate); // as in claims
const char *const *set_parameter_names(const LinearSet *set);

// Whether the steps are independent, each point of a set of shapes is a shape, and the signs of the
// coefficients show that 0 < a1 < a2 < a3. Only set_equations takes a set that is not valid.
bool set_is_valid(const LinearSet *set);

// The three numbers at those values of the parameters.
void set_member(mpz_t a[3], const LinearSet *set, mpz_t *parameters);

// The same members as a set of triples. False if they are not linear in the parameters.
bool set_as_triples(const LinearSet *set, LinearSet *triples);

// The ray at the parameters start + n step. False if an entry would pass 63 bits.
bool set_ray(const LinearSet *set, const int64_t *start, const int64_t *step, LinearSet *ray);

// Whether a single triple is coprime, or the first five members of a ray are. Then infinitely many
// are: a common factor of the three polynomials would be 1 or -1 at all five, which needs a degree
// above 2, and without one the gcd of the members is periodic.
bool set_starts_coprime(const LinearSet *set);

// The set with its parameters eliminated. Each row is linear in the coordinates, which are the
// variables from FIRST_COORDINATE on. A row is its divisor times a parameter, so that it is 0 if
// its divisor is.
typedef struct {
    Pool pool;
    int size;
    Poly rows[SHAPE_SIZE], divisors[SHAPE_SIZE];
} Equations;

// False if the steps are not independent. Free the pool either way.
bool set_equations(Equations *equations, const LinearSet *set);

// In the plain form: "3, 3 * n + 4, 3 * n + 5", and the condition that a triple is a member.
// Release them with free().
char *set_text(const LinearSet *set);
char *set_condition(const LinearSet *set);

#endif
