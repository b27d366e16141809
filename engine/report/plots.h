// The figures of a run's HTML page. The summary is of that one file. Check store_ok afterwards.
#ifndef FROBSCAN_REPORT_PLOTS_H
#define FROBSCAN_REPORT_PLOTS_H

#include <stdio.h>

#include "db/summary.h"

// Those that every run has: on its claims, on g and on k.
void print_plots(FILE *out, Store *store, const Summary *summary);

// One for each measure and each histogram. In statistic_plots.c.
void print_statistic_plots(FILE *out, Store *store, const Summary *summary);

#endif
