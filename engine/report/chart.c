#include "engine/report/chart.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/escape.h"

enum { WIDTH = 440, HEIGHT = 280, LEFT = 78, RIGHT = 26, TOP = 10, BOTTOM = 42, SHADES = 6 };

// Okabe and Ito's colours, which colour-blind readers can tell apart.
static const char *const colours[CHART_COLOURS] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                   "#e69f00", "#56b4e9", "#000000", "#999999"};

Axis empty_axis(const char *label, bool logarithmic) {
    return (Axis){label, INFINITY, -INFINITY, logarithmic};
}

void axis_include(Axis *axis, double value) {
    axis->min = fmin(axis->min, value);
    axis->max = fmax(axis->max, value);
}

Series *chart_series(Chart *chart, const char *name, SeriesStyle style) {
    for (int i = 0; i < chart->series_count; i++)
        if (strcmp(chart->series[i].name, name) == 0)
            return &chart->series[i];
    if (chart->series_count == CHART_COLOURS)
        return NULL;
    chart->series[chart->series_count] = (Series){name, .style = style};
    return &chart->series[chart->series_count++];
}

void chart_point(Chart *chart, const char *name, SeriesStyle style, double x, double y) {
    Series *series = chart_series(chart, name, style);
    if (!series)
        return;
    APPEND(&series->points, ((Point){x, y}));
    axis_include(&chart->x, x);
    axis_include(&chart->y, y);
}

static double share(const Axis *axis, double value) {
    if (axis->logarithmic)
        return log(value / axis->min) / log(axis->max / axis->min);
    return (value - axis->min) / (axis->max - axis->min);
}

static double across(const Chart *chart, double x) {
    return LEFT + share(&chart->x, x) * (WIDTH - LEFT - RIGHT);
}

static double down(const Chart *chart, double y) {
    return HEIGHT - BOTTOM - share(&chart->y, y) * (HEIGHT - TOP - BOTTOM);
}

Axis axis_with_room(Axis axis) {
    if (axis.min > axis.max)
        axis.min = axis.max = 1;
    if (axis.logarithmic) {
        axis.min = pow(10, floor(log10(axis.min)));
        axis.max = fmax(10 * axis.min, pow(10, ceil(log10(axis.max))));
    } else if (axis.max - axis.min <= 1e-6 * fabs(axis.max)) { // the ticks would read alike
        double room = fmax(1, 1e-3 * fabs(axis.max));
        axis.min -= room, axis.max += room;
    }
    return axis;
}

static void put_tick(FILE *out, const Chart *chart, bool vertical, double value) {
    char label[32];
    const Axis *axis = vertical ? &chart->y : &chart->x;
    if ((vertical || axis->logarithmic) && axis->max >= 1e6 && value != 0) {
        int exponent = (int)floor(log10(axis->logarithmic ? value * 1.5 : axis->max));
        snprintf(label, sizeof label, "%.4ge%d", value / pow(10, exponent), exponent);
    } else {
        snprintf(label, sizeof label, "%.8g", value);
    }
    double x = vertical ? LEFT : across(chart, value), y = vertical ? down(chart, value) : TOP;
    fprintf(out, "<path class=grid d='M%.1f %.1f%s%d'/>", x, y, vertical ? "h" : "v",
            vertical ? WIDTH - LEFT - RIGHT : HEIGHT - TOP - BOTTOM);
    fprintf(out, "<text x=%.1f y=%.1f text-anchor=%s>%s</text>", vertical ? x - 5 : x,
            vertical ? y + 4 : HEIGHT - BOTTOM + 15, vertical ? "end" : "middle", label);
}

static void put_ticks(FILE *out, const Chart *chart, bool vertical) {
    const Axis *axis = vertical ? &chart->y : &chart->x;
    double low = axis->logarithmic ? round(log10(axis->min)) : axis->min;
    double high = axis->logarithmic ? round(log10(axis->max)) : axis->max;
    double step = pow(10, floor(log10((high - low) / 2.5)));
    step *= (high - low) / step > 14 ? 5 : (high - low) / step > 6 ? 2 : 1;
    if (axis->logarithmic)
        step = fmax(step, 1);
    for (int i = 0; i < 12; i++) {
        double tick = (ceil(low / step) + i) * step + 0.0;
        if (tick <= high + step * 1e-9)
            put_tick(out, chart, vertical, axis->logarithmic ? pow(10, tick) : tick);
    }
}

