#include "engine/input/numbers.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "engine/base/units.h"
#include "engine/claims/claim.h"
#include "engine/claims/exact.h"
#include "engine/language/tokens.h"
#include "engine/solver/triple.h"

static const char FRACTION[] = "is a fraction, not a whole number", NO_NUMBER[] = "is not a number";

static bool refuse(Error *error, const char *text, const char *why) {
    return FAIL(error, STATUS_USAGE, "'%.40s%s' %s", text, strlen(text) > 40 ? "..." : "", why);
}

static bool too_long(Error *error, const char *text) {
    return refuse(error, text,
                  phrase("has more than the limit of %s digits", grouped(DIGIT_LIMIT).text).text);
}

static size_t group_mark(const char *text) {
    static const char *const marks[] = {",", " ", "'", "\u00a0", "\u202f", "\u2009", "\u2019"};
    for (size_t i = 0; i < LENGTH(marks); i++)
        if (starts_with(text, marks[i]))
            return strlen(marks[i]);
    return 0;
}

// Copies digits to `*out`. Any mark but '_' must stand before exactly three of them.
static const char *copy_digits(const char *text, char **out, bool in_groups) {
    const char *start = text;
    for (bool first = true;; first = false) {
        size_t count = strspn(text, DIGITS), mark;
        *out = mempcpy(*out, text, count);
        text += count;
        if (count > 0 && text[0] == '_' && isdigit((unsigned char)text[1]))
            text++;
        else if (in_groups && count > 0 && *text && (mark = group_mark(text)) &&
                 strspn(text + mark, DIGITS) == 3 && (!first || (count <= 3 && *start != '0')))
            text += mark;
        else
            return text;
    }
}

// An exponent too large to use reads as a large one.
static const char *read_exponent(const char *text, long *exponent) {
    char *end;
    *exponent = strtol(text, &end, 10);
    *exponent = lesser(greater(*exponent, -INT32_MAX), INT32_MAX);
    return end == text || isspace((unsigned char)*text) ? "?" : end;
}

// Factors that only a space parts, as in "2^5 3^2", are more likely two numbers.
bool is_arithmetic(const char *text) {
    Tokens tokens = read_tokens(text);
    bool found = false, apart = false;
    for (const Token *at = tokens.items; at->kind != TOKEN_END; at++) {
        found |= at->kind == TOKEN_SUPERSCRIPT || token_is(at, "* ^");
        apart |= at[1].spaced && (at->kind != TOKEN_SYMBOL || token_is(at, CLOSERS)) &&
                 (at[1].kind == TOKEN_NUMBER || token_is(at + 1, OPENERS));
    }
    free(tokens.items);
    return found && !apart;
}

// A number in a claim has few digits, so each long one becomes a parameter. There is always one,
// since the limits of a family are the wider ones.
enum { LONG_NUMBER = 100, MOST_LONG_NUMBERS = 64 };

typedef struct {
    WordList names;
    mpz_t values[MOST_LONG_NUMBERS];
} LongNumbers;

static const char *add_long_number(LongNumbers *numbers, const char *digits) {
    mpz_init_set_str(numbers->values[numbers->names.count], digits, 10);
    char *name = format_text("long_number%zu", numbers->names.count);
    return APPEND(&numbers->names, name);
}

static char *without_long_numbers(const char *text, LongNumbers *numbers) {
    add_long_number(numbers, "0");
    char *digits = allocate(strlen(text) + 1, 1);
    Text result;
    text_open(&result);
    for (const char *next; *text; text = next) {
        char *end = digits;
        next = copy_digits(text, &end, false);
        next += next == text;
        *end = '\0';
        if (end - digits > LONG_NUMBER && numbers->names.count < MOST_LONG_NUMBERS)
            fprintf(result.out, "{%s}", add_long_number(numbers, digits));
        else
            fwrite(text, 1, (size_t)(next - text), result.out);
    }
    free(digits);
    return text_close(&result);
}

// `first` is the text's first number in plain digits, and `rest` is what follows that.
static bool work_out(const char *text, bool negative, const char *first, const char *rest,
                     mpz_t value, Error *error) {
    LongNumbers numbers = {0};
    char *plain = format_text("%s%s%s", negative ? "-" : "", first, rest);
    char *shorter = without_long_numbers(plain, &numbers);
    Parameters parameters = {(const char *const *)numbers.names.items, (int)numbers.names.count};
    Claim *claim = expression_parse(parameters, "", shorter, error);
    bool sound = false, too_large = !claim && strstr(error->message, "exponent is beyond"),
         fraction = false;
    if (claim && !claim->items[claim->left].condition && !strpbrk(rest, ".,")) {
        Evaluator evaluator = evaluator_new(claim);
        const char *why = evaluator_integer(&evaluator, numbers.values, value);
        sound = !why, too_large = why && evaluator_limit(&evaluator),
        fraction = why && strstr(why, "no integer");
        evaluator_free(&evaluator);
    }
    integers_clear(numbers.values, numbers.names.count);
    words_free(&numbers.names), claim_free(claim), free(plain), free(shorter);
    return sound || (too_large ? too_long(error, text)
                               : refuse(error, text, fraction ? FRACTION : NO_NUMBER));
}

static bool scale(const char *text, long shift, mpz_t value, Error *error) {
    if (labs(shift) > 2L * DIGIT_LIMIT)
        return shift > 0 ? too_long(error, text) : refuse(error, text, FRACTION);
    mpz_t factor;
    mpz_init(factor);
    mpz_ui_pow_ui(factor, 10, (unsigned long)labs(shift));
    bool whole = shift > 0 || mpz_divisible_p(value, factor);
    (shift > 0 ? mpz_mul : mpz_tdiv_q)(value, value, factor);
    mpz_clear(factor);
    return whole || refuse(error, text, FRACTION);
}

