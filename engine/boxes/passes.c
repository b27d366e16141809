#include "engine/boxes/passes.h"

#include <math.h>

#include "engine/base/memory.h"

enum { PAIR_LIMIT = 2048 };

double fibonacci_table[FIBONACCI_REACH + 1];

__attribute__((constructor)) static void fill_fibonacci(void) {
    for (size_t n = 1; n < LENGTH(fibonacci_table); n++)
        fibonacci_table[n] = n == 1 ? 1 : fibonacci_table[n - 1] + fibonacci_table[n - 2];
}

static int count_passes(uint32_t P, uint32_t Q) {
    int k = 0;
    for (; P > 0; k++)
        if (P >= Q)
            P %= Q;
        else
            Q = (Q - 1) % P + 1;
    return k;
}

// The steps reduce P and Q in turn, and the last reduces P. So k is odd exactly if P >= Q, and then
// P >= F(k + 1) and Q >= F(k); for an even k the two change places.
static bool can_take(const Box *box, int k) {
    int large = k % 2 ? SHAPE_P : SHAPE_Q, small = k % 2 ? SHAPE_Q : SHAPE_P;
    return box->high[large] >= fibonacci_table[k + 1] && box->high[small] >= fibonacci_table[k] &&
           box->high[large] >= box->low[small] + (k % 2 == 0);
}

static void raise_to(double *low, double least) {
    *low = *low > least ? *low : least;
}

bool passes_narrow(Box *box) {
    double *low = box->low, *high = box->high;
    if (high[SHAPE_P] == 0)
        return true;
    int first = (int)low[BOX_PASSES], last = (int)high[BOX_PASSES];
    if (box_fixes(box, SHAPE_P) && box_fixes(box, SHAPE_Q)) {
        int k = count_passes((uint32_t)low[SHAPE_P], (uint32_t)low[SHAPE_Q]);
        low[BOX_PASSES] = high[BOX_PASSES] = k;
        return first <= k && k <= last;
    }
    while (last >= first && !can_take(box, last))
        last--;
    if (last < first)
        return false;
    while (!can_take(box, first))
        first++;
    low[BOX_PASSES] = first, high[BOX_PASSES] = last;
    int large = first % 2 ? SHAPE_P : SHAPE_Q, small = first % 2 ? SHAPE_Q : SHAPE_P;
    raise_to(&low[large], fibonacci_table[first + 1]);
    raise_to(&low[small], fibonacci_table[first]);
    if (first == last) {
        raise_to(&low[large], low[small] + (first % 2 == 0));
        double most = high[large] - (first % 2 == 0);
        high[small] = high[small] < most ? high[small] : most;
    }
    return true;
}

// Undoes `steps` more steps: the next adds a multiple of `large` to `small`. A triple has
// a1 > P Q, and quotients of 1 give the least product, so every call leads to a pair or stops.
static bool add_pairs(PassPairs *pairs, int k, int steps, double small, double large) {
    double greater = fibonacci_table[steps + 1] * large + fibonacci_table[steps] * small;
    double lesser =
        fibonacci_table[steps] * large + (steps ? fibonacci_table[steps - 1] : 1) * small;
    if (greater * lesser >= (double)pairs->level || pairs->count > PAIR_LIMIT)
        return false;
    if (steps == 0)
        APPEND(pairs, (k % 2 ? (PassPair){large, small} : (PassPair){small, large}));
    for (long times = 1; steps > 0; times++)
        if (!add_pairs(pairs, k, steps - 1, large, small + (double)times * large))
            break;
    return true;
}

bool passes_list(PassPairs *pairs, int k, int64_t level) {
    if (pairs->crowded && level >= pairs->crowded)
        return false;
    if (level <= pairs->level)
        return true;
    pairs->count = 0, pairs->level = level;
    for (long d = 1; add_pairs(pairs, k, k, 0, (double)d);)
        d++;
    if (pairs->count <= PAIR_LIMIT)
        return true;
    pairs->crowded = level, pairs->level = 0;
    return false;
}
