#include "engine/input/records.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>

#include "engine/base/numbers.h"
#include "engine/input/lines.h"
#include "engine/input/markup.h"
#include "engine/input/numbers.h"

// A message quotes the file, whose control characters must not reach a terminal.
static void remark(Records *records, char *message) {
    for (char *c = message; *c; c++)
        if ((unsigned char)*c < ' ' || *c == '\x7f')
            *c = ' ';
    records->listener.remark(records->listener.context, records->line, message);
}

void refuse_record(Records *records, const char *format, ...) {
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    records->started = true;
    records->counts.bad++;
    remark(records, message);
}

static void skip(Records *records, long *count, const char *kind, const char *text) {
    if (!has_digit(text) || ++*count > SKIPS_REPORTED)
        return;
    char message[160];
    snprintf(message, sizeof message, "skipped as %s: '%.60s%s'", kind, text,
             strlen(text) > 60 ? "..." : "");
    remark(records, message);
}

void skip_line(Records *records, const char *kind, const char *text) {
    skip(records, &records->counts.titles, kind, text);
}

void skip_comment(Records *records, const char *text) {
    skip(records, &records->counts.comments, "a comment", text);
}

static void refuse_count(Records *records, char **values, size_t count) {
    size_t numeric = 0;
    for (size_t i = 0; i < count; i++)
        numeric += looks_numeric(values[i]);
    if (numeric > 3)
        refuse_record(records, "found %zu numbers, but " AT_MOST_THREE, numeric);
    else
        refuse_record(records, "expected three numbers, but found %zu%s", count,
                      count == 2  ? "; write a pair as <3, 5>, or under the header a, b"
                      : count > 3 ? " cells; a header row can name the columns a1, a2 and a3"
                                  : "");
}

// Programs print a large number with a few digits and an exponent, and hold only 53 bits of one
// that they print with a point. People write 1.5e6, and R writes 100000 as 1e+05.
static bool may_be_rounded(const char *text, mpz_srcptr value) {
    const char *point = strchr(text, '.'), *e = strpbrk(text, "eE");
    long decimals = point ? (long)strspn(point + 1, DIGITS) : 0;
    bool padded = e && strtol(e + 1, NULL, 10) > decimals;
    if (padded && (decimals >= 4 || (e[1] == '+' && (point || mpz_cmp_ui(value, 1000000) >= 0))))
        return true;
    return point && !padded && mpz_sizeinbase(value, 2) > 53;
}

static bool read_value(Records *records, const char *text, mpz_t value) {
    return parse_generator(text, value, &records->error) &&
           (!may_be_rounded(text, value) || FAIL(&records->error, STATUS_USAGE,
                                                 "'%.40s' may have been rounded, as spreadsheets "
                                                 "do; write all its digits, with no point",
                                                 text));
}

bool check_pair(char *const *values, Error *error) {
    const char *mark = NULL;
    int marks = 0;
    for (int i = 0; i < 2; i++)
        for (const char *c = values[i]; *c; c++)
            if ((*c == ',' || *c == ' ') && c > values[i] && isdigit((unsigned char)c[-1]) &&
                isdigit((unsigned char)c[1]))
                marks++, mark = c;
    return marks != 1 || mark[1] == '0' ||
           FAIL(error, STATUS_USAGE,
                "'%.40s' and '%.40s' could be two numbers or three; part them all in one way, and "
                "mark no thousands",
                values[0], values[1]);
}

void take_values(Records *records, char **values, size_t count, bool pair_allowed) {
    records->started = true;
    records->of_triples |= count == 3;
    bool sound = true;
    for (size_t i = 0; sound && i < count && count <= 3; i++)
        sound = read_value(records, bare_value(values[i]), records->numbers[i]);
    const Listener *listener = &records->listener;
    if (sound && count != 3 && (count != 2 || !pair_allowed))
        refuse_count(records, values, count);
    else if (sound && listener->take(listener->context, records->numbers, count, &records->error))
        records->counts.taken++;
    else
        refuse_record(records, "%s", records->error.message);
}

void take_range(Records *records, char *text) {
    char *last = strstr(text, ".."), *second = memchr(text, ',', (size_t)(last - text));
    *last = '\0';
    if (second)
        *second++ = '\0';
    mpz_t first, step, end;
    mpz_inits(first, step, end, NULL);
    bool sound = parse_generator(trim(text), first, &records->error) &&
                 parse_generator(trim(last + 2), end, &records->error) &&
                 (!second || parse_generator(trim(second), step, &records->error));
    second ? mpz_sub(step, step, first) : mpz_set_ui(step, 1);
    WordList values = {0};
    for (bool ended = !sound; !ended && values.count < 3; mpz_add(first, first, step)) {
        APPEND(&values, format_numbers("%Zd", first));
        ended = mpz_cmp(first, end) == 0;
    }
    mpz_sub(first, first, step);
    if (!sound)
        refuse_record(records, "%s", records->error.message);
    else if (mpz_cmp(first, end) != 0)
        refuse_record(records, "the range does not end within three numbers, and " AT_MOST_THREE);
    else
        take_values(records, values.items, values.count, true);
    words_free(&values);
    mpz_clears(first, step, end, NULL);
}

void take_columns(Records *records, Cells *cells, const Columns *columns) {
    if (columns->naming == NAMES_UNCLEAR) {
        refuse_record(records, "the names do not say which columns are the generators; call them "
                               "a1, a2 and a3, each once, or a1 and a2 for pairs");
        return;
    }
    char *values[GENERATOR_COLUMNS];
    size_t count = 0, first_empty = columns->count;
    for (size_t i = 0; i < columns->count; i++)
        if (*cell_at(cells, columns->at[i]))
            values[count++] = cells->items[columns->at[i]];
        else if (i < first_empty)
            first_empty = i;
    bool pair = count == 2 && first_empty == 2 && (columns->count == 2 || columns->allows_pair);
    if (count > 3)
        refuse_record(records, "found %zu numbers named as generators, but " AT_MOST_THREE, count);
    else if (first_empty < 3 && !pair)
        refuse_record(records, "a generator is missing: column %zu is empty",
                      columns->at[first_empty] + 1);
    else
        take_values(records, values, count, pair);
}
