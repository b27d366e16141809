#include "engine/input/table.h"

#include <ctype.h>
#include <stdlib.h>

#include "engine/input/lines.h"
#include "engine/input/markup.h"

// The bar at the start of a drawn row opens no cell, but each tab before a row does.
static Quoting split_row(Table *table, const char *line, char separator, int indent) {
    if (separator == '|' && *line == '|' &&
        (table->drawn || (table->header == HEADER_SURE && table->columns.at[0] == 0)))
        line++;
    if (separator == ' ') { // a bracket that stands apart is no cell
        split_cells(&table->cells, line, separator);
        drop_empty_cells(&table->cells);
        return QUOTING_SOUND;
    }
    if (separator != '\t' || indent == 0)
        return split_cells(&table->cells, line, separator);
    char *whole = format_text("%*s%s", indent, "", line);
    memset(whole, '\t', (size_t)indent);
    Quoting quoting = split_cells(&table->cells, whole, separator);
    free(whole);
    return quoting;
}

// A copy in which "g(a, b)" is one name.
static char *without_arguments(const char *line) {
    char *copy = copy_text(line);
    bool inside = false;
    for (char *c = copy; *c; c++) {
        inside = *c != ')' && (inside || (*c == '(' && c > copy && isalpha((unsigned char)c[-1])));
        if (inside && strchr(",; ", *c))
            *c = '_';
    }
    return copy;
}

// The names at the separator that makes most sense of them. Spaces serve only if nothing else does.
static Columns read_names(Table *table, const char *line, int indent, char *separator) {
    char *names = without_arguments(line);
    Columns best = {0};
    for (const char *tried = separator_of(names) == ' ' ? " " : SEPARATORS; *tried; tried++) {
        if (*tried != ' ' && !strchr(names, *tried))
            continue;
        split_row(table, names, *tried, indent);
        if (table->cells.count < 2 || !is_mostly_words(&table->cells) ||
            cuts_a_list(&table->cells) || (*tried == ' ' && strstr(names, " and ")))
            continue;
        Columns columns = columns_of(&table->cells);
        if (columns.naming > best.naming)
            best = columns, *separator = *tried;
    }
    free(names);
    return best;
}

static bool is_generators_only(const Columns *columns) {
    return columns->count == 3 && columns->width == 3;
}

bool read_header(Table *table, Records *records, const char *line) {
    char separator = ' ', *names = copy_text(line);
    bool was_drawn = table->drawn;
    table->drawn |= *line == '|';
    Columns columns = read_names(table, names, table->indent, &separator);
    // A '#' that starts a cell may be a name. After a name it starts a comment.
    if (cut_comment(names)) {
        const char *bare = trim(names);
        char other = separator;
        Columns uncommented = read_names(table, bare, table->indent, &other);
        if (uncommented.naming == NAMES_GIVEN && uncommented.count >= columns.count &&
            (other == ' ' || bare[strlen(bare) - 1] != other))
            columns = uncommented, separator = other;
    }
    free(names);
    // The words "Pairs a b" are more likely a title.
    bool sure = columns.naming == NAMES_GIVEN &&
                (separator != ' ' || columns.count > 2 || columns.at[0] == 0);
    if (!sure && (columns.naming == NAMES_NONE || records->started)) {
        table->drawn = was_drawn;
        return false;
    }
    table->columns = columns, table->separator = separator;
    table->drawn |= separator == '&';
    // With just those three names, their places tell nothing, and the rows may be of any kind.
    table->header = !sure                          ? HEADER_POSSIBLE
                    : is_generators_only(&columns) ? HEADER_NONE
                                                   : HEADER_SURE;
    table->may_have_row_names = sure && !table->drawn, table->has_row_names = false;
    table->numbered_rows = 0, table->labelled = false;
    records->started |= sure;
    records->of_triples |= sure && columns.count == 3;
    return sure;
}

bool read_commented_header(Table *table, const char *line) {
    // In "#,a,b,c" and ";a;b;c" the first character is no mark of a comment.
    bool is_cell = *line == ';' || (*line == '#' && line[1] && strchr(SEPARATORS, line[1]));
    char separator = ' ';
    const char *names = is_cell ? line : line + strspn(line, "#%/- "),
               *colon = strstr(names, "s: ");
    Columns columns =
        read_names(table, colon && !memchr(names, ' ', (size_t)(colon - names)) ? colon + 3 : names,
                   0, &separator); // "Columns: a b g"
    if (columns.naming != NAMES_GIVEN && (columns.naming != NAMES_UNCLEAR || !columns.of_answers))
        return false;
    table->columns = columns, table->separator = separator;
    table->header = is_generators_only(&columns) ? HEADER_NONE : HEADER_POSSIBLE;
    return true;
}

// A header typed by hand may be parted otherwise than the rows beneath it.
static Quoting split_data(Table *table, const char *line) {
    int indent = table->columns.at[0] > 0 ? table->indent : 0;
    if (table->separator != ' ' && strchr(line, table->separator))
        return split_row(table, line, table->separator, indent);
    Quoting quoting = split_row(table, line, separator_of(line), indent);
    return table->separator != ' ' || table->cells.count == table->columns.width
               ? quoting
               : split_row(table, line, ' ', indent);
}

