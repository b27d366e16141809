#include "engine/input/rows.h"

#include <ctype.h>
#include <stdlib.h>

#include "engine/base/json.h"
#include "engine/input/lines.h"
#include "engine/input/markup.h"
#include "engine/input/numbers.h"

enum { NESTING_LIMIT = 8, MEMBER_LIMIT = 1000 };

static bool is_digits(const char *text, size_t least, size_t most) {
    size_t count = strspn(text, DIGITS);
    return !text[count] && least <= count && count <= most;
}

// Whether the cells might be one number with marks between its thousands, as 1,234,567 might.
static bool might_be_one_number(const Cells *cells, const char *text) {
    bool grouped = cells->count >= 2 && is_digits(cells->items[0], 1, 3) && !strstr(text, ", ");
    for (size_t i = 1; grouped && i < cells->count; i++)
        grouped = is_digits(cells->items[i], 3, 3);
    return grouped;
}

// In "7,1,017" the last comma surely marks thousands.
static bool splits_thousands(const Cells *cells) {
    for (size_t i = 1; i < cells->count; i++)
        if (*cells->items[i] == '0' && is_digits(cells->items[i], 3, 3) &&
            is_digits(cells->items[i - 1], 1, 2))
            return true;
    return false;
}

static void take_named(Rows *rows, Cells *values, const Columns *columns) {
    if (columns->count == 2 && rows->records->of_triples)
        refuse_record(rows->records, "two generators are named, but the records before have three");
    else
        take_columns(rows->records, values, columns);
}

// Reads "a = 6, b = 9, c = 20". False if the cells are not of that kind.
static bool read_assignments(Rows *rows) {
    cells_clear(&rows->names), cells_clear(&rows->values);
    for (size_t i = 0; i < rows->cells.count; i++) {
        const char *cell = rows->cells.items[i];
        size_t length = strcspn(cell, "=:");
        const char *value = cell + length + strspn(cell + length, "=:");
        if (!cell[length] && looks_numeric(cell))
            return false;
        cells_add(&rows->names, cell, cell[length] ? length : 0);
        cells_add(&rows->values, value, strlen(value));
    }
    cells_finish(&rows->names), cells_finish(&rows->values);
    Columns columns = columns_of(&rows->names);
    if (columns.naming == NAMES_GIVEN)
        take_named(rows, &rows->values, &columns);
    return columns.naming == NAMES_GIVEN;
}

// The one cell that holds three or more numbers, as in "6,9,20;43;text", or NULL. Leaves them in
// rows->values.
static char *find_list_cell(Rows *rows) {
    char *found = NULL;
    for (size_t i = 0; i < rows->cells.count; i++) {
        char *cell = rows->cells.items[i];
        if (!strpbrk(cell, ", "))
            continue;
        split_cells(&rows->values, cell, separator_of(cell));
        if (rows->values.count < 3 || count_numeric(&rows->values) < rows->values.count)
            continue;
        if (found)
            return NULL;
        found = cell;
    }
    if (found)
        split_cells(&rows->values, found, separator_of(found));
    return found;
}

// In "101,103,107;3533;1800" the first cell may be a triple or one number. The rows before may
// tell, and so may a group such as 017, or marks in the other cells. False for a row of plain
// cells.
static bool read_list_cell(Rows *rows) {
    const Cells *cells = &rows->cells, *parts = &rows->values;
    const char *list =
        cells->count > 1 && rows->cells_hold != CELLS_NUMBERS ? find_list_cell(rows) : NULL;
    if (!list)
        return false;
    bool grouped = might_be_one_number(parts, list), one_number = false;
    for (size_t i = 0; grouped && i < parts->count; i++)
        one_number |= *parts->items[i] == '0';
    for (size_t i = 0; grouped && i < cells->count; i++)
        one_number |= cells->items[i] != list && looks_numeric(cells->items[i]) &&
                      strpbrk(cells->items[i], ", ");
    if (one_number && rows->cells_hold != CELLS_LIST)
        return false;
    if (grouped && rows->cells_hold == CELLS_UNKNOWN && cells->count == 3 &&
        count_numeric(cells) == 3) {
        refuse_record(rows->records,
                      "'%.40s' could be one number or a list; add a header, such as a;b;c or "
                      "generators;g;genus",
                      list);
        return true;
    }
    rows->cells_hold = CELLS_LIST;
    take_values(rows->records, parts->items, parts->count, false);
    return true;
}

// In "31,37,41 301" the last cell is more likely a generator and an answer than one number.
static bool has_number_beside(Rows *rows, const char *text) {
    const char *space = strchr(text, ' ');
    return space && space == strrchr(text, ' ') && rows->cells_hold != CELLS_NUMBERS &&
           rows->cells.count == 3 && isdigit((unsigned char)space[-1]) && '1' <= space[1] &&
           space[1] <= '9';
}

