// Arrays of GMP's integers, and the text of its numbers.
#ifndef FROBSCAN_BASE_NUMBERS_H
#define FROBSCAN_BASE_NUMBERS_H

#include <stdbool.h>
#include <stddef.h>

#include <gmp.h>

void integers_init(mpz_t *integers, size_t count);
void integers_clear(mpz_t *integers, size_t count);

// Whether its size is below 10^limit.
bool has_digits_up_to(mpz_srcptr value, size_t limit);

// As format_text, with GMP's conversions too: %Zd, %Qd.
char *format_numbers(const char *format, ...) __attribute__((returns_nonnull));

#endif
