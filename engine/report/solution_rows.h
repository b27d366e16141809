// A solution as a row of CSV or of JSON Lines. Scripts rely on the places of the columns, so
// further ones go at the end.
#ifndef FROBSCAN_REPORT_SOLUTION_ROWS_H
#define FROBSCAN_REPORT_SOLUTION_ROWS_H

#include "engine/report/printer.h"

// Whether the name is a key or a column of every row.
bool is_solution_key(const char *name);

// To stdout, before the first solution. Only CSV has one.
void print_solution_heading(const SolutionStyle *style);

void put_row(Printer *p);

#endif
