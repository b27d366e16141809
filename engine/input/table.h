// Reads a table whose header says which columns hold the generators: CSV with any separator,
// columns parted by spaces, and the tables of Markdown and LaTeX.
#ifndef FROBSCAN_INPUT_TABLE_H
#define FROBSCAN_INPUT_TABLE_H

#include "engine/input/rows.h"

typedef enum {
    HEADER_NONE,
    HEADER_POSSIBLE, // a line that may be a header or a title; the first row of data will tell
    HEADER_SURE,
} HeaderState;

// All zeros at first.
typedef struct {
    HeaderState header;
    Columns columns;
    char separator;
    bool drawn;              // with bars or rules, so that words may follow it
    long numbered_rows;      // those with a number in the first column
    bool labelled;           // some row has had a word there
    bool may_have_row_names; // the next line is the first under its header
    bool has_row_names;
    bool has_summary; // a row such as "Total" has been seen
    int indent;       // the number of tabs before the line at hand
    Cells cells;
} Table;

// Whether the line is taken for a header. Once the data has started, only a sure header counts.
bool read_header(Table *table, Records *records, const char *line);

// The same for a comment, such as the "# a b g" that NumPy writes.
bool read_commented_header(Table *table, const char *line);

// Settles a possible header if the line is data: it is one if the line fits it.
void try_possible_header(Table *table, const char *line);

// R and pandas print a name before each row, and none for that column. The first row tells.
// `outdented` says that it starts to the left of its header.
void look_for_row_names(Table *table, const char *line, bool outdented);

// Whether a line that starts like a comment is a row with a label such as "#1" or an empty cell.
bool is_labelled_row(const Table *table, const char *line);

// Under a sure header.
void read_table_row(Table *table, Rows *rows, const char *line);

#endif
