// The filter's vector code, compiled once for each instruction set under the name FILTER.
#include "engine/base/doubles.h"
#include "engine/base/memory.h"
#include "engine/claims/primes.h"
#include "engine/filter/counting.h"
#include "engine/filter/filter.h"
#include "engine/results/statistics.h"
#include "engine/solver/formulas.h"

#define AT(values, index) (*(Doubles *)&(values)[index])
#define IN(slot, index) AT((slot).values, (index) & (slot).mask)

// These loops go over `count` lanes. The last vector may reach past them.
#define EACH_VECTOR _Pragma("GCC unroll 2") for (size_t i = 0; i < count; i += DOUBLES)
#define EACH_WORD for (size_t w = 0; 64 * w < count; w++)

// The vectors of word w come last first, so that PUSH leaves each lane's bit in its place. The word
// is taken whole, for which every slot has room.
#define EACH_VECTOR_OF_WORD                                                                        \
    _Pragma("GCC unroll 8") for (size_t n = 64, i = 64 * w + 64 - DOUBLES; n > 0;                  \
                                 n -= DOUBLES, i -= DOUBLES)
#define PUSH(word, lanes) ((word) = ((word) << DOUBLES) + (lanes))

#define ALL_DOUBLES ((1U << DOUBLES) - 1)

// Of a vector that begins so many lanes before the end, those that are not past it.
INLINE unsigned lanes_before(size_t left) {
    return left < DOUBLES ? (1U << left) - 1 : ALL_DOUBLES;
}

#include "engine/filter/functions_body.h"
#include "engine/filter/settle_body.h"
// Each group needs those above it.
#include "engine/filter/counting_body.h"
#include "engine/filter/primes_body.h"

#include "engine/filter/compute_body.h"
#include "engine/filter/decide_body.h"
#include "engine/filter/measure_body.h"

const Filter FILTER = {run_level, run_block,    test,   all_between,
                       compare,   bound_errors, add_up, tally};
