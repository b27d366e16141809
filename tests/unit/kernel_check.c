// One random chunk through a kernel, lane by lane against the scalar solver. It needs no test
// library, so that tests/cross can build it for another processor.
#include <math.h>
#include <stdio.h>

#include "engine/kernel/kernel.h"
#include "engine/solver/invariants.h"
#include "tests/unit/support.h"

static Chunk chunk;
static Solved solved;
static Limits limits;
static PassLimits pass_limits;

static int suspect_k(float x) {
    int k = 1;
    while (k < PASS_LIMIT && x > pass_limits.reach[k])
        k++;
    return k + (k == pass_limits.tied_k && x == pass_limits.tied_x);
}

static bool lane_is_right(int i, const Solution *s, Detail detail) {
    const Answers *a = &solved.answers;
    Terms odd = odd_terms(s), even = even_terms(s);
    double G =
        (double)a->times_x.lane[i] * chunk.x.lane[i] + (double)a->times_y.lane[i] * chunk.y.lane[i];
    bool right = solved_k(&solved, i) == s->k && solved.estimate[i] <= solved.top_estimate &&
                 fabs(solved.estimate[i] - (double)s->G) <= ESTIMATE_ERROR * (double)s->G;
    if ((double)chunk.x.lane[i] * chunk.y.lane[i] + (double)chunk.a3 - 1 <= EXACT_ESTIMATES)
        right &= solved.estimate[i] == (double)s->G;
    if (detail >= DETAIL_VALUES)
        right &= G == (double)s->G && (int)a->k.lane[i] == s->k;
    if (detail >= DETAIL_TERMS)
        right &= (int64_t)a->b_odd.lane[i] == odd.b && (int64_t)a->b_even.lane[i] == even.b &&
                 (int64_t)a->bp_odd.lane[i] == odd.bp && (int64_t)a->bp_even.lane[i] == even.bp &&
                 (int64_t)a->p_odd.lane[i] == odd.p && (int64_t)a->p_even.lane[i] == even.p;
    return right;
}

static bool level_is_right(const Kernel *kernel, int64_t a3) {
    Detail detail = (Detail)draw(DETAIL_SUMS, DETAIL_TERMS);
    // However the passes are split between common and late ones, the results are the same.
    if (draw(0, 1))
        chunk.common_passes = (int)draw(0, 12);
    kernel->solve(&chunk, &limits, detail, &solved);
    float least = draw(0, 1) ? 1e30f : solved.estimate[draw(0, chunk.count - 1)];
    int lanes[BATCH_LANES], reached[PASS_LIMIT + 1] = {0};
    int selected = kernel->select(&chunk, &solved, least, lanes), next = 0;
    int from = (int)draw(0, chunk.count - 1), later[PASS_LIMIT + 1] = {0};
    int64_t sum = 0, later_sum = 0;
    bool exact = true;
    for (int i = 0; i < chunk.count; i++) {
        Triple t = {(int64_t)chunk.x.lane[i], (int64_t)chunk.y.lane[i], a3};
        Solution s = solve(t);
        sum += s.G;
        later_sum += i >= from ? s.G : 0;
        exact &= t.a1 * t.a2 + a3 <= EXACT_ESTIMATES;
        for (int k = 0; k <= s.k; k++)
            reached[k]++, later[k] += i >= from;
        bool chosen = next < selected && lanes[next] == i;
        next += chosen;
        double limit = (double)limits.limit[s.k] * (double)a3;
        bool suspect = s.k >= suspect_k(chunk.x.lane[i]) || solved.estimate[i] >= limit;
        bool must = suspect || solved.estimate[i] >= least;
        bool may = must || solved.estimate[i] >= 0.999 * limit;
        if (!lane_is_right(i, &s, detail) || (suspect && !solved.suspect_groups) ||
            (must && !chosen) || (chosen && !may))
            return printf("(%ld, %ld, %ld): the lane is wrong\n", t.a1, t.a2, a3), false;
    }
    bool right = sum == solved.G_sum && next == selected && reached[solved.k_max] > 0 &&
                 reached[solved.k_max + 1] == 0;
    for (int k = 0; k <= solved.k_max + 1; k++)
        right &= reached[k] == solved.reached[k];
    if (exact) {
        right &= kernel->sum_from(&chunk, &solved, from, reached) == later_sum;
        for (int k = 0; k <= solved.k_max + 1; k++)
            right &= reached[k] == later[k];
    }
    if (!right)
        printf("a3 = %ld, from (%.0f, %.0f): the sums are wrong\n", a3, chunk.x.lane[0],
               chunk.y.lane[0]);
    return right;
}

// Some chunks repeat the pair with the largest G there is, which strains the exact sum. In others
// x y + a3, which is G where k = 0, lies near 2^24, where floats stop being exact.
static int fill_chunk(int64_t a3) {
    int count = (int)draw(1, BATCH_LANES), coprime = 0;
    int64_t style = draw(0, 7), y = draw(2, a3 - 1);
    int64_t product = (1 << 24) - a3 + draw(-100, 400);
    bool near_edge = a3 > 500000 && draw(0, 3) == 1;
    for (int i = 0; i < count; i++) {
        y = style == 1 ? a3 - 1 : style < 4 ? y : draw(2, a3 - 1);
        int64_t x = style == 1 ? y - 1 : style % 2 ? draw(1, y - 1) : greater(1, y - draw(1, 30));
        if (near_edge)
            x = draw(40, 200), y = product / x;
        chunk.x.lane[i] = (float)x, chunk.y.lane[i] = (float)y;
        coprime += gcd(x, y) == 1;
    }
    chunk.count = count;
    return coprime;
}

bool kernel_matches_solver(Isa isa) {
    const Kernel *kernel = kernel_for(isa);
    // Around 8000 the AVX-512 kernel changes how it divides.
    int64_t a3 = draw(0, 7) == 3 ? draw(7900, 8400) : draw_level();
    int64_t last = lesser(a3 + draw(0, 12), LEVEL_LIMIT);
    int coprime = fill_chunk(a3);
    kernel->admit(&chunk, 0, chunk.count);
    if (chunk.count != coprime)
        return printf("a3 = %ld: %d pairs admitted, not %d\n", a3, chunk.count, coprime), false;
    int first_k = (int)draw(1, 12);
    for (int k = 1; k < PASS_LIMIT; k++) {
        float x = k < first_k || coprime == 0 ? 0 : chunk.x.lane[draw(0, coprime - 1)];
        pass_limits.reach[k] = fmaxf(x, pass_limits.reach[k - 1]);
    }
    pass_limits.tied_k = first_k + (int)draw(0, 1);
    pass_limits.tied_x = pass_limits.reach[pass_limits.tied_k];
    bool few_suspects = draw(0, 1); // so that some groups have one and others none
    for (int k = 0; k < PASS_LIMIT; k++)
        limits.limit[k] = few_suspects ? 1e30f : (float)draw(1, a3);
    kernel->seek(&chunk, a3);
    kernel->limit_passes(&chunk, &pass_limits);
    for (; a3 <= last && coprime > 0; a3++)
        if (draw(0, 4) == 2)
            kernel->skip(&chunk);
        else if (!level_is_right(kernel, a3))
            return false;
    return true;
}
