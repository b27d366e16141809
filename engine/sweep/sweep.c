// The vector route through a unit: fill a chunk with coprime pairs (x, y), and sweep it through the
// unit's levels.
//
// A lane stands for triples (d x, d y, a3), where the multiplier d is coprime to a3. On a shared
// level (see search.h) it stands for all of them at once, with every d such that d y < a3. On any
// other level it stands for one, and each d has chunks of its own.
//
// A chunk's lanes come in falling order of y, so on a shared level the later ones may have more
// multipliers than the first.
#include <stdlib.h>

#include "engine/base/memory.h"
#include "engine/sweep/screen.h"

// Up to this y the kernel's estimate is G itself, on every level.
enum { SMALL_Y = 2048 };
_Static_assert(SMALL_Y *SMALL_Y + LEVEL_LIMIT <= EXACT_ESTIMATES, "exact estimates");

// The multipliers from 1 to `bound` that are coprime to a level.
typedef struct {
    int64_t bound, count, sum, largest;
} Multipliers;

typedef struct {
    Screen screen;
    Unit *unit;
    const Kernel *kernel;
    bool shared;
    Bounds bounds;       // of the pairs gathered so far
    int filled;          // lanes in use: the chunk's coprime pairs, then those not yet tested
    int64_t first_level; // the first on which the chunk's pairs make triples
    Multipliers multipliers[BAND_LEVELS]; // for each level, those of the last y solved on it
} Sweep;

static bool has_multipliers(int64_t y, int64_t a3, const Multipliers *m) {
    return m->bound * y < a3 && a3 <= (m->bound + 1) * y;
}

// Counts and sums them by Möbius inversion.
static Multipliers shared_multipliers(Sweep *sweep, int64_t y, int64_t a3) {
    Multipliers *m = &sweep->multipliers[a3 % BAND_LEVELS];
    if (has_multipliers(y, a3, m))
        return *m;
    int64_t bound = (a3 - 1) / y;
    const Divisors *divisors = unit_divisors(sweep->unit, a3);
    *m = (Multipliers){.bound = bound, .largest = bound};
    for (int i = 0; i < divisors->count; i++) {
        int64_t divisor = divisors->signed_divisor[i], times = bound / labs(divisor);
        m->count += divisor < 0 ? -times : times;
        m->sum += divisor * (times * (times + 1) / 2);
    }
    while (!is_coprime_to(divisors, m->largest))
        m->largest--;
    return *m;
}

// Adds the triples that some lanes make with `count` multipliers, whose sum is `sum`. reached[k]
// of the lanes need at least k passes.
static void add_triples(Unit *unit, int64_t a3, int64_t count, int64_t sum, const int *reached,
                        int64_t G_sum) {
    int64_t k_sum = 0;
    for (int k = 0; k <= unit->solved.k_max; k++) {
        unit->totals->passes[k] += count * (reached[k] - reached[k + 1]);
        k_sum += reached[k + 1];
    }
    LevelSums *level = &unit->totals->levels[a3 - unit->totals->band];
    level->triples += count * reached[0];
    level->k_sum += count * k_sum;
    level->checksum = wrap((uint64_t)level->checksum + (uint64_t)sum * (uint64_t)G_sum);
    unit_sums(unit, ERDOS_GRAHAM, a3)->counts.checked += count * reached[0];
}

// The first lane from `from` on whose y lacks these multipliers, or the chunk's count.
static int end_of_multipliers(const Chunk *chunk, int from, int64_t a3, const Multipliers *m) {
    for (int to = chunk->count; from < to;) {
        int middle = (from + to) / 2;
        if (has_multipliers((int64_t)chunk->y.lane[middle], a3, m))
            from = middle + 1;
        else
            to = middle;
    }
    return from;
}

// Adds the triples of the multipliers that only later lanes have, beyond those in `m`. Returns the
// multipliers of the last lane.
static Multipliers add_later_triples(Sweep *sweep, int64_t a3, Multipliers m) {
    Unit *unit = sweep->unit;
    const Chunk *chunk = &unit->chunk;
    for (int from = end_of_multipliers(chunk, 0, a3, &m); from < chunk->count;) {
        Multipliers more = shared_multipliers(sweep, (int64_t)chunk->y.lane[from], a3);
        if (more.count > m.count) {
            int reached[PASS_LIMIT + 1];
            int64_t G_sum = sweep->kernel->sum_from(chunk, &unit->solved, from, reached);
            add_triples(unit, a3, more.count - m.count, more.sum - m.sum, reached, G_sum);
        }
        m = more;
        from = end_of_multipliers(chunk, from, a3, &m);
    }
    return m;
}

