// What `solve` and `family` print of one solved triple.
#ifndef FROBSCAN_REPORT_SOLUTION_H
#define FROBSCAN_REPORT_SOLUTION_H

#include "engine/report/solution_rows.h"

void printer_init(Printer *printer, const SolutionStyle *style);
void printer_clear(Printer *printer);

// Solves again for a trace. Lists stop at a write error. `member` is NULL outside a family.
void print_solution(Printer *printer, FILE *out, BigSolution *solution, const FamilyMember *member);

#endif
