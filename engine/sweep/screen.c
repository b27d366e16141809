#include "engine/sweep/screen.h"

#include <math.h>

#include "engine/results/phrases.h"
#include "engine/solver/solver.h"

// Covers the estimate's error, and the few roundings of a threshold, four times over.
static const double SLACK = 8 * ESTIMATE_ERROR;
static const float NEVER = 1e30f;

Screen screen_new(Unit *unit, const Kernel *kernel) {
    Screen screen = {.unit = unit, .kernel = kernel, .iteration_bar = -1};
    while (screen.known_firsts < PASS_LIMIT &&
           key_triple(unit->first[screen.known_firsts]).a3 < unit->piece.area.a3_min)
        screen.known_firsts++;
    return screen;
}

void screen_take_chunk(Screen *screen, Bounds bounds) {
    screen->bounds = bounds;
    screen->fresh = true;
}

// A key below those of all the chunk's triples on a level.
static Key least_key(const Screen *screen, int64_t a3) {
    return triple_key((Triple){0, screen->bounds.d * screen->bounds.y_min, a3});
}

// The share of its bound from which a triple matters to a claim: it may be ranked, or break it.
static double ratio_that_matters(const Screen *screen, Builtin claim) {
    double bar = screen->unit->findings[claim].ranking.bar.ratio;
    return bar < 1 ? bar : 1;
}

// Theorem 4.1 bounds G by (alpha + a2 / alpha) a3, where alpha = F(k + 1) + 1.
static void set_limits(Screen *screen, bool applies) {
    double y = (double)screen->bounds.y_min, share = screen->upper_ratio * (1 - SLACK);
    double fibonacci = 1, before = 0;
    for (int k = 0; k < PASS_LIMIT; k++) {
        double alpha = fibonacci + 1, next = fibonacci + before;
        screen->limits.limit[k] = applies ? (float)(share * (alpha + y / alpha)) : NEVER;
        before = fibonacci, fibonacci = next;
    }
}

// For each lane, the least k with which its a1 may break Lemma 3.1 or be ranked for it.
static void set_suspect_k(Screen *screen, const Ranked *bar, bool applies) {
    PassLimits *limits = &screen->pass_limits;
    if (screen->iteration_bar != bar->found.key)
        for (int k = 0; k < PASS_LIMIT; k++)
            limits->reach[k] = (float)iteration_bound_reach(k, bar->ratio);
    screen->iteration_bar = bar->found.key;
    // The ratio depends on k and a1 alone, so very many triples tie with the bar. Where ties lose,
    // that a1 needs one more pass to matter.
    limits->tied_k = screen->ties_lose && bar->ratio < 1 ? bar->found.k : 0;
    limits->tied_x = (float)key_triple(bar->found.key).a1;
    screen->kernel->limit_passes(&screen->unit->chunk, applies ? limits : &(PassLimits){0});
}

void screen_prepare(Screen *screen, int64_t a3) {
    bool applies = screen->bounds.d == 1;
    double ratio = ratio_that_matters(screen, UPPER_BOUND);
    if (screen->fresh || ratio != screen->upper_ratio) {
        screen->upper_ratio = ratio;
        set_limits(screen, applies);
    }
    const Ranked *bar = &screen->unit->findings[ITERATION_BOUND].ranking.bar;
    bool ties_lose = bar->found.key < least_key(screen, a3);
    if (screen->fresh || bar->found.key != screen->iteration_bar ||
        ties_lose != screen->ties_lose) {
        screen->ties_lose = ties_lose;
        set_suspect_k(screen, bar, applies);
    }
    screen->fresh = false;
}

// Keeps the first triple with each k. The lanes are read only if one of them may be such a triple.
static void find_firsts(Screen *screen, int64_t a3) {
    Unit *unit = screen->unit;
    bool wanted = false;
    Key least = least_key(screen, a3);
    for (int k = screen->known_firsts; k <= unit->solved.k_max; k++)
        wanted |= unit->first[k] > least && unit->solved.reached[k] > unit->solved.reached[k + 1];
    for (int lane = 0; wanted && lane < unit->chunk.count; lane++) {
        int64_t d = screen->bounds.d;
        Triple t = {d * (int64_t)unit->chunk.x.lane[lane], d * (int64_t)unit->chunk.y.lane[lane],
                    a3};
        Key *first = &unit->first[solved_k(&unit->solved, lane)];
        *first = lesser_key(*first, triple_key(t));
    }
}

