#include "engine/base/escape.h"

#include <assert.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static void put_quoted(FILE *out, const char *text, char quote, const char *for_quote) {
    for (; *text; text++)
        if (*text == quote)
            fputs(for_quote, out);
        else
            putc(*text, out);
    putc(quote, out);
}

void put_csv(FILE *out, const char *text) {
    bool formula = *text && strchr("=+-@\t\r", *text);
    if (!formula && !strpbrk(text, ",;\"\n\r")) {
        fputs(text, out);
        return;
    }
    fputs(formula ? "\"'" : "\"", out);
    put_quoted(out, text, '"', "\"\"");
}

void put_shell(FILE *out, const char *text) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:,+";
    if (*text && !text[strspn(text, plain)]) {
        fputs(text, out);
        return;
    }
    putc('\'', out);
    put_quoted(out, text, '\'', "'\\''");
}

// Writes the character that starts the text, and returns how many bytes it took.
static size_t put_character(FILE *out, const char *text) {
    const unsigned char *bytes = (const unsigned char *)text;
    size_t length = bytes[0] < 0x80 ? 1 : bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
    bool sound = bytes[0] < 0x80 || (bytes[0] >= 0xc2 && bytes[0] <= 0xf4);
    unsigned low = bytes[0] == 0xe0 ? 0xa0 : bytes[0] == 0xf0 ? 0x90 : 0x80;
    unsigned high = bytes[0] == 0xed ? 0x9f : bytes[0] == 0xf4 ? 0x8f : 0xbf;
    for (size_t i = 1; sound && i < length; i++, low = 0x80, high = 0xbf)
        sound = low <= bytes[i] && bytes[i] <= high;
    if (sound)
        fwrite(text, 1, length, out);
    else
        fputs("\ufffd", out);
    return sound ? length : 1;
}

// Keys are written millions of times, and fwrite is slow on single characters.
void put_json(FILE *out, const char *text) {
    putc_unlocked('"', out);
    while (*text)
        if (*text == '"' || *text == '\\')
            fprintf(out, "\\%c", *text++);
        else if ((unsigned char)*text < ' ')
            fprintf(out, "\\u%04x", *text++);
        else if ((unsigned char)*text < 0x80)
            putc_unlocked(*text++, out);
        else
            text += put_character(out, text);
    putc_unlocked('"', out);
}

void put_html(FILE *out, const char *text) {
    static const char special[] = "<>&\"'";
    static const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"};
    while (*text) {
        const char *found = strchr(special, *text);
        if (found)
            fputs(entities[found - special], out);
        text += found ? 1 : put_character(out, text);
    }
}

static void print_escaped(FILE *out, void (*put)(FILE *, const char *), const char *format,
                          va_list texts) {
    for (const char *mark; (mark = strchr(format, '%')); format = mark + 2) {
        assert(mark[1] == 's');
        fwrite(format, 1, (size_t)(mark - format), out);
        put(out, va_arg(texts, const char *));
    }
    fputs(format, out);
}

void print_html(FILE *out, const char *format, ...) {
    va_list texts;
    va_start(texts, format);
    print_escaped(out, put_html, format, texts);
    va_end(texts);
}

void print_shell(FILE *out, const char *format, ...) {
    va_list texts;
    va_start(texts, format);
    print_escaped(out, put_shell, format, texts);
    va_end(texts);
}

void put_real(FILE *out, double value) {
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    fputs(text, out);
}
