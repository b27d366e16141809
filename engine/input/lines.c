#include "engine/input/lines.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SKIP_LIMIT = 8 * LINE_LIMIT }; // how far the end of an overlong line is looked for

bool lines_open(Lines *lines, const char *path, Error *error) {
    bool standard = strcmp(path, "-") == 0;
    int file = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    *lines = (Lines){.name = standard ? "stdin" : path, .file = file};
    return file >= 0 || FAIL(error, STATUS_USAGE, "cannot open %s: %s", path, strerror(errno));
}

void lines_close(Lines *lines) {
    if (lines->file != STDIN_FILENO)
        close(lines->file);
    free(lines->line.items), free(lines->rest);
}

static bool read_raw(Lines *lines, Error *error) {
    fflush(stdout); // whoever feeds a pipe may be waiting for the answers so far
    ssize_t count = read(lines->file, lines->raw + lines->raw_count, RAW_SIZE - lines->raw_count);
    if (count < 0)
        return FAIL(error, STATUS_USAGE, "cannot read: %s", strerror(errno));
    lines->raw_count += (size_t)count;
    lines->ended = count == 0;
    return true;
}

static bool refill(Lines *lines, Error *error) {
    do
        if (!read_raw(lines, error))
            return false;
    while (!lines->started && lines->raw_count < 4 && !lines->ended);
    if (!lines->started)
        lines->encoding = encoding_of(lines->raw, lines->raw_count);
    lines->started = true;
    Decoded done = decode(lines->encoding, lines->raw, lines->raw_count, lines->decoded);
    if (done.read == 0 && lines->raw_count > 0 && (done.broken || lines->ended))
        return FAIL(error, STATUS_USAGE,
                    "the file starts like UTF-16 or UTF-32, but is broken here");
    lines->raw_count -= done.read;
    memmove(lines->raw, lines->raw + done.read, lines->raw_count);
    lines->ended &= lines->raw_count == 0;
    lines->decoded_at = 0;
    lines->decoded_count = done.written;
    return true;
}

// Reads to the end of a line, and keeps it if asked to. LINE_BAD as soon as it passes the limit.
static LineResult gather(Lines *lines, bool keep, size_t limit, Error *error) {
    for (size_t length = keep ? lines->line.count : 0;;) {
        if (lines->decoded_at == lines->decoded_count) {
            if (lines->ended)
                return length > 0 ? LINE_READ : LINE_END;
            if (!refill(lines, error))
                return LINE_FAILED;
            continue;
        }
        char byte = lines->decoded[lines->decoded_at++];
        bool second_of_pair = lines->after_return && byte == '\n';
        lines->after_return = byte == '\r';
        if (second_of_pair)
            continue;
        if (byte == '\n' || byte == '\r')
            return LINE_READ;
        if (keep)
            APPEND(&lines->line, byte);
        if (++length > limit) {
            error_set(error, STATUS_USAGE, "the line is longer than the limit of %d bytes%s",
                      LINE_LIMIT, keep ? "" : ", and seems to have no end");
            return LINE_BAD;
        }
    }
}

// Keeps back what follows the last bracket and comma. No part may end in a string or a comment.
static bool cut_part(Lines *lines) {
    const char *text = lines->line.items;
    size_t end = 0, count = lines->line.count;
    bool quoted = false;
    for (size_t i = 0; i + 1 < count && (quoted || !strchr("#%/", text[i])); i++) {
        quoted ^= text[i] == '"';
        if (quoted && text[i] == '\\')
            i++;
        else if (!quoted && strchr(")]}", text[i]) && (text[i + 1] == ',' || text[i + 1] == ';'))
            end = i + 2;
    }
    if (end == 0 || memchr(text, 0, count))
        return false;
    lines->rest = copy_prefix(text + end, count - end);
    lines->line.count = end;
    return true;
}

LineResult lines_next(Lines *lines, char **line, Error *error) {
    LineResult result = lines->cut_short ? gather(lines, false, SKIP_LIMIT, error) : LINE_READ;
    if (result != LINE_READ)
        return result == LINE_END ? LINE_END : LINE_FAILED;
    lines->line.count = 0;
    lines->number += !lines->rest;
    bytes_add(&lines->line, lines->rest, lines->rest ? strlen(lines->rest) : 0);
    replace_text(&lines->rest, NULL);
    result = gather(lines, true, LINE_LIMIT, error);
    if (result == LINE_BAD && lines->in_parts && cut_part(lines))
        result = LINE_READ;
    lines->cut_short = result == LINE_BAD;
    if (result != LINE_READ)
        return result;
    if (strlen(bytes_add(&lines->line, "", 0)) < lines->line.count) {
        error_set(error, STATUS_USAGE, "the line has a zero byte, so this is not a text file");
        return LINE_BAD;
    }
    *line = trim(lines->line.items);
    bool spaced = *line > lines->line.items && (*line)[-1] == ' ';
    lines->outdented = lines->spaced && !spaced, lines->spaced = spaced;
    lines->indent = 0;
    for (const char *c = lines->line.items; c < *line; c++)
        lines->indent += *c == '\t';
    return LINE_READ;
}

void lines_blame(const Lines *lines, Error *error) {
    error_prefix(error, "%s:%ld: ", lines->name, lines->number);
}

static bool is_visible_ascii(char c) {
    return '!' <= c && c <= '~';
}

char *trim(char *text) {
    // The last two are the byte-order mark and the end-of-file mark of DOS.
    static const char *const blanks[] = {" ",      "\t",     "\f",     "\u00a0",
                                         "\u202f", "\u200b", "\ufeff", "\x1a"};
    char *end = text + strlen(text);
    if (end == text || (is_visible_ascii(*text) && is_visible_ascii(end[-1])))
        return text;
    for (size_t i = 0; i < LENGTH(blanks);) {
        size_t length = strlen(blanks[i]);
        bool fits = (size_t)(end - text) >= length;
        if (fits && memcmp(text, blanks[i], length) == 0)
            text += length, i = 0;
        else if (fits && memcmp(end - length, blanks[i], length) == 0)
            *(end -= length) = '\0', i = 0;
        else
            i++;
    }
    return text;
}
