#include "engine/claims/primes.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/solver/triple.h"

static const unsigned long bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41};

// The least composite number that passes the strong test to all those bases (Sorenson and Webster),
// and the least that passes it to the first four.
static const char first_impostor[] = "3317044064679887385961981";
static const unsigned long first_impostor_of_four = 3215031751;

// One test of a longer number takes too long.
enum { TESTED_BITS = 4096 };

// Miller's strong test of an odd n > base. Every prime passes it.
static bool passes(mpz_srcptr n, unsigned long base) {
    mpz_t minus_one, odd, x;
    mpz_inits(minus_one, odd, x, NULL);
    mpz_sub_ui(minus_one, n, 1);
    mp_bitcnt_t twos = mpz_scan1(minus_one, 0);
    mpz_fdiv_q_2exp(odd, minus_one, twos);
    mpz_set_ui(x, base);
    mpz_powm(x, x, odd, n);
    bool passed = mpz_cmp_ui(x, 1) == 0;
    for (; twos > 0 && !passed; twos--) {
        passed = mpz_cmp(x, minus_one) == 0;
        mpz_mul(x, x, x), mpz_mod(x, x, n);
    }
    mpz_clears(minus_one, odd, x, NULL);
    return passed;
}

Primality primality(mpz_srcptr n) {
    if (mpz_cmp_ui(n, 2) < 0)
        return NOT_PRIME;
    for (size_t i = 0; i < LENGTH(bases); i++) {
        if (mpz_cmp_ui(n, bases[i] * bases[i]) < 0)
            return SURELY_PRIME;
        if (mpz_divisible_ui_p(n, bases[i]))
            return NOT_PRIME;
    }
    if (mpz_sizeinbase(n, 2) > TESTED_BITS)
        return PERHAPS_PRIME;
    bool small = mpz_cmp_ui(n, first_impostor_of_four) < 0;
    for (size_t i = 0; i < (small ? 4 : LENGTH(bases)); i++)
        if (!passes(n, bases[i]))
            return NOT_PRIME;
    if (small)
        return SURELY_PRIME;
    mpz_t limit;
    mpz_init_set_str(limit, first_impostor, 10);
    bool sure = mpz_cmp(n, limit) < 0;
    mpz_clear(limit);
    return sure ? SURELY_PRIME : PERHAPS_PRIME;
}

// The table of primes grows as far as it is asked, a stretch of numbers at a time. It never moves,
// so that what is in it can be read without the lock, and its unused pages cost no memory.
enum { STRETCH = 1 << 15 };

static uint32_t *primes;
static _Atomic int64_t prime_count;
static int64_t sieved_upto;
static pthread_mutex_t growing = PTHREAD_MUTEX_INITIALIZER;

// Marks the multiples of p, from its square on, in the stretch that begins at `start`.
static void strike(bool *composite, int64_t start, int64_t p) {
    for (int64_t n = greater(p, (start + p - 1) / p) * p; n < start + STRETCH; n += p)
        composite[n - start] = true;
}

static void sieve_next_stretch(void) {
    if (!primes && !(primes = malloc((PRIME_INDEX_LIMIT + STRETCH) * sizeof *primes)))
        out_of_memory();
    bool *composite = allocate(STRETCH, sizeof *composite);
    int64_t start = sieved_upto, count = prime_count;
    for (int64_t i = 0; i < count && (int64_t)primes[i] * primes[i] < start + STRETCH; i++)
        strike(composite, start, primes[i]);
    for (int64_t n = greater(start, 2); n < start + STRETCH; n++) {
        if (start == 0 && !composite[n])
            strike(composite, start, n);
        primes[count] = (uint32_t)n, count += !composite[n - start];
    }
    free(composite);
    sieved_upto += STRETCH;
    prime_count = count;
}

const uint32_t *first_primes(int64_t n) {
    assert(1 <= n && n <= PRIME_INDEX_LIMIT);
    if (n > prime_count) {
        pthread_mutex_lock(&growing);
        while (n > prime_count)
            sieve_next_stretch();
        pthread_mutex_unlock(&growing);
    }
    return primes;
}

uint8_t small_prime_bits[SMALL_PRIME_LIMIT / 8];

static void mark_small_primes(void) {
    for (int64_t n = 1, p; (p = nth_prime(n)) < SMALL_PRIME_LIMIT; n++)
        small_prime_bits[p / 8] |= (uint8_t)(1 << p % 8);
}

void prepare_small_primes(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, mark_small_primes);
}
