#include "engine/report/plots.h"

#include <math.h>
#include <stdlib.h>

#include "db/run/read.h"
#include "engine/base/units.h"
#include "engine/claims/builtin.h"
#include "engine/report/chart.h"

enum { BINS = 160, MAP_SIDE = 60, MAPS = 6, MEAN_LEVELS = 60 };

// Over the whole levels of a stretch.
typedef struct {
    double levels, a3_sum, violated;
} CountBin;

typedef struct {
    FILE *out;
    Store *store;
    const Summary *summary;
    const Search *search;
    Records *records;
    CountBin counts[CLAIM_LIMIT][BINS];
    Point largest[BINS]; // a3 and g

    CaseList cases;
    double map[MAP_SIDE * MAP_SIDE];
    double sum, triples;
} Plots;

static Axis level_axis(const Plots *p) {
    return (Axis){"a3", p->search->min == 3 ? 0 : (double)p->search->min, (double)p->search->max,
                  false};
}

static void fill_bins(Plots *p) {
    int64_t min = p->search->min, levels = p->search->max - min + 1;
    for (int64_t band = band_start(min); band <= p->search->max; band += BAND_LEVELS) {
        Totals *totals = read_totals(p->store, band);
        for (int64_t a3 = greater(band, min); a3 < lesser(band + BAND_LEVELS, min + levels); a3++) {
            int64_t bin = (a3 - min) * BINS / levels;
            const LevelSums *level = &totals->levels[a3 - band];
            if (level->max_key &&
                (p->largest[bin].x == 0 || (double)level->max_g > p->largest[bin].y))
                p->largest[bin] = (Point){(double)a3, (double)level->max_g};
            for (int claim = 0; claim < totals->claim_count; claim++) {
                const ClaimSums *sums = &totals->claims[claim][a3 - band];
                CountBin *count = &p->counts[claim][bin];
                if (sums->span != a3 - 2)
                    continue;
                count->levels++;
                count->a3_sum += (double)a3;
                count->violated += (double)sums->counts.violated;
            }
        }
        totals_free(totals);
    }
}

static void add_to_map(const Block *block, void *context) {
    Plots *p = context;
    unpack_or_fail(p->store, block, &p->cases);
    for (size_t i = 0; i < p->cases.count; i++) {
        Triple t = key_triple(p->cases.items[i].key);
        p->map[t.a2 * MAP_SIDE / t.a3 * MAP_SIDE + t.a1 * MAP_SIDE / t.a3]++;
    }
}

static void plot_map(Plots *p, int claim) {
    for (size_t i = 0; i < LENGTH(p->map); i++)
        p->map[i] = 0;
    read_blocks(p->store, claim, LIST_VIOLATED, 3, LEVEL_LIMIT, add_to_map, p);
    Chart chart = {"Where counterexamples lie: ",
                   p->summary->header.claims[claim].name,
                   {"a1 / a3", 0, 1, false},
                   {"a2 / a3", 0, 1, false},
                   .cells = p->map,
                   .side = MAP_SIDE};
    Phrase note = phrase("The %s that are stored. Darker is more, on a logarithmic scale.",
                         grouped(p->summary->claims[claim].stored[LIST_VIOLATED]).text);
    print_chart(p->out, &chart, note.text);
}

static void plot_counts(Plots *p) {
    Chart chart = {"Counterexamples against a3", "", level_axis(p),
                   .y = empty_axis("counterexamples on a level", true)};
    for (int claim = 0; claim < p->summary->header.claim_count; claim++)
        for (const CountBin *bin = p->counts[claim]; bin < p->counts[claim] + BINS; bin++)
            if (bin->violated > 0)
                chart_point(&chart, p->summary->header.claims[claim].name, SERIES_LINE,
                            bin->a3_sum / bin->levels, bin->violated / bin->levels);
    print_chart(p->out, &chart,
                chart.series_count == 0 ? "No whole level has a counterexample."
                : chart.series_count < CHART_COLOURS
                    ? "Means over neighbouring levels."
                    : "Means over neighbouring levels, for the first eight claims that fail.");
}

static void plot_ratios(Plots *p, int first, int end) {
    Chart chart = {"Tightest ratios",
                   "",
                   {"rank", 0, RANKING_SIZE, false},
                   .y = {"ratio of the two sides", 1, 1, false}};
    for (int claim = first; claim < end; claim++) {
        const Ranking *ranking = &p->records->claims[claim].ranking;
        for (int i = 0; i < ranking->count; i++)
            chart_point(&chart, p->summary->header.claims[claim].name, SERIES_LINE, i + 1,
                        fmin(fmax(ranking->items[i].ratio, 1e-99), 1e99));
    }
    chart.y.logarithmic = chart.y.max > 20;
    if (!chart.y.logarithmic)
        chart.y.min -= 0.02, chart.y.max += 0.02;
    print_chart(p->out, &chart,
                "The side claimed smaller over the other. Above 1, the claim fails.");
}