static void put_series(FILE *out, const Chart *chart, const Series *series, const char *colour) {
    bool dots = series->style == SERIES_DOTS || series->points.count == 1;
    fprintf(out, "<path class=%s stroke='%s' d='",
            dots                             ? "dots"
            : series->style == SERIES_DASHES ? "dashes"
                                             : "line",
            colour);
    for (size_t i = 0; i < series->points.count; i++) {
        Point point = series->points.items[i];
        fprintf(out, "%s%.1f %.1f%s", dots || i == 0 ? "M" : "L", across(chart, point.x),
                down(chart, point.y), dots ? "h0" : "");
    }
    fputs("'/>\n", out);
}

static void put_bars(FILE *out, const Chart *chart, const double *heights, int count) {
    double width = (double)(WIDTH - LEFT - RIGHT) / count;
    fprintf(out, "<path fill='%s' d='", colours[0]);
    for (int i = 0; i < count; i++)
        if (heights[i] > 0) // a rare value must still show
            fprintf(out, "M%.1f %dV%.1fh%.1fV%dz", LEFT + (i + 0.05) * width, HEIGHT - BOTTOM,
                    fmin(down(chart, heights[i]), HEIGHT - BOTTOM - 1), 0.9 * width,
                    HEIGHT - BOTTOM);
    fputs("'/>\n", out);
}

static void put_cells(FILE *out, const double *counts, int side) {
    double most = 1;
    for (int i = 0; i < side * side; i++)
        most = fmax(most, counts[i]);
    for (int shade = 1; shade <= SHADES; shade++) {
        fprintf(out, "<path fill='%s' opacity=%.2f transform='translate(%d %d)scale(%f %f)' d='",
                colours[1], (double)shade / SHADES, LEFT, HEIGHT - BOTTOM,
                (double)(WIDTH - LEFT - RIGHT) / side, -(double)(HEIGHT - TOP - BOTTOM) / side);
        for (int i = 0; i < side * side; i++)
            if (ceil(SHADES * (log1p(counts[i]) / log1p(most))) == shade)
                fprintf(out, "M%d %dh1v1h-1z", i % side, i / side);
        fputs("'/>\n", out);
    }
}

void print_chart(FILE *out, Chart *chart, const char *note) {
    chart->x = axis_with_room(chart->x), chart->y = axis_with_room(chart->y);
    print_html(out, "<figure><figcaption>%s%s</figcaption>", chart->title, chart->subject);
    fprintf(out, "<svg viewBox='0 0 %d %d' role=img>", WIDTH, HEIGHT);
    put_ticks(out, chart, false);
    put_ticks(out, chart, true);
    fprintf(out, "<text x=%d y=%d text-anchor=middle>", (WIDTH + LEFT - RIGHT) / 2, HEIGHT - 6);
    put_html(out, chart->x.label);
    fprintf(out, "</text><text transform='translate(11 %d)rotate(-90)' text-anchor=middle>",
            (HEIGHT + TOP - BOTTOM) / 2);
    print_html(out, "%s</text>\n", chart->y.label);
    if (chart->bars)
        put_bars(out, chart, chart->bars, chart->bar_count);
    if (chart->cells)
        put_cells(out, chart->cells, chart->side);
    for (int i = 0; i < chart->series_count; i++)
        put_series(out, chart, &chart->series[i], colours[i]);
    fputs("</svg><p class=legend>", out);
    for (int i = 0; i < chart->series_count; i++) {
        print_html(out, "<span><b style='color:%s'>■</b> %s</span> ", colours[i],
                   chart->series[i].name);
        free(chart->series[i].points.items);
    }
    print_html(out, "</p><p class=note>%s</p></figure>\n", note);
}
