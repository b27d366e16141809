// The parts of a solution that can be long. They stream, and stop at a write error.
#ifndef FROBSCAN_REPORT_LISTINGS_H
#define FROBSCAN_REPORT_LISTINGS_H

#include "engine/report/printer.h"

typedef enum {
    ON_LINES, // an item on each line, for other programs to read
    IN_TEXT,
    IN_CSV,
    IN_JSON, // without the outer brackets
} ListForm;

// In CSV and JSON, and in text.
extern const char *const listing_keys[LISTINGS], *const listing_labels[LISTINGS];

// The Apéry set is in order of the residues modulo a1. Gaps and the Delta set ascend.
void print_listing(Printer *p, Listing listing, ListForm form);

void print_trace_table(FILE *out, BigSolution *s);
void print_trace_json(JsonWriter *json, BigSolution *s);

#endif
