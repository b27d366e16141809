// The plain loops that the kernels are measured against:
//   baseline rodseth|hoisted MIN MAX A1_MIN A1_MAX STRIDE
// They take every STRIDE-th run of their inner loop, and print the triples and the sum of G.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "engine/solver/rodseth.h"
#include "engine/solver/solver.h"

typedef struct {
    int64_t min, max, a1_min, a1_max, stride;
    uint64_t triples, sum;
} Loop;

// One call for each triple, gcd and inverse included.
static void loop_rodseth(Loop *loop) {
    int64_t a2 = loop->a1_min + 1;
    for (int64_t a3 = loop->min; a3 <= loop->max; a2 -= a3++ - loop->a1_min - 1)
        for (; a2 < a3; a2 += loop->stride)
            for (int64_t a1 = loop->a1_min; a1 <= loop->a1_max && a1 < a2; a1++) {
                int64_t G = rodseth((Triple){a1, a2, a3});
                loop->triples += G != 0;
                loop->sum += (uint64_t)G;
            }
}

// The scalar solver, with the gcd and the inverse once for each pair.
static void loop_hoisted(Loop *loop) {
    int64_t a2 = loop->a1_min + 1;
    for (int64_t a1 = loop->a1_min; a1 <= loop->a1_max && a1 + 1 < loop->max;
         a2 -= loop->max - ++a1 - 1)
        for (; a2 < loop->max; a2 += loop->stride) {
            Pair pair = pair_prepare(a1, a2);
            for (int64_t a3 = greater(loop->min, a2 + 1); a3 <= loop->max; a3++)
                if (pair.d == 1 || gcd(a3, pair.d) == 1) {
                    loop->triples++;
                    loop->sum += (uint64_t)solve_with(&pair, a3).G;
                }
        }
}

int main(int count, char **words) {
    if (count != 7) {
        fputs("usage: baseline rodseth|hoisted MIN MAX A1_MIN A1_MAX STRIDE\n", stderr);
        return 2;
    }
    int64_t n[5];
    for (int i = 0; i < 5; i++)
        n[i] = strtol(words[i + 2], NULL, 10);
    Loop loop = {n[0], n[1], n[2], n[3], n[4], 0, 0};
    (strcmp(words[1], "rodseth") == 0 ? loop_rodseth : loop_hoisted)(&loop);
    printf("%lu %lu\n", loop.triples, loop.sum & INT64_MAX);
    return 0;
}
