// A cone: integer variables from 0, polynomials in them that are known to be at least 0 (the
// facts), and the triple that a point stands for. A proof shows cones to hold no triple.
#ifndef FROBSCAN_PROOF_CONE_H
#define FROBSCAN_PROOF_CONE_H

#include "engine/algebra/polynomial.h"
#include "engine/solver/formulas.h"

enum { FACT_LIMIT = 100, PARAMETER_LIMIT = 16, MEMBER_SIZE = 3 + SHAPE_SIZE + PARAMETER_LIMIT };

// A triple as polynomials with integer values. What is not given is NULL.
typedef struct {
    Poly generators[3];
    Poly shape[SHAPE_SIZE];           // of the generators in that order
    Poly parameters[PARAMETER_LIMIT]; // of a family
    bool increasing;                  // the generators are known to be a1, a2 and a3
    bool own_shape;                   // and the shape to be r13, r23 and so on
} Member;

// Lists the places of the polynomials that are given, and returns their number.
int member_slots(Member *member, Poly *slots[MEMBER_SIZE]);
unsigned member_variables(Member member);

typedef struct {
    int variable_count;
    int fact_count;
    Poly facts[FACT_LIMIT];
    Member member;
} Cone;

// False for the cone of a path that ended before it had a triple.
static inline bool has_member(const Cone *cone) {
    return cone->member.generators[2] != NULL;
}

static inline Pool *pool_of(const Cone *cone) {
    return cone->member.generators[0]->pool;
}

// Adds a fact, rounded.
void cone_add_fact(Cone *cone, Poly fact);

// Adds p and -p.
void cone_add_equation(Cone *cone, Poly p);

// Puts `value` for a variable, in the facts and in the member.
Cone cone_with(const Cone *cone, int variable, Poly value);

// Whether one integer above 1 divides every coefficient of the triple, so that no point is one.
bool has_common_factor(const Cone *cone);

// Whether no coefficient is positive but the constant, so that p falls as the variables rise.
bool is_falling(Poly p);

// Whether a fact has only those variables, and is not plainly true.
bool is_bound_on(Poly fact, unsigned variables);

// Whether p has a term that is a power of that variable alone.
bool has_power_of(Poly p, int variable);

#endif
