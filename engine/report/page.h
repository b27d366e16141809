// The report as one HTML page that loads nothing. Whatever the file, every plot has a bounded
// number of points, so the page stays under 2 MB.
#ifndef FROBSCAN_REPORT_PAGE_H
#define FROBSCAN_REPORT_PAGE_H

#include <stdio.h>

#include "db/summary.h"

bool print_page(FILE *out, Store *store, const Summary *summary, Error *error);

// Its figures, in plots.c. Check store_ok afterwards.
void print_plots(FILE *out, Store *store, const Summary *summary);

// The provenance as text, for the plain report.
bool print_runs(FILE *out, Store *store, Error *error);

#endif
