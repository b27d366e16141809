// Where the readers of every form hand in what they find: generators, a bad record, or a line that
// is passed over. A record is the text of one triple or pair, such as a row or a JSON object.
#ifndef FROBSCAN_INPUT_RECORDS_H
#define FROBSCAN_INPUT_RECORDS_H

#include <gmp.h>

#include "engine/base/error.h"
#include "engine/input/columns.h"

#define AT_MOST_THREE "frobscan handles at most three generators"

typedef struct {
    // Gets two or three positive numbers, and may change them. False makes the record a bad one.
    bool (*take)(void *context, mpz_t *numbers, size_t count, Error *error);
    // Gets the reason for each bad record, and word of each skipped line that holds digits.
    void (*remark)(void *context, long line, const char *message);
    void *context;
} Listener;

typedef struct {
    long taken, bad;
    long titles, comments; // skipped lines that hold digits
} RecordCounts;

// Skipped lines beyond this many are only counted.
#define SKIPS_REPORTED 20

typedef struct {
    Listener listener;
    RecordCounts counts;
    long line;       // where the record at hand starts
    bool started;    // the titles are over, so a line of words is a bad record
    bool of_triples; // so two numbers are a broken triple, unless they are marked as a pair
    mpz_t numbers[3];
    Error error;
} Records;

// Parses the values, which it may change. Any count but three is bad, or two if `pair_allowed`.
void take_values(Records *records, char **values, size_t count, bool pair_allowed);

// The inside of GAP's [3..5] or [3, 5..7], which it changes.
void take_range(Records *records, char *text);

// Refuses two numbers such as "101,103" and "107", which could as well be three.
bool check_pair(char *const *values, Error *error);

// Takes the cells that `columns` points to. Not for NAMES_LIST or NAMES_NONE.
void take_columns(Records *records, Cells *cells, const Columns *columns);

void refuse_record(Records *records, const char *format, ...) __attribute__((format(printf, 2, 3)));

// `kind` is what it was taken for, such as "text".
void skip_line(Records *records, const char *kind, const char *text);
void skip_comment(Records *records, const char *text);

#endif
