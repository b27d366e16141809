// Splits a row into its cells: by libcsv at a separator, or else at runs of spaces.
#ifndef FROBSCAN_INPUT_CELLS_H
#define FROBSCAN_INPUT_CELLS_H

#include <stdbool.h>

#include "engine/base/memory.h"

// All zeros at first. The cells are copies, which may be changed and last until the next split.
typedef struct {
    char **items;
    size_t count, capacity;
    Bytes bytes; // the cells, each ended by a zero
} Cells;

void cells_free(Cells *cells);

// In the order in which they are tried, so that "1,000;2,001;3,002" has three numbers.
#define SEPARATORS ";\t|,&"

// Whether the separator stands outside quotes, and not just at the end of the row.
bool separates(const char *row, char separator);

// The first of SEPARATORS that separates, or else a space.
char separator_of(const char *row);

typedef enum {
    QUOTING_SOUND,
    QUOTING_OPEN,  // the row ends inside a quoted cell, which the next line may go on with
    QUOTING_STRAY, // a quote stands where CSV allows none
} Quoting;

// Unless the quoting is sound, quotes are taken as ordinary characters. Empty cells at the end
// are dropped.
Quoting split_cells(Cells *cells, const char *row, char separator);

// For building a row by hand: clear, add each cell, and finish to set `items` and `count`.
void cells_clear(Cells *cells);
void cells_add(Cells *cells, const char *text, size_t length);
void cells_finish(Cells *cells);

// "" beyond the last.
const char *cell_at(const Cells *cells, size_t column);

// Drops the cells that hold nothing, or only brackets and commas.
void drop_empty_cells(Cells *cells);

size_t count_numeric(const Cells *cells);

// Whether a list of names opens inside a cell and does not close there, as in "R = QQ[x,y,z]".
bool cuts_a_list(const Cells *cells);

// Whether fewer than half of the filled cells are numbers, as in a title or a header.
bool is_mostly_words(const Cells *cells);

#endif
