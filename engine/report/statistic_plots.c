#include <math.h>
#include <stdlib.h>

#include "db/run/read.h"
#include "engine/base/units.h"
#include "engine/report/chart.h"
#include "engine/report/plots.h"

// The most points of a measure's line, and the most bars of a histogram.
enum { POINTS = 120 };

// Of the whole levels among some neighbouring ones.
typedef struct {
    double count, mean, a3;
} Stretch;

static void gather_means(Store *store, Stretch (*stretches)[POINTS]) {
    const Search *search = &store_header(store)->search;
    for (int64_t band = next_band(store, 0); band != NO_BAND;
         band = next_band(store, band + BAND_LEVELS)) {
        Totals *totals = read_totals(store, band);
        for (int claim = 0; claim < totals->claim_count; claim++) {
            const MeasureSums *levels = totals_measure(totals, claim);
            for (int64_t a3 = band; levels && a3 < band + BAND_LEVELS; a3++) {
                const MeasureSums *level = &levels[a3 - band];
                if (level->count == 0 || totals->claims[claim][a3 - band].span != a3 - 2)
                    continue;
                Stretch *s = &stretches[claim][(a3 - search->min) * POINTS /
                                               (search->max - search->min + 1)];
                s->count += (double)level->count;
                s->mean += (measure_mean(level) - s->mean) * ((double)level->count / s->count);
                s->a3 += ((double)a3 - s->a3) * ((double)level->count / s->count);
            }
        }
        totals_free(totals);
    }
}

static void plot_measure(FILE *out, const Summary *summary, int claim, const Stretch *stretches) {
    const Search *search = &summary->header.search;
    const MeasureSums *all = &summary->claims[claim].measure;
    Axis x = {"a3", search->min == 3 ? 0 : (double)search->min, (double)search->max, false};
    Chart chart = {"Measure: ", summary->header.claims[claim].name, x,
                   .y = empty_axis("mean", false)};
    for (const Stretch *s = stretches; s < stretches + POINTS; s++)
        if (s->count > 0)
            chart_point(&chart, "mean over neighbouring levels", SERIES_LINE, s->a3, s->mean);
    bool any = chart.series_count > 0;
    for (int end = 0; end < 2 && all->count > 0; end++)
        chart_point(&chart, "mean over all", SERIES_DASHES, end ? x.max : x.min, measure_mean(all));
    print_chart(out, &chart, any ? "Whole levels only." : "No whole level has a value.");
}

static void plot_histogram(FILE *out, const char *name, const Histogram *bins) {
    int64_t low = bins->count ? bins->items[0].value : 0;
    Wide values = (bins->count ? bins->items[bins->count - 1].value : 0) - (Wide)low + 1;
    Wide width = (values + POINTS - 1) / POINTS;
    int bars = (int)((values + width - 1) / width);
    double counts[POINTS] = {0}, most = 1;
    for (size_t i = 0; i < bins->count; i++) {
        double *count = &counts[(bins->items[i].value - (Wide)low) / width];
        most = fmax(most, *count += (double)bins->items[i].count);
    }
    Axis x = {"value", (double)low - 0.5, (double)(low + bars * width) - 0.5, false};
    Chart chart = {"Histogram: ",    name, x, {"triples", 0, most, false}, .bars = counts,
                   .bar_count = bars};
    print_chart(out, &chart,
                bins->count == 0 ? "No triple has a value."
                : width == 1     ? "A bar for each value."
                                 : phrase("Each bar joins %ld values.", (int64_t)width).text);
}

void print_statistic_plots(FILE *out, Store *store, const Summary *summary) {
    const Header *header = &summary->header;
    Stretch(*stretches)[POINTS] = NULL;
    for (int claim = 0; claim < header->claim_count; claim++) {
        Role role = header->claims[claim].role;
        if (role == ROLE_MEASURE && !stretches)
            gather_means(store, stretches = allocate(CLAIM_LIMIT, sizeof *stretches));
        if (role == ROLE_MEASURE)
            plot_measure(out, summary, claim, stretches[claim]);
        else if (role == ROLE_HISTOGRAM)
            plot_histogram(out, header->claims[claim].name, &summary->claims[claim].histogram);
    }
    free(stretches);
}
