// One path through a claim. The claim is evaluated on polynomials, and wherever the next step
// depends on a sign, a question is put. The answers are given beforehand, and each becomes a fact.
// Every triple has a path, and a point in its cone, at which all the values are the true ones.
//
// Variables and facts are numbered as they are made, and certificates cite those numbers. So the
// order of the calls that make them is part of the format. A new fact belongs to an Extension,
// which a proof must name to have it.
#ifndef FROBSCAN_PROOF_PATH_H
#define FROBSCAN_PROOF_PATH_H

#include <setjmp.h>

#include "engine/proof/cone.h"

enum { QUESTION_LIMIT = 60 };

typedef enum {
    WITH_GENUS_FORMULA = 1, // the genus is half a polynomial, and has no variable
    WITH_DIVISORS = 2,      // a gcd divides its operands, and Euclid's steps keep it
    WITH_GROWTH = 4,        // each small k is a case, and powers with k in the exponent have bounds
    WITH_LOGARITHMS = 8,    // a sum of logarithms is compared as a product
    WITH_CONSTANTS = 16,    // is_prime, prime, log and floor are worked out on constants
    WITH_DIVISION = 32,     // a floor is compared with what long division gives
    WITH_FIBONACCI_PHI = 64, // where k is a variable, phi is known by F(k + 1) / F(k)
    WITH_ALL = 127,
} Extension;

enum { EXTENSION_COUNT = 7 };

// As a proof names them, by their bits.
extern const char *const extension_names[EXTENSION_COUNT];

// Bit i of `yes` is the answer to question i.
typedef struct {
    uint64_t yes;
    int count;
} Answers;

static inline Answers answers_with(Answers answers, bool yes) {
    return (Answers){answers.yes | (uint64_t)yes << answers.count, answers.count + 1};
}

typedef enum {
    PATH_ASKS = 1,  // there is one more question
    PATH_HOLDS,     // the claim holds or does not apply, or no triple comes this way
    PATH_FAILS,     // so the cone must be shown empty
    PATH_NO_VALUE,  // likewise: a part is undefined, or has no reading as a polynomial
    PATH_TOO_LARGE, // a limit was passed
} PathEnd;

typedef enum {
    NATURAL,  // an integer from 0
    POSITIVE, // an integer from 1; in the cone, the variable of that number is one less
} VariableKind;

// A quotient whose denominator is positive. value.h has its arithmetic.
typedef struct {
    Poly over, under;
} Value;

// A real number from 0 that has a variable, but never reaches a fact: a question on it is turned
// into questions without it. It is known as a root, by bounds, by both, or not at all.
typedef struct {
    Poly radicand;         // or NULL
    int index;             // 2 for a square root
    Poly low, high, under; // it lies from low / under to high / under; or NULL
    Poly log_of[2];        // it is the logarithm of their quotient; or NULL
    bool fixed;            // it is the same on every triple
} Irrational;

// In the place of a node: before the claim is read, at its outermost comparison, and for F(k).
enum { FROM_START = -1, FROM_COMPARISON = -2, FROM_FIBONACCI = -3 };

typedef struct {
    Pool *pool;
    unsigned with; // a set of Extension
    Answers answers;
    int asked;
    Cone cone;
    unsigned positives, irrationals; // sets of variables
    Irrational irrational[VARIABLE_LIMIT];
    int floor_count; // of the values whose floors have a variable, so that each gets only one
    Value floored[VARIABLE_LIMIT], floors[VARIABLE_LIMIT];
    // For the finder: of a variable that only stands for a quotient, a fact that bounds it.
    unsigned quotients;
    int bound_by[VARIABLE_LIMIT];
    // For messages: the node that is being read, those that gave each variable and each fact, and
    // the first whose value was replaced by mere bounds, if there were any such losses.
    int node, variable_from[VARIABLE_LIMIT], fact_from[FACT_LIMIT];
    int losses, loose;
    PathEnd end;
    jmp_buf exit; // everything is in the pool, so a path can end anywhere
} Path;

_Noreturn void path_end(Path *path, PathEnd end);

Poly path_variable(Path *path, VariableKind kind);

// A variable that the next fact ties to the others.
Poly path_quotient(Path *path);

// The same root gets the same variable.
Poly path_irrational(Path *path, Irrational number);

// Notes that only bounds are used of what a node stands for.
void note_loss(Path *path, int node);

// An answer that brings no fact.
bool choose(Path *path);

bool is_nonnegative(Path *path, Poly p);
bool is_positive(Path *path, Poly p);

// Notes something that is true of every triple on this path: p >= 0, p < 0, or p = 0.
void know(Path *path, Poly p);
void know_negative(Path *path, Poly p);
void know_zero(Path *path, Poly p);

// The greatest product of POSITIVE variables that divides both, of which one is not 0.
Monomial common_positive_factor(const Path *path, Poly a, Poly b);

// The same polynomial in the cone's variables.
Poly lowered(const Path *path, Poly p);

#endif
