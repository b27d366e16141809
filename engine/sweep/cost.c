#include "engine/sweep/cost.h"

#include <math.h>

#include "engine/results/moebius.h"

// Fitted to the AVX-512 kernel. They only size units and shards; no result depends on them.
static const double SHARED_LANES = 0.61;   // of the pairs, those that are coprime
static const double UNSHARED_LANES = 0.83; // those that make a coprime triple
static const double ROW_COST = 110;        // setting up one column on one shared level
static const double CLAIM_COST = 1.5;      // an added claim on one triple
static const double STORE_COST = 70;       // packing one result

// Exact at powers of two, and a straight line between them.
static double rough_log2(int64_t number) {
    int exponent = 63 - __builtin_clzll((uint64_t)number);
    return exponent + (double)number / (double)(INT64_C(1) << exponent) - 1;
}

static double choose_2(int64_t n) {
    return n < 2 ? 0 : (double)n * (double)(n - 1) / 2;
}

// The cost of the columns from 2 to `column` on one level.
static double level_cost(const Search *search, int64_t a3, int64_t column, int claims) {
    column = lesser(column, a3 - 1);
    double pairs = choose_2(column - search->a1_min + 1) - choose_2(column - search->a1_max);
    double passes = (9 + rough_log2(a3)) / 20;
    if (!level_is_shared(search, a3))
        return UNSHARED_LANES * pairs *
               (passes + CLAIM_COST * claims + (a3 <= search->store_upto ? STORE_COST : 0));
    // Each column stands for about equally many triples, however few lanes it has.
    double per_column = ROW_COST + CLAIM_COST * claims * UNSHARED_LANES * (double)a3 / 2;
    return SHARED_LANES * pairs * passes + per_column * (double)(column - 1);
}

double area_cost(const Search *search, Area area, int claims) {
    double cost = 0;
    for (int64_t a3 = area.a3_min; a3 <= area.a3_max; a3++)
        cost += level_cost(search, a3, area.column_max, claims) -
                level_cost(search, a3, area.column_min - 1, claims);
    return cost;
}

double piece_cost(const Search *search, Piece piece) {
    return area_cost(search, piece.area, __builtin_popcountll(piece.layers & ~LAYER(0)));
}

double region_cost(const Search *search, const Region *region) {
    double cost = 0;
    for (size_t i = 0; i < region->count; i++)
        cost += piece_cost(search, region->items[i]);
    return cost;
}

// From a few of its levels.
static double rough_cost(const Search *search, Area area, int claims) {
    enum { SAMPLES = 8 };
    int64_t levels = area.a3_max - area.a3_min + 1;
    if (levels <= SAMPLES)
        return area_cost(search, area, claims);
    double cost = 0;
    for (int64_t i = 0, first = area.a3_min; i < SAMPLES; i++) {
        area.a3_min = area.a3_max = first + (2 * i + 1) * levels / SAMPLES / 2;
        cost += area_cost(search, area, claims);
    }
    return cost * (double)levels / SAMPLES;
}

typedef double CostFunction(const Search *search, Area area, int claims);

static int64_t find_column(CostFunction *cost_of, const Search *search, Area area, int claims,
                           double cost) {
    int64_t within = area.column_min - 1, beyond = area.column_max + 1;
    while (beyond - within > 1) {
        area.column_max = (within + beyond) / 2;
        *(cost_of(search, area, claims) <= cost ? &within : &beyond) = area.column_max;
    }
    return within;
}

int64_t column_at_cost(const Search *search, Area area, int claims, double cost) {
    return find_column(rough_cost, search, area, claims, cost);
}

Region shard_region(const Search *search, int64_t min, int64_t max, Layers layers) {
    Region region = {0};
    if (search->shards == 1 || min > max) {
        region_add(&region, area_of_levels(min, max), layers);
        return region;
    }
    double share = area_cost(search, area_of_levels(min, max), 0) / (double)search->shards;
    double start = share * (double)search->shard;
    double end =
        search->shard + 1 == search->shards ? INFINITY : share * (double)(search->shard + 1);

    // Whole levels are the better cut, being fair whatever the claims. But the kernel needs many
    // levels to a pair, so where a shard would get few, bands are cut between columns instead.
    bool by_levels = 64 * area_cost(search, area_of_levels(max, max), 0) <= share;
    double before = 0;
    for (int64_t a3 = min, last; a3 <= max && before < end; a3 = last + 1) {
        last = by_levels ? a3 : lesser(band_start(a3) + BAND_LEVELS - 1, max);
        Area strip = area_of_levels(a3, last), part = strip;
        double after = before + area_cost(search, strip, 0);
        if (!by_levels && before < start && start < after)
            part.column_min = find_column(area_cost, search, strip, 0, start - before) + 1;
        if (!by_levels && end < after)
            part.column_max = find_column(area_cost, search, strip, 0, end - before);
        if (by_levels ? before >= start : after > start)
            region_add(&region, part, layers);
        before = after;
    }
    return region;
}

// Each doubling of a3 adds a bit and a half to g, and a little to k.
double results_bytes(const Search *search, int64_t min, int64_t max) {
    max = lesser(max, search->store_upto);
    if (max < min)
        return 0;
    return (double)count_levels(search, min, max) * (0.75 + 0.25 * rough_log2(max));
}
