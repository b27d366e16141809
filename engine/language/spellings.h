// The forms that people type and paste, each with its plain spelling.
#ifndef FROBSCAN_LANGUAGE_SPELLINGS_H
#define FROBSCAN_LANGUAGE_SPELLINGS_H

typedef struct {
    const char *typed, *meaning;
} Spelling;

// Meanings that are no token.
#define MEANS_SPACE " "
#define MEANS_GAP "gap"     // a space so wide that it parts two formulas
#define MEANS_LABEL "label" // a LaTeX command whose braces hold no mathematics
#define MEANS_TEXT "text"   // a LaTeX command whose braces hold words

// The statement with ordinary letters for the italic ones that come from a PDF, and with a_1^2 for
// a^2_1. It has as many characters as before. The caller frees it.
char *respell_letters(const char *statement);

// Each list ends with zeros. LaTeX's commands are listed without their backslash, but for the glued
// ones, which need no space after them, as in \lea1.
extern const Spelling symbol_spellings[], word_spellings[], command_spellings[], glued_spellings[];

// The first that the text starts with, and the meaning of a whole word. NULL if there is none.
const Spelling *spelling_at(const Spelling *list, const char *text);
const char *meaning_of(const Spelling *list, const char *word);

#endif