// A title may have numbers, as "Table 1, run 2, May 3" has. Three cells that are alike but for
// their digits are a record, even if it cannot be read.
static bool is_title(const Cells *cells, char separator) {
    size_t with_digits = 0;
    for (size_t i = 0; i < cells->count; i++) {
        const char *cell = cells->items[i];
        bool phrase = isalpha((unsigned char)*cell) && strchr(cell, ' ') && !strchr(cell, '=') &&
                      strncmp(cell, cells->items[0], 3) != 0;
        with_digits += has_digit(cell) && !phrase;
    }
    bool record = with_digits >= 3 && !cuts_a_list(cells) &&
                  (separator != ' ' || with_digits == cells->count);
    bool begins_as_record =
        separator != ' ' && cells->count == 3 && is_digits(cells->items[0], 1, SIZE_MAX);
    return is_mostly_words(cells) && !record && !begins_as_record;
}

// `group` is NULL for a row without brackets.
static void read_cells(Rows *rows, const char *text, const Group *group) {
    Records *records = rows->records;
    Cells *cells = &rows->cells;
    long taken = records->counts.taken;
    char separator = separator_of(text);
    split_cells(cells, text, separator);
    if (strpbrk(text, "=:") && read_assignments(rows))
        return;
    if (group && count_numeric(cells) == 0 && !records->started) {
        rows->columns = columns_of(cells);
        if (rows->columns.naming > NAMES_LIST)
            return;
    } else if (group && rows->columns.naming != NAMES_NONE && rows->columns.naming != NAMES_LIST) {
        if (cells->count > rows->columns.width)
            refuse_record(records, "found %zu items, but %zu names", cells->count,
                          rows->columns.width);
        else
            take_columns(records, cells, &rows->columns);
        return;
    }
    drop_empty_cells(cells);
    if (cells->count == 0)
        return;
    bool aside = group && group->in_prose && !group->marked;
    bool bare = !group && rows->nesting == 0;
    if (bare && separator != ' ' && read_list_cell(rows))
        return;
    if ((bare && rows->in_code && count_numeric(cells) < 3) ||
        (!records->started &&
         (is_title(cells, separator) || (aside && count_numeric(cells) < 3)))) {
        skip_line(records, "text", text);
        return;
    }
    if (bare && !rows->separator)
        rows->separator = separator;
    bool columns_apart = !group && rows->separator && strchr(";\t|", rows->separator);
    bool closed = (group && !aside) || rows->nesting > 0;
    bool pair = (group && group->marked) || (closed && !records->of_triples);
    if (separator == ',' && splits_thousands(cells))
        refuse_record(records,
                      "in '%.40s', commas seem to mark thousands as well as part the "
                      "numbers; write digits alone",
                      text);
    else if (columns_apart && strchr(", ", separator) && might_be_one_number(cells, text))
        refuse_record(records, "'%.40s' is one number, by the separator of the first row", text);
    else if (separator == ',' && has_number_beside(rows, text))
        refuse_record(records,
                      "in '%.40s', the space could mark thousands or part two numbers; write "
                      "digits alone, and one kind of separator",
                      text);
    else if (pair && cells->count == 2 && !check_pair(cells->items, &records->error))
        refuse_record(records, "%s", records->error.message);
    else
        take_values(records, cells->items, cells->count, pair);
    if (bare && rows->cells_hold == CELLS_UNKNOWN && records->counts.taken > taken)
        rows->cells_hold = CELLS_NUMBERS;
}

// [6 9 20; 3 5 7] is a matrix, but [6; 9; 20] and [1 000; 2 001; 3 002] are triples.
static void read_list(Rows *rows, const Group *group) {
    char *rest = trim(group->text), *end = separates(rest, ';') ? strchr(rest, ';') : NULL;
    if (end) {
        *end = '\0';
        Cells *cells = &rows->cells;
        split_cells(cells, rest, separator_of(rest));
        bool matrix = cells->count >= 3 && count_numeric(cells) == cells->count;
        bool grouped = matrix && might_be_one_number(cells, rest);
        matrix &= !grouped || (*cells->items[1] != '0' && *cells->items[2] != '0');
        *end = ';';
        if (matrix && grouped) {
            refuse_record(rows->records,
                          "'%.40s' may be rows of a matrix or numbers with their "
                          "thousands marked; give each triple its brackets",
                          rest);
            return;
        }
        for (char *row; matrix && (row = strsep(&rest, ";"));)
            read_cells(rows, trim(row), group);
    }
    if (rest)
        read_cells(rows, rest, group);
}

static bool is_container(const char *value) {
    return *value == '[' || *value == '{';
}

// An object that names no generators may hold lists of them, as {"triples": [...]} does. Where
// several members could be meant, all must be lists or objects.
static bool read_members(Rows *rows, const Cells *keys, const Cells *values, const Columns *named) {
    size_t containers = 0, others = 0;
    for (size_t i = 0; i < keys->count; i++)
        if (!names_no_generator(keys->items[i]))
            ++*(is_container(values->items[i]) ? &containers : &others);
    if (named->naming != NAMES_LIST && (containers == 0 || (containers > 1 && others > 0)))
        return false;
    for (size_t i = 0; i < keys->count; i++)
        if (named->naming == NAMES_LIST
                ? i == named->at[0] || strcmp(keys->items[i], "columns") == 0
                : is_container(values->items[i]) && !names_no_generator(keys->items[i]))
            read_listed(rows, values->items[i]);
    return true;
}

