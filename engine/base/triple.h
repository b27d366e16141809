// Triples, their order, and the limit of a search.
#ifndef FROBSCAN_BASE_TRIPLE_H
#define FROBSCAN_BASE_TRIPLE_H

#include <stdint.h>

// The largest a3 of a search: up to here every count fits SQLite's signed 64 bits.
#define LEVEL_LIMIT 2000000

// Above every k of a search: a1 >= F(k+1), and F(32) > LEVEL_LIMIT.
#define PASS_LIMIT 32

typedef struct {
    int64_t a1, a2, a3;
} Triple;

// A triple within the limit as one integer. Keys sort as triples do: by (a3, a2, a1).
typedef int64_t Key;

#define KEY_BITS 21
#define KEY_NONE INT64_MAX // after every triple

static inline Key triple_key(Triple triple) {
    return triple.a3 << 2 * KEY_BITS | triple.a2 << KEY_BITS | triple.a1;
}

static inline Triple key_triple(Key key) {
    const int64_t mask = (1 << KEY_BITS) - 1;
    return (Triple){key & mask, key >> KEY_BITS & mask, key >> 2 * KEY_BITS};
}

static inline int64_t lesser(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t greater(int64_t a, int64_t b) {
    return a > b ? a : b;
}

#endif
