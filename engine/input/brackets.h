// Finds the innermost lists and the JSON objects in a stream of lines, however they are nested or
// wrapped. It holds only the one at hand, so an outer list may be of any length.
#ifndef FROBSCAN_INPUT_BRACKETS_H
#define FROBSCAN_INPUT_BRACKETS_H

#include "engine/base/error.h"
#include "engine/input/cells.h"

typedef enum {
    GROUP_LIST,
    GROUP_RANGE, // such as [3..5]
    GROUP_OBJECT,
    GROUP_LOOSE_NUMBER, // a number stands beside the lists, or beside this one
    GROUP_STRANGE_CALL, // the list is given to a function that may not take generators
} GroupKind;

typedef struct {
    GroupKind kind;
    char *text;    // a list without its brackets, an object with them, or a strange function's name
    long line;     // where it opens
    bool marked;   // as generators: by angle brackets, a call such as g(...), or an answer
    bool in_prose; // words stand outside it
} Group;

enum { BRACKET_DEPTH = 32 };

typedef struct {
    char opener;
    bool outer;   // a list has been found inside it
    size_t start; // of its contents in `held`
    long line;
} Bracket;

// All zeros at first, but for `visit` and `context`.
typedef struct {
    void (*visit)(void *context, const Group *group);
    void *context;
    Bytes held; // the text since the last group
    Bracket open[BRACKET_DEPTH];
    int depth;
    long object_depth; // above 0 inside a JSON object
    long array_depth;  // of square brackets inside it
    size_t member;     // where its last member starts in `held`
    bool json_lines;   // each object ends with its line, as the first one did
    bool has_group, complained;
    Cells cells;
} Scanner;

void scanner_free(Scanner *scanner);

typedef enum {
    SCAN_PLAIN, // the line has no list; any brackets belong to its numbers or words
    SCAN_TAKEN,
    SCAN_FAILED, // a group is too long or too deep
} ScanResult;

ScanResult scan_line(Scanner *scanner, const char *line, long number, Error *error);

// At the end of the text. Fails if a bracket is still open.
bool scan_end(const Scanner *scanner, Error *error);

#endif