// The least g that matters to Erdős–Graham.
static int64_t least_extreme_g(const Screen *screen, int64_t a3) {
    int64_t bound = erdos_graham_bound(a3);
    double ranked = ratio_that_matters(screen, ERDOS_GRAHAM) * (double)bound;
    return lesser(bound, greater(1, (int64_t)ranked - 1));
}

// Solves a lane again with the scalar solver, and judges its triples exactly.
static void examine_lane(Screen *screen, int lane, int64_t a3, int64_t d_max) {
    Unit *unit = screen->unit;
    const Chunk *chunk = &unit->chunk;
    int64_t x = (int64_t)chunk->x.lane[lane], y = (int64_t)chunk->y.lane[lane];
    Solution s = solve_with(&(Pair){1, x, y, (int64_t)chunk->inverse.lane[lane]}, a3);
    Case found = {triple_key((Triple){x, y, a3}), s.g, s.k};
    double estimate = unit->solved.estimate[lane];
    if (s.k != solved_k(&unit->solved, lane) ||
        fabs(estimate - (double)s.G) > ESTIMATE_ERROR * (double)s.G) {
        unit->end = UNIT_FAILED;
        error_set(&unit->error, STATUS_FAILED,
                  "the solvers disagree at %s: the kernel gives G = %.0f and k = %d, Algorithm 1 "
                  "G = %ld and k = %d",
                  triple_text(found.key).text, estimate, solved_k(&unit->solved, lane), s.G, s.k);
    }
    if (screen->bounds.d == 1)
        unit_judge(unit, UPPER_BOUND, found, 1);
    if (s.k >= chunk->suspect_k[lane])
        unit_judge(unit, ITERATION_BOUND, found, 1);
    // g grows with the multiplier, so the largest comes first and the rest may be passed over.
    LevelSums *level = &unit->totals->levels[a3 - unit->totals->band];
    for (int64_t d = lesser(d_max, (a3 - 1) / y); d >= screen->bounds.d; d--) {
        if (d > 1 && gcd(a3, d) != 1)
            continue;
        found = (Case){triple_key((Triple){d * x, d * y, a3}), d * (s.g + a3) - a3, s.k};
        level_offer_max(level, found.g, found.key);
        if (found.g < least_extreme_g(screen, a3))
            break;
        unit_judge(unit, ERDOS_GRAHAM, found, d);
    }
}

void screen_examine(Screen *screen, int64_t a3, int64_t d_first, int64_t d_last) {
    Unit *unit = screen->unit;
    const Bounds *b = &screen->bounds;
    find_firsts(screen, a3);

    // Besides the suspects, a lane is examined if its g may matter to Erdős–Graham or be the
    // level's largest. Since g = d (G - x - y) - a3, no g here is above `most`, and either needs an
    // estimate of at least `least`.
    const LevelSums *level = &unit->totals->levels[a3 - unit->totals->band];
    double top = unit->solved.top_estimate, least_sum = (double)(b->x_min + b->y_min);
    double most = (double)d_last * (top * (1 + SLACK) - least_sum) - (double)a3;
    double extreme = (double)least_extreme_g(screen, a3), least = NEVER;
    if (most >= extreme)
        least = (extreme + (double)a3) / (double)d_last + least_sum;
    if (!level->max_key || most >= (double)level->max_g) {
        // The lane with the top estimate has g + a3 >= reached.
        double reached = (double)d_first * (top * (1 - SLACK) - (double)(b->x_max + b->y_max));
        least = fmin(least, fmax(0, reached) / (double)d_last + least_sum);
    }
    if (least == NEVER && !unit->solved.suspect_groups)
        return;

    int lanes[BATCH_LANES];
    int count =
        screen->kernel->select(&unit->chunk, &unit->solved, (float)(least * (1 - SLACK)), lanes);
    for (int i = 0; i < count; i++)
        examine_lane(screen, lanes[i], a3, d_last);
}
