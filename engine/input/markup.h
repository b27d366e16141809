// What people write around their numbers: LaTeX, Unicode, comments, quotes and emphasis.
#ifndef FROBSCAN_INPUT_MARKUP_H
#define FROBSCAN_INPUT_MARKUP_H

#include "engine/base/text.h"

// Rewrites as ASCII the LaTeX and Unicode that would hide where a number or a list ends, such as
// \langle and \cdot, takes np.int64( ) and the like off a number, and returns the line trimmed. It
// never grows.
char *without_markup(char *line);

// Whether the whole line is a comment: it starts with #, //, %, -- or ```, or with ; and a word.
bool is_comment(const char *line);

// The length of what a program such as GAP prints before a line of input, as "gap>", or before one
// of output, as "%1 =". 0 if the line does not start so.
size_t prompt_length(const char *line, bool of_output);

// Cuts off a comment that starts with # or // outside quotes, and says whether there was one.
bool cut_comment(char *text);

// Whether the line only draws a table, as |---|---| and \hline do.
bool is_rule(const char *line);

// Passes over a list's bullet or number, such as "- " or "2. ".
char *after_bullet(char *line);

// Takes quotes, emphasis and spare brackets off a cell that should be a number.
char *bare_value(char *cell);

// Whether a cell is meant as a number, though it may not be a valid one.
bool looks_numeric(const char *cell);

bool has_digit(const char *text);

#endif
