#include "engine/input/triples.h"

#include <ctype.h>
#include <stdlib.h>

#include "engine/base/numbers.h"
#include "engine/input/markup.h"
#include "engine/input/table.h"

typedef struct {
    Lines *lines;
    Records records;
    Rows rows;
    Table table;
    bool in_session;  // a prompt has been seen, so a line without one is output
    bool has_answers; // the file is the text that solve prints
    Bytes joined;     // the lines of a CSV row
} TripleReader;

static TripleReader *reader_new(Listener listener) {
    TripleReader *reader = allocate(1, sizeof *reader);
    reader->records.listener = listener;
    integers_init(reader->records.numbers, 3);
    rows_init(&reader->rows, &reader->records);
    return reader;
}

static RecordCounts reader_close(TripleReader *reader) {
    RecordCounts counts = reader->records.counts;
    integers_clear(reader->records.numbers, 3);
    rows_free(&reader->rows);
    cells_free(&reader->table.cells);
    free(reader->joined.items);
    free(reader);
    return counts;
}

static bool is_integer(const char *text) {
    return !text[strspn(text, "-0123456789")];
}

// Whether the line is one that solve prints beneath a triple.
static bool is_answer(TripleReader *reader, const char *line) {
    static const char *const values[] = {
        "g = ", "G = ", "k = ", "genus = ", "type = ", "catenary degree = "};
    // clang-format off
    static const char *const starts[] = {
        "symmetric: ", "pseudo-Frobenius numbers: ", "minimal generators: ", "relations:",
        "Betti elements: ", "shape: ", "erdos_graham (", "upper_bound (", "iteration_bound (",
        "Algorithm 1 on ", "i  |", "b  |", "b' |", "q  |", "q' |", "p  |", "gaps:", "Apéry set: "};
    // clang-format on
    if (!reader->has_answers)
        reader->has_answers = *line == '(' ? strstr(line, "): g = ") != NULL
                                           : starts_with(line, "g = ") && is_integer(line + 4) &&
                                                 reader->records.counts.taken > 0;
    if (!reader->has_answers)
        return false;
    reader->records.of_triples = false; // it prints pairs among triples
    for (size_t i = 0; *line != '(' && i < LENGTH(values); i++)
        if (starts_with(line, values[i]))
            return is_integer(line + strlen(values[i]));
    for (size_t i = 0; *line != '(' && i < LENGTH(starts); i++)
        if (starts_with(line, starts[i]))
            return true;
    bool combination = !line[strspn(line, "0123456789*+= ")] && strstr(line, " = ");
    return combination || strstr(line, " has no representation");
}

static bool has_odd_quotes(const char *line) {
    bool odd = false;
    for (const char *c = line; (c = strchr(c, '"')); c++)
        odd = !odd;
    return odd;
}

static bool ends_in_quoted_cell(TripleReader *reader, const char *line) {
    Table *table = &reader->table;
    bool in_table = table->header == HEADER_SURE;
    if (!has_odd_quotes(line) || table->drawn || (reader->records.started && !in_table))
        return false;
    for (const char *separator = SEPARATORS; *separator; separator++)
        if ((!in_table || *separator == table->separator) &&
            split_cells(&table->cells, line, *separator) == QUOTING_OPEN)
            return true;
    return false;
}

// Joins lines up to the one that closes the quoted cell.
static char *join_lines(TripleReader *reader, char *line, Error *error) {
    reader->joined.count = 0;
    for (bool first = true;; first = false) {
        char *joined = bytes_add(&reader->joined, line, strlen(line));
        if (!first && has_odd_quotes(line))
            return joined;
        APPEND(&reader->joined, '\n');
        LineResult result =
            reader->joined.count > LINE_LIMIT ? LINE_END : lines_next(reader->lines, &line, error);
        if (result == LINE_END)
            error_set(error, STATUS_USAGE,
                      "the quote of line %ld is not closed before the end or the limit of %d bytes",
                      reader->records.line, LINE_LIMIT);
        if (result != LINE_READ)
            return NULL;
    }
}

static bool lacks_numbers(Table *table, const char *line) {
    if (looks_numeric(line))
        return false;
    bool parted =
        table->header == HEADER_SURE && table->separator != ' ' && strchr(line, table->separator);
    split_cells(&table->cells, line, (char)(parted ? table->separator : separator_of(line)));
    return count_numeric(&table->cells) == 0;
}

// Whether the line is a header, or else words around a drawn table.
static bool is_heading(TripleReader *reader, const char *line) {
    Records *records = &reader->records;
    Table *table = &reader->table;
    if ((*line == '[' || *line == '{') && (strpbrk(line + 1, "[{:=") || !strpbrk(line, "]}")))
        return false; // nested or wrapped lists, and objects, are for the scanner
    // Files that are joined end to end repeat their headers.
    if ((!records->started || lacks_numbers(table, line)) && read_header(table, records, line))
        return true;
    if (!records->started || !table->drawn || strpbrk(line, "|&"))
        return false;
    split_cells(&table->cells, line, ' ');
    if (!is_mostly_words(&table->cells))
        return false;
    skip_line(records, "text", line);
    return true;
}