static void solve_level(Sweep *sweep, int64_t a3) {
    Unit *unit = sweep->unit;
    const Bounds *b = &sweep->bounds;
    int64_t d = b->d;
    if (d > 1 && !is_coprime_to(unit_divisors(unit, a3), d)) {
        sweep->kernel->skip(&unit->chunk);
        return;
    }
    Multipliers m =
        sweep->shared ? shared_multipliers(sweep, b->y_max, a3) : (Multipliers){d, 1, d, d};
    bool tallies = unit->piece.layers & LAYER(0);
    if (tallies)
        screen_prepare(&sweep->screen, a3);
    sweep->kernel->solve(&unit->chunk, &sweep->screen.limits, unit->detail, &unit->solved);
    if (tallies) {
        add_triples(unit, a3, m.count, m.sum, unit->solved.reached, unit->solved.G_sum);
        // Two of the claims apply only to the multiplier 1.
        unit_sums(unit, UPPER_BOUND, a3)->counts.checked += d == 1 ? unit->chunk.count : 0;
        unit_sums(unit, ITERATION_BOUND, a3)->counts.checked += d == 1 ? unit->chunk.count : 0;
        bool alike = !sweep->shared || has_multipliers(b->y_min, a3, &m);
        screen_examine(&sweep->screen, a3, m.largest,
                       alike ? m.largest : add_later_triples(sweep, a3, m).largest);
    }
    if (unit->detail != DETAIL_SUMS) {
        Batch batch = {.count = unit->chunk.count,
                       .a3 = a3,
                       .serial = unit->serial,
                       .y_min = b->y_min,
                       .k_max = unit->solved.k_max,
                       .x = &unit->chunk.x,
                       .y = &unit->chunk.y,
                       .answers = &unit->solved.answers};
        unit_take_batch(unit, batch, d, m.largest);
    }
}

static void admit(Sweep *sweep) {
    Chunk *chunk = &sweep->unit->chunk;
    sweep->kernel->admit(chunk, chunk->count, sweep->filled);
    sweep->filled = chunk->count;
}

// Sweeps the pairs gathered so far through their levels, and empties the chunk.
static void flush(Sweep *sweep) {
    Unit *unit = sweep->unit;
    admit(sweep);
    if (unit->chunk.count > 0 && unit_may_go_on(unit)) {
        unit->serial++;
        screen_take_chunk(&sweep->screen, sweep->bounds);
        sweep->kernel->seek(&unit->chunk, sweep->first_level);
        for (int64_t a3 = sweep->first_level; a3 <= unit->piece.area.a3_max; a3++)
            solve_level(sweep, a3);
    }
    sweep->filled = unit->chunk.count = 0;
}

// Whether pairs with this d and y may join those in the chunk, whose y are no smaller. They need
// the same levels, and a y so near that thresholds made for it suit them all.
static bool may_join(const Sweep *sweep, int64_t d, int64_t y, int64_t first_level) {
    const Bounds *b = &sweep->bounds;
    if (d != b->d || first_level != sweep->first_level || (d == 1 && 8 * y < 7 * b->y_max))
        return false;
    // Where estimates are exact, add_later_triples can add what the multipliers differ by. But a
    // batch for added claims needs the same multipliers in all its lanes.
    if (!sweep->shared || (b->y_max <= SMALL_Y && sweep->unit->detail == DETAIL_SUMS))
        return true;
    // The most multipliers that any of them has on any level, against the fewest.
    return (sweep->unit->piece.area.a3_max - 1) / y == (first_level - 1) / b->y_max;
}

// Adds the pairs (x, y) with x from x_min to x_max, and sweeps the chunk whenever it is full.
static void gather(Sweep *sweep, int64_t d, int64_t y, int64_t x_min, int64_t x_max) {
    Chunk *chunk = &sweep->unit->chunk;
    Bounds *b = &sweep->bounds;
    int64_t first_level = greater(sweep->unit->piece.area.a3_min, d * y + 1);
    if (!may_join(sweep, d, y, first_level))
        flush(sweep);
    sweep->first_level = first_level;
    int64_t step = 2 - y % 2; // an even y needs an odd x
    for (int64_t x = x_min | (step - 1); x <= x_max && sweep->unit->end == UNIT_DONE;) {
        int count = (int)lesser(FULL_CHUNK - sweep->filled, (x_max - x) / step + 1);
        if (sweep->filled == 0)
            *b = (Bounds){d, x, x, y, y};
        b->x_min = lesser(b->x_min, x), b->y_min = y;
        for (int end = sweep->filled + count; sweep->filled < end; sweep->filled++, x += step) {
            chunk->x.lane[sweep->filled] = (float)x;
            chunk->y.lane[sweep->filled] = (float)y;
        }
        b->x_max = greater(b->x_max, x - step);
        if (sweep->filled == FULL_CHUNK) {
            admit(sweep); // which frees the lanes of pairs that are not coprime
            if (sweep->filled > FULL_CHUNK - 32)
                flush(sweep);
        }
    }
}

static int64_t divide_up(int64_t a, int64_t b) {
    return (a + b - 1) / b;
}

void sweep_unit(Unit *unit) {
    const Search *search = &unit->job->search;
    Area area = unit->piece.area;
    Sweep *sweep = allocate(1, sizeof *sweep);
    sweep->unit = unit;
    sweep->kernel = kernel_for(unit->job->isa);
    sweep->screen = screen_new(unit, sweep->kernel);
    sweep->shared = level_is_shared(search, area.a3_min);
    unit->chunk.count = 0;

    int64_t d_max = sweep->shared ? 1 : lesser(search->a1_max, area.column_max - search->a1_min);
    for (int64_t d = 1; d <= d_max;) {
        int64_t x_min = divide_up(search->a1_min, d), x_max = search->a1_max / d;
        int64_t y_min = greater(divide_up(area.column_min, d), x_min + 1);
        int64_t y_max = area.column_max / d;
        // The largest y first: they hold the largest g, after which few lanes need a second look.
        for (int64_t y = y_max; y >= y_min && x_min <= x_max && unit->end == UNIT_DONE; y--)
            gather(sweep, d, y, x_min, lesser(x_max, y - 1));
        // Skip every d that has no multiple in the window of a1, or none among the columns.
        d = greater(d + 1,
                    greater(divide_up(search->a1_min, x_max), divide_up(area.column_min, y_max)));
    }
    flush(sweep);
    free(sweep);
}
