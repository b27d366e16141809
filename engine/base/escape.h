// Users' text, written so that it stays text. A write error shows in ferror(out).
#ifndef FROBSCAN_BASE_ESCAPE_H
#define FROBSCAN_BASE_ESCAPE_H

#include <stdio.h>

// A field that a spreadsheet would take for a formula gets an apostrophe before it.
void put_csv(FILE *out, const char *text);

// In these two, a byte that is not UTF-8 becomes U+FFFD.
void put_json(FILE *out, const char *text); // with its quotes
void put_html(FILE *out, const char *text);

// One word for sh.
void put_shell(FILE *out, const char *text);

// Like fprintf, but the only conversion is %s, and its text goes through put_html or put_shell.
void print_html(FILE *out, const char *format, ...) __attribute__((format(printf, 2, 3)));
void print_shell(FILE *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

// With as few digits as read back to the same double.
void put_real(FILE *out, double value);

#endif