// Each value as text: a number as it is written, a string without its quotes, an array or an object
// as JSON, and null as "". Changes the text, so that a label in a code page does no harm.
static bool split_object(char *text, Cells *keys, Cells *values, Error *error) {
    Json *object = json_parse(text, error);
    for (char *c = text; !object && *c; c++)
        *c = (char)((unsigned char)*c < 0x80 ? *c : '?');
    if (!object && !(object = json_parse(text, error))) {
        error_prefix(error, "malformed JSON in '%.40s': ", text);
        return false;
    }
    bool sound =
        object->count <= MEMBER_LIMIT ||
        FAIL(error, STATUS_USAGE, "the object has more keys than the limit of %d", MEMBER_LIMIT);
    for (size_t i = 0; sound && i < object->count; i++) {
        const Json *member = object->items[i];
        char *written = member->kind == JSON_INTEGER ? format_text("%ld", member->integer)
                        : member->text || member->kind == JSON_NULL ? NULL
                                                                    : json_format(member, 0);
        const char *value = written ? written : member->text ? member->text : "";
        cells_add(keys, member->key, strlen(member->key));
        cells_add(values, value, strlen(value) - (written && is_container(written)));
        free(written);
    }
    cells_finish(keys), cells_finish(values);
    json_free(object);
    return sound;
}

static void read_object(Rows *rows, char *text) {
    Cells keys = {0}, values = {0};
    if (split_object(text, &keys, &values, &rows->records->error)) {
        Columns columns = columns_of(&keys);
        columns.allows_pair = true; // by "a3": null
        if (columns.naming == NAMES_GIVEN)
            take_named(rows, &values, &columns);
        else if (!read_members(rows, &keys, &values, &columns))
            refuse_record(rows->records, "the object has no keys a1, a2, a3 or a, b, c, each once, "
                                         "and no key \"generators\"");
    } else {
        refuse_record(rows->records, "%s", rows->records->error.message);
    }
    cells_free(&keys), cells_free(&values);
}

static void read_group(void *context, const Group *group) {
    Rows *rows = context;
    Records *records = rows->records;
    records->line = group->line;
    if (group->kind == GROUP_LIST)
        read_list(rows, group);
    else if (group->kind == GROUP_RANGE)
        take_range(records, group->text);
    else if (group->kind == GROUP_OBJECT)
        read_object(rows, group->text);
    else if (group->kind == GROUP_STRANGE_CALL)
        refuse_record(records,
                      "%.60s is not known to take generators; write NumericalSemigroup, "
                      "or the brackets alone",
                      group->text);
    else
        refuse_record(records, "a number stands outside the brackets of a list; if it belongs to "
                               "it, " AT_MOST_THREE);
}

void rows_init(Rows *rows, Records *records) {
    *rows = (Rows){.records = records, .scanner = {.visit = read_group, .context = rows}};
}

void rows_free(Rows *rows) {
    scanner_free(&rows->scanner);
    cells_free(&rows->cells), cells_free(&rows->names), cells_free(&rows->values);
}

// A spreadsheet quotes a row that was pasted into one cell.
static char *unquote_row(char *line) {
    char *closing = *line == '"' ? strchr(line + 1, '"') : NULL;
    if (!closing || closing[1])
        return line;
    mpz_t number;
    Error ignored;
    mpz_init(number);
    *closing = '\0';
    bool one_number = parse_integer(line + 1, number, &ignored);
    mpz_clear(number);
    *closing = one_number ? '"' : '\0';
    return one_number ? line : trim(line + 1);
}

static bool read_text(Rows *rows, Scanner *scanner, char *text, long number, Error *error) {
    ScanResult result = scanner->depth > 0 || strpbrk(text, "([{<")
                            ? scan_line(scanner, text, number, error)
                            : SCAN_PLAIN;
    // A script has calls between its lists, such as FrobeniusNumber(s).
    bool idle_call =
        strpbrk(text, "([{") && !has_digit(text) && (!strchr(text, ',') || strchr(text, '='));
    if (result == SCAN_PLAIN && !idle_call)
        read_cells(rows, text, NULL);
    return result != SCAN_FAILED;
}

bool read_row(Rows *rows, char *line, long number, Error *error) {
    cut_comment(line);
    line = trim(line);
    if (rows->scanner.depth == 0)
        line = after_bullet(unquote_row(line));
    return read_text(rows, &rows->scanner, line, number, error);
}

void read_listed(Rows *rows, char *text) {
    Records *records = rows->records;
    if (rows->nesting == NESTING_LIMIT) {
        refuse_record(records, "objects are nested beyond the limit of %d", NESTING_LIMIT);
        return;
    }
    Scanner scanner = {.visit = read_group, .context = rows};
    rows->nesting++;
    if (!*text)
        refuse_record(records, "the generators are missing");
    else if (!read_text(rows, &scanner, text, records->line, &records->error) ||
             !scan_end(&scanner, &records->error))
        refuse_record(records, "%s", records->error.message);
    rows->nesting--;
    scanner_free(&scanner);
}
