// Primes, with no answer that is merely probable. Any thread may call these.
#ifndef FROBSCAN_CLAIMS_PRIMES_H
#define FROBSCAN_CLAIMS_PRIMES_H

#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>

enum { PRIME_INDEX_LIMIT = 10000000 };

typedef enum { NOT_PRIME, SURELY_PRIME, PERHAPS_PRIME } Primality;

// Sure below 3,317,044,064,679,887,385,961,981, and beyond that of nearly all composite numbers of
// up to 4096 bits. Negative numbers, 0 and 1 are not prime.
Primality primality(mpz_srcptr n);

// A table that has at least the first n primes, for n from 1 to PRIME_INDEX_LIMIT.
const uint32_t *first_primes(int64_t n);

static inline int64_t nth_prime(int64_t n) {
    return first_primes(n)[n - 1];
}

// The primes below this are also kept as bits, once prepare_small_primes has been called.
enum { SMALL_PRIME_LIMIT = 1 << 22 };

void prepare_small_primes(void);

extern uint8_t small_prime_bits[SMALL_PRIME_LIMIT / 8];

static inline bool is_small_prime(int64_t n) {
    return small_prime_bits[n / 8] >> n % 8 & 1;
}

#endif
