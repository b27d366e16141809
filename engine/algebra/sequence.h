// Sequences on x = 0, 1, 2, ... that are sums of terms c x^k r^x, where c and r > 0 lie in one real
// quadratic field. Polynomials, powers and Lucas sequences are all of this form, and both their
// signs and their integrality can be decided for every x at once.
//
// Each belongs to a pool, and never changes. A pool has limits, so that no claim or certificate
// exhausts time or memory. Past one, it is `spent`, and results are wrong from then on.
#ifndef FROBSCAN_ALGEBRA_SEQUENCE_H
#define FROBSCAN_ALGEBRA_SEQUENCE_H

#include <stdint.h>

#include "engine/algebra/surd.h"
#include "engine/base/memory.h"

enum { SEQUENCE_DEGREE_LIMIT = 200, SEQUENCE_TERM_LIMIT = 400, SEQUENCE_BIT_LIMIT = 1 << 20 };

// A term costs this much work, and one more for each byte of its coefficient.
enum { SEQUENCE_WORK_LIMIT = 400000000, SEQUENCE_TERM_WORK = 40 };

typedef struct {
    Surd coefficient;
    const Surd *base; // equal bases are one pointer
    int power;
} SequenceTerm;

typedef struct SequencePool SequencePool;

typedef struct {
    SequencePool *pool;
    size_t count;
    SequenceTerm items[]; // the fastest growing first; no coefficient is 0
} SequenceSum;

typedef const SequenceSum *Sequence;

// It must stay in place.
struct SequencePool {
    WordList blocks; // of memory, which hold the sequences and the digits of their coefficients
    size_t room;     // the unused bytes at the start of the last block
    struct {
        SequenceTerm *items;
        size_t count, capacity, initialised;
    } sum; // the one that is being collected
    Sequence zero, unit;
    LIST(Surd *) bases;
    Surd one;
    mpz_t radicand; // the D of the field, or 0 while all is rational
    int64_t work_left;
    bool spent;
};

void sequence_pool_init(SequencePool *pool);
void sequence_pool_free(SequencePool *pool);

Sequence sequence_term(SequencePool *pool, const Surd *coefficient, const Surd *base, int power);
Sequence sequence_number(SequencePool *pool, long value);
Sequence sequence_integer(SequencePool *pool, mpz_srcptr value);
Sequence sequence_fraction(SequencePool *pool, mpq_srcptr value);
Sequence sequence_index(SequencePool *pool); // x

// The square root of a positive integer. NULL if the pool is in another field already.
Sequence sequence_root(SequencePool *pool, mpz_srcptr radicand);

Sequence sequence_add(Sequence a, Sequence b);
Sequence sequence_subtract(Sequence a, Sequence b);
Sequence sequence_multiply(Sequence a, Sequence b);
Sequence sequence_scale(Sequence a, long over, long under);

// With a negative exponent, `a` is a constant other than 0.
Sequence sequence_power(Sequence a, long exponent);

// a(x + 1) - base a(x), which lacks the highest term of `a` that has this base.
Sequence sequence_difference(Sequence a, const Surd *base);

// Long division by a b that is not 0: exact if b is constant, and else as far as the terms do not
// tend to 0, with their conjugates. It is a guess at the integer part of a / b, and the quotient
// itself if that is an integer.
Sequence sequence_whole_part(Sequence a, Sequence b);

bool sequence_is_constant(Sequence a);
bool sequence_is_polynomial(Sequence a);

// Sets `value` to an `a` that is a constant integer of that type.
bool sequence_is_long(Sequence a, long *value);

// False if a(x) is not rational.
bool sequence_value(mpq_t value, Sequence a, mpz_srcptr x);
int sequence_sign_at(Sequence a, mpz_srcptr x);

// It obeys a linear recurrence of this order with rational coefficients.
size_t sequence_order(Sequence a);

// In these two, x runs below `count`, or without end if that is NULL.

// True only if every a(x) is an integer.
bool sequence_is_integer(Sequence a, mpz_srcptr count);

// The last sign. Sets `settled` to the least x from which a(x) keeps it. With `weak`, 0 counts as
// positive.
int sequence_last_sign(Sequence a, mpz_srcptr count, bool weak, mpz_t settled);

#endif
