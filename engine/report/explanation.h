// What `explain` prints. The sentences that are proved stand apart from those that are not, and
// only they go into a theorem.
#ifndef FROBSCAN_REPORT_EXPLANATION_H
#define FROBSCAN_REPORT_EXPLANATION_H

#include "engine/explain/explanation.h"

void print_explanation(FILE *out, const Explanation *explanation, bool latex);

// In explanation_json.c.
void print_explanations_json(FILE *out, const Explanation *explanations, size_t count);

#endif
