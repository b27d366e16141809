#include "engine/report/results.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/escape.h"
#include "engine/base/json_writer.h"
#include "engine/base/memory.h"

// A table takes its widths from this many rows, and then prints the rest as they come.
enum { ROWS_MEASURED = 1000 };

typedef struct {
    char *text;
    bool number;
} TableCell;

struct Results {
    FILE *out;
    const char *format;
    bool any;
    size_t columns, *widths; // these and the rest are the table's
    long printed;            // rows, with the heading
    LIST(TableCell) held;
};

static void put_value(FILE *out, const Value *value, void (*put_text)(FILE *, const char *)) {
    if (value->type == VALUE_INTEGER)
        fprintf(out, "%ld", value->integer);
    else if (value->type == VALUE_REAL && isinf(value->real)) // JSON has no word for it
        fputs(value->real > 0 ? "9e999" : "-9e999", out);
    else if (value->type == VALUE_REAL)
        put_real(out, value->real);
    else if (value->type == VALUE_TEXT)
        put_text(out, value->text);
}

Results *results_open(FILE *out, const char *format) {
    Results *results = allocate(1, sizeof *results);
    results->out = out;
    results->format = format;
    return results;
}

// Control characters would break the table, or steer the terminal.
static void put_visible(FILE *out, const char *text) {
    for (; *text; text++)
        if (*text == '\n' || *text == '\t')
            fputs(*text == '\n' ? "\\n" : "\\t", out);
        else if ((unsigned char)*text < ' ' || *text == '\x7f')
            fprintf(out, "\\x%02x", *text);
        else
            putc(*text, out);
}

static size_t width_of(const char *text) {
    size_t characters = 0;
    for (; *text; text++)
        characters += (*text & 0xc0) != 0x80;
    return characters;
}

static void print_rule(const Results *r) {
    for (size_t column = 0; column < r->columns; column++) {
        for (size_t i = 0; i < r->widths[column]; i++)
            putc('-', r->out);
        fputs(column + 1 < r->columns ? "  " : "\n", r->out);
    }
}

static void print_held(Results *r) {
    for (size_t i = 0, column = 0; i < r->held.count; i++) {
        TableCell cell = r->held.items[i];
        size_t width = width_of(cell.text);
        int spare = width < r->widths[column] ? (int)(r->widths[column] - width) : 0;
        bool last = column + 1 == r->columns;
        fprintf(r->out, "%*s%s%*s%s", cell.number ? spare : 0, "", cell.text,
                cell.number || last ? 0 : spare, "", last ? "\n" : "  ");
        free(cell.text);
        if (last && r->printed++ == 0)
            print_rule(r);
        column = last ? 0 : column + 1;
    }
    r->held.count = 0;
}

static void add_to_table(Results *r, const Row *row) {
    if (!row->values) {
        free(r->widths);
        r->columns = (size_t)row->count, r->printed = 0;
        r->widths = allocate(r->columns, sizeof *r->widths);
    }
    for (size_t column = 0; column < r->columns; column++) {
        Value name = {.type = VALUE_TEXT, .text = row->names[column]};
        const Value *value = row->values ? &row->values[column] : &name;
        Text text;
        text_open(&text);
        put_value(text.out, value, put_visible);
        TableCell cell = {text_close(&text),
                          value->type == VALUE_INTEGER || value->type == VALUE_REAL};
        APPEND(&r->held, cell);
        if (r->printed == 0 && width_of(cell.text) > r->widths[column])
            r->widths[column] = width_of(cell.text);
    }
    if (r->printed > 0 || r->held.count > ROWS_MEASURED * r->columns)
        print_held(r);
}

static void put_csv_line(FILE *out, const Row *row) {
    for (int column = 0; column < row->count; column++) {
        if (row->values)
            put_value(out, &row->values[column], put_csv);
        else
            put_csv(out, row->names[column]);
        putc(column + 1 < row->count ? ',' : '\n', out);
    }
}

static void put_json_line(FILE *out, const Row *row) {
    if (!row->values)
        return;
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL);
    for (int column = 0; column < row->count; column++) {
        const Value *value = &row->values[column];
        if (value->type == VALUE_TEXT || value->type == VALUE_NULL)
            json_put_text(&json, row->names[column],
                          value->type == VALUE_TEXT ? value->text : NULL);
        else
            put_value(json_start_value(&json, row->names[column]), value, put_csv);
    }
    json_close(&json);
}

bool results_add(const Row *row, void *results) {
    Results *r = results;
    if (!row->values) {
        print_held(r);
        fputs(r->any && strcmp(r->format, "jsonl") != 0 ? "\n" : "", r->out);
        r->any = true;
    }
    if (strcmp(r->format, "table") == 0)
        add_to_table(r, row);
    else
        (strcmp(r->format, "jsonl") == 0 ? put_json_line : put_csv_line)(r->out, row);
    return !ferror(r->out);
}

void results_close(Results *results) {
    print_held(results);
    free(results->held.items);
    free(results->widths);
    free(results);
}
