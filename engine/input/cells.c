#include "engine/input/cells.h"

#include <csv.h>
#include <ctype.h>
#include <stdlib.h>

#include "engine/input/lines.h"
#include "engine/input/markup.h"

void cells_free(Cells *cells) {
    free(cells->items);
    free(cells->bytes.items);
}

void cells_clear(Cells *cells) {
    cells->count = cells->bytes.count = 0;
}

void cells_add(Cells *cells, const char *text, size_t length) {
    bytes_add(&cells->bytes, text, length);
    cells->bytes.count++;
}

void cells_finish(Cells *cells) {
    for (size_t at = 0; at < cells->bytes.count;) {
        char *cell = cells->bytes.items + at;
        at += strlen(cell) + 1;
        APPEND(cells, trim(cell));
    }
}

const char *cell_at(const Cells *cells, size_t column) {
    return column < cells->count ? cells->items[column] : "";
}

bool separates(const char *row, char separator) {
    if (!strchr(row, separator))
        return false;
    bool quoted = false;
    for (const char *c = row; *c; c++) {
        quoted ^= *c == '"';
        bool pads_a_comma = *c == '\t' && c > row && c[-1] == ',';
        if (!quoted && *c == separator && !pads_a_comma)
            return c[strspn(c, ";,| \t)]}>")];
    }
    return false;
}

char separator_of(const char *row) {
    for (const char *separator = SEPARATORS; *separator; separator++)
        if (separates(row, *separator))
            return *separator;
    return ' ';
}

// Whether the run of spaces from `start` to `end` lies inside a cell, as in "a = 2^5 - 1". The
// sign of "3 -5" starts a cell.
static bool joins(const char *start, const char *end) {
    bool after_operator = strchr("+-*/^=:", start[-1]) && (start[-1] != '*' || start[-2] == ' ');
    return *end &&
           (after_operator || strchr("^=", *end) || (strchr("+-*/", *end) && end[1] == ' '));
}

static void split_at_spaces(Cells *cells, const char *row) {
    for (const char *start = row + strspn(row, " "), *end; *start; start = end + strspn(end, " ")) {
        bool quoted = *start == '"';
        for (end = start + 1; *end; end++) {
            quoted ^= *end == '"';
            if (quoted || *end != ' ')
                continue;
            const char *next = end + strspn(end, " ");
            if ((end == start + 1 && *start == '*') || !joins(end, next))
                break;
            end = next - 1;
        }
        cells_add(cells, start, (size_t)(end - start));
    }
}

static void add_field(void *text, size_t length, void *cells) {
    cells_add(cells, text, length);
}

static Quoting split_by_libcsv(Cells *cells, const char *row, char separator, char quote) {
    struct csv_parser parser;
    if (csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI) != 0)
        out_of_memory();
    size_t length = strlen(row);
    csv_set_delim(&parser, (unsigned char)separator);
    csv_set_quote(&parser, (unsigned char)quote);
    csv_set_blk_size(&parser, length + 1); // one allocation serves the longest cell
    cells_clear(cells);
    Quoting quoting = csv_parse(&parser, row, length, add_field, NULL, cells) != length
                          ? QUOTING_STRAY
                      : csv_fini(&parser, add_field, NULL, cells) != 0 ? QUOTING_OPEN
                                                                       : QUOTING_SOUND;
    if (quoting != QUOTING_SOUND && csv_error(&parser) != CSV_EPARSE)
        out_of_memory();
    csv_free(&parser);
    return quoting;
}

Quoting split_cells(Cells *cells, const char *row, char separator) {
    Quoting quoting = QUOTING_SOUND;
    cells_clear(cells);
    if (separator == ' ')
        split_at_spaces(cells, row);
    else if ((quoting = split_by_libcsv(cells, row, separator, '"')) != QUOTING_SOUND)
        split_by_libcsv(cells, row, separator, '\0');
    cells_finish(cells);
    while (cells->count > 0 && !*cells->items[cells->count - 1])
        cells->count--;
    return quoting;
}

void drop_empty_cells(Cells *cells) {
    size_t kept = 0;
    for (size_t i = 0; i < cells->count; i++)
        if (cells->items[i][strspn(cells->items[i], "()[]{}<>;, ")])
            cells->items[kept++] = cells->items[i];
    cells->count = kept;
}

size_t count_numeric(const Cells *cells) {
    size_t numeric = 0;
    for (size_t i = 0; i < cells->count; i++)
        numeric += looks_numeric(cells->items[i]);
    return numeric;
}

bool cuts_a_list(const Cells *cells) {
    for (size_t i = 0; i + 1 < cells->count; i++) {
        const char *cell = cells->items[i], *open = strpbrk(cell + strspn(cell, "([{< "), "([{<");
        if (open && isalpha((unsigned char)open[1]) && !strpbrk(open, ")]}> "))
            return true;
    }
    return false;
}

bool is_mostly_words(const Cells *cells) {
    size_t filled = 0;
    for (size_t i = 0; i < cells->count; i++)
        filled += *cells->items[i] != '\0';
    return 2 * count_numeric(cells) < filled;
}