// In a pasted session only what was typed counts, since the answers are lists of numbers too. Gives
// NULL for those. An answer such as "%1 = [6, 9, 20]" that is pasted alone counts as well.
static char *after_prompt(TripleReader *reader, char *line, bool in_list) {
    bool plain = isdigit((unsigned char)*line) || !*line; // as in nearly every large file
    size_t input = plain || (in_list && !reader->in_session) ? 0 : prompt_length(line, false);
    size_t output = plain || in_list ? 0 : prompt_length(line, true);
    reader->in_session |= input > 0;
    reader->rows.in_code = input > 0 || output > 0;
    if (input > 0 || in_list || !reader->in_session)
        return trim(line + input + output);
    skip_line(&reader->records, "the output of a session", line);
    return NULL;
}

static bool read_line(TripleReader *reader, char *line, Error *error) {
    Records *records = &reader->records;
    Table *table = &reader->table;
    const Scanner *scanner = &reader->rows.scanner;
    bool in_list = scanner->depth > 0;
    table->indent = reader->lines->indent;
    if (!in_list && is_rule(line)) {
        table->drawn |= strchr(line, '|') || strchr(line, '+');
        return true;
    }
    if (is_comment(line) && !is_labelled_row(table, line)) {
        if (records->started || in_list || !read_commented_header(table, line))
            skip_comment(records, line);
        return true;
    }
    bool in_table = table->header == HEADER_SURE;
    if (!in_table && scanner->object_depth == 0 && !(line = after_prompt(reader, line, in_list)))
        return true;
    if (!in_list && !in_table && is_answer(reader, line))
        return true;
    if (!in_list && ends_in_quoted_cell(reader, line) && !(line = join_lines(reader, line, error)))
        return false;
    bool json = scanner->object_depth > 0 || strstr(line, "\":") || strstr(line, "\" :");
    // Notation is not looked for in the strings of JSON, nor in the labels of CSV.
    line = json || (in_table && !table->drawn) ? line : without_markup(line);
    if (!in_list) {
        if (table->header == HEADER_POSSIBLE && !records->started)
            try_possible_header(table, line);
        records->started |= table->header == HEADER_SURE;
        if (table->may_have_row_names && *line)
            look_for_row_names(table, line, reader->lines->outdented);
        if (!*line || (!reader->rows.in_code && is_heading(reader, line)))
            return true;
    }
    if (table->header != HEADER_SURE)
        return read_row(&reader->rows, line, records->line, error);
    read_table_row(table, &reader->rows, line);
    return true;
}

// Reads one more line, or the lines of one CSV row. Never LINE_BAD: bad records go to the listener.
static LineResult read_next(TripleReader *reader, Error *error) {
    char *line;
    reader->lines->in_parts = reader->table.header != HEADER_SURE && !reader->in_session;
    LineResult result = lines_next(reader->lines, &line, error);
    reader->records.line = reader->lines->number;
    if (result == LINE_READ)
        return read_line(reader, line, error) ? LINE_READ : LINE_FAILED;
    if (result == LINE_END)
        return scan_end(&reader->rows.scanner, error) ? LINE_END : LINE_FAILED;
    // A file that is no text is given up at once, and so is a list with a piece missing.
    const Records *records = &reader->records;
    if (result == LINE_FAILED || !records->started || reader->rows.scanner.depth > 0 ||
        (records->counts.taken == 0 && records->counts.bad > 0))
        return LINE_FAILED;
    refuse_record(&reader->records, "%s", error->message);
    return LINE_READ;
}

bool read_triples(Lines *lines, Listener listener, RecordCounts *counts, Error *error) {
    TripleReader *reader = reader_new(listener);
    reader->lines = lines;
    LineResult result;
    do
        result = read_next(reader, error);
    while (result == LINE_READ && !ferror(stdout));
    if (result == LINE_FAILED)
        lines_blame(lines, error);
    *counts = reader_close(reader);
    return result != LINE_FAILED;
}

RecordCounts read_pasted(char *text, Listener listener) {
    TripleReader *reader = reader_new(listener);
    Error error;
    for (char *c = text; (c = strpbrk(c, "\r\n"));)
        *c = ' ';
    reader->records.started = true;
    reader->records.line = 1;
    if (!read_row(&reader->rows, without_markup(text), 1, &error) ||
        !scan_end(&reader->rows.scanner, &error))
        refuse_record(&reader->records, "%s", error.message);
    return reader_close(reader);
}
