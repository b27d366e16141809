// The report as one HTML page that loads nothing. Whatever the file, every plot has a bounded
// number of points, so the page stays under 2 MB.
#ifndef FROBSCAN_REPORT_PAGE_H
#define FROBSCAN_REPORT_PAGE_H

#include <stdio.h>

#include "db/summary.h"

// The summary is of that one file. `print_body` is one of the two below.
typedef void PageBody(FILE *out, Store *store, const Summary *summary);
bool print_page(FILE *out, Store *store, const Summary *summary, PageBody *print_body,
                Error *error);
PageBody print_run_page, print_hunt_page;

// The list of runs under its heading, as text.
bool print_runs(FILE *out, Store *store, Error *error);

// Rows of a table of cases. The second is for the worst or the tightest, if there is one.
void print_case_row(FILE *out, const Claim *claim, const char *label, Case found, double ratio);
void print_top_row(FILE *out, const ClaimSummary *sum);

#endif
