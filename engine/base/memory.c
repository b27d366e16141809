#include "engine/base/memory.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/error.h"

enum { ALIGNMENT = 64 };

void out_of_memory(void) {
    fputs("frobscan: out of memory\n", stderr);
    _Exit(STATUS_FAILED);
}

static size_t checked_size(size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        out_of_memory();
    return bytes;
}

void *allocate(size_t count, size_t size) {
    size_t bytes = (checked_size(count, size) / ALIGNMENT + 1) * ALIGNMENT;
    void *memory = aligned_alloc(ALIGNMENT, bytes);
    if (!memory)
        out_of_memory();
    return memset(memory, 0, bytes);
}

void *reserve(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    *capacity = needed + needed / 2 + 8;
    items = realloc(items, checked_size(*capacity, size));
    if (!items)
        out_of_memory();
    return items;
}

__attribute__((format(printf, 1, 0))) static char *format_list(const char *format, va_list list) {
    char *text;
    if (vasprintf(&text, format, list) < 0)
        out_of_memory();
    return text;
}

char *format_text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_list(format, arguments);
    va_end(arguments);
    return text;
}

char *copy_text(const char *text) {
    return text ? copy_prefix(text, strlen(text)) : NULL;
}

char *copy_prefix(const char *text, size_t length) {
    char *copy = strndup(text, length);
    if (!copy)
        out_of_memory();
    return copy;
}

void replace_text(char **text, char *by) {
    free(*text);
    *text = by;
}

void append_text(char **text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *more = format_list(format, arguments);
    va_end(arguments);
    replace_text(text, format_text("%s%s", *text ? *text : "", more));
    free(more);
}

void text_open(Text *text) {
    if (!(text->out = open_memstream(&text->text, &text->length)))
        out_of_memory();
}

char *text_close(Text *text) {
    if (ferror(text->out) || fclose(text->out) != 0 || !text->text)
        out_of_memory();
    return text->text;
}

char *bytes_add(Bytes *bytes, const char *more, size_t length) {
    bytes->items = reserve(bytes->items, &bytes->capacity, bytes->count + length + 1, 1);
    if (length > 0)
        memcpy(bytes->items + bytes->count, more, length);
    bytes->items[bytes->count += length] = '\0';
    return bytes->items;
}

char *words_joined(const WordList *words, const char *between) {
    Text text;
    text_open(&text);
    for (size_t i = 0; i < words->count; i++)
        fprintf(text.out, "%s%s", i ? between : "", words->items[i]);
    return text_close(&text);
}

int words_find(const WordList *words, const char *word) {
    for (size_t i = 0; i < words->count; i++)
        if (strcmp(words->items[i], word) == 0)
            return (int)i;
    return -1;
}

void words_free(WordList *words) {
    for (size_t i = 0; i < words->count; i++)
        free(words->items[i]);
    free(words->items);
    *words = (WordList){0};
}
