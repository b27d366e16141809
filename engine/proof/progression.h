// Values of a family's parameter: arithmetic progressions, into which a proof cuts the range, and
// the sets on which the cases of a formula hold.
#ifndef FROBSCAN_PROOF_PROGRESSION_H
#define FROBSCAN_PROOF_PROGRESSION_H

#include "engine/claims/family.h"

enum { STEP_LIMIT = 1000000000, INTEGER_DIGIT_LIMIT = 5000 };

// start + step x, for 0 <= x < count. A count of 0 stands for no end.
typedef struct {
    mpz_t start, count;
    long step;
} Progression;

// Each of these initialises the first argument. The range of a family in one parameter:
void progression_of_family(Progression *range, const Family *family);

// Those x of `whole` that leave this remainder, which is below its count.
void progression_class(Progression *part, const Progression *whole, long modulus, long remainder);

// Those x with from <= x < to. With a `to` of NULL, all the rest.
void progression_slice(Progression *part, const Progression *whole, mpz_srcptr from, mpz_srcptr to);

void progression_clear(Progression *progression);

// NULL if it has no end.
static inline mpz_srcptr progression_count(const Progression *progression) {
    return mpz_sgn(progression->count) ? progression->count : NULL;
}

static inline bool progression_is_single(const Progression *progression) {
    return mpz_cmp_ui(progression->count, 1) == 0;
}

void progression_at(mpz_t value, const Progression *progression, mpz_srcptr x);

// False if it has no end.
bool progression_last(mpz_t last, const Progression *progression);

// The integers from `low`, and up to `high` if it is bounded, that leave one of the residues and
// are not excluded. Both lists rise.
typedef struct {
    long modulus;
    LIST(long) residues;
    mpz_t low, high;
    bool bounded;
    LIST(mpz_t) excluded;
} ParameterSet;

// With the modulus 1 and no residue. Release it with parameter_set_free.
ParameterSet *parameter_set_new(void);
void parameter_set_free(ParameterSet *set);
void parameter_set_exclude(ParameterSet *set, mpz_srcptr value);

static inline bool parameter_set_is_single(const ParameterSet *set) {
    return set->bounded && mpz_cmp(set->low, set->high) == 0;
}

// "n == 4", or such as "(n % 6 == 1 or n % 6 == 5) and n >= 5 and n <= 99 and n != 11".
// Release it with free().
char *parameter_set_text(const ParameterSet *set, const char *name);

// NULL unless the text is just what parameter_set_text writes.
ParameterSet *parameter_set_parse(const char *text, const char *name);

// Whether each number that the set names lies in the range and in the set's own classes.
bool parameter_set_is_tight(const ParameterSet *set, const Progression *range);

// False only if the two have no value in common. Exact for a single value.
bool parameter_set_may_meet(const ParameterSet *set, const Progression *progression);

// True only if the set has every value of the progression.
bool parameter_set_contains(const ParameterSet *set, const Progression *progression);

// An integer in plain digits, perhaps after a minus sign, within the limit.
bool read_digits(mpz_t value, const char *text);

#endif
