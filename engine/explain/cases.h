// The cases of a claim: how one triple is judged, and how they are hunted.
#ifndef FROBSCAN_EXPLAIN_CASES_H
#define FROBSCAN_EXPLAIN_CASES_H

#include <stdio.h> // before gmp.h, which otherwise leaves out gmp_fprintf

#include "engine/claims/exact.h"
#include "engine/proof/linear_set.h"

// A triple, with all that families and repairs are made of.
typedef struct {
    int64_t triple[3], shape[SHAPE_SIZE];
    int64_t d, k;
    bool minimal, pairwise_coprime, symmetric;
} Point;

typedef LIST(Point) Points;

static inline const int64_t *coordinates(const Point *point, int size) {
    return size == 3 ? point->triple : point->shape;
}

// Sorts them as triples are sorted, and leaves each once.
void points_settle(Points *points);

// The set of just that point.
LinearSet set_at(const Point *point, int size);

typedef enum {
    MEMBER_CASE,
    MEMBER_NO_CASE,
    MEMBER_SKIPPED, // it has a common factor, or does not meet the claim's condition
    MEMBER_UNDECIDED,
} MemberVerdict;

typedef struct {
    Evaluator evaluator;
    ListKind kind;
    BigSolution solution; // of the triple that was judged last
} Judge;

void judge_init(Judge *judge, const Claim *claim, ListKind kind);
void judge_clear(Judge *judge);

// Three numbers that do not increase are no case.
MemberVerdict judge_numbers(Judge *judge, mpz_t a[3]);
MemberVerdict judge_triple(Judge *judge, Triple triple);
MemberVerdict judge_member_at(Judge *judge, const LinearSet *set, mpz_t *parameters);
MemberVerdict judge_in_set(Judge *judge, const LinearSet *set, const int64_t *parameters);

// Of a triple that has been solved. False if a3 passes 60 bits.
bool point_of(Point *point, const BigSolution *solution);
bool add_point(Points *points, const BigSolution *solution);

// The same number each time from the same state, from 0 to below `end`.
int64_t next_random(uint64_t *state, int64_t end);

// A hunt by rising a3, which ends when it has `most` triples or has spent `effort` boxes.
typedef struct {
    ListKind kind;
    int64_t from, to;
    size_t most; // 0 for the triples with the greatest ratio instead
    int64_t effort;
} HuntRequest;

typedef struct {
    bool found;
    int64_t upto;     // no triple is missing up to this a3
    Triple undecided; // the first, or all zeros
} HuntResult;

// Appends what it finds, sorted or by falling ratio.
HuntResult hunt_points(const Claim *claim, HuntRequest request, Points *points);

#endif
