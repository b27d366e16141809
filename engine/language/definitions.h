// The names that a user defines, as in "H(x, y) = x*y - x - y". The parser reads a definition's
// text wherever its name stands, so that no tree has a trace of it.
#ifndef FROBSCAN_LANGUAGE_DEFINITIONS_H
#define FROBSCAN_LANGUAGE_DEFINITIONS_H

#include "engine/base/error.h"
#include "engine/base/memory.h"

enum {
    DEFINITION_LIMIT = 256,
    DEFINITION_ARGUMENT_LIMIT = 16,
    DEFINITION_USE_LIMIT = 2000, // in one statement, with those inside other definitions
};

typedef struct {
    char *name;
    WordList arguments;
    char *body;
} Definition;

typedef LIST(Definition) Definitions;

// What the parser needs to know of a text.
typedef struct {
    bool stored;                    // in a file, so that it must be read as it always was
    const Definitions *definitions; // or NULL
} Source;

// Reads "NAME = BODY" or "NAME(x, y) = BODY", but does not yet parse the body. Call
// definition_free also after a failure.
bool definition_read(Definition *definition, const char *text, Error *error);
void definition_free(Definition *definition);

#endif
