// The functions that count representations, and those of another triple, as steps.
// counting_body.h computes them. Only engine/filter includes this.
#ifndef FROBSCAN_FILTER_COUNTING_H
#define FROBSCAN_FILTER_COUNTING_H

#include "engine/filter/fractions.h"

// The largest p for which the p-Frobenius number and the p-genus have a vector form, and the
// largest m for gap_sum. Up to there, no power on the way to the latter outgrows a double.
enum { VECTOR_P_LIMIT = 15, VECTOR_GAP_LIMIT = 16 };

// The relative error of gap_sum beyond m = 2.
#define GAP_SUM_ERROR 0x1p-22

// Each takes exact steps, and gives up on others.
int emit_p_number(Program *program, Operation op, int p); // P_FROBENIUS or P_GENUS
Fraction emit_gap_sum(Program *program, int m);           // the table of names has m = 0 and m = 1
int emit_denumerant(Program *program, int n);
int emit_other_triple(Program *program, Operation op, int x, int y, int z);

#endif
