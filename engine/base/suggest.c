#include "engine/base/suggest.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "engine/base/integers.h"

enum { LONGEST = 40 };

bool is_among(const char *word, const char *list) {
    for (size_t length; *list; list += length + (list[length] == '|')) {
        length = strcspn(list, "|");
        if (strlen(word) == length && strncasecmp(word, list, length) == 0)
            return true;
    }
    return false;
}

// Insertions, deletions, changes and swaps of neighbours, whatever the case.
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
    int64_t cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (int i = 0; i <= a_length; i++)
        for (int j = 0; j <= b_length; j++) {
            cost[i][j] = i + j;
            if (i == 0 || j == 0)
                continue;
            int changed = tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]);
            cost[i][j] =
                lesser(cost[i - 1][j - 1] + changed, 1 + lesser(cost[i - 1][j], cost[i][j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = lesser(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return (int)cost[a_length][b_length];
}

void suggest(Suggestion *suggestion, const char *known) {
    int typed = (int)strnlen(suggestion->typed, LONGEST), length = (int)strnlen(known, LONGEST);
    int distance = edit_distance(suggestion->typed, typed, known, length);
    if (typed >= 4 && strstr(known, suggestion->typed))
        distance = (int)lesser(distance, 2);
    if (distance <= 1 + typed / 4 && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = known;
        suggestion->distance = distance;
    }
}

void error_unknown(Error *error, const Suggestion *suggestion, const char *what,
                   const char *advice) {
    if (suggestion->best)
        error_set(error, STATUS_USAGE, "%s '%.200s'; did you mean '%s'?", what, suggestion->typed,
                  suggestion->best);
    else
        error_set(error, STATUS_USAGE, "%s '%.200s'%s", what, suggestion->typed, advice);
}