static void plot_largest(Plots *p) {
    Chart chart = {"Largest g against Erdős–Graham", "", level_axis(p),
                   .y = empty_axis("g", false)};
    for (const Point *point = p->largest; point < p->largest + BINS; point++) {
        if (point->x == 0)
            continue;
        chart_point(&chart, "largest g of a level", SERIES_LINE, point->x, point->y);
        chart_point(&chart, "⌊(a3 − 2)² / 2⌋ − 1", SERIES_DASHES, point->x,
                    (double)erdos_graham_bound((int64_t)point->x));
    }
    print_chart(p->out, &chart, "Where the two lines meet, the bound is attained.");
}

static void plot_passes(Plots *p) {
    Chart chart = {"Passes against Lemma 3.1", "", empty_axis("a1", true), .y = {"k", 0, 1, false}};
    for (int k = 1; k < PASS_LIMIT; k++)
        if (p->records->first[k] != KEY_NONE)
            chart_point(&chart, "first triple with each k", SERIES_DOTS,
                        (double)key_triple(p->records->first[k]).a1, k);
    const Ranking *ranking = &p->records->claims[ITERATION_BOUND].ranking;
    const Ranked *end = ranking->items + ranking->count;
    for (const Ranked *entry = ranking->items; entry < end; entry++)
        axis_include(&chart.x, (double)key_triple(entry->found.key).a1);
    for (int side = 0; side < 2 && chart.x.min <= chart.x.max; side++) {
        double a1 = side ? chart.x.max : chart.x.min;
        chart_point(&chart, "½ log_φ a1 + 2", SERIES_DASHES, a1, iteration_bound_value(log(a1)));
    }
    for (const Ranked *entry = ranking->items; entry < end; entry++)
        chart_point(&chart, "the 100 tightest", SERIES_DOTS,
                    (double)key_triple(entry->found.key).a1, entry->found.k);
    print_chart(p->out, &chart, "The lemma says that every point lies below the line.");
}

static void add_to_mean(const Block *block, void *context) {
    Plots *p = context;
    unpack_or_fail(p->store, block, &p->cases);
    for (size_t i = 0; i < p->cases.count; i++) {
        Triple t = key_triple(p->cases.items[i].key);
        p->sum +=
            (double)(p->cases.items[i].g + t.a1 + t.a2 + t.a3) / sqrt((double)(t.a1 * t.a2 * t.a3));
        p->triples++;
    }
}

static void plot_mean(Plots *p) {
    Chart chart = {"G / √(a1·a2·a3) beside 8/π", "", level_axis(p),
                   .y = {"mean of G / √(a1·a2·a3)", 2.2, 2.6, false}};
    int64_t last = lesser(p->search->max, p->search->store_upto);
    chart.x.max = fmax(chart.x.min, (double)last);
    for (int64_t a3 = last; a3 >= p->search->min; a3 -= (last - p->search->min) / MEAN_LEVELS + 1) {
        p->sum = p->triples = 0;
        read_blocks(p->store, RESULTS, 0, a3, a3, add_to_mean, p);
        if (p->triples > 0)
            chart_point(&chart, "mean over a level", SERIES_DOTS, (double)a3, p->sum / p->triples);
    }
    bool any = chart.series_count > 0;
    Axis drawn = axis_with_room(chart.x);
    chart_point(&chart, "8/π", SERIES_DASHES, drawn.min, 8 / M_PI);
    chart_point(&chart, "8/π", SERIES_DASHES, drawn.max, 8 / M_PI);
    print_chart(p->out, &chart,
                any ? "Over the stored results, on up to 60 evenly spaced levels."
                    : "This file stores no results; see --store-upto.");
}

void print_plots(FILE *out, Store *store, const Summary *summary) {
    Plots *p = allocate(1, sizeof *p);
    p->out = out, p->store = store, p->summary = summary, p->search = &summary->header.search;
    p->records = read_records(store);
    fill_bins(p);
    int claims = summary->header.claim_count;
    for (int claim = 0, maps = 0; claim < claims && maps < MAPS; claim++)
        if (summary->claims[claim].stored[LIST_VIOLATED] > 0)
            plot_map(p, claim), maps++;
    plot_counts(p);
    while (summary->header.claims[claims - 1].role != ROLE_CLAIM)
        claims--;
    for (int first = 0; first < claims; first += CHART_COLOURS)
        plot_ratios(p, first, (int)lesser(first + CHART_COLOURS, claims));
    plot_largest(p);
    plot_passes(p);
    plot_mean(p);
    free(p->cases.items);
    free(p->records);
    free(p);
}
