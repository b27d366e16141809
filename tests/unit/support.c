#include "tests/unit/support.h"

#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/solver/solver.h"

static long from_environment(const char *name) {
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : 1;
}

int rounds(int count) {
    return count * (int)from_environment("TEST_SCALE");
}

int64_t draw(int64_t low, int64_t high) {
    static int seeded;
    if (!seeded++)
        srandom((unsigned)from_environment("TEST_SEED"));
    if (random() % 8 == 0)
        return random() % 2 ? low : high;
    int64_t bits = (int64_t)random() << 31;
    return low + (bits | random()) % (high - low + 1);
}

int64_t draw_level(void) {
    static const int64_t edges[] = {1 << 12, 46340, 1 << 16, 1 << 20, LEVEL_LIMIT};
    if (draw(0, 1))
        return lesser(edges[draw(0, LENGTH(edges) - 1)] + draw(-40, 40), LEVEL_LIMIT);
    return draw(3, lesser((int64_t)1 << draw(2, 21), LEVEL_LIMIT));
}

Triple draw_triple(void) {
    for (;;) {
        Triple t = {.a3 = draw_level()};
        t.a2 = draw(2, t.a3 - 1);
        t.a1 = draw(1, t.a2 - 1);
        if (gcd(gcd(t.a1, t.a2), t.a3) == 1)
            return t;
    }
}

// Walks twice round each cycle that adding `step` makes of the classes.
static void add_generator(int64_t *least, int64_t modulus, int64_t step) {
    int64_t cycles = gcd(modulus, step);
    for (int64_t start = 0; start < cycles; start++)
        for (int64_t i = 0, from = start; i < 2 * modulus / cycles; i++) {
            int64_t to = (from + step) % modulus;
            least[to] = lesser(least[to], least[from] + step);
            from = to;
        }
}

int64_t brute_frobenius(Triple triple) {
    int64_t *least = allocate((size_t)triple.a1, sizeof *least), largest = 0;
    for (int64_t i = 1; i < triple.a1; i++)
        least[i] = INT64_MAX / 2;
    add_generator(least, triple.a1, triple.a2);
    add_generator(least, triple.a1, triple.a3);
    for (int64_t i = 0; i < triple.a1; i++)
        largest = greater(largest, least[i]);
    free(least);
    return largest - triple.a1;
}
