// The summary of a run or a hunt, for people and for scripts.
#ifndef FROBSCAN_REPORT_STATUS_H
#define FROBSCAN_REPORT_STATUS_H

#include <stdio.h>

#include "db/summary.h"

void print_run_status(FILE *out, const Summary *summary);
void print_hunt_status(FILE *out, const Summary *summary);
void print_run_json(FILE *out, const Summary *summary);
void print_hunt_json(FILE *out, const Summary *summary);

// The pieces that they share with each other, with the HTML pages and with a family's summary.

// The indices of a summary's claims as people see them: by role, and their own claims first.
typedef struct {
    int items[CLAIM_LIMIT];
    int count;
} ClaimOrder;

ClaimOrder shown_order(const Summary *summary);

// NULL, or a warning that frobscan 0.1.0 may have misjudged or misread that claim, with the command
// that checks it again. The caller frees it.
char *format_1_warning(const Summary *summary, int index);

// "(21, 23, 24), g = 169, k = 3: G = 237 is not < 234". The caller frees it.
char *case_text(const Claim *claim, Case found);

// "first counterexample" and the like, or "a counterexample" while a smaller one may yet be found.
const char *hunt_case_label(const ClaimSummary *sum, const Search *search, ListKind kind);

// The numbers of the shards that have no finished file. The caller frees `items`.
Spans unfinished_shards(const Summary *summary);

// To one decimal, and never 100 before the end.
double percent_done(double share);

// The first line, in which `subject` is followed by the range.
void print_heading(FILE *out, const Summary *summary, const char *subject);

// Indented lines on the files that are left out or unfinished, and on the shards that are absent.
void print_shards(FILE *out, const Summary *summary);

// The lines that start a claim: its name and verdict, its statement, and claim_notes.
void print_verdict(FILE *out, const ClaimSummary *sum);
void print_notes(FILE *out, const Claim *claim);

// A case as an indented line. The second is for the worst or the tightest, if there is one.
void print_case_line(FILE *out, const char *label, const Claim *claim, Case found, double ratio);
void print_top_case(FILE *out, const ClaimSummary *sum);

// Indented lines with the counts of a measure or histogram, and any mean and extremes.
void print_statistic_totals(FILE *out, int64_t count, int64_t undefined,
                            const MeasureSums *measure);

#endif
