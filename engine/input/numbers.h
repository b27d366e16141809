// Numbers and durations as people type them. Each failure has STATUS_USAGE and quotes the text.
#ifndef FROBSCAN_INPUT_NUMBERS_H
#define FROBSCAN_INPUT_NUMBERS_H

#include <stdint.h>

#include "engine/base/error.h"
#include "engine/base/numbers.h"

// Whether the text has a power or a product, and so is read as an expression of the claim language.
// Without one, 2024-03-15 and 6/9/20 are more likely dates than sums.
bool is_arithmetic(const char *text);

// 20000, 20_000, 20,000, 20 000, 2e4, 1.5e6, 2^14 or 3*2^89-1, with or without a sign.
bool parse_integer(const char *text, mpz_t value, Error *error);

// The same, and positive.
bool parse_generator(const char *text, mpz_t number, Error *error);

// The same, from low to high.
bool parse_count(const char *text, int64_t low, int64_t high, int64_t *value, Error *error);

// 90 (seconds), 45m, 1.5h, 1h30m, 2d, or Slurm's 8:00:00 and 1-12:00:00.
bool parse_duration(const char *text, double *seconds, Error *error);

// 0.01, 1% or 1/100, from 0 to 1.
bool parse_share(const char *text, double *share, Error *error);

#endif
