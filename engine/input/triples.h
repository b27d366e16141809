// The triples and pairs of a file for `solve --input`, as people save them; docs/solve.md lists the
// forms. The lines before the data decide whether it is a table (table.h) or not (rows.h).
// It streams: a record is handed on once its last line is read, and nothing is kept of it.
#ifndef FROBSCAN_INPUT_TRIPLES_H
#define FROBSCAN_INPUT_TRIPLES_H

#include "engine/input/lines.h"
#include "engine/input/records.h"

// Bad records go to the listener. It fails only if reading cannot go on, and stops early at a write
// error on stdout.
bool read_triples(Lines *lines, Listener listener, RecordCounts *counts, Error *error);

// Reads a text from the command line, in which nothing is a title. Changes the text.
RecordCounts read_pasted(char *text, Listener listener);

#endif
