// Arrays of GMP's integers, and the text of its numbers.
#ifndef FROBSCAN_BASE_NUMBERS_H
#define FROBSCAN_BASE_NUMBERS_H

#include <stdbool.h>
#include <stddef.h>

#include <gmp.h>

void integers_init(mpz_t *integers, size_t count);
void integers_clear(mpz_t *integers, size_t count);

// Of a number that is typed, and of a generator of a family that is listed.
#define DIGIT_LIMIT 200000

bool within_digit_limit(mpz_srcptr value);

// As format_text, with GMP's conversions too: %Zd, %Qd.
char *format_numbers(const char *format, ...) __attribute__((returns_nonnull));

#endif
