#include <stdarg.h> // before gmp.h, which then declares gmp_vasprintf

#include "engine/base/memory.h"
#include "engine/base/numbers.h"

void integers_init(mpz_t *integers, size_t count) {
    for (size_t i = 0; i < count; i++)
        mpz_init(integers[i]);
}

void integers_clear(mpz_t *integers, size_t count) {
    for (size_t i = 0; i < count; i++)
        mpz_clear(integers[i]);
}

bool within_digit_limit(mpz_srcptr value) {
    size_t digits = mpz_sizeinbase(value, 10); // or one more
    if (digits != DIGIT_LIMIT + 1)
        return digits <= DIGIT_LIMIT;
    mpz_t bound;
    mpz_init(bound);
    mpz_ui_pow_ui(bound, 10, DIGIT_LIMIT);
    bool within = mpz_cmpabs(value, bound) < 0;
    mpz_clear(bound);
    return within;
}

char *format_numbers(const char *format, ...) {
    char *text;
    va_list arguments;
    va_start(arguments, format);
    int length = gmp_vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0)
        out_of_memory();
    return text;
}
