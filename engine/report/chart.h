// Small SVG charts: axes with round ticks, then lines, dots and cells in the data's own units.
#ifndef FROBSCAN_REPORT_CHART_H
#define FROBSCAN_REPORT_CHART_H

#include <stdbool.h>

#include "engine/base/memory.h"

#define CHART_COLOURS 8

typedef struct {
    const char *label;
    double min, max;
    bool logarithmic;
} Axis;

Axis empty_axis(const char *label, bool logarithmic);
void axis_include(Axis *axis, double value);

// As it will be drawn.
Axis axis_with_room(Axis axis);

typedef struct {
    double x, y;
} Point;

typedef enum { SERIES_LINE, SERIES_DASHES, SERIES_DOTS } SeriesStyle;

typedef struct {
    const char *name;
    SeriesStyle style;
    LIST(Point) points;
} Series;

typedef struct {
    const char *title, *subject; // the caption is one after the other
    Axis x, y;
    Series series[CHART_COLOURS];
    int series_count;
    const double *bars; // of equal width, side by side; they fill the x axis
    int bar_count;
    const double *cells; // side times side counts, by rows from the bottom, shaded by logarithms
    int side;
} Chart;

// The series of that name. A new one takes the next colour and a place in the legend; once the
// colours have run out it is NULL, and its points are left out.
Series *chart_series(Chart *chart, const char *name, SeriesStyle style);

// Widens the axes to hold the point.
void chart_point(Chart *chart, const char *name, SeriesStyle style, double x, double y);

// Frees the points. All texts are escaped.
void print_chart(FILE *out, Chart *chart, const char *note);

#endif