void try_possible_header(Table *table, const char *line) {
    const Columns *columns = &table->columns;
    const Cells *cells = &table->cells;
    split_data(table, line);
    const char *first = cell_at(cells, columns->at[0]);
    bool fits = columns->naming == NAMES_UNCLEAR ? !is_mostly_words(cells)
                : columns->naming == NAMES_LIST  ? has_digit(first) && strpbrk(first, ",; ")
                                                 : looks_numeric(first);
    if (fits && cells->count == columns->width)
        table->header = HEADER_SURE;
}

// One cell too many is more often a mistake, so something must mark the first as a row's name.
void look_for_row_names(Table *table, const char *line, bool outdented) {
    Columns *columns = &table->columns;
    const Cells *cells = &table->cells;
    table->may_have_row_names = false;
    split_data(table, line);
    if (cells->count != columns->width + 1 || strchr("([{<", *line))
        return;
    const char *first = cells->items[0], *quote = *line == '"' ? strchr(line + 1, '"') : NULL;
    bool before_label = !looks_numeric(cells->items[1]), before_generator = columns->at[0] == 0;
    bool named = outdented || (quote && quote[1] && (quote[2] != '"' || before_label)) ||
                 (is_one_of(first, "0 1 \"1\"") && (before_generator || before_label)) ||
                 (isalpha((unsigned char)*first) && before_generator && !strpbrk(first, "=:(["));
    for (size_t i = 0; i < columns->count; i++)
        named &= looks_numeric(cells->items[columns->at[i] + 1]);
    if (!named)
        return;
    for (size_t i = 0; i < columns->count; i++)
        columns->at[i]++;
    columns->width++;
    table->header = HEADER_SURE, table->has_row_names = true;
}

bool is_labelled_row(const Table *table, const char *line) {
    return table->header == HEADER_SURE && table->columns.at[0] > 0 &&
           (*line == ';' ||
            (*line == '#' && isdigit((unsigned char)line[1]) && !table->numbered_rows));
}

// Whether the cells have slipped from under their names. Words may run on in a last column of text.
// Between spaces, a name of two words makes the header too long.
static bool has_slipped(const Table *table) {
    const Columns *columns = &table->columns;
    const Cells *cells = &table->cells;
    if (cells->count > columns->width)
        return columns->at[columns->count ? columns->count - 1 : 0] + 1 == columns->width ||
               looks_numeric(cells->items[columns->width - 1]);
    if (table->has_row_names && cells->count < columns->width)
        return table->separator == ' ' || looks_numeric(cells->items[0]);
    return cells->count < columns->width && table->separator == ' ' && columns->at[0] > 1 &&
           looks_numeric(cell_at(cells, columns->at[0] - 1));
}

// Whether a label calls the row a total, a mean or the like.
static bool is_summary(Table *table) {
    const Columns *columns = &table->columns;
    for (size_t i = 0, next = 0; i < table->cells.count; i++)
        if (next < columns->count && columns->at[next] == i)
            next++;
        else if (!looks_numeric(table->cells.items[i]) &&
                 names_a_summary(table->cells.items[i], table->has_summary))
            return table->has_summary = true;
    return false;
}

void read_table_row(Table *table, Rows *rows, const char *line) {
    const Columns *columns = &table->columns;
    Cells *cells = &table->cells;
    if (split_data(table, line) != QUOTING_SOUND && strchr(line, '\n')) {
        refuse_record(rows->records, "a quote opens here, and is not rightly closed");
        return;
    }
    // A label before the generators may hold a '#', but after them one starts a comment.
    for (size_t i = columns->at[columns->count ? columns->count - 1 : 0]; i < cells->count; i++)
        if (cut_comment(cells->items[i]))
            cells->count = i + (*cells->items[i] != '\0');
    if (cells->count == 0 || !line[strspn(line, "[](){},; ")])
        return;
    if (rows->records->counts.taken + rows->records->counts.bad > 0 && is_summary(table)) {
        skip_line(rows->records, "a summary of the rows", line);
        return;
    }
    bool word = columns->at[0] > 0 && *cells->items[0] && !has_digit(cells->items[0]);
    if (word && table->numbered_rows > 1 && !table->labelled) {
        refuse_record(
            rows->records,
            "the rows before are numbered, but this one is called '%.40s'; is it their total?",
            cells->items[0]);
        return;
    }
    table->labelled |= word;
    for (size_t i = 0; i < columns->count && columns->at[i] < cells->count; i++)
        cells->items[columns->at[i]] = without_markup(cells->items[columns->at[i]]);
    table->numbered_rows += looks_numeric(cells->items[0]);
    if (columns->naming != NAMES_UNCLEAR && has_slipped(table))
        refuse_record(rows->records, "found %zu cells, but the header has %zu%s", cells->count,
                      columns->width, count_numeric(cells) > 3 ? "; " AT_MOST_THREE : "");
    else if (columns->naming != NAMES_LIST)
        take_columns(rows->records, cells, columns);
    else
        read_listed(rows,
                    columns->at[0] < cells->count ? cells->items[columns->at[0]] : (char[]){""});
}