static bool read_integer(const char *text, char *digits, mpz_t value, Error *error) {
    size_t minus = *text == '-' ? 1 : starts_with(text, "−") ? strlen("−") : 0;
    char *end = digits;
    const char *rest = copy_digits(text + (*text == '+' ? 1 : minus), &end, true);
    char *point = end;
    if (*rest == '.')
        rest = copy_digits(rest + 1, &end, false);
    *end = '\0';
    long decimals = end - point, exponent = 0;
    if (decimals == 0 && *rest && is_arithmetic(rest))
        return work_out(text, minus, digits, rest, value, error);
    if (mpz_set_str(value, digits, 10) != 0)
        return refuse(error, text, NO_NUMBER);
    if (*rest == 'e' || *rest == 'E')
        rest = read_exponent(rest + 1, &exponent);
    else if (decimals == 3 && point > digits && point - digits <= 3 && *digits != '0')
        return refuse(error, text,
                      "is a fraction, or groups thousands with a point; write digits alone");
    if (*rest)
        return refuse(error, text,
                      strchr("/,", *rest) && isdigit((unsigned char)rest[1]) ? FRACTION
                                                                             : NO_NUMBER);
    if (minus)
        mpz_neg(value, value);
    return exponent == decimals || scale(text, exponent - decimals, value, error);
}

bool parse_integer(const char *text, mpz_t value, Error *error) {
    size_t plain = strspn(text, DIGITS);
    if (plain > 0 && plain <= 18 && !text[plain]) // nearly every number of a large file
        return mpz_set_ui(value, strtoul(text, NULL, 10)), true;
    char *digits = allocate(strlen(text) + 1, 1);
    bool sound = read_integer(text, digits, value, error);
    free(digits);
    return sound && (within_digit_limit(value) || too_long(error, text));
}

bool parse_generator(const char *text, mpz_t number, Error *error) {
    if (!parse_integer(text, number, error))
        return false;
    return mpz_sgn(number) > 0 ||
           FAIL(error, STATUS_USAGE, "'%.40s' is %s, but the numbers must be positive", text,
                mpz_sgn(number) ? "negative" : "zero");
}

bool parse_count(const char *text, int64_t low, int64_t high, int64_t *value, Error *error) {
    mpz_t number;
    mpz_init(number);
    bool sound = parse_integer(text, number, error);
    if (sound && (mpz_cmp_si(number, low) < 0 || mpz_cmp_si(number, high) > 0)) {
        char why[256];
        bool above = mpz_cmp_si(number, high) > 0;
        snprintf(why, sizeof why, above ? "is beyond the limit of %s%s" : "is below %s%s",
                 grouped(above ? high : low).text,
                 above && high == LEVEL_LIMIT
                     ? "; 'frobscan solve' takes single triples of any size"
                     : "");
        sound = refuse(error, text, why);
    }
    if (sound)
        *value = mpz_get_si(number);
    mpz_clear(number);
    return sound;
}

static const char *read_decimal(const char *text, double *value) {
    char *end;
    *value = strtod(text, &end);
    bool plain = end > text && (size_t)(end - text) <= strspn(text, "0123456789.eE+-") &&
                 (isdigit((unsigned char)*text) || *text == '.');
    return plain ? end : NULL;
}

static double clock_seconds(const char *text) {
    double days = 0, part, seconds = 0;
    const char *rest = read_decimal(text, &part);
    if (rest && *rest == '-')
        days = part, rest = read_decimal(rest + 1, &part);
    for (int i = 0; rest && i < 3; i++) {
        seconds = 60 * seconds + part;
        if (i < 2)
            rest = *rest == ':' ? read_decimal(rest + 1, &part) : NULL;
    }
    return rest && !*rest ? 86400 * days + seconds : -1;
}

static double seconds_with_units(const char *text) {
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"seconds", 1}, {"secs", 1},     {"minutes", 60}, {"mins", 60},
                 {"ms", 0.001},  {"hours", 3600}, {"hrs", 3600},   {"days", 86400}};
    double seconds = 0, amount;
    for (const char *rest = text; *rest; rest += strspn(rest, " ")) {
        bool first = rest == text;
        if (!(rest = read_decimal(rest, &amount)))
            return -1;
        rest += strspn(rest, " ");
        size_t length = strcspn(rest, "0123456789 "), unit = 0;
        while (unit < LENGTH(units) && strncasecmp(units[unit].name, rest, length) != 0)
            unit++;
        if (unit == LENGTH(units) || (length == 0 && (!first || *rest)))
            return -1;
        seconds += amount * units[unit].seconds;
        rest += length;
    }
    return seconds;
}

bool parse_duration(const char *text, double *seconds, Error *error) {
    *seconds = strchr(text, ':') ? clock_seconds(text) : seconds_with_units(text);
    return (*seconds > 0 && *seconds < 1e9) ||
           refuse(error, text, "is not a length of time, such as 90s, 45m, 8h, 2d or 8:00:00");
}

bool parse_share(const char *text, double *share, Error *error) {
    double whole = 1;
    const char *rest = read_decimal(text, share);
    if (rest && *rest == '%')
        whole = 100, rest++;
    else if (rest && *rest == '/')
        rest = read_decimal(rest + 1, &whole);
    *share /= whole;
    return (rest && !*rest && *share <= 1) ||
           refuse(error, text, "is not a share from 0 to 1, such as 0.01 or 1%");
}
