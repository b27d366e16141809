// Writes a tree as LaTeX for math mode, with amsmath and without the dollar signs. Pasted back as a
// claim, it has the same meaning, but for the `cases` of an `if`, which are refused. The caller
// frees each text.
#ifndef FROBSCAN_LANGUAGE_LATEX_H
#define FROBSCAN_LANGUAGE_LATEX_H

#include <stdio.h>

#include "engine/language/types.h"

char *latex_node(const Claim *claim, int index);

// A whole statement, measure, expression or condition.
char *latex_statement(const Claim *claim);

// A user's text, such as the name of a claim, for text mode.
void put_latex_text(FILE *out, const char *text);

#endif
