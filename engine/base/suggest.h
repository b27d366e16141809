// Typed words against known ones. "Did you mean" names the nearest to a mistyped one.
#ifndef FROBSCAN_BASE_SUGGEST_H
#define FROBSCAN_BASE_SUGGEST_H

#include "engine/base/error.h"

// Whether the list, whose items are separated by '|', has the word in any case.
bool is_among(const char *word, const char *list);

typedef struct {
    const char *typed;
    const char *best; // NULL while no word is near enough
    int distance;
} Suggestion;

void suggest(Suggestion *suggestion, const char *known);

// Sets the usage error "WHAT 'TYPED'; did you mean 'BEST'?", or else "WHAT 'TYPED'ADVICE".
void error_unknown(Error *error, const Suggestion *suggestion, const char *what,
                   const char *advice);

#endif
