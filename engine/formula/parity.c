#include "engine/formula/parity.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/integers.h"
#include "engine/base/memory.h"
#include "engine/base/text.h"
#include "engine/formula/terms.h"

// The first place outside brackets that starts with one of the marks, or the end.
static const char *find_outside(const char *text, const char *first, const char *second) {
    for (int depth = 0; *text; text++) {
        depth += (*text == '(') - (*text == ')');
        if (depth < 0 || (depth == 0 && (starts_with(text, first) || starts_with(text, second))))
            break;
    }
    return text;
}

// Adds half of each term, or takes it off. False unless the text is a sum over an integer.
static bool add_halves(WrittenTerms *terms, const char *text, int sign) {
    const char *under = find_outside(text, " / ", " / ");
    mpq_t half, coefficient;
    mpq_inits(half, coefficient, NULL);
    bool sound = !strstr(text, "sqrt") && !strstr(text, "^(1 / ") &&
                 mpz_set_str(mpq_denref(half), *under ? under + 3 : "1", 10) == 0;
    mpz_mul_ui(mpq_denref(half), mpq_denref(half), 2), mpz_set_si(mpq_numref(half), sign);
    text += *text == '(';
    bool negative = *text == '-';
    for (text += negative; sound;) {
        const char *end = find_outside(text, " + ", " - ");
        end = end > under ? under : end;
        size_t digits = text[strspn(text, DIGITS)] == '^' ? 0 : strspn(text, DIGITS);
        char *number = format_text("%s%.*s", negative ? "-" : "", digits ? (int)digits : 1,
                                   digits ? text : "1");
        mpq_set_str(coefficient, number, 10), mpq_mul(coefficient, coefficient, half);
        text += digits + (digits && text + digits < end ? 3 : 0);
        terms_add(terms, coefficient, copy_prefix(text, (size_t)(end - text)));
        free(number);
        if (*end != ' ' || end == under)
            break;
        negative = end[1] == '-', text = end + 3;
    }
    mpq_clears(half, coefficient, NULL);
    return sound;
}

// In the terms of the Lucas sequence.
static long degree_of(const char *factors) {
    long degree = 0;
    for (const char *end; *factors; factors = *end ? end + 3 : end) {
        end = find_outside(factors, " * ", " * ");
        const char *bracket = memrchr(factors, ')', (size_t)(end - factors));
        if (isalpha((unsigned char)*factors) && bracket)
            degree += bracket[1] == '^' ? strtol(bracket + 2, NULL, 10) : 1;
    }
    return degree;
}

static long top_degree(const WrittenTerms *terms) {
    long top = 0;
    for (size_t i = 0; i < terms->count; i++)
        top = greater(top, degree_of(terms->items[i].factors));
    return top;
}

char *merge_parities(const char *even, const char *odd, const char *parameter) {
    WrittenTerms mean = {0}, swing = {0};
    char *call = format_text("(%s)", parameter), *last = format_text(", %s)", parameter);
    char *sign = format_text("(-1)^%s", parameter), *text = NULL;
    if ((strstr(even, call) || strstr(even, last)) && add_halves(&mean, even, 1) &&
        add_halves(&mean, odd, 1) && add_halves(&swing, even, 1) && add_halves(&swing, odd, -1) &&
        top_degree(&swing) + 2 <= top_degree(&mean)) {
        for (size_t i = 0; i < swing.count; i++)
            terms_add(&mean, swing.items[i].coefficient,
                      times_power(copy_text(sign), swing.items[i].factors, 1));
        text = terms_close(&mean);
    }
    terms_free(&mean), terms_free(&swing);
    free(call), free(last), free(sign);
    return text;
}
