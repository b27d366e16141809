// "Did you mean": the known word that is nearest to a mistyped one.
#ifndef FROBSCAN_BASE_SUGGEST_H
#define FROBSCAN_BASE_SUGGEST_H

typedef struct {
    const char *typed;
    const char *best; // NULL while no word is near enough
    int distance;
} Suggestion;

void suggest(Suggestion *suggestion, const char *known);

#endif
