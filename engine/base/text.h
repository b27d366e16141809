// Questions about a text.
#ifndef FROBSCAN_BASE_TEXT_H
#define FROBSCAN_BASE_TEXT_H

#include <stdbool.h>
#include <string.h>

#define DIGITS "0123456789"

static inline bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static inline bool is_enclosed(const char *text, const char *start, const char *end) {
    return strlen(text) >= strlen(start) + strlen(end) && starts_with(text, start) &&
           strcmp(text + strlen(text) - strlen(end), end) == 0;
}

// The list has a space between its words.
static inline bool is_one_of(const char *word, const char *list) {
    for (const char *at = list; *at; at++)
        if (*at == *word && (at == list || at[-1] == ' ') && strcspn(at, " ") == strlen(word) &&
            starts_with(at, word))
            return true;
    return false;
}

#endif
