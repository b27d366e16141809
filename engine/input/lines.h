// The one place that reads users' text files: UTF-8, or UTF-16 or -32 as their first bytes show,
// with any line ends. It streams, and gives each line as UTF-8.
#ifndef FROBSCAN_INPUT_LINES_H
#define FROBSCAN_INPUT_LINES_H

#include "engine/base/error.h"
#include "engine/base/memory.h"
#include "engine/input/encoding.h"

enum { LINE_LIMIT = 1 << 20, RAW_SIZE = 16384 }; // bytes

typedef struct {
    // With this set, a line that is too long comes in parts, each of which ends with a closing
    // bracket and a comma or semicolon, if it has such places. They have the number of the line.
    bool in_parts;

    // Of the last line.
    long number;
    int indent;     // the tabs that were trimmed off its start; in a table they are empty cells
    bool spaced;    // it began with a space
    bool outdented; // it did not, but the one before it did
    bool cut_short; // it was refused before its end
    Bytes line;
    char *rest; // after the part that was given, or NULL

    const char *name; // for messages
    int file;
    bool started, ended, after_return;
    Encoding encoding;
    char raw[RAW_SIZE], decoded[2 * RAW_SIZE];
    size_t raw_count, decoded_count, decoded_at;
} Lines;

// "-" is the standard input.
bool lines_open(Lines *lines, const char *path, Error *error);
void lines_close(Lines *lines);

typedef enum {
    LINE_READ,
    LINE_BAD, // too long, or not text; the next may be fine
    LINE_FAILED,
    LINE_END,
} LineResult;

// The line is trimmed, lasts until the next call, and may be changed. An error does not yet name
// the place. A long line is refused as soon as it passes the limit; if it then runs on for several
// times as much, the next call fails.
LineResult lines_next(Lines *lines, char **line, Error *error);

// Puts "FILE:LINE: " before the message.
void lines_blame(const Lines *lines, Error *error);

// Cuts off white space, the invisible kinds of Unicode too.
char *trim(char *text);

#endif
